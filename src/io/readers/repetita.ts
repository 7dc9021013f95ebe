import {
  resolveDefaultUnit,
  omitUndefined,
  createDraft,
  skipDemand,
  type Draft,
  type ReadContext,
} from "../draft/draft";
import { IdAllocator } from "../draft/idAllocator";
import { enforceSize } from "../../model/limits";
import { normalizeZooName } from "../records/graph";
import { addEdge } from "../records/records";
import { iterateNonBlankLines } from "../text/lines";
import { scaleValue } from "../../text/numbers";
import { formatCount, quoteValue } from "../../text/phrases";
import { parseOptionalPoint, parseRequiredAmount } from "./amounts";

const SECTION = /^(NODES|EDGES|DEMANDS)\s+(\d+)$/i;

export function isRepetita(head: string): boolean {
  return /^[ \t]*(NODES|DEMANDS)[ \t]+\d+\s+label[ \t]/im.test(head);
}

/** Reads a .graph or a .demands file. Both reference nodes by 0-based row index, and give rates in kbit/s. */
export function readRepetita(text: string, context: ReadContext): Draft {
  const { diagnostics: notes, source } = context;
  const draft: Draft = { ...createDraft(context, "REPETITA"), hasUnlabelledPositions: true, usesNodeIndices: true };
  const { factor } = resolveDefaultUnit(context, "rate", "kbps");
  const ids = new IdAllocator();
  const readers: Record<string, (words: string[], where: string) => void> = {
    NODES([label, x, y], where) {
      const point = parseOptionalPoint(x, y, where, notes);
      const identity = omitUndefined({ id: ids.allocate(label), name: parseDisplayName(label, draft.nodes.length) });
      draft.nodes.push({ where, fields: { ...identity, ...((point.x || point.y) && point) } });
    },
    EDGES([label, from, to, weight, bandwidth], where) {
      const [a, b] = [from, to].map(
        (number) =>
          draft.nodes[Number(number)]?.fields.id ??
          notes.rejectRow(where, `There is no node number ${quoteValue(number)}`),
      );
      const metric = parseRequiredAmount(weight, "weight", where, notes);
      const kbps = parseRequiredAmount(bandwidth, "bandwidth", where, notes);
      if (!a || !b || metric === undefined || kbps === undefined) return;
      addEdge(
        draft,
        where,
        { id: label, a, b, gbps: scaleValue(kbps, factor), metric },
        { layer: "links", isArc: true },
      );
    },
    DEMANDS([, from, to, bandwidth], where) {
      const kbps = parseRequiredAmount(bandwidth, "bandwidth", where, notes);
      if (kbps !== undefined) draft.demands.push({ where, fields: { from, to, gbps: scaleValue(kbps, factor) } });
      else skipDemand(draft, where);
    },
  };

  const sections: { name: string; where: string; declaredRowCount: number; rows: number }[] = [];
  for (const [line, number] of iterateNonBlankLines(text)) {
    const [where, section] = [`line ${number}`, sections.at(-1)];
    const [, name, count] = SECTION.exec(line) ?? [];
    if (line.startsWith("#") || (section?.rows === 0 && /^label\s+(x|src)\s/i.test(line))) continue;
    if (name) sections.push({ name: name.toUpperCase(), where, declaredRowCount: Number(count), rows: 0 });
    else if (!section) notes.warn(where, `${quoteValue(line)} comes before the first section, and is left out`);
    else {
      section.rows++;
      readers[section.name](line.split(/\s+/, 6), where);
      enforceSize({ nodes: draft.nodes, links: draft.edges, demands: draft.demands }, source);
    }
  }
  for (const { name, where, declaredRowCount, rows } of sections) {
    if (rows !== declaredRowCount)
      notes.rejectRow(where, `${name} promises ${declaredRowCount} rows, but ${rows} follow`);
  }
  if (draft.edges.length > 0)
    notes.assume(`Left out the delays of ${formatCount(draft.edges.length, "edge")}, since they do not give lengths`);
  return { ...draft, isSnapshot: true };
}

/** Derives a display name from Rocketfuel's "New+York,+NY239" or the Topology Zoo's "0_New_York". */
function parseDisplayName(label: string, row: number): string | undefined {
  const [, city, region, router] = /^([^,]+),\+(\D+)(\d*)$/.exec(label) ?? [];
  if (city) return `${city}, ${region.replace(/([a-z])([A-Z])/g, "$1 $2")} ${router}`.replaceAll("+", " ").trim();
  if (!label.startsWith(`${row}_`)) return undefined;
  const locationName = label.slice(`${row}_`.length).replace(/_+/g, " ").trim();
  return locationName ? normalizeZooName(locationName, row) : undefined;
}
