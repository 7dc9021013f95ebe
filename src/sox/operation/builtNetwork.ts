import { InputError } from "../../model/errors";
import { findScenarioPlan } from "../../model/failures";
import { isInternal, isLinkSurviving, subtractWavelengths } from "../../model/ipLinks";
import type { Design, Project, ScenarioPlan } from "../../model/schema";
import { buildRouterMesh, withMeshPorts } from "../assembly/routerMesh";
import { createBackbone } from "../problem/backbone";
import { toPlacement, type Placement } from "../problem/placement";
import { createProblemContext, type ProblemContext } from "../problem/problem";

/** A stored design with its indexed backbone and placement. */
export interface BuiltNetwork {
  context: ProblemContext;
  design: Design;
  placement: Placement;
}

export function loadBuiltNetwork(project: Project): BuiltNetwork {
  const { design } = project;
  if (!design) throw new InputError("The project holds no design. Make one first.");
  const collapsed = createBackbone(project, true);
  const placement = toPlacement(collapsed, design);
  const mesh = buildRouterMesh(collapsed, placement);
  // The design may come from another program, so routers are collapsed only if it contains the full router mesh.
  const isMeshed =
    withMeshPorts(collapsed, placement).every((count, item) => count === placement[item]) &&
    design.scenarios.every(({ failed, links }) => {
      const missing = subtractWavelengths(mesh, links.filter(isInternal));
      return !missing.some((link) => isLinkSurviving(link, failed));
    });
  return { context: createProblemContext(isMeshed ? collapsed : createBackbone(project, false)), design, placement };
}

export function getNoFailurePlan({ design }: BuiltNetwork, matrix: string | undefined): ScenarioPlan {
  const scenarioPlan = findScenarioPlan(design, {}, matrix);
  if (!scenarioPlan)
    throw new InputError(`The design has no IP links for ${matrix ? `matrix "${matrix}"` : "normal traffic"}.`);
  return scenarioPlan;
}
