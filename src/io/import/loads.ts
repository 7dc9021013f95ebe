import { sumBy } from "../../model/collections";
import { getEndpointsKey, getCapacityFrom, listLinkMembers, getMetricFrom } from "../../model/linkBundles";
import type { Link, NetworkNode } from "../../model/schema";
import { roundFloatError } from "../../model/units";
import { formatCount, formatTruncatedList, quoteValue } from "../../text/phrases";
import type { Draft, DraftLoad } from "../draft/draft";

/** One row of counters, with its candidate links. */
interface CounterRow extends DraftLoad {
  from: string;
  links: Link[];
}

/** Sets the measured loads of `links` from the draft's counters. Mutates the links. */
export function addLoads(
  draft: Draft,
  links: Link[],
  resolveNode: (name: string, where: string) => NetworkNode | undefined,
): void {
  const { loads = [], diagnostics } = draft;
  if (loads.length === 0) return;
  if (links.length === 0)
    return diagnostics.reportError(
      undefined,
      "Measured loads need IP links. Import these with the network, or into it",
    );
  const percents = loads.flatMap(({ fields }) => [fields.utilization ?? 0, fields.reverseUtilization ?? 0]);
  if (percents.some((percent) => percent > 0) && percents.every((percent) => percent <= 1)) {
    diagnostics.warn(
      undefined,
      "Utilization is read in percent, and none is above 1%. If 1 means full, multiply them by 100",
    );
  }
  const byId = new Map(links.flatMap((link) => [link, ...listLinkMembers(link)].map(({ id }) => [id, link])));
  const byEnds = Map.groupBy(links, getEndpointsKey);
  const counterRows = loads.flatMap((load): CounterRow[] => {
    const { where, fields } = load;
    const named = fields.id === undefined ? undefined : byId.get(fields.id);
    const [a, b] = [fields.a, fields.b].map((name) => (name === undefined ? null : resolveNode(name, where)));
    if (a === undefined || b === undefined) return [];
    const isEndpoint = (end: NetworkNode | null): boolean => !end || [named!.a, named!.b].includes(end.id);
    if (named && isEndpoint(a) && isEndpoint(b))
      return [{ ...load, from: a?.id ?? (b?.id === named.a ? named.b : named.a), links: [named] }];
    const parallelLinks = a && b ? byEnds.get(getEndpointsKey({ a: a.id, b: b.id })) : undefined;
    if (parallelLinks) return [{ ...load, from: a!.id, links: parallelLinks }];
    const message =
      a && b
        ? `No IP link joins ${quoteValue(a.id)} and ${quoteValue(b.id)}. If these rows are traffic from end to end, read the table as demands`
        : fields.id === undefined
          ? "One end is missing"
          : `There is no IP link ${quoteValue(fields.id)}${named ? " at that node" : ""}`;
    return diagnostics.rejectRow(where, message) ?? [];
  });
  const groups = [
    ...Map.groupBy(counterRows, ({ from, links }) => JSON.stringify([from, links.map(({ id }) => id)])).values(),
  ];
  const locationsByAssumption = new Map<string, string[]>();
  const recordAssumption = (assumption: string, rows: CounterRow[]): void =>
    void locationsByAssumption.getOrInsertComputed(assumption, () => []).push(...rows.map(({ where }) => where));
  const assignments = groups.flatMap((rows) => assignCounterRows(rows, draft, recordAssumption));
  for (const [assumption, sourceLocations] of locationsByAssumption)
    diagnostics.assume(`${assumption}: ${formatTruncatedList(sourceLocations)}`);
  // If both ends measured a direction, the sender's outbound counter overwrites the receiver's.
  for (const isOutbound of [false, true]) {
    for (const { link, from, rows, fraction } of assignments) {
      const sender = isOutbound === (from === link.a) ? link.a : link.b;
      const amounts = rows.flatMap(({ fields }) => {
        const [gbps, percent] = isOutbound
          ? [fields.measuredGbps, fields.utilization]
          : [fields.reverseMeasuredGbps, fields.reverseUtilization];
        if (gbps !== undefined) return gbps * fraction;
        const installedGbps = getCapacityFrom(sender, link) - (link.gbpsToInstall ?? 0);
        return percent === undefined ? [] : (percent * installedGbps) / 100 / rows.length;
      });
      if (amounts.length > 0)
        link[sender === link.a ? "measuredGbps" : "reverseMeasuredGbps"] = roundFloatError(sumBy(amounts, Number));
    }
  }
  diagnostics.assume(
    `Put measured loads on ${new Set(assignments.map(({ link }) => link)).size} of ${formatCount(links.length, "link")}`,
  );
}

/** Assigns counter rows to parallel links. */
function assignCounterRows(
  rows: CounterRow[],
  { diagnostics }: Draft,
  recordAssumption: (assumption: string, rows: CounterRow[]) => void,
): { link: Link; from: string; rows: CounterRow[]; fraction: number }[] {
  const [{ links, from }] = rows;
  const sourceLocations = formatTruncatedList(rows.map((row) => row.where));
  if (links.length === 1 && rows.length <= listLinkMembers(links[0]).length)
    return [{ link: links[0], from, rows, fraction: 1 }];
  if (rows.length === links.length) {
    recordAssumption("Rows for parallel links are taken in the links' order", rows);
    return links.map((link, row) => ({ link, from, rows: [rows[row]], fraction: 1 }));
  }
  if (rows.length === 1) {
    const minMetric = Math.min(...links.map((link) => getMetricFrom(from, link)));
    const used = links.filter((link) => getMetricFrom(from, link) === minMetric);
    recordAssumption("One row for parallel links is shared evenly by those with the lowest metric", rows);
    return used.map((link) => ({ link, from, rows, fraction: 1 / used.length }));
  }
  const message = `${formatCount(rows.length, "row")} give the load from ${quoteValue(from)} on ${formatCount(links.length, "link")}: ${sourceLocations}`;
  return (
    diagnostics.rejectRow(
      rows.at(-1)!.where,
      `${message}. Keep one moment's counters, and name parallel links in a "link" column`,
    ) ?? []
  );
}
