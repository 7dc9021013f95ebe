import { sumBy } from "../../model/collections";
import type { Backbone } from "../problem/backbone";
import { WAVELENGTH } from "../problem/modes";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { createInequality, computeSlack, type Inequality } from "./inequality";
import { countUsableSlots } from "./resources";
import type { Transit } from "./transit";

/** Wider borders seldom bind, and there are very many of them. */
const MAX_BORDER_SPANS = 6;
/** Regions are grown between every two of about this many nodes. */
const BORDER_SEEDS = 40;

/** A node's live routers need an integer number of tails for its local traffic. */
export function listLocalInequalities(transits: readonly Transit[]): Inequality[] {
  const { backbone } = transits[0].outage;
  const { routers, routersAt, modes, nodeCount } = backbone;
  return routersAt.flatMap((nodeRouters, node) => {
    const strongest = new Map<string, { capacities: [number, number][]; needed: number }>();
    for (const { outage, local } of nodeRouters.length > 0 ? transits : []) {
      const { neighbours, wordsPerNode } = outage.reach;
      const fastest: number[] = [];
      modes.forEach(({ transceiver, capacity }, mode) => {
        const row = (mode * nodeCount + node) * wordsPerNode;
        if (neighbours.subarray(row, row + wordsPerNode).some(Boolean))
          fastest[transceiver] = Math.max(fastest[transceiver] ?? 0, capacity);
      });
      const live = nodeRouters.filter((router) => !outage.deadRouters.has(router));
      const capacities = live.flatMap((router) =>
        fastest.flatMap((capacity, transceiver): [number, number][] => [
          [routers[router].tailItems[transceiver], capacity],
        ]),
      );
      const entry = strongest.getOrInsertComputed(capacities.join(), () => ({ capacities, needed: 0 }));
      entry.needed = Math.max(entry.needed, Math.round(local[node] * WAVELENGTH));
    }
    return [...strongest.values()].flatMap(({ capacities, needed }) =>
      applyMixedIntegerRounding(backbone, capacities, needed),
    );
  });
}

/**
 * Cut-set inequalities: the live spans around a region need an integer number of fibres for the traffic that leaves or
 * enters it. Only those that the installed fibres violate are listed.
 */
export function listCutInequalities(
  { backbone, commodities, intact }: ProblemContext,
  scenarios: readonly Scenario[],
): Inequality[] {
  const { resourceItems, firstSpanResource, items, modes, spanKm, spanNoise, project, maxSlotWidth } = backbone;
  if (maxSlotWidth === 0) return [];
  const fibreCapacity = Array.from(spanKm, (km, span) => {
    const slots = countUsableSlots(backbone, items[resourceItems[firstSpanResource + span][0]].units);
    const crossing = modes.filter(({ limits }) => km <= limits.km && spanNoise[span] <= limits.noise);
    return Math.max(0, ...crossing.map((mode) => Math.ceil((slots * mode.capacity) / mode.slots)));
  });
  const installed = items.map((item) => item.installed);
  const spanIds = project.spans.map(({ id }) => id);
  return [...listRegions(backbone, (from, to) => intact.getDistanceKm(from, to))].flatMap(({ isInside, border }) => {
    const needed = new Map<string, { live: number[]; amount: number }>();
    for (const { outage, traffic } of scenarios) {
      const { cutSpans } = outage.reach;
      if (!outage.isIntact && !(cutSpans.size > 0 && border.some((span) => cutSpans.has(spanIds[span])))) continue;
      const live = border.filter((span) => !cutSpans.has(spanIds[span]));
      let [leaving, entering] = [0, 0];
      for (let commodity = 0; commodity < commodities.length; commodity++) {
        const direction = isInside[commodities[commodity].from] - isInside[commodities[commodity].to];
        if (direction > 0) leaving += traffic.amounts[commodity];
        else if (direction < 0) entering += traffic.amounts[commodity];
      }
      const entry = needed.getOrInsertComputed(live.join(), () => ({ live, amount: 0 }));
      entry.amount = Math.max(entry.amount, leaving, entering);
    }
    return [...needed.values()].flatMap(({ live, amount }) => {
      const capacities = live.map((span): [number, number] => [
        resourceItems[firstSpanResource + span][0],
        fibreCapacity[span],
      ]);
      // Integer fibre counts that hold the traffic meet every rounding of the inequality.
      if (sumBy(capacities, ([item, capacity]) => installed[item] * capacity) >= amount) return [];
      return applyMixedIntegerRounding(backbone, capacities, amount).filter(
        (inequality) => computeSlack(inequality, installed) < -1e-6,
      );
    });
  });
}

/** Sets of nodes with short borders: for two nodes, those that lie nearest the first rather than the second. */
function listRegions(
  { nodeCount, fibre, spanKm }: Backbone,
  getDistanceKm: (from: number, to: number) => number,
): Iterable<{ isInside: Uint8Array; border: number[] }> {
  const nodes = Array.from({ length: nodeCount }, (_, node) => node);
  const seeds = nodes.filter((node) => node % Math.ceil(nodeCount / BORDER_SEEDS) === 0);
  const found = new Map<string, { isInside: Uint8Array; border: number[] }>();
  for (const near of nodes) {
    for (const far of [near, ...(seeds.includes(near) ? seeds.filter((seed) => seed > near) : [])]) {
      const distanceDifferences = nodes.map(
        (node) => getDistanceKm(near, node) * 1.001 - (far === near ? 0 : getDistanceKm(far, node)) || 0,
      );
      const isInside = new Uint8Array(nodeCount);
      const border = new Set<number>();
      for (const node of nodes.toSorted((a, b) => distanceDifferences[a] - distanceDifferences[b] || 0)) {
        isInside[node] = 1;
        for (let slot = fibre.firstOut[node]; slot < fibre.firstOut[node + 1]; slot++) {
          const span = fibre.outArcs[slot] >> 1;
          if (spanKm[span] < Infinity && !border.delete(span)) border.add(span);
        }
        if (border.size === 0 || border.size > MAX_BORDER_SPANS) continue;
        const spans = [...border].sort((a, b) => a - b);
        found.getOrInsertComputed(spans.join(), () => ({ isInside: isInside.slice(), border: spans }));
      }
    }
  }
  return found.values();
}

/**
 * Mixed-integer rounding of "the sum of count * capacity is at least `needed`", with each capacity as the divisor. All
 * values are integers.
 */
function applyMixedIntegerRounding(
  { items }: Backbone,
  capacities: [item: number, capacity: number][],
  needed: number,
): Inequality[] {
  const divisors = needed > 0 ? new Set(capacities.map(([, capacity]) => capacity).filter(Boolean)) : [];
  return Array.from(divisors, (divisor) => {
    const remainder = needed % divisor || divisor;
    const coefficients = new Float64Array(items.length);
    for (const [item, capacity] of capacities) {
      coefficients[item] = Math.floor(capacity / divisor) + Math.min(1, (capacity % divisor) / remainder);
    }
    return createInequality(coefficients, Math.ceil(needed / divisor));
  });
}
