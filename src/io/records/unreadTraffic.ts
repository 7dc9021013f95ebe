import type { DiagnosticsScope } from "../draft/diagnostics";
import { formatTruncatedList, quoteValue } from "../../text/phrases";
import { normalizeHeading, splitUnit } from "./columns";
import { TRAFFIC_WORDS } from "./fields";

const TRAFFIC_HEADING = new RegExp(`${TRAFFIC_WORDS}|matri[xc]`);
/** In a traffic table, these headings indicate traffic for another year, month or hour. */
const PERIOD_HEADING =
  /20\d\d|^(fy|q|y|year)\d|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|peak|average|forecast/;

export function isTrafficHeading(name: string): boolean {
  return TRAFFIC_HEADING.test(normalizeHeading(name));
}

/** Warns of unmapped numeric columns: all in a traffic table, otherwise those whose heading suggests traffic. */
export function warnOfUnreadNumbers(headings: string[], isTrafficTable: boolean, diagnostics: DiagnosticsScope): void {
  const isTraffic = (heading: string): boolean =>
    isTrafficHeading(heading) ||
    (isTrafficTable &&
      (PERIOD_HEADING.test(normalizeHeading(heading)) || splitUnit(heading, "rate").unit !== undefined));
  const traffic = headings.filter(isTraffic);
  const others = isTrafficTable ? headings.filter((heading) => !isTraffic(heading)) : [];
  if (traffic.length > 0)
    diagnostics.recordUnreadTraffic(`the numbers under ${formatTruncatedList(traffic.map(quoteValue))}`);
  if (others.length > 0)
    diagnostics.warn(
      undefined,
      `The numbers under ${formatTruncatedList(others.map(quoteValue))} are not used. Check that they are not traffic`,
    );
}
