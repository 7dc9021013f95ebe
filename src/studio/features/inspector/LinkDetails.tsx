import type { ReactNode } from "react";
import { indexLinkFailures } from "../../../render/map/trafficLayers";
import { formatFraction } from "../../../text/resultFigures";
import { isNoFailure } from "../../../model/failures";
import type { Link } from "../../../model/schema";
import { formatGbps } from "../../../model/units";
import { STAGES } from "../../../text/stages";
import { useDisplayedRouting } from "../../state/results/displayedRouting";
import { routingSweepQuery, selectedLinkDemandsQuery } from "../../state/queries";
import { useProject } from "../../state/project";
import { useNames } from "../../components/formatting";
import { AnalysisPlaceholder, Row, RowList, Section } from "../../components/panelLayout";
import { FailureLink, ItemLink } from "../../components/links";
import { Utilization } from "../../components/metricValues";
import { BundleMembers } from "./BundleMembers";
import { MeasuredLoad } from "./MeasuredLoad";
import { NewMetric } from "./RoutingChange";

export function LinkDetails({ id }: { id: string }): ReactNode {
  const link = useProject().links.find((candidate) => candidate.id === id)!;
  const names = useNames();
  const facts = useDisplayedRouting();
  const sweep = routingSweepQuery.use(false).data;
  const linkDemands = selectedLinkDemandsQuery.use(facts !== undefined);
  const worst = sweep?.worstCase.find((candidate) => candidate.id === id);
  const impact = sweep && indexLinkFailures(sweep, [link]).get(id);
  const [fromA, fromB] = [`From ${names.node(link.a)}`, `From ${names.node(link.b)}`];
  const demands = linkDemands.data?.map(({ demand, forwardGbps, reverseGbps }) => ({
    demand,
    gbps: forwardGbps + reverseGbps,
  }));
  return (
    <>
      {facts && <NewMetric link={id} />}
      <LinkLoads link={link} />
      <MeasuredLoad link={link} />
      {worst && (
        <Section title="Worst case">
          {[worst.forward, worst.reverse].map(({ utilization, failed, matrix }, renderDirection) => (
            <Row
              key={renderDirection}
              label={renderDirection === 0 ? fromA : fromB}
              value={<Utilization utilization={utilization} />}
            >
              Scenario: <FailureLink failure={failed} matrix={matrix} />
              {matrix && ` (${matrix})`}
            </Row>
          ))}
          {impact && (
            <Row
              label={link.memberLinks ? "Peak if one member fails" : "Peak elsewhere if it fails"}
              value={<Utilization utilization={impact.maxUtilization} />}
            >
              {formatFraction(impact.servedShare)} of traffic is still delivered.
            </Row>
          )}
        </Section>
      )}
      {facts && (
        <Section
          title="Demands on it"
          note={!isNoFailure(facts.local.failed) ? STAGES.rerouted.moment : demands?.length}
        >
          {demands ? (
            <RowList of={demands.sort((a, b) => b.gbps - a.gbps)}>
              {({ demand, gbps }) => <Row label={<ItemLink kind="demand" id={demand} />} value={formatGbps(gbps)} />}
            </RowList>
          ) : (
            <AnalysisPlaceholder of={linkDemands} />
          )}
        </Section>
      )}
      <FibreRoute link={link} />
    </>
  );
}

export function NewLinkDetails({ id }: { id: string }): ReactNode {
  const link = useDisplayedRouting()?.links?.find((candidate) => candidate.id === id);
  if (!link) return <p className="callout">This link is not up at this moment.</p>;
  return (
    <>
      <LinkLoads link={link} />
      <FibreRoute link={link} />
    </>
  );
}

function LinkLoads({ link: { id, a, b } }: { link: Link }): ReactNode {
  const names = useNames();
  const load = useDisplayedRouting()?.stage.links.find((candidate) => candidate.id === id);
  if (!load) return null;
  const renderDirection = (from: string, gbps: number, utilization: number): ReactNode => (
    <Row label={`From ${names.node(from)}: ${formatGbps(gbps)}`} value={<Utilization utilization={utilization} />} />
  );
  return (
    <Section title="Load">
      {renderDirection(a, load.forwardGbps, load.forwardUtilization)}
      {renderDirection(b, load.reverseGbps, load.reverseUtilization)}
    </Section>
  );
}

function FibreRoute({ link }: { link: Link }): ReactNode {
  const { spans } = link;
  if (link.memberLinks) return <BundleMembers link={link} />;
  return (
    spans && (
      <Section title="Fibre it rides">
        <RowList of={spans}>{(span) => <Row label={<ItemLink kind="span" id={span} />} />}</RowList>
      </Section>
    )
  );
}
