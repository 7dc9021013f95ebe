import { minBy } from "../../model/collections";
import { METHOD_LABELS, getProjectMethod } from "../../model/routing";
import type { Project, Routing } from "../../model/schema";
import { createEdgeToEdgeFinder } from "./edgeToEdge";
import { DELAY_OBJECTIVE } from "../../routing/multicommodity/objectives";
import { solveOptimalLoad, listUnconstrainedFlows, type LoadSolution } from "../../routing/multicommodity/optima";
import type { RouteFinder } from "../../routing/multicommodity/routeFinder";
import { computeCongestion, getWorstCongestion, listLinkLoads } from "../../routing/network/delayCost";
import { requireMatrix, selectRoutedMatrices, type MatrixChoice } from "../../routing/network/flows";
import { buildNetwork } from "../../routing/network/network";
import type { LinkLoad, StepProgress } from "../../routing/network/results";
import { solveUnrestrictedPeak } from "./peakBounds";
import { computeRoutedLoads } from "../routing/savedRouting";

export interface Baseline {
  name: "red" | "metrics" | "segments" | "ecmp" | "edge-to-edge" | "least-delay" | "least-peak";
  label: string;
  /** Its search timed out, so a better solution may exist. */
  timedOut: boolean;
  phi: number;
  maxUtilization: number;
  /** Of several matrices, the loads in the one with the highest peak. Both figures are maxima over the matrices. */
  links: LinkLoad[];
}

/** Evaluates the saved routing, if any, and reference routings of the same traffic, which ignore latency bounds. */
export function findBaselines(
  project: Project,
  view: MatrixChoice = {},
  onStep?: (step: StepProgress) => void,
): Baseline[] {
  requireMatrix(project, view.matrix);
  const network = buildNetwork(project);
  type Loader = (matrix?: string) => LoadSolution;
  const followRouting =
    (routing: Routing): Loader =>
    (matrix) => ({ loadGbps: computeRoutedLoads({ ...project, routing }, matrix) });
  const minimizeDelay =
    (finder?: RouteFinder): Loader =>
    (matrix) =>
      solveOptimalLoad(network, listUnconstrainedFlows(network, matrix), DELAY_OBJECTIVE, finder);
  const methods: [Baseline["name"], string, Loader][] = [
    ["ecmp", "Shortest paths (ECMP)", followRouting({ method: "igp", phi: 0, maxUtilization: 0 })],
    ["edge-to-edge", "Edge-to-edge tunnels", minimizeDelay(createEdgeToEdgeFinder(network))],
    ["least-delay", "Unrestricted, least delay", minimizeDelay()],
    ["least-peak", "Unrestricted, least peak", (matrix) => solveUnrestrictedPeak(network, matrix)],
  ];
  const method = getProjectMethod(project);
  if (project.routing && method !== "igp")
    methods.unshift([method, METHOD_LABELS[method], followRouting(project.routing)]);
  return methods.map(([name, label, computeLoads], done) => {
    onStep?.({ done, total: methods.length });
    const loadings = selectRoutedMatrices(project, view).map((matrix) => computeLoads(matrix));
    const loadsGbps = loadings.map(({ loadGbps }) => loadGbps);
    const busiest = minBy(loadsGbps, (loadGbps) => -computeCongestion(network, loadGbps).maxUtilization)!;
    const timedOut = loadings.some((loading) => loading.timedOut);
    return { name, label, timedOut, ...getWorstCongestion(network, loadsGbps), links: listLinkLoads(network, busiest) };
  });
}
