import { sumBy } from "../model/collections";
import { EQUIPMENT_KINDS } from "../model/equipment";
import type { EquipmentItem } from "../model/inventory";
import { formatNumber } from "../model/units";

const MAX_LIST_ITEMS = 5;
const MAX_QUOTED_LENGTH = 60;

/** "1 span", "1,200 spans". */
export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as "pluggable tail" or "fibre pair". */
export function formatItemNoun({ kind, transceiver = "" }: Omit<EquipmentItem, "place">): string {
  return kind === "fibres" ? "fibre pair" : `${transceiver} ${kind.slice(0, -1)}`.trim();
}

/** Such as "4 tails, 1 regen". Items with a count of 0 are omitted. */
export function formatItemCounts(items: readonly (Omit<EquipmentItem, "place"> & { count: number })[]): string {
  const ordered = [...EQUIPMENT_KINDS, "fibres"].flatMap((kind) =>
    items.filter((item) => item.kind === kind && item.count > 0),
  );
  return Array.from(Map.groupBy(ordered, formatItemNoun), ([noun, group]) =>
    formatCount(
      sumBy(group, ({ count }) => count),
      noun,
    ),
  ).join(", ");
}

/** "A, B, C, D, E and 4 more". Uses semicolons if an item contains a comma, as "Portland, OR" does. */
export function formatTruncatedList(items: readonly string[]): string {
  const examples = items.slice(0, MAX_LIST_ITEMS);
  const visibleText = examples.join(examples.some((item) => /^[^"]*, /.test(item)) ? "; " : ", ");
  return items.length > MAX_LIST_ITEMS
    ? `${visibleText} and ${formatNumber(items.length - MAX_LIST_ITEMS)} more`
    : visibleText;
}

/** Quotes an input value for a message, truncating it. */
export function quoteValue(value: unknown): string {
  const text = typeof value === "string" ? value : (JSON.stringify(value) ?? "");
  const visibleText = text.slice(0, MAX_QUOTED_LENGTH).replace(/\p{Cc}/gu, " ");
  return `"${visibleText}${text.length > MAX_QUOTED_LENGTH ? "…" : ""}"`;
}

/** Prefixes `size` with the sign of `change`. */
export function formatSigned(change: number, size = formatNumber(Math.abs(change))): string {
  return `${change < 0 ? "−" : "+"}${size}`;
}

/** Joins the non-empty `parts` with spaces. */
export function joinSentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" ");
}

/** "A, B and C", or with "or". */
export function formatList(items: readonly string[], type: Intl.ListFormatType = "conjunction"): string {
  return new Intl.ListFormat("en-GB", { type }).format(items);
}

export function toSentenceCase(text: string): string {
  return text.replace(/^./, (initial) => initial.toUpperCase());
}
