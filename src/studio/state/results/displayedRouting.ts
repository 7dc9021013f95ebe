import { useMemo } from "react";
import { STAGE_NAMES, type StageName } from "../../../text/stages";
import type { TrafficSceneData } from "../../../render/map/sceneInput";
import { isNoFailure } from "../../../model/failures";
import { getProjectMethod } from "../../../model/routing";
import type { Replacement } from "../../../studies/multilayer/results";
import type { AffectedDemand, LocalRecovery, RoutingStage } from "../../../routing/network/results";
import { forwardingTablesQuery, localRecoveryQuery, overlayQuery, recoveryQuery, routingSweepQuery } from "../queries";
import { useProjectStore } from "../project";
import { useView } from "../view";

export interface DisplayedRouting extends TrafficSceneData {
  local: LocalRecovery;
  /** The selected stage, or the last computed one before it. */
  stageName: StageName;
  stage: RoutingStage;
  /** The stages after "local" are undefined until `recoveryQuery` resolves. */
  stages: Partial<Record<StageName, RoutingStage>>;
  affected: AffectedDemand[];
  replacement?: Replacement;
}

/**
 * The routing at the selected stage of the displayed failure. Undefined outside the Traffic view, or with no current
 * routing.
 */
export function useDisplayedRouting(): DisplayedRouting | undefined {
  const { mode, stage: selectedStage, colouring } = useView();
  const isActive = mode === "traffic";
  const hasRuleLimits = useProjectStore(({ project }) => project.nodes.some(({ maxRules }) => maxRules !== undefined));
  const hasReliefStage = useProjectStore(({ project }) => getProjectMethod(project) === "red");
  const local = localRecoveryQuery.use(isActive).data;
  const recovery = recoveryQuery.use(isActive).data;
  const overlayLinks = overlayQuery.use(isActive).data?.links;
  const tables = forwardingTablesQuery.use(isActive && hasRuleLimits).data;
  const sweep = routingSweepQuery.use(isActive && colouring !== "now").data;
  return useMemo(() => {
    if (!local || !isActive) return undefined;
    const replacement = recovery?.replaced;
    const stages = {
      instant: local.instant,
      local: local.local,
      rerouted: recovery?.global,
      relieved: hasReliefStage ? recovery?.relieved : undefined,
      replaced: replacement?.stage,
    };
    const computedStages = STAGE_NAMES.slice(0, STAGE_NAMES.indexOf(selectedStage) + 1).filter((name) => stages[name]);
    const stageName = isNoFailure(local.failed) ? "local" : computedStages.at(-1)!;
    const stage = stages[stageName]!;
    const hasConverged = stageName !== "instant" && stageName !== "local";
    return {
      local,
      stageName,
      stage,
      stages,
      replacement,
      affected: (hasConverged ? recovery! : local).affected,
      links: stageName === "replaced" && colouring === "now" ? replacement!.links : undefined,
      loads: stage.links,
      overlay: stageName === "replaced" ? undefined : overlayLinks,
      rules: tables && new Map(tables.map(({ node, rules }) => [node, rules])),
      sweep,
    };
  }, [local, recovery, isActive, selectedStage, colouring, overlayLinks, tables, sweep, hasReliefStage]);
}
