import { getRouterSite } from "./equipment";
import { indexById } from "./project";
import type { Project, ScenarioPlan } from "./schema";
import { getResultState } from "./inputsHash";
import { formatNumber } from "./units";

/** Stored in each design. Fenway's designs without it come from an integer program that could overstate the bound. */
export const PROOF_VERSION = 2;

/**
 * Removes a possibly invalid lower bound, and retains the design. The bug required a port price of 0, and a risk group
 * with some but not all of a node's routers.
 */
export function withoutUnsoundBound(project: Project): Project {
  const { design } = project;
  if (!design?.lowerBound || design.proofVersion !== undefined || design.inputsHash === undefined) return project;
  const nodes = indexById(project.nodes);
  // A stale design belongs to other inputs, which an edit may restore, so only its own scenarios can rule out the bug.
  const isStale = (): boolean => getResultState(project, "design") === "stale";
  const isPartialNodeFailure = ({ failed: { spans = [], routers = [] } }: ScenarioPlan): boolean =>
    routers.length > 0 &&
    spans.length + routers.length > 1 &&
    (isStale() ||
      (project.settings.costs.port === 0 &&
        routers
          .map(getRouterSite)
          .some(
            (site) => new Set(routers.filter((each) => getRouterSite(each) === site)).size !== nodes.get(site)?.routers,
          )));
  if (!["auto", "optimal"].includes(design.algorithm ?? "") || !design.scenarios.some(isPartialNodeFailure))
    return project;
  return { ...project, design: { ...design, lowerBound: null, withdrawnBound: design.lowerBound } };
}

export function describeWithdrawnBound({ design }: Project): string | undefined {
  if (design?.withdrawnBound === undefined) return undefined;
  return (
    `The stored lower bound of ${formatNumber(design.withdrawnBound, 3)} is dropped: an earlier Fenway could prove too ` +
    "much where a risk group holds a router. The design is kept. Solve again for a true bound."
  );
}
