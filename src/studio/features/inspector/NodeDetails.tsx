import { useMemo, type ReactNode } from "react";
import { hasCatalogue } from "../../../model/catalogue";
import { sumBy } from "../../../model/collections";
import { getRouterSite } from "../../../model/equipment";
import { isInMatrix } from "../../../model/project";
import { formatGbps } from "../../../model/units";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import { useProject } from "../../state/project";
import { useView } from "../../state/view";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";
import { ModeReach } from "../optics/ModeReach";
import { BundleList } from "./BundleList";
import { DesignNextHops } from "./DesignNextHops";
import { ForwardingTables } from "./ForwardingTables";
import { SiteEquipment } from "../equipment/SiteEquipment";
import { MarginalCost } from "../equipment/PurchaseReasons";

export function NodeDetails({ id }: { id: string }): ReactNode {
  const project = useProject();
  const { nodes, demands } = project;
  const { mode, matrix } = useView();
  const facts = useDisplayedDesign();
  const node = nodes.find((candidate) => candidate.id === id)!;
  const links = facts?.links ?? [];
  const sent = useMemo(
    () =>
      [...demands.keys()]
        .filter((index) => demands[index].from === id && isInMatrix(demands[index], matrix))
        .sort((a, b) => demands[b].gbps - demands[a].gbps),
    [demands, id, matrix],
  );
  return (
    <>
      {mode === "design" ? <SiteEquipment node={node} design={facts?.design} /> : <ForwardingTables node={id} />}
      {facts && !!node.routers && <MarginalCost site={id} />}
      {mode === "design" && hasCatalogue(project) && <ModeReach node={id} />}
      <BundleList
        title="IP links"
        links={links.filter(({ a, b }) => getRouterSite(a) === id || getRouterSite(b) === id)}
      />
      <BundleList title="IP links regenerated here" links={links.filter(({ regens }) => regens.includes(id))} />
      <DesignNextHops node={id} />
      {sent.length > 0 && (
        <Section title="Traffic sent" note={formatGbps(sumBy(sent, (index) => demands[index].gbps))}>
          <RowList of={sent}>
            {(index) => <Row label={<ItemLink kind="demand" id={index} />} value={formatGbps(demands[index].gbps)} />}
          </RowList>
        </Section>
      )}
    </>
  );
}
