import { useMemo, type ReactNode } from "react";
import { formatCount, formatItemCounts } from "../../../text/phrases";
import {
  getCountAt,
  listPricedKinds,
  getRouterNumber,
  listNodeRouters,
  type EquipmentKind,
} from "../../../model/equipment";
import { listEquipmentLines, sumEquipmentLines } from "../../../model/equipmentList";
import type { Design, NetworkNode } from "../../../model/schema";
import { toggleFailure, useFailure } from "../../state/failure";
import { useProject } from "../../state/project";
import { LinkButton } from "../../components/Button";
import { Row, RowList, Section } from "../../components/panelLayout";
import { FailureLink } from "../../components/links";
import { computePeakRegenUsage, computePeakTailUsage, type PeakUsage } from "./peakUsage";
import { PurchaseReasons } from "./PurchaseReasons";

const MAX_EXPANDED_SCENARIOS = 3;

/** A site's routers and regens, each with the scenarios in which its usage peaks. */
export function SiteEquipment({ node, design }: { node: NetworkNode; design: Design | undefined }): ReactNode {
  const project = useProject();
  const lines = useMemo(
    () => listEquipmentLines(project, design).filter(({ site }) => site === node.id),
    [project, design, node],
  );
  const failure = useFailure();
  const routers = listNodeRouters(node);
  const regens = getCountAt(design?.regens, node.id);
  const peakUsages = useMemo(
    () =>
      design && {
        regens: computePeakRegenUsage(design, node.id),
        tails: listNodeRouters(node).map((router) => computePeakTailUsage(design, router)),
      },
    [design, node],
  );
  const describeInventory = (kind: EquipmentKind, location: string): string => {
    const locationLines = lines.filter((line) => line.kind === kind && line.place === location);
    const installedCount = sumEquipmentLines(locationLines, "installed");
    const itemCounts = formatItemCounts(locationLines.map((line) => ({ ...line, count: line.total }))) || `0 ${kind}`;
    return itemCounts + (installedCount > 0 ? ` (${installedCount} installed)` : "");
  };
  if (routers.length === 0 && regens === 0) return null;
  return (
    <Section title="Equipment">
      {design && routers.length > 0 && <PurchaseReasons kind="tails" place={node.id} />}
      {routers.map((router, index) => {
        const ports = listPricedKinds(project).includes("ports") ? getCountAt(design?.ports, router) : 0;
        const action = failure.routers?.includes(router) ? "Restore" : "Fail";
        const label = (
          <>
            Router {getRouterNumber(router)}{" "}
            <LinkButton
              aria-label={`${action} router ${getRouterNumber(router)}`}
              onClick={() => toggleFailure({ routers: [router] })}
            >
              {action}
            </LinkButton>
          </>
        );
        const tails = describeInventory("tails", router);
        return (
          <Row
            key={router}
            label={label}
            value={design && tails + (ports > 0 ? `, ${formatCount(ports, "port")}` : "")}
          >
            {peakUsages && <PeakScenarios peakUsages={peakUsages.tails[index]} />}
          </Row>
        );
      })}
      {peakUsages && regens > 0 && (
        <Row label="Regens" value={describeInventory("regens", node.id)}>
          <PurchaseReasons kind="regens" place={node.id} />
          <PeakScenarios peakUsages={peakUsages.regens} />
        </Row>
      )}
    </Section>
  );
}

function PeakScenarios({ peakUsages }: { peakUsages: PeakUsage[] }): ReactNode {
  if (peakUsages.length === 0) return "No failure needs any.";
  return peakUsages.map(({ transceiver = "", count, scenarios }) => (
    <details key={transceiver} open={scenarios.length <= MAX_EXPANDED_SCENARIOS}>
      <summary>
        {`${count} ${transceiver}`.trim()} in use in {formatCount(scenarios.length, "scenario")}
      </summary>
      <RowList of={scenarios}>
        {({ failed, matrix }) => <Row label={<FailureLink failure={failed} matrix={matrix} />} value={matrix} />}
      </RowList>
    </details>
  ));
}
