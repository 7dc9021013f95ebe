import { parseQuantity } from "../../records/quantities";
import { escapeCharacters, hasUnsafeCharacter, unescapeCharacters } from "../../text/escapes";
import { parseUnit } from "../../text/units";

/** A blank cell is "". Only workbooks hold numbers as numbers. */
export type Cell = string | number;

export interface Row {
  /** The 1-based row number in the source. */
  number: number;
  /** Without trailing blanks. */
  cells: Cell[];
}

/** A text file or a worksheet, without its blank rows. */
export interface Sheet {
  format: string;
  /** The worksheet's name. */
  name?: string;
  delimiter?: string;
  rows: Row[];
}

/** Whether a spreadsheet would run the text as a formula, or reading would change its spaces or control characters. */
function needsEscape(text: string): boolean {
  return /^['=+\-@\s]|\s$|[\u00A0\u200B\uFEFF]/.test(text) || hasUnsafeCharacter(text);
}

/** Prefixes an apostrophe, the spreadsheet escape for literal text, if `needsEscape` requires it. */
export function escapeCell(text: string): string {
  if (!needsEscape(text)) return text;
  const escaped = escapeCharacters(text);
  return /\s'*$/.test(escaped) ? `'${escaped}'` : `'${escaped}`;
}

/** Trims a cell's text, and reverses `escapeCell`. */
export function unescapeCell(raw: string): string {
  const inner = raw[0] === "'" ? unescapeCharacters(raw.slice(1, /\s'+$/.test(raw) ? -1 : undefined)) : "";
  if (inner && needsEscape(inner)) return inner;
  const text = raw
    .replace(/[\u200B\uFEFF]/g, "")
    .replaceAll("\u00A0", " ")
    .trim();
  return text[0] === "=" ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
}

export function addRow(rows: Row[], number: number, cells: Cell[]): void {
  while (cells.at(-1) === "") cells.pop();
  if (cells.length > 0) rows.push({ number, cells });
}

export function listNonBlankCells({ cells }: Row): Cell[] {
  return cells.filter((cell) => cell !== "");
}

/** Whether the row is a horizontal rule, such as dashes. */
export function isSeparatorRow({ cells }: Row): boolean {
  return cells.every((cell) => typeof cell === "string" && /^([-–—+:]*|[=_*`]{3,})$/.test(cell));
}

export function isUnitRow(row: Row): boolean {
  return listNonBlankCells(row).every((cell) => {
    const word = `${cell}`.replace(/[()[\]]/g, "");
    return /^(deg|degrees|°|ms|-)$/.test(word) || Boolean(parseUnit(word, "length") ?? parseUnit(word, "rate"));
  });
}

export function isTotal(label: string): boolean {
  return /^(grand |sub)?(totals?|sum|summe|gesamt):?$/i.test(label);
}

/** Whether `text` is a comment or a sentence, and so not a name. */
export function isProse(text: string): boolean {
  return /^#|:|(\s\S+){3}/.test(text);
}

export function isNumeric(cell: Cell): boolean {
  return typeof cell === "number" || parseQuantity(cell) !== undefined;
}

/** A, B, ... Z, AA. */
export function formatColumnLetters(index: number): string {
  return (index >= 26 ? formatColumnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
}
