import FlatQueue from "flatqueue";
import type { Digraph } from "./digraph";

interface Label {
  node: number;
  cost: number;
  length: number;
  arc: number;
  parent?: Label;
}

type Weights = { costs: ArrayLike<number>; lengths: ArrayLike<number> };
type Search = { source: number; limit: number; noTransit?: Uint8Array };

/**
 * Returns the arcs of the minimum-cost path of length at most `limit`. `costs` and `lengths` are indexed by arc;
 * Infinity removes an arc.
 */
export function findConstrainedShortestPath(
  graph: Digraph,
  weights: Weights,
  search: Search & { target: number },
): number[] | undefined {
  const last = visitLabelsByCost(graph, weights, search, ({ node }) => node === search.target);
  return last && traceArcs(last);
}

/** Returns the minimum-cost path to each node reachable within length `limit` and cost `budget`, in order of cost. */
export function findConstrainedShortestPaths(
  graph: Digraph,
  weights: Weights,
  search: Search & { budget: number },
): Map<number, number[]> {
  const paths = new Map<number, number[]>();
  visitLabelsByCost(graph, weights, search, (label) => {
    if (label.cost <= search.budget && !paths.has(label.node)) paths.set(label.node, traceArcs(label));
    return label.cost > search.budget;
  });
  return paths;
}

/** Label-setting search. Returns the first label for which `shouldStop` is true. */
function visitLabelsByCost(
  { nodeCount, to, firstOut, outArcs }: Digraph,
  { costs, lengths }: Weights,
  { source, limit, noTransit }: Search,
  shouldStop: (label: Label) => boolean,
): Label | undefined {
  // Labels are popped in order of cost, so a label is dominated unless it is the shortest so far at its node.
  const minLengths = new Float64Array(nodeCount).fill(Infinity);
  const queue = new FlatQueue<Label>();
  queue.push({ node: source, cost: 0, length: 0, arc: -1 }, 0);
  for (let label = queue.pop(); label; label = queue.pop()) {
    if (label.length >= minLengths[label.node]) continue;
    if (shouldStop(label)) return label;
    minLengths[label.node] = label.length;
    if (noTransit?.[label.node] && label.parent) continue;
    for (let slot = firstOut[label.node]; slot < firstOut[label.node + 1]; slot++) {
      const arc = outArcs[slot];
      const [cost, length] = [label.cost + costs[arc], label.length + lengths[arc]];
      if (cost < Infinity && length <= limit && length < minLengths[to[arc]]) {
        queue.push({ node: to[arc], cost, length, arc, parent: label }, cost);
      }
    }
  }
  return undefined;
}

function traceArcs(last: Label): number[] {
  const arcs: number[] = [];
  for (let label = last; label.parent; label = label.parent) arcs.push(label.arc);
  return arcs.reverse();
}
