import { toText } from "../text/json";
import { parseRateName } from "../../text/rateNames";
import { parseUnit } from "../text/units";
import { findColumn, normalizeHeading, findField, matchColumns, withField, type SourceColumn } from "./columns";
import type { RecordKind } from "./fields";
import { parseQuantity } from "./quantities";
import { parseDirection } from "./records";
import { parseLifecycleStage } from "./status";

/** Number of rows sampled to infer a column's content. */
export const SAMPLE_ROWS = 1000;

const LINE_RATE = /^(1|2[.,]5|10|25|40|100|200|400|800) ?(G\w*)?$/;
/** In a "Risk" or "Duct" column, these values are span attributes, not risk group names. */
const NO_RISK_NAME = /^(high|medium|low|pvc|hdpe|steel|own(ed)?|leased|buried|aerial|underground)$/i;

const MAX_LABEL_LENGTH = 60;
const LABEL_HEADING = /name|label|route|path|span|link|cable|segment|circuit|ref|code/;
/** These columns describe an edge or one of its ends. In a short table their values may be unique by chance. */
const ATTRIBUTE_HEADING =
  /type|owner|vendor|provider|tenant|date|created|updated|port|interface|address|note|comment|remark|colou?r|direction/;

const END_HEADING = /\b(a|b|z|from|to|source|target)\b/i;

/** Disambiguates columns by their cell values where the heading is ambiguous. Mutates `columns`. */
export function refineColumnsByContent(
  columns: SourceColumn[],
  kind: RecordKind,
  getCells: (index: number) => unknown[],
): void {
  const listCellTexts = (index: number): string[] => getCells(index).flatMap((cell) => toText(cell) ?? []);
  const hasMajority = (index: number, predicate: (word: string) => unknown): boolean => {
    const words = listCellTexts(index);
    return words.filter(predicate).length > words.length / 2;
  };
  const assignField = (index: number, name?: string): void => {
    const { heading } = columns[index];
    const field = name && findField(kind, name);
    columns[index] = field ? withField({ heading }, field) : { heading };
  };
  for (const [index, { heading, field, isExplicit }] of columns.entries()) {
    if (isExplicit) continue;
    const words = normalizeHeading(heading);
    if (
      /^(state|stage|phase)$/.test(words) &&
      hasMajority(index, (word) => word.length > 2 && parseLifecycleStage(word) !== "unknown")
    ) {
      assignField(index, "status");
    } else if (field?.name === "direction" && !hasMajority(index, parseDirection)) assignField(index);
    else if (field?.isCounter && hasMajority(index, (word) => /[\p{L}\d]/u.test(word) && !isAmount(word)))
      assignField(index);
    else if (field?.name === "risks" && hasMajority(index, (word) => NO_RISK_NAME.test(word))) assignField(index);
    else if (field?.name === "route" && !findColumn(columns, "gbps") && !findColumn(columns, "metric")) {
      // A span has no route, so in a span table this column is a label.
      if (!listCellTexts(index).some((word) => /[;|>]/.test(word))) assignField(index);
    } else if (field?.name === "quantity" && !hasMajority(index, (word) => parseQuantity(word)?.suffix === ""))
      assignField(index);
    else if (!field && !findColumn(columns, "gbps") && /type|interface|service|signal|bearer/.test(words)) {
      if (hasMajority(index, isRate)) assignField(index, "gbps");
    }
  }
  const findColumnIndex = (name: string): number =>
    columns.findIndex(({ field, isExplicit }) => field?.name === name && !isExplicit);
  const [rate, quantity] = [findColumn(columns, "gbps"), columns[findColumnIndex("quantity")]];
  const hasRateMajority = (predicate: (word: string) => unknown): boolean =>
    hasMajority(columns.indexOf(rate!), predicate);
  if (quantity && !(rate && isPerItem(rate, quantity, hasRateMajority))) assignField(findColumnIndex("quantity"));
  // Keep the device column only if the name column identifies a site, not a town or address.
  const site = findColumn(columns, "name");
  if (site && findColumnIndex("device") >= 0 && !/site|pop/.test(normalizeHeading(site.heading)))
    assignField(findColumnIndex("device"));
}

/** In a table of edges with no id column, makes a column of unique labels the id. Mutates `columns`. */
export function assignLabelColumn(columns: SourceColumn[], getCells: (index: number) => unknown[]): void {
  if (findColumn(columns, "id")) return;
  const candidates = [...columns.entries()].filter(([index, { heading, field, isExplicit }]) => {
    if (field || isExplicit || ATTRIBUTE_HEADING.test(normalizeHeading(heading))) return false;
    const [{ field: spareField }] = matchColumns([heading], "edges");
    if ((spareField && spareField.name !== "route") || END_HEADING.test(heading.replaceAll("_", " "))) return false;
    const labels = getCells(index).map((cell) => toText(cell) ?? "");
    const isLabel = (label: string): boolean =>
      /\p{L}/u.test(label) && label.length <= MAX_LABEL_LENGTH && !isAmount(label);
    return labels.length > 1 && labels.every(isLabel) && new Set(labels).size === labels.length;
  });
  const [index, column] =
    candidates.find(([, { heading }]) => LABEL_HEADING.test(normalizeHeading(heading))) ?? candidates[0] ?? [];
  if (column) columns[index!] = withField(column, findField("edges", "id")!);
}

/** Whether `quantity` multiplies `rate`: true for "Line rate" or "STM-64" cells, false for a total "Capacity". */
function isPerItem(
  rate: SourceColumn,
  quantity: SourceColumn,
  hasRateMajority: (predicate: (word: string) => unknown) => boolean,
): boolean {
  const words = normalizeHeading(rate.heading);
  if (/total|aggregate/.test(words)) return false;
  if (/^(qty|quanti|count|multipl|anzahl|cantidad)/.test(normalizeHeading(quantity.heading))) return true;
  if (/rate|speed|type|service|interface|per|each/.test(words) || hasRateMajority(parseRateName)) return true;
  return !/capacit|traffic|demand/.test(words) && hasRateMajority((word) => LINE_RATE.test(word));
}

function isAmount(word: string): boolean {
  return parseQuantity(word)?.suffix === "" || isRate(word) || /^n\/?a$/i.test(word);
}

function isRate(word: string): boolean {
  return (parseRateName(word) ?? parseUnit(parseQuantity(word)?.suffix ?? "", "rate")) !== undefined;
}
