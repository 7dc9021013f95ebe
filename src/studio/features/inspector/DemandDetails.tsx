import type { ReactNode } from "react";
import { describeStage, STAGES, type StageName } from "../../../text/stages";
import { getRouterSite } from "../../../model/equipment";
import type { Project } from "../../../model/schema";
import { formatGbps } from "../../../model/units";
import type { CarriedPath, Stage } from "../../../sox/results";
import { findCarriedTraffic, useDisplayedDesign } from "../../state/results/displayedDesign";
import { useDisplayedRouting } from "../../state/results/displayedRouting";
import { selectedDemandRouteQuery } from "../../state/queries";
import { useProject } from "../../state/project";
import { useView } from "../../state/view";
import { RecoveryAction } from "../failures/RecoveryAction";
import { AnalysisPlaceholder, Row, Section } from "../../components/panelLayout";
import { DemandLatency } from "../latency/DemandLatency";
import { PathList } from "./PathList";
import { Waypoints } from "./RoutingChange";
import { MarginalCost } from "../equipment/PurchaseReasons";

/** The instant and replaced stages have no paths of their own, so they list those of an adjacent stage. */
function formatPathsTitle(project: Project, stage: StageName): string {
  if (stage === "replaced") return `Paths until ${describeStage(project, stage).name.toLowerCase()}`;
  return `Paths ${STAGES[stage === "instant" ? "local" : stage].moment}`;
}

export function DemandDetails({ id }: { id: string }): ReactNode {
  const mode = useView((view) => view.mode);
  return mode === "design" ? <DesignDemandDetails index={Number(id)} /> : <RoutingDemandDetails index={Number(id)} />;
}

function DesignDemandDetails({ index }: { index: number }): ReactNode {
  const project = useProject();
  const matrix = useView((view) => view.matrix);
  const stage = useDisplayedDesign()?.stage;
  const demand = project.demands[index];
  const traffic = stage && findCarriedTraffic(project, matrix, stage, demand);
  if (!traffic) return null;
  const paths = traffic.paths.map((path) => ({ ...path, nodes: listPathSites(path, traffic.from, stage) }));
  return (
    <>
      <Section title="Delivery">
        <Row label="Delivered" value={`${formatGbps(traffic.deliveredGbps)} of ${formatGbps(traffic.offeredGbps)}`}>
          {Math.abs(traffic.offeredGbps - demand.gbps) > 1e-6 &&
            "Together with the other demands between the same sites."}
        </Row>
      </Section>
      <PathList title="Paths" paths={paths.sort((a, b) => b.gbps - a.gbps)} />
      <DemandLatency index={index} />
      <MarginalCost site={traffic.from} other={traffic.to} />
    </>
  );
}

function listPathSites(path: CarriedPath, source: string, { links }: Stage): string[] {
  const sites = [source];
  for (const index of path.links) {
    const next = [links[index].a, links[index].b].map(getRouterSite).find((site) => site !== sites.at(-1));
    if (next !== undefined) sites.push(next);
  }
  return sites;
}

function RoutingDemandDetails({ index }: { index: number }): ReactNode {
  const project = useProject();
  const facts = useDisplayedRouting();
  const route = selectedDemandRouteQuery.use();
  if (!facts) return null;
  const affectedDemand = facts.affected.find(({ demand }) => demand === index);
  return (
    <>
      <Waypoints demand={index} />
      {affectedDemand ? (
        <>
          <div className="callout accent">
            {affectedDemand.reactions.map(({ at, case: recoveryCase }, row) => (
              <p key={row}>
                <RecoveryAction of={{ reactedAt: at, case: recoveryCase }} />
              </p>
            ))}
          </div>
          <PathList title="Paths before" paths={affectedDemand.before} />
          <PathList
            title={formatPathsTitle(project, facts.stageName)}
            paths={facts.stageName === "relieved" ? (route.data?.paths ?? []) : affectedDemand.after}
          />
        </>
      ) : route.data ? (
        <PathList title="Paths" paths={route.data.paths} />
      ) : (
        <Section title="Paths">
          <AnalysisPlaceholder of={route} />
        </Section>
      )}
      <DemandLatency index={index} />
    </>
  );
}
