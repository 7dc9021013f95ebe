import { useMemo } from "react";
import type { StageName } from "../../../text/stages";
import type { DesignSceneData } from "../../../render/map/sceneInput";
import { findScenarioPlan } from "../../../model/failures";
import { diffLinks, isLinkSurviving, type LinkChanges } from "../../../model/ipLinks";
import { indexById, isInMatrix } from "../../../model/project";
import type { Demand, Project } from "../../../model/schema";
import type { CarriedTraffic, Operation, Stage } from "../../../sox/results";
import { designSweepQuery, operationQuery } from "../queries";
import { useFailureForMode } from "../failure";
import { useDrawableResult } from "../resultStatus";
import { useView } from "../view";

export interface DisplayedDesign extends DesignSceneData {
  /** The routed traffic. Undefined until `operationQuery` resolves. */
  stage?: Stage;
  stageName: Exclude<StageName, "local" | "relieved">;
  /** The failed links and the reconfiguration that follows. Available without a worker for a planned failure. */
  reconfiguration?: Pick<Operation, "planned" | "down"> & LinkChanges;
}

/**
 * The design at the selected stage of the displayed failure. Undefined outside the Design view, or with no drawable
 * design.
 */
export function useDisplayedDesign(): DisplayedDesign | undefined {
  const { mode, stage: selectedStage, colouring, matrix } = useView();
  const isActive = mode === "design";
  const design = useDrawableResult("design");
  const failure = useFailureForMode("design");
  const operation = operationQuery.use(isActive).data;
  const sweep = designSweepQuery.use(isActive && colouring === "impact").data;
  return useMemo(() => {
    if (!design || !isActive) return undefined;
    const stageName = selectedStage === "local" ? "instant" : selectedStage === "relieved" ? "rerouted" : selectedStage;
    const normal = findScenarioPlan(design, {}, matrix) ?? { failed: {}, links: [] };
    const surviving = normal.links.filter((link) => isLinkSurviving(link, failure));
    const down = normal.links.filter((link) => !isLinkSurviving(link, failure));
    const planned = findScenarioPlan(design, failure, matrix)?.links;
    const reconfiguration = operation ?? (planned && { planned: true, down, ...diffLinks(normal, failure, planned) });
    const stage = operation?.[stageName];
    const picture =
      stageName === "replaced" && reconfiguration
        ? { links: stage?.links ?? planned!, setUp: reconfiguration.setUp }
        : { links: stage?.links ?? surviving, down };
    return { design, sweep, stage, stageName, reconfiguration, ...picture };
  }, [design, isActive, selectedStage, operation, sweep, failure, matrix]);
}

/**
 * Sox aggregates the demands of one class between two sites, and assigns an edge switch's demands to its `home` site.
 */
export function createTrafficMatcher(
  project: Project,
  matrix: string | undefined,
): (demand: Demand, traffic: CarriedTraffic) => boolean {
  const nodes = indexById(project.nodes);
  const getSiteId = (id: string): string => nodes.get(id)?.home ?? id;
  return (demand, traffic) =>
    getSiteId(demand.from) === traffic.from &&
    getSiteId(demand.to) === traffic.to &&
    isInMatrix(demand, matrix) &&
    demand.class === traffic.class &&
    demand.maxLatencyMs === traffic.maxLatencyMs;
}

export function findCarriedTraffic(
  project: Project,
  matrix: string | undefined,
  stage: Stage,
  demand: Demand,
): CarriedTraffic | undefined {
  const matches = createTrafficMatcher(project, matrix);
  return stage.traffic.find((traffic) => matches(demand, traffic));
}
