/** The selection after a cursor move. Shift selects the range from `anchor`, and Ctrl or ⌘ toggles one row. */
export function computeSelection(
  order: readonly number[],
  selected: ReadonlySet<number>,
  { anchor, position }: { anchor: number; position: number },
  { shiftKey, ctrlKey, metaKey }: Partial<Pick<MouseEvent, "shiftKey" | "ctrlKey" | "metaKey">>,
): number[] {
  if (shiftKey) return order.slice(Math.min(anchor, position), Math.max(anchor, position) + 1);
  const index = order[position];
  if (!ctrlKey && !metaKey) return [index];
  return selected.has(index) ? [...selected].filter((other) => other !== index) : [...selected, index];
}
