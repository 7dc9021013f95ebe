import type { Failure } from "../../model/failures";
import { getIgpRouting } from "../../model/routing";
import type { Equipment, ScenarioPlan } from "../../model/schema";
import { planChanges } from "../../studies/multilayer/changes/planChanges";
import { computeIgpConvergence } from "../../studies/multilayer/convergence";
import { createAugmentProposal } from "../../studies/multilayer/augmentProposal";
import { resolveScenarioOverloads } from "../../studies/multilayer/relief";
import { computeReplacement, resolveScenarioPlan } from "../../studies/multilayer/replacement";
import type { PlanOptions } from "../../routing/red/options";
import { createTask } from "../createTask";

export const multilayerTasks = {
  restoreLinks: createTask((project, { failed, ...options }: PlanOptions & { failed: Failure }) => {
    const scenario = resolveScenarioPlan(project, failed, options.matrix);
    return getIgpRouting(project)
      ? computeIgpConvergence(project, failed, scenario, options.matrix)
      : computeReplacement(project, failed, scenario, options);
  }),
  planChanges: createTask((project, { failed, ...options }: PlanOptions & { failed: Failure }) =>
    planChanges(project, failed, options),
  ),
  relieveScenario: createTask((project, options: PlanOptions & { scenario: ScenarioPlan; equipment: Equipment }) =>
    resolveScenarioOverloads(project, options.scenario, options.equipment, options),
  ),
  proposeEquipment: createTask(createAugmentProposal),
};
