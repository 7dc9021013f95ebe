import { cancelLoops, type HopVolumes } from "../../graph/loops";
import { addWithin, sumValues } from "../../model/collections";
import type { Design, NextHopSplitRatios } from "../../model/schema";
import type { Backbone } from "../problem/backbone";
import { unpackFlows, type Plan } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";

/** Fine enough that rounding overloads no link by more than 1e-6. */
export const SPLIT_RATIO_STEPS = 1e9;

/** Interned single-next-hop entries, by next-hop node. Most entries have one next hop. */
const singleHopCache = new WeakMap<Backbone, Record<string, number>[]>();

/** Aggregates the flows of `plan` by destination. Link loads are unchanged, or lower where a loop is cancelled. */
export function buildNextHops({ backbone, commodities }: ProblemContext, plan: Plan): NextHopSplitRatios {
  const { terminals, project } = backbone;
  const byDestination = new Map<number, HopVolumes>();
  // Only multi-hop flows can form a loop.
  const mayLoop = new Set<HopVolumes>();
  for (const { commodity, amount, terminals: path } of unpackFlows(plan)) {
    const volumes = byDestination.getOrInsertComputed(commodities[commodity].to, () => new Map());
    if (path.length > 2) mayLoop.add(volumes);
    for (let hop = 1; hop < path.length; hop++) {
      const at = terminals[path[hop - 1]].node;
      const via = terminals[path[hop]].node;
      if (at !== via) addWithin(volumes, at, via, amount);
    }
  }
  mayLoop.forEach(cancelLoops);
  const keyByNodeId = <Value, Written>(
    byNode: Map<number, Value>,
    write: (value: Value) => Written,
  ): Record<string, Written> => {
    const entries: [string, Written][] = [];
    byNode.forEach((value, node) => entries.push([project.nodes[node].id, write(value)]));
    return Object.fromEntries(entries);
  };
  if (!singleHopCache.has(backbone)) singleHopCache.set(backbone, []);
  const singleHops = singleHopCache.get(backbone)!;
  return keyByNodeId(byDestination, (volumes) =>
    keyByNodeId(volumes, (next) => {
      if (next.size === 1) return (singleHops[next.keys().next().value!] ??= keyByNodeId(next, () => 1));
      const total = sumValues(next.values());
      return keyByNodeId(next, (amount) => Math.round((amount / total) * SPLIT_RATIO_STEPS) / SPLIT_RATIO_STEPS);
    }),
  );
}

/** The forwarding-table limits to store in the design. */
export function getTableLimits({ backbone, k1 }: ProblemContext): Pick<Design, "k1" | "k1ByNode"> {
  if (k1 === undefined) return {};
  const nodeLimits = backbone.project.nodes.flatMap((node) => (node.k1 === undefined ? [] : [[node.id, node.k1]]));
  return { k1, ...(nodeLimits.length > 0 && { k1ByNode: Object.fromEntries(nodeLimits) }) };
}
