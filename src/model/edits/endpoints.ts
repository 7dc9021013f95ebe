import { InputError } from "../errors";
import { generateUniqueId, collectIds, requireKnownIds } from "./rows";

export function requireEndpoints(nodeIds: ReadonlySet<string>, kind: string, { a, b }: { a: string; b: string }): void {
  requireKnownIds(nodeIds, "node", [a, b]);
  if (a === b) throw new InputError(`A ${kind} needs two different nodes`);
}

/** An unused id for a span or link between `a` and `b`. */
export function generateEdgeId(edges: readonly { id: string }[], a: string, b: string): string {
  return generateUniqueId(collectIds(edges), `${a}--${b}`);
}
