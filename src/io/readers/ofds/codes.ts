import { formatCount, formatTruncatedList } from "../../../text/phrases";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import { toText, type JsonObject } from "../../text/json";

/** In the Open Fibre Data Standard, "inactive" is built and not yet in operation. Elsewhere it means retired. */
export function translateStatus(status: unknown): unknown {
  return /^inactive$/i.test(toText(status) ?? "") ? "not yet in operation: inactive" : status;
}

export function isFibreSpan({ transmissionMedium }: JsonObject): boolean {
  return /^$|fib(re|er)/i.test([transmissionMedium].flat().map(toText).join(""));
}

export function reportOtherMedia(spans: { where: string }[], notes: DiagnosticsScope): void {
  const rows = formatTruncatedList(spans.map(({ where }) => where));
  if (spans.length > 0)
    notes.warn(undefined, `Left out ${formatCount(spans.length, "span")} of radio or copper: ${rows}`);
}
