import { getOutArcs } from "../../graph/digraph";
import { sumBy, sumValues } from "../../model/collections";
import { InputError } from "../../model/errors";
import { listLinkMembers } from "../../model/linkBundles";
import { resolveOptions } from "../../model/options";
import { withoutResults } from "../../model/project";
import { pickRandom, createSeededRandom, toShuffled, type Random } from "../../model/random";
import type { Demand, Project } from "../../model/schema";
import { computeMinPeak } from "../../routing/multicommodity/optima";
import {
  selectRoutableFlows,
  createMinLatencyLookup,
  aggregateFlows,
  requireMatrix,
  type MatrixChoice,
} from "../../routing/network/flows";
import { MAX_MAGNITUDE, createLinkError } from "../../routing/network/numericLimits";
import { getLinkIndex, buildNetwork } from "../../routing/network/network";
import { RED_FORWARDER } from "../../routing/red/forwarder";
import { Overlay } from "../../routing/red/network/overlay";
import { ROUTE_OPTIONS } from "../../routing/red/options";
import type { ExperimentOptions } from "./options";
import { planRouting } from "../../routing/red/planRouting";
import { sweepRouting } from "../../routing/simulation/sweep";
import type { StepProgress } from "../../routing/network/results";
import type { Experiments, PeakSeries, TunnelLengths } from "./results";

/** The settings of Figures 3.7 and 3.9, and of Figure 3.8. */
const PEAK_PROBABILITIES = [0, 0.1, 0.2, 0.5, 1];
const SPLITS = [
  { k1: 2, k2: 1 },
  { k1: 3, k2: 3 },
];
const LENGTH_PROBABILITIES = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];
const EDGE_COUNTS = [3, 10, 15];

/** Runs section 3.5 on a project's links and traffic, ignoring its roles, switch limits, classes and latency bounds. */
export function runWaypointExperiments(
  project: Project,
  options: ExperimentOptions & MatrixChoice,
  onStep?: (step: StepProgress) => void,
): Experiments {
  requireMatrix(project, options.matrix);
  const network = buildNetwork(project);
  const traffic = selectRoutableFlows(aggregateFlows(network, options.matrix), createMinLatencyLookup(network)).map(
    ({ source, target, gbps }) => ({
      from: project.nodes[source].id,
      to: project.nodes[target].id,
      gbps,
    }),
  );
  if (traffic.length === 0) throw new InputError("The experiments need demands between nodes that IP links join");
  const unlimited = network.capacityGbps.findIndex((gbps) => gbps > MAX_MAGNITUDE / 1e3);
  if (unlimited >= 0) {
    const detail = `a capacity of ${network.capacityGbps[unlimited]} Gbps is too large to scale the traffic to`;
    throw createLinkError(project, getLinkIndex(unlimited), detail);
  }
  // Section 3.5 fails only links.
  const failures = project.links.flatMap(listLinkMembers).map(({ id }) => ({ links: [id] }));
  const random = createSeededRandom(options.seed);
  const peaks: PeakSeries[] = SPLITS.flatMap((split) =>
    PEAK_PROBABILITIES.map((waypointProbability) => ({ ...split, waypointProbability, normal: [], failures: [] })),
  );
  for (let trial = 0; trial < options.trials; trial++) {
    const demands = drawTraffic(project, traffic, options, random);
    const withWaypoints = drawWaypoints({ ...project, demands }, random);
    peaks.forEach((series, index) => {
      onStep?.({ done: trial * peaks.length + index, total: options.trials * peaks.length });
      const { k1, k2, waypointProbability } = series;
      const unrouted = withWaypoints(waypointProbability);
      const { routing } = planRouting(
        unrouted,
        resolveOptions(ROUTE_OPTIONS, { selection: options.selection, k1, k2 }),
      );
      series.normal.push(routing!.maxUtilization);
      for (const { maxUtilization } of sweepRouting(RED_FORWARDER, { ...unrouted, routing }, { failures }).scenarios)
        series.failures.push(maxUtilization);
    });
  }
  for (const { normal, failures } of peaks) for (const samples of [normal, failures]) samples.sort((a, b) => a - b);
  return { peaks, tunnelLengths: measureTunnelLengths(project, traffic, options.trials, random) };
}

