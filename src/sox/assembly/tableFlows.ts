import type { NextHopSplitRatios } from "../../model/schema";
import { getDestinationTable } from "../../model/tablePaths";
import type { Flow } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";
import { SPLIT_RATIO_STEPS } from "./nextHops";

/** Flows of round demands are multiples of this many traffic units, which lets their split ratios be inverted exactly. */
const AMOUNT_GRID = 1000;

/** The traffic for one destination that a node sends to `via`. */
interface HopVolume {
  via: number;
  amount: number;
}

/**
 * The inverse of `buildNextHops`: forwards `amounts`, indexed by commodity, through the tables and decomposes the
 * result into few paths. Routers must be collapsed. Traffic that meets a loop, a dead end or an unknown site is omitted.
 */
export function decomposeTables(
  { backbone, commodities }: ProblemContext,
  nextHops: NextHopSplitRatios,
  amounts: Float64Array,
): Flow[] {
  const { project, nodeIndex, terminalsAt, nodeCount } = backbone;
  const flows: Flow[] = [];
  for (const [destination, indices] of Map.groupBy(commodities.keys(), (index) => commodities[index].to)) {
    const table = getDestinationTable(nextHops, project.nodes[destination].id);
    const ratios: [via: number, ratio: number][][] = [];
    const postOrder: number[] = [];
    const visitNode = (node: number): void => {
      if (ratios[node]) return;
      const { id } = project.nodes[node];
      const entries = node !== destination && Object.hasOwn(table, id) ? Object.entries(table[id]) : [];
      ratios[node] = entries.flatMap(([viaId, ratio]) => {
        const via = nodeIndex.get(viaId);
        return via !== undefined && ratio > 0 && terminalsAt[via].length > 0 ? [[via, ratio]] : [];
      });
      for (const [via] of ratios[node]) visitNode(via);
      postOrder.push(node);
    };
    const volumes = new Float64Array(nodeCount);
    for (const index of indices) {
      volumes[commodities[index].from] += amounts[index];
      visitNode(commodities[index].from);
    }
    const hops: HopVolume[][] = [];
    for (const node of postOrder.reverse()) {
      // A next hop that is already in `hops` would close a loop.
      hops[node] = [];
      hops[node] = splitVolume(volumes[node], ratios[node]).filter(({ via }) => !hops[via]);
      for (const { via, amount } of hops[node]) volumes[via] += amount;
    }

    for (const commodity of indices) {
      const { from } = commodities[commodity];
      for (let remaining = amounts[commodity]; remaining > 0;) {
        const path = traceWidestPath(hops, from);
        if (path.at(-1)?.via !== destination) break;
        const amount = Math.min(remaining, ...path.map((hop) => hop.amount));
        for (const hop of path) hop.amount -= amount;
        flows.push({
          commodity,
          amount,
          terminals: [from, ...path.map(({ via }) => via)].map((node) => terminalsAt[node][0]),
        });
        remaining -= amount;
      }
    }
  }
  return flows;
}

/** Integer amounts that add up to `volume`. One within rounding error of `AMOUNT_GRID` is snapped to it. */
function splitVolume(volume: number, ratios: readonly [via: number, ratio: number][]): HopVolume[] {
  let remaining = volume;
  return ratios.map(([via, ratio], index) => {
    const exact = ratio * volume;
    const snapped = Math.round(exact / AMOUNT_GRID) * AMOUNT_GRID;
    const rounded = Math.abs(snapped - exact) <= volume / SPLIT_RATIO_STEPS ? snapped : Math.round(exact);
    const amount = index === ratios.length - 1 ? remaining : Math.min(remaining, rounded);
    remaining -= amount;
    return { via, amount };
  });
}

/** Follows the hop with the most remaining volume until there is none. */
function traceWidestPath(hops: readonly HopVolume[][], from: number): HopVolume[] {
  const path: HopVolume[] = [];
  for (let node = from; ; node = path.at(-1)!.via) {
    let widest: HopVolume | undefined;
    for (const hop of hops[node]) if (hop.amount > (widest?.amount ?? 0)) widest = hop;
    if (!widest) return path;
    path.push(widest);
  }
}
