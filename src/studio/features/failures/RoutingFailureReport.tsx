import type { ReactNode } from "react";
import { getProjectMethod } from "../../../model/routing";
import { formatCount } from "../../../text/phrases";
import { formatGbps } from "../../../model/units";
import { useDisplayedRouting } from "../../state/results/displayedRouting";
import { recoveryQuery } from "../../state/queries";
import { useLinkSource } from "../../state/linkSource";
import { useProject } from "../../state/project";
import { LatencyViolations } from "../latency/LatencyViolations";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";
import { TrafficLoss } from "../../components/metricValues";
import { ChangePlanButton } from "./ChangePlanButton";
import { ClassDelivery } from "./ClassDelivery";
import { LinkChanges } from "./LinkChanges";
import { RecoveryAction } from "./RecoveryAction";

/** The active failure's impact on the routing, per demand. */
export function RoutingFailureReport(): ReactNode {
  const facts = useDisplayedRouting();
  const recovered = recoveryQuery.use().data;
  const isOnDesign = useLinkSource() === "design";
  const project = useProject();
  if (!facts) return null;
  const { local, stages, affected, replacement } = facts;
  const finalStage = isOnDesign ? stages.replaced : (stages.relieved ?? stages.rerouted);
  return (
    <>
      <Section title="This failure" note={formatCount(local.downLinks.length, "link") + " down"}>
        {local.shrunkLinks.length > 0 && <Row label="Bundles that lose members" value={local.shrunkLinks.length} />}
        <Row label="Traffic hit" value={formatGbps(local.hitGbps)} />
        <Row label="Left for rerouting" value={formatGbps(local.strandedGbps)} />
        <Row
          label="Lost after all recovery"
          value={<TrafficLoss gbps={finalStage && finalStage.offeredGbps - finalStage.servedGbps} />}
        />
        {replacement?.timedOut && (
          <p className="muted">The search for a fresh routing ran out of time, so a better one may exist.</p>
        )}
        <LatencyViolations of={(replacement ?? recovered)?.unmetLatency} />
        {(isOnDesign || getProjectMethod(project) === "red") && <ChangePlanButton />}
      </Section>
      <ClassDelivery />
      <Section title="Affected demands" note={affected.length}>
        <RowList of={affected.toSorted((a, b) => b.hitGbps - a.hitGbps)}>
          {(affectedDemand) => (
            <Row
              label={<ItemLink kind="demand" id={affectedDemand.demand} />}
              value={formatGbps(affectedDemand.hitGbps)}
            >
              <RecoveryAction of={affectedDemand} />
            </Row>
          )}
        </RowList>
      </Section>
      {replacement && <LinkChanges changes={replacement} />}
    </>
  );
}
