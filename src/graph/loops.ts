import { addTo } from "../model/collections";

/** The traffic to one destination, by node and then by next hop. */
export type HopVolumes = Map<number, Map<number, number>>;

/** Cycle cancelling: subtracts the bottleneck volume from each forwarding loop until `volumes` is acyclic. */
export function cancelLoops(volumes: HopVolumes): void {
  for (let loop = findLoop(volumes); loop; loop = findLoop(volumes)) {
    const steps = loop.map((at, index) => ({ at, hops: volumes.get(at)!, via: loop![(index + 1) % loop!.length] }));
    const bottleneck = Math.min(...steps.map(({ hops, via }) => hops.get(via)!));
    for (const { at, hops, via } of steps) {
      addTo(hops, via, -bottleneck);
      if (hops.get(via)! <= 1e-14 * bottleneck) hops.delete(via);
      if (hops.size === 0) volumes.delete(at);
    }
  }
}

export function findLoop(volumes: HopVolumes): number[] | undefined {
  const finished = new Set<number>();
  const stack: number[] = [];
  const visit = (node: number): number[] | undefined => {
    if (finished.has(node)) return undefined;
    if (stack.includes(node)) return stack.slice(stack.indexOf(node));
    stack.push(node);
    const loop = findFirstLoop(volumes.get(node)?.keys() ?? []);
    stack.pop();
    finished.add(node);
    return loop;
  };
  const findFirstLoop = (nodes: Iterable<number>): number[] | undefined => {
    for (const node of nodes) {
      const loop = visit(node);
      if (loop) return loop;
    }
    return undefined;
  };
  return findFirstLoop(volumes.keys());
}
