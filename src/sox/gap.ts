/** Whether `cost` is at most (1 + `gap`) × `lowerBound`. With a `gap` of 0, this proves optimality. */
export function isWithinGap(cost: number, lowerBound: number | null | undefined, gap: number): boolean {
  return typeof lowerBound === "number" && cost <= lowerBound * (1 + gap + 1e-11);
}
