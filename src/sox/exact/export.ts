import { Model } from "../../lp/model";
import { listTransceivers } from "../../model/catalogue";
import { getRouterNumber } from "../../model/equipment";
import type { Project } from "../../model/schema";
import type { Backbone, Item } from "../problem/backbone";
import { getInstalledPlacement } from "../problem/placement";
import { createProblem } from "../problem/problem";
import { Formulation } from "./formulation";
import { checkModelSize, estimateTotalVariables } from "./size";

/** Exporting a model takes far less memory than solving it. */
const MAX_EXPORTED_VARIABLES = 2_500_000;

/**
 * Exports the exact MIP, whose optimum is the minimum design cost. Variables are named by 1-based index, since user ids
 * may not be legal identifiers: `regens_3` is at the third node, and `tails_3_2` on its second router.
 */
export function exportMip(project: Project, format: "lp" | "mps"): string {
  const problem = createProblem(project);
  const { backbone, groups } = problem;
  checkModelSize("The exported program", estimateTotalVariables(problem), MAX_EXPORTED_VARIABLES);
  using lp = new Model();
  const { equipment } = new Formulation(lp, problem, groups, getInstalledPlacement(backbone));
  backbone.items.forEach(({ installed, maxCount }, item) => lp.setBounds(equipment[item], installed, maxCount));
  const names = new Map(backbone.items.map((item, index) => [equipment[index], getVariableName(backbone, item)]));
  return lp.toText(format, names);
}

function getVariableName(
  { project, routers, nodeIndex, spanIndex }: Backbone,
  { kind, place: location, router, transceiver }: Item,
): string {
  const where =
    router >= 0
      ? [routers[router].node + 1, getRouterNumber(location)]
      : [(kind === "fibres" ? spanIndex : nodeIndex).get(location)! + 1];
  const type = transceiver ? [`t${listTransceivers(project).findIndex(({ id }) => id === transceiver) + 1}`] : [];
  return [kind, ...where, ...type].join("_");
}
