import { sumBy, sumValues } from "../../model/collections";
import { InputError } from "../../model/errors";
import { listTrafficEndpoints } from "../../model/gravity";
import { compareLoads, hasCounters, hasTotals, markEstimated, type LoadFit } from "../../model/measured";
import { getMetricsInService } from "../../model/routingChanges";
import type { Demand, Project } from "../../model/schema";
import { listLinkLoads } from "../../routing/network/delayCost";
import { MAX_MAGNITUDE } from "../../routing/network/numericLimits";
import { buildNetwork, getPairKey } from "../../routing/network/network";
import { computeLoads } from "../../routing/igp/forward/loads";
import type { EcmpRoutes } from "../../routing/igp/forward/routes";
import { createIgpState, type FlowEndpoints } from "../../routing/igp/forward/state";
import { getUnitFlows } from "../../routing/igp/forward/unitFlows";
import { fitRates, type Counter } from "./fit";

export interface DemandEstimate extends LoadFit {
  demands: Demand[];
  /** The number of nodes that send or receive, and of those with no measured total. */
  ends: number;
  endsWithoutTotals: number;
}

/** A full matrix of this many nodes has two million demands. */
const MAX_ENDS = 1400;
/** The assumed relative deviation of a real demand from the gravity model. */
const GRAVITY_ERROR = 0.5;
/** The counters' relative error: its floor, and the default when flow conservation gives no estimate. */
const NOISE = { min: 0.002, fallback: 0.01 };
/** If other nodes have totals, the prior for a node without them is this fraction of its links' traffic. */
const UNMEASURED_FRACTION = 0.001;
/** Such a node is treated as transit-only unless its fitted traffic exceeds this fraction. */
const TRANSIT_FRACTION = 0.05;

/** Tomogravity: the demands nearest to a gravity model that explain the measured loads under the metrics in service. */
export function estimateDemands(project: Project): DemandEstimate {
  return estimateRemainingDemands(project, []);
}

/** As `estimateDemands`, where `knownDemands` explain part of the loads already. Their pairs get no estimate. */
export function estimateRemainingDemands(project: Project, knownDemands: readonly Demand[]): DemandEstimate {
  requireCounters(project);
  const { nodes } = project;
  const network = buildNetwork({ ...project, demands: [] });
  const state = createIgpState(network, { metrics: getMetricsInService(project) });
  const knownFlows = knownDemands.map(({ from, to, gbps }) => ({
    source: network.nodeIndex.get(from)!,
    target: network.nodeIndex.get(to)!,
    gbps,
  }));
  const readings = collectReadings(state.routes, knownFlows);
  const hasNodeTotals = nodes.some(hasTotals);
  const candidates = new Set(hasNodeTotals ? nodes : listTrafficEndpoints(project));
  let ends = [...nodes.keys()].filter((node) => candidates.has(nodes[node]) && !nodes[node].lan);
  let pairs = fitPairs(readings, ends);
  if (hasNodeTotals && ends.some((node) => !hasTotals(nodes[node]))) {
    const endpointGbps = new Float64Array(nodes.length);
    for (const { source, target, gbps } of pairs) for (const end of [source, target]) endpointGbps[end] += gbps / 2;
    ends = ends.filter(
      (node) => hasTotals(nodes[node]) || endpointGbps[node] > TRANSIT_FRACTION * readings.throughGbps[node],
    );
    pairs = fitPairs(readings, ends);
  }
  const minGbps = (1e-6 * sumBy(pairs, ({ gbps }) => gbps)) / pairs.length;
  const retained = pairs
    .filter(({ gbps }) => gbps > minGbps)
    .map((pair) => ({ ...pair, gbps: Number(pair.gbps.toPrecision(5)) }));
  const used = new Set(retained.flatMap(({ source, target }) => [source, target]));
  return {
    ...compareLoads(
      project.links,
      listLinkLoads(network, computeLoads(state, [...retained, ...knownFlows]).arrivingGbps),
    ),
    demands: retained.map(({ source, target, gbps }) =>
      markEstimated({ from: nodes[source].id, to: nodes[target].id, gbps }),
    ),
    ends: used.size,
    endsWithoutTotals: [...used].filter((node) => !hasTotals(nodes[node])).length,
  };
}

function requireCounters(project: Project): void {
  if (!hasCounters(project)) {
    throw new InputError(
      "The project has no measured loads. Import a table of them, with columns such as from, to, measured (Gbps)",
    );
  }
  const fields = { links: ["measuredGbps", "reverseMeasuredGbps"], nodes: ["sentGbps", "receivedGbps"] } as const;
  for (const part of ["links", "nodes"] as const) {
    project[part].forEach((row: Record<string, unknown>, index) => {
      const field = fields[part].find((name) => Number(row[name]) > MAX_MAGNITUDE);
      if (field)
        throw new InputError(`${part} row ${index + 1} ("${row.id}"): ${field} of ${row[field]} is too much to route`);
    });
  }
}

interface Readings {
  routes: EcmpRoutes;
  /** By arc. */
  measuredGbps: (number | undefined)[];
  /** By node: half of the load in and out. An unmeasured link counts as the mean. */
  throughGbps: Float64Array;
  noise: number;
  knownFlows: readonly (FlowEndpoints & { gbps: number })[];
}

