export type DecimalMark = "point" | "comma";

export interface Quantity {
  /** The value under each decimal mark that parses the text. "1,234" has two. */
  valuesByMark: Partial<Record<DecimalMark, number>>;
  /** What follows the number, such as "Gbps" or "W". */
  suffix: string;
}

const MAX_TEXT_LENGTH = 80;
const QUANTITY = /^(?:(\d+) ?[x×*] ?)?([+-]?)([\d.,](?:[\d.,]|[ '’](?=\d))*)(e[+-]?\d+)? ?(\D*)$/i;

/** Captures the integer part, with optional thousands separators (including Indian grouping), and the fraction. */
const NUMBER_PATTERNS: Record<DecimalMark, RegExp> = {
  point: /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d*))?$/,
  comma: /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d+))?$/,
};

/** Parses "1 234,5", "1.2 Tbps" or "4x100G". Returns undefined if `text` is not a number. */
export function parseQuantity(text: string): Quantity | undefined {
  if (text.length > MAX_TEXT_LENGTH) return undefined;
  const [, multiplier = "1", sign, digits, exponent = "", suffix] =
    QUANTITY.exec(text.normalize("NFKC").replace(/^[−–]/, "-")) ?? [];
  if (!digits || !/\d/.test(digits)) return undefined;
  const valuesByMark: Quantity["valuesByMark"] = {};
  for (const mark of ["point", "comma"] as const) {
    const [, integerPart, fraction = ""] = NUMBER_PATTERNS[mark].exec(digits) ?? [];
    if (integerPart === undefined) continue;
    const value = Number(multiplier) * Number(`${sign}0${integerPart.replace(/\D/g, "")}.${fraction}${exponent}`);
    if (Number.isFinite(value)) valuesByMark[mark] = value;
  }
  return (valuesByMark.point ?? valuesByMark.comma) === undefined ? undefined : { valuesByMark, suffix: suffix.trim() };
}

/** Infers the decimal mark from the unambiguous `cells`. Returns "mixed" if they disagree. */
export function inferDecimalMark(cells: Iterable<unknown>): DecimalMark | "mixed" | undefined {
  let inferredMark: DecimalMark | undefined;
  for (const cell of cells) {
    if (typeof cell !== "string" || !/[.,]/.test(cell)) continue;
    const { point, comma } = parseQuantity(cell)?.valuesByMark ?? {};
    if ((point === undefined) === (comma === undefined)) continue;
    const mark = point === undefined ? "comma" : "point";
    if (inferredMark && inferredMark !== mark) return "mixed";
    inferredMark = mark;
  }
  return inferredMark;
}

const DEGREES =
  /^([NSEW]?) ?([+-]?)([\d.]+) ?(?:[°º] ?(?:([\d.]+) ?['′’] ?(?:([\d.]+) ?(?:["″”]|''))?)?)? ?([NSEW]?)$/i;

/** Parses "-9,14", "9.14 W" or "38°43'12\"N". Degrees are below 1,000, so a comma is always a decimal mark. */
export function parseDegrees(text: string, hemispheres: "NS" | "EW"): number | undefined {
  const normalized = text.slice(0, MAX_TEXT_LENGTH).replace(/[０-９．－\s]/g, (wide) => wide.normalize("NFKC"));
  // A spreadsheet's accounting format puts negative numbers in brackets.
  const match = DEGREES.exec(
    normalized
      .replace(/^[−–]/, "-")
      .replace(/^\((.*)\)$/, "-$1")
      .replaceAll(",", "."),
  );
  if (!match) return undefined;
  const [, before, sign, degrees, minutes = 0, seconds = 0, after] = match;
  const hemisphere = (before + after).toUpperCase();
  if (hemisphere.length > 1 || !hemispheres.includes(hemisphere)) return undefined;
  const magnitude = Number(degrees) + Number(minutes) / 60 + Number(seconds) / 3600;
  return sign === "-" || hemisphere === hemispheres[1] ? -magnitude : magnitude;
}
