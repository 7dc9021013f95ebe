/** max(0, value) without a branch. In the inner loops the sign is unpredictable, and a branch would triple their time. */
export function getPositivePart(value: number): number {
  return 0.5 * (value + Math.abs(value));
}
