import FlatQueue from "flatqueue";
import { getOutArcs } from "../../../graph/digraph";
import { sumValues } from "../../../model/collections";
import type { Overlay } from "../network/overlay";
import type { HopVolumes } from "../../../graph/loops";

/**
 * A topological order of the big nodes from `destination`, each after its next hops. Any preceding neighbour is then a
 * loop-free alternate. A node is appended once it has two preceding neighbours; if none has, the node with the least
 * traffic is appended without an alternate.
 */
export function orderForBackups(
  { reverseGraph }: Overlay,
  destination: number,
  volumes: HopVolumes,
  distance: Float64Array,
): number[] {
  const order: number[] = [];
  const isOrdered = new Uint8Array(reverseGraph.nodeCount);
  const orderedNeighbourCounts = new Int32Array(reverseGraph.nodeCount);
  const unorderedHopCounts = new Int32Array(reverseGraph.nodeCount);
  for (const [node, next] of volumes) unorderedHopCounts[node] = next.size;
  const protectedQueue = new FlatQueue<number>();
  const unprotectedQueue = new FlatQueue<number>();
  protectedQueue.push(destination, 0);
  while (protectedQueue.length + unprotectedQueue.length > 0) {
    const node = protectedQueue.pop() ?? unprotectedQueue.pop()!;
    if (isOrdered[node]) continue;
    isOrdered[node] = 1;
    order.push(node);
    for (const link of getOutArcs(reverseGraph, node)) {
      const neighbour = reverseGraph.to[link];
      if (isOrdered[neighbour]) continue;
      const next = volumes.get(neighbour);
      const isNextHop = next?.has(node);
      if (isNextHop) unorderedHopCounts[neighbour]--;
      const orderedCount = ++orderedNeighbourCounts[neighbour];
      if (unorderedHopCounts[neighbour] > 0) continue;
      if (orderedCount === 1) unprotectedQueue.push(neighbour, sumValues(next?.values() ?? []));
      else if (orderedCount === 2 || isNextHop) protectedQueue.push(neighbour, distance[neighbour]);
    }
  }
  return order;
}