function collectReadings(routes: EcmpRoutes, knownFlows: Readings["knownFlows"]): Readings {
  const { project, graph } = routes.network;
  const measuredGbps = project.links.flatMap((link) => [link.measuredGbps, link.reverseMeasuredGbps]);
  const known = measuredGbps.filter((gbps) => gbps !== undefined);
  const meanGbps = sumValues(known) / known.length || 1;
  const throughGbps = new Float64Array(graph.nodeCount);
  // Flow is conserved, so the imbalance at a fully measured node estimates the counters' error.
  const balances = project.nodes.map(({ sentGbps = NaN, receivedGbps = NaN }) => [sentGbps, -receivedGbps]);
  measuredGbps.forEach((gbps, arc) => {
    for (const end of [graph.from[arc], graph.to[arc]]) throughGbps[end] += (gbps ?? meanGbps) / 2;
    balances[graph.from[arc]].push(-(gbps ?? NaN));
    balances[graph.to[arc]].push(gbps ?? NaN);
  });
  const errors = balances.map((terms) => sumValues(terms) / Math.hypot(...terms)).filter(Number.isFinite);
  const noise = errors.length > 0 ? Math.hypot(...errors) / Math.sqrt(errors.length) : NOISE.fallback;
  return { routes, measuredGbps, throughGbps, noise: Math.max(noise, NOISE.min), knownFlows };
}

function fitPairs(readings: Readings, ends: number[]): (FlowEndpoints & { gbps: number })[] {
  const { routes, noise, knownFlows } = readings;
  const knownPairs = new Set(knownFlows.map(({ source, target }) => getPairKey(routes.network, source, target)));
  if (ends.length > MAX_ENDS)
    throw new InputError(`Demands can be estimated among ${MAX_ENDS} nodes at most, not ${ends.length}`);
  const pairs = ends.flatMap((source) =>
    ends
      .filter(
        (target) =>
          target !== source &&
          routes.isReachable(source, target) &&
          !knownPairs.has(getPairKey(routes.network, source, target)),
      )
      .map((target) => ({ source, target })),
  );
  const counters = buildCounters(readings, pairs);
  const rates = computeGravityPrior(readings, pairs, counters);
  // The softness is the counter's variance divided by the prior variance of its sum.
  const typicalGbps = sumBy(rates, (gbps) => gbps ** 2) / sumValues(rates);
  fitRates(rates, counters, ({ gbps }) => (noise / GRAVITY_ERROR) ** 2 * Math.max(1, gbps / typicalGbps));
  return pairs.map((pair, index) => ({ ...pair, gbps: rates[index] }));
}

function buildCounters({ routes, measuredGbps, knownFlows }: Readings, pairs: readonly FlowEndpoints[]): Counter[] {
  const { nodes } = routes.network.project;
  const createCounterLists = (
    readings: (number | undefined)[],
  ): ({ gbps: number; pairs: number[]; shares: number[] } | undefined)[] =>
    readings.map((gbps) => (gbps === undefined ? undefined : { gbps, pairs: [], shares: [] }));
  const [onArcs, sent, received] = [
    measuredGbps,
    nodes.map((node) => node.sentGbps),
    nodes.map((node) => node.receivedGbps),
  ].map(createCounterLists);
  type CounterList = (typeof sent)[number];
  const visitCounters = (
    { source, target }: FlowEndpoints,
    count: (list: CounterList, fraction: number) => unknown,
  ): void => {
    const { offsets: first, arcs, fractions: shares } = getUnitFlows(routes, target);
    for (let entry = first[source]; entry < first[source + 1]; entry++) count(onArcs[arcs[entry]], shares[entry]);
    count(sent[source], 1);
    count(received[target], 1);
  };
  pairs.forEach((ends, pair) =>
    visitCounters(ends, (list, fraction) => list?.pairs.push(pair) && list.shares.push(fraction)),
  );
  for (const flow of knownFlows)
    visitCounters(flow, (list, fraction) => list && (list.gbps = Math.max(0, list.gbps - fraction * flow.gbps)));
  return [...sent, ...received, ...onArcs].flatMap((list): Counter | [] =>
    list?.pairs.length
      ? { gbps: list.gbps, pairs: new Int32Array(list.pairs), fractions: new Float32Array(list.shares) }
      : [],
  );
}

/** The gravity prior: the product of the endpoint sizes, scaled to match the sum of all counters. */
function computeGravityPrior(
  { routes, throughGbps }: Readings,
  pairs: readonly FlowEndpoints[],
  counters: Counter[],
): Float64Array {
  const { nodes } = routes.network.project;
  const hasNodeTotals = nodes.some(hasTotals);
  // With no totals, a node's load may be transit traffic, so its size is the square root of that load.
  const estimateSize = (node: number): number =>
    hasNodeTotals ? UNMEASURED_FRACTION * throughGbps[node] : Math.sqrt(throughGbps[node]);
  const rates = Float64Array.from(pairs, ({ source, target }) => {
    const [from, to] = [nodes[source], nodes[target]];
    return (
      (from.sentGbps ?? from.receivedGbps ?? estimateSize(source)) *
      (to.receivedGbps ?? to.sentGbps ?? estimateSize(target))
    );
  });
  const countedGbps = sumBy(counters, ({ pairs, fractions: shares }) =>
    shares.reduce((sum, fraction, entry) => sum + fraction * rates[pairs[entry]], 0),
  );
  const scale = sumBy(counters, ({ gbps }) => gbps) / countedGbps;
  return rates.map((gbps) => (countedGbps > 0 ? gbps * scale : 0));
}