function collectDemandEndpoints(traffic: readonly Demand[]): Set<string> {
  return new Set(traffic.flatMap(({ from, to }) => [from, to]));
}

/**
 * The demands among `edges` random edge switches, each varied by up to 50%, scaled so that the optimal peak is `load`.
 */
function drawTraffic(
  project: Project,
  traffic: readonly Demand[],
  { edges, load }: ExperimentOptions,
  random: Random,
): Demand[] {
  // Starting from one demand's ends makes sure that a sparse matrix gives some traffic.
  const first = pickRandom(traffic, random)!;
  const selected = new Set(
    [...new Set([first.from, first.to, ...toShuffled(collectDemandEndpoints(traffic), random)])].slice(0, edges),
  );
  const demands = traffic
    .filter(({ from, to }) => selected.has(from) && selected.has(to))
    .map((demand) => ({ ...demand, gbps: demand.gbps * (0.5 + random()) }));
  const scale = load / computeMinPeak({ ...project, demands });
  return demands.map((demand) => ({ ...demand, gbps: scale * demand.gbps }));
}

/** One draw per node serves every probability, so a higher one only adds waypoints. */
function drawWaypoints(
  project: Project,
  random: Random,
  edges?: ReadonlySet<string>,
): (probability: number) => Project {
  const draws = project.nodes.map(() => random());
  return (probability) => ({
    ...withoutResults(project),
    nodes: project.nodes.map(({ id }, node) => ({
      id,
      role: edges?.has(id) || draws[node] < probability ? "waypoint" : "little",
    })),
  });
}

function measureTunnelLengths(
  project: Project,
  traffic: readonly Demand[],
  trials: number,
  random: Random,
): TunnelLengths[] {
  const ends = collectDemandEndpoints(traffic);
  const others = [...new Set(project.links.flatMap(({ a, b }) => [a, b]))].filter((id) => !ends.has(id));
  const edgeCounts = new Set(EDGE_COUNTS.map((count) => Math.min(count, ends.size + others.length)));
  return [...edgeCounts].flatMap((edges) => {
    const draws = Array.from({ length: trials }, () => {
      const selected = [...toShuffled(ends, random), ...toShuffled(others, random)].slice(0, edges);
      return drawWaypoints({ ...project, demands: [] }, random, new Set(selected));
    });
    return LENGTH_PROBABILITIES.map((waypointProbability) => {
      const samples = draws.map((withWaypoints) => computeNeighbourDistances(withWaypoints(waypointProbability)));
      const computeMean = (measure: keyof Distances): number => sumBy(samples, (sample) => sample[measure]) / trials;
      return {
        edges,
        waypointProbability,
        avgAvg: computeMean("avgAvg"),
        avgMax: computeMean("avgMax"),
        maxMax: computeMean("maxMax"),
      };
    });
  });
}

type Distances = Pick<TunnelLengths, "avgAvg" | "avgMax" | "maxMax">;

/** Section 3.5.2: the distances, in links, from each big node to its neighbours in the overlay. */
export function computeNeighbourDistances(project: Project): Distances {
  const network = buildNetwork(project);
  const overlay = new Overlay(network);
  const hops = overlay.computeLinkLengths(network.capacityGbps.map(() => 1));
  const byNode = network.bigNodes
    .map((node) => Array.from(getOutArcs(overlay.graph, node), (link) => hops[link]))
    .filter((distances) => distances.length > 0);
  const computeMean = (values: readonly number[]): number => sumValues(values) / (values.length || 1);
  const farthest = byNode.map((distances) => Math.max(...distances));
  return {
    avgAvg: computeMean(byNode.map(computeMean)),
    avgMax: computeMean(farthest),
    maxMax: Math.max(0, ...farthest),
  };
}

export function computeMeanAndMax(sortedPeaks: number[]): number[] {
  return [sumValues(sortedPeaks) / sortedPeaks.length, sortedPeaks.at(-1)!];
}
