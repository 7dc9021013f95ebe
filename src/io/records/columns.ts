import { stripAccents } from "../text/spelling";
import { parseUnit, type Dimension, type Unit } from "../text/units";
import { findDirectedPairs } from "./directions";
import { FIELDS, isRepeatable, type Field, type RecordKind } from "./fields";

/** A table's column, or an attribute of a graph's nodes or edges. */
export interface SourceColumn {
  heading: string;
  field?: Field;
  unit?: Unit;
  /** The format's default unit. Applies if neither the file nor the import options specify one. */
  defaultUnit?: string;
  /** The import options or the reader set `field` explicitly, possibly to none. */
  isExplicit?: boolean;
}

/** Maps a field to its counterpart for the reverse direction. */
const REVERSE_FIELDS = { gbps: "reverseGbps", metric: "reverseMetric", measuredGbps: "reverseMeasuredGbps" };
const SECONDARY_RANK = 100;

const MAX_HEADING_LENGTH = 120;

export function getDimension({ type, name }: Field): Dimension | undefined {
  if (name === "maxLatencyMs") return "time";
  return type === "length" || type === "rate" ? type : undefined;
}

export function normalizeHeading(heading: string): string {
  return stripAccents(heading.slice(0, MAX_HEADING_LENGTH))
    .toLowerCase()
    .replace(/[^a-z0-9]/g, "");
}

/** Splits "Length (miles)", "length_km", "lengthKm" or "Traffic in Mbit/s" into the unit and the other words. */
export function splitUnit(heading: string, dimension: Dimension): { stem: string; unit?: Unit } {
  const text = heading.slice(0, MAX_HEADING_LENGTH).normalize("NFKC");
  if (/^linkspeedraw$/i.test(text)) return { stem: text, unit: parseUnit("bps", "rate") };
  for (const spaced of [text, text.replace(/([a-z])([A-Z])/g, "$1 $2")]) {
    const words = spaced
      .replace(/(bits?|bytes?|b)[ _](per[ _])?s(ec|econd)?\b/i, "$1/s")
      .split(/[\s_()[\]{},:;-]+/)
      .filter(Boolean);
    // A single letter is a unit only as the last word: a leading "M" is ambiguous.
    const unitIndex = words.findLastIndex(
      (word, index) => (word.length > 1 || index === words.length - 1) && parseUnit(word, dimension),
    );
    if (unitIndex < 0 || /^per$/i.test(words[unitIndex - 1] ?? "")) continue;
    const stem = words.filter(
      (word, index) => index !== unitIndex && !(index === unitIndex - 1 && /^(in|en)$/i.test(word)),
    );
    return { stem: stem.join(" "), unit: parseUnit(words[unitIndex], dimension) };
  }
  const [, stem, unitSuffix] = /^(length|distance|capacity|traffic|demand|bandwidth)(\w+)$/i.exec(text) ?? [];
  const unit = unitSuffix ? parseUnit(unitSuffix, dimension) : undefined;
  return unit ? { stem, unit } : { stem: text };
}

/** Parses a unit from a title or file name. A single letter ("Plan M") counts only in brackets or after "in". */
export function parseTitleUnit(title: string, dimension: Dimension): Unit | undefined {
  const words = title.slice(0, MAX_HEADING_LENGTH).trim();
  const isMarked = /([([]|\b(in|en) )[a-z][)\]]?$/i.test(words);
  // `splitUnit` accepts a one-letter unit only as the last word, so appending a word disables that.
  return splitUnit(isMarked ? words : `${words} title`, dimension).unit;
}

