import type { Design } from "../model/schema";

/** A weak bound can also cause this gap, so the advice is tentative. */
const WIDE_GAP = 0.3;

/** Advice for a design whose search reached its time limit. */
export function describeWideGap({ cost, lowerBound }: Pick<Design, "cost" | "lowerBound">): string | undefined {
  if (!lowerBound || cost <= (1 + WIDE_GAP) * lowerBound) return undefined;
  return "The gap is wide, and a few times the time limit may find a much cheaper design.";
}
