import type { Backbone } from "../problem/backbone";
import type { Route } from "../problem/route";

/**
 * Adds regens to `route` wherever its spans stop having a common bit in `freeRanges`, so that it can change slots there.
 * It keeps its spans, and so survives the same failures. Undefined if a span is full, or a node allows no regen.
 */
export function addSlotConversions(
  { fibre, terminals, allowsRegens }: Backbone,
  route: Route,
  freeRanges: readonly bigint[],
): Route | undefined {
  const regens: number[] = [];
  let [node, common, keptCount] = [terminals[route.a].node, -1n, 0];
  for (const [step, span] of route.spans.entries()) {
    const hasRegen = step > 0 && node === route.regens[keptCount];
    if (hasRegen || (common & freeRanges[span]) === 0n) {
      if (freeRanges[span] === 0n || !allowsRegens[node]) return undefined;
      regens.push(node);
      [common, keptCount] = [-1n, keptCount + Number(hasRegen)];
    }
    common &= freeRanges[span];
    node = fibre.from[2 * span] + fibre.to[2 * span] - node;
  }
  return { ...route, regens };
}