/** Scores `heading` against `field`; lower is better. A match by unit alone ranks after every match by name. */
function rank(heading: string, field: Field): number {
  const dimension = getDimension(field);
  const { stem, unit } = dimension ? splitUnit(heading, dimension) : { stem: heading, unit: undefined };
  if (field.isCounter && !unit && /[([（]/.test(heading)) return Infinity;
  // "Route (miles)" is a length.
  if (field.type === "list" && splitUnit(heading, "length").unit) return Infinity;
  const spellings = [stem, stem.slice(0, MAX_HEADING_LENGTH).replace(/[([（].*/, "")].map(normalizeHeading);
  // `splitUnit` strips the "in" of "In Mbps" together with the unit.
  if (unit && stem === "") spellings.splice(0, 2, /^in[\W_]/i.test(heading) && field.requiresHeadingMatch ? "in" : "");
  const patternIndex = field.headings.findIndex((pattern) => spellings.some((spelling) => pattern.test(spelling)));
  if (patternIndex >= 0) return field.isSecondary ? SECONDARY_RANK : patternIndex;
  if (!unit || dimension === "time" || field.requiresHeadingMatch || /(^|\W|_)[a-z]$/i.test(heading)) return Infinity;
  return spellings[0] === "" ? 0 : field.headings.length + 5;
}

/** Assigns each field its best-ranked column. `overrides` holds a field name or "ignore" by column index. */
export function matchColumns(
  headings: string[],
  kind: RecordKind,
  overrides: (string | undefined)[] = [],
): SourceColumn[] {
  const candidates = headings.flatMap((heading, index) =>
    FIELDS[kind]
      .map((field) => {
        const overrideRank = overrides[index] === field.name ? -1 : Infinity;
        return { index, field, rank: overrides[index] === undefined ? rank(heading, field) : overrideRank };
      })
      .filter(({ rank }) => rank < Infinity),
  );
  candidates.push(...listDirectedCandidates(headings, kind).filter(({ index }) => overrides[index] === undefined));
  const columns = headings.map((heading, index): SourceColumn => ({
    heading,
    isExplicit: overrides[index] !== undefined,
  }));
  const assignedFields = new Set<Field>();
  for (const { index, field } of candidates.sort((first, second) => first.rank - second.rank)) {
    if ((assignedFields.has(field) && !isRepeatable(field)) || columns[index].field) continue;
    assignedFields.add(field);
    columns[index] = withField(columns[index], field);
  }
  return columns;
}

export function withField(column: SourceColumn, field: Field): SourceColumn {
  const dimension = getDimension(field);
  return { ...column, field, unit: dimension && splitUnit(column.heading, dimension).unit };
}

/** Translates endpoint field names to those of `kind`: "a" and "b" for edges, "from" and "to" for demands. */
export function translateFieldName(name: string | undefined, kind: RecordKind): string | undefined {
  const [edgeEnds, demandEnds] = [
    ["a", "b"],
    ["from", "to"],
  ];
  const [endpointNames, otherEndpointNames] =
    kind === "edges" || kind === "loads" ? [edgeEnds, demandEnds] : [demandEnds, edgeEnds];
  return endpointNames[otherEndpointNames.indexOf(name ?? "")] ?? name;
}

export function findField(kind: RecordKind, name: string): Field | undefined {
  return FIELDS[kind].find((field) => field.name === name);
}

/** A pair of columns, one per direction, outranks any single column. */
function listDirectedCandidates(headings: string[], kind: RecordKind): { index: number; field: Field; rank: number }[] {
  const pairs = findDirectedPairs(headings.map((heading) => heading.slice(0, MAX_HEADING_LENGTH)));
  return Object.entries(REVERSE_FIELDS).flatMap((names) => {
    const [field, reverseField] = names.map((name) => findField(kind, name));
    if (!field || !reverseField) return [];
    // With no other words, "A-Z" and "Z-A" are traffic columns, but "Ingress" and "Egress" are endpoint columns.
    const matchesField = ({ rest, forward }: (typeof pairs)[number]): boolean =>
      rest === "" ? kind === "demands" && !/egress/i.test(headings[forward]) : rank(rest, field) < Infinity;
    const pair = pairs.find(matchesField);
    if (!pair) return [];
    return [
      { index: pair.forward, field, rank: -0.5 },
      { index: pair.reverse, field: reverseField, rank: -0.5 },
    ];
  });
}

export function findColumn(columns: SourceColumn[], name: string): SourceColumn | undefined {
  return columns.find(({ field }) => field?.name === name);
}
