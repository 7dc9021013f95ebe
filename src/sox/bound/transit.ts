import type { Clock } from "../clock";
import type { Backbone } from "../problem/backbone";
import type { Outage } from "../problem/outage";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { WAVELENGTH } from "../problem/modes";
import { ShortestPathOracle } from "./shortestPathOracle";
import { listResources, computeSupply, type Resources } from "./resources";

/**
 * A scenario with fractional wavelengths, where a directed demand fills half of one. Wavelengths are bidirectional, so
 * their unused halves form a flow too, from the nodes that receive more than they send to those that send more.
 */
export interface Transit {
  clock: Clock;
  resources: Resources;
  /** All scenarios of a backbone share it. */
  pathOracle: ShortestPathOracle;
  outage: Outage;
  /** By node, in fastest wavelengths: the larger of its traffic in and out. */
  local: Float64Array;
  /** By node: the idle halves that end there. */
  idleEnding: Float64Array;
  /** By resource: the load that no routing changes, minus the capacity for idle halves. */
  fixedLoads: Float64Array;
  sources: Source[];
}

interface Source {
  node: number;
  /** The higher-numbered nodes that it has traffic with, where the path matters, and that traffic in wavelengths. */
  partners: number[];
  wavelengths: number[];
  idleStarting: number;
}

const shared = new WeakMap<Backbone, Pick<Transit, "resources" | "pathOracle">>();

export function buildTransit({ backbone, commodities, clock }: ProblemContext, { outage, traffic }: Scenario): Transit {
  const { nodeCount, modes, maxSlotWidth } = backbone;
  if (!shared.has(backbone)) {
    const resources = listResources(backbone);
    shared.set(backbone, { resources, pathOracle: new ShortestPathOracle(backbone, resources) });
  }
  const { resources, pathOracle } = shared.get(backbone)!;
  const [sent, received] = [new Float64Array(nodeCount), new Float64Array(nodeCount)];
  const between: Float64Array[] = [];
  commodities.forEach(({ from, to }, commodity) => {
    const amount = traffic.amounts[commodity];
    sent[from] += amount;
    received[to] += amount;
    if (!resources.chargesEnds && maxSlotWidth === 0 && outage.reach.hasHop(0, from, to)) return;
    (between[Math.min(from, to)] ??= new Float64Array(nodeCount))[Math.max(from, to)] += amount;
  });
  const toHalfWavelengths = (amount: number): number => Math.max(0, amount) / WAVELENGTH / 2;
  const sources = Array.from(sent, (_, node): Source => {
    const partners = [...(between[node]?.keys() ?? [])].filter((partner) => between[node][partner] > 0);
    const wavelengths = partners.map((partner) => toHalfWavelengths(between[node][partner]));
    return { node, partners, wavelengths, idleStarting: toHalfWavelengths(received[node] - sent[node]) };
  });
  const local = sent.map((amount, node) => Math.max(amount, received[node]) / WAVELENGTH);
  const idleEnding = sent.map((amount, node) => toHalfWavelengths(amount - received[node]));
  const fixedLoads = new Float64Array(resources.count);
  fixedLoads.set(
    idleEnding.map((halves) => -halves),
    resources.idle,
  );
  if (!resources.chargesEnds)
    fixedLoads.set(
      local.map((wavelengths) => wavelengths / 2),
      modes[0].transceiver * nodeCount,
    );
  const activeSources = sources.filter(({ partners, idleStarting }) => partners.length > 0 || idleStarting > 0);
  return { clock, resources, pathOracle, outage, local, idleEnding, fixedLoads, sources: activeSources };
}

/** By resource. `counts` are by item, and may be fractional. */
export function computeTransitLimits(
  { resources, outage, fixedLoads }: Transit,
  counts: ArrayLike<number>,
): Float64Array {
  const limits = computeSupply(resources, outage, counts);
  for (let resource = 0; resource < limits.length; resource++) limits[resource] -= fixedLoads[resource];
  return limits;
}

/** Where idle halves end most cheaply, given the distances from their source, and what that costs. */
export function findCheapestIdleEnd(
  { idleEnding, resources }: Transit,
  distance: Float64Array,
  weights: Float64Array,
): { end: number; cost: number } {
  const nodeCount = idleEnding.length;
  let [end, cost] = [-1, Infinity];
  for (let node = 0; node < nodeCount; node++) {
    const nodeCost = distance[node] + weights[resources.idle + node];
    if (idleEnding[node] > 0 && nodeCost < cost) [end, cost] = [node, nodeCost];
  }
  return { end, cost };
}
