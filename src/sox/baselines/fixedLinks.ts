import { isLinkSurviving } from "../../model/ipLinks";
import type { IpLink } from "../../model/schema";
import { createDesign } from "../assembly/assemble";
import { computeRequiredPlacement } from "../assembly/ipLinks";
import { buildRouterMesh, withMeshPorts } from "../assembly/routerMesh";
import { computeSolutionCost } from "../assembly/solution";
import { checkModelSize, estimateScenarioVariables } from "../exact/size";
import type { Run } from "../run";
import { buildSequentially } from "./buildSequentially";
import { listDetourCandidates, listShortestPathCandidates } from "./candidates";
import { chooseLinksJointly, canSolveJointly } from "./chooseJointly";

/**
 * Table 2.1, "pure IP, shortest path", as in section 2.5.1. It does not survive a cut that all shortest paths cross.
 */
export function solveLegacy(run: Run, deadlineMs: number): void {
  const { scenarios } = run.problem;
  run.reportActivity("Adding fixed links, one failure at a time");
  // The pass with an expired deadline gives an initial design immediately.
  for (const untilMs of [0, deadlineMs]) {
    const startMs = Date.now();
    const links = buildSequentially(run, scenarios, listShortestPathCandidates, untilMs);
    submitFixedLinks(run, links);
    deadlineMs -= Date.now() - startMs;
  }
}

/** Table 2.1, "pure IP, any path": one MIP over all scenarios, with several candidate paths per link. */
export function solvePureIp(run: Run, deadlineMs: number): void {
  const { problem } = run;
  const { scenarios } = problem;
  checkModelSize('"pure-ip"', scenarios.length * estimateScenarioVariables(problem));
  run.reportActivity("Choosing fixed links for every failure at once");
  const start = buildSequentially(run, scenarios, listDetourCandidates, Date.now() + (deadlineMs - Date.now()) / 4);
  submitFixedLinks(run, start);
  if (canSolveJointly(problem, scenarios, deadlineMs - Date.now()))
    submitFixedLinks(run, chooseLinksJointly(run, scenarios, start, deadlineMs));
}

function submitFixedLinks(run: Run, built: IpLink[]): void {
  const { problem } = run;
  const { backbone, scenarios } = problem;
  const placement = computeRequiredPlacement(backbone, built);
  const links = [...built, ...buildRouterMesh(backbone, placement)];
  const linksByScenario = scenarios.map(({ outage }) => links.filter((link) => isLinkSurviving(link, outage.failure)));
  const design = createDesign(problem, withMeshPorts(backbone, placement), linksByScenario);
  run.submitIncumbent(computeSolutionCost(problem, placement), () => design);
}
