import { enforceLimit } from "../../../model/limits";
import { findHeader, type TableShape } from "./headers";
import { addRow, unescapeCell, type Row, type Sheet } from "./sheet";

interface TextToken {
  text: string;
  start: number;
  end: number;
}

/** A phrase is words separated by single spaces. Quoted text is one token in both patterns. */
const [PHRASES, WORDS] = [/"[^"]*"|\S+(?: [^\s"]\S*)*/g, /"[^"]*"|\S+/g];
const TERMINAL_COLOURS = /\p{Cc}\[[\d;]{0,20}m/gu;
const HEADER_DEPTH = 30;
const SAMPLE_LINES = 12;
const MAX_ALIGNED_COLUMNS = 500;
const MAX_LINE_LENGTH = 1e5;

/** Parses space-aligned tables, as programs print them. Undefined for any other text. */
export function parseAligned(rawText: string, source: string): Sheet | undefined {
  const text = rawText.replace(TERMINAL_COLOURS, "");
  const firstLines = text.slice(0, 1e6).split("\n", HEADER_DEPTH + SAMPLE_LINES);
  const hasHeader = firstLines.slice(0, HEADER_DEPTH).some((_, index) => parseHeadings(firstLines, index));
  if (!hasHeader && !isGrid(firstLines)) return undefined;
  let cells = 0;
  for (let index = 1; index < text.length; index++)
    if (text[index] === "\n" || (text[index] === " " && text[index - 1] !== " ")) cells++;
  enforceLimit("cells", cells, source);
  const lines = text.split("\n");
  const rows: Row[] = [];
  let headings = hasHeader ? undefined : tokenizeLine(firstLines[0], WORDS);
  let linesSinceBlank = 0;
  for (const [index, line] of lines.entries()) {
    linesSinceBlank = line.trim() === "" ? 0 : linesSinceBlank + 1;
    if (linesSinceBlank === 0) continue;
    // Another table may follow a blank line and a title.
    const found = hasHeader && (!headings || linesSinceBlank <= 2) ? parseHeadings(lines, index) : undefined;
    if (found) [headings, linesSinceBlank] = [found, Infinity];
    const texts =
      found?.map((token) => token.text) ?? (headings && !/^\s*#/.test(line) ? splitCells(line, headings) : [line]);
    addRow(rows, index + 1, texts.map(unescapeCell));
  }
  return { format: "aligned text", delimiter: " ", rows };
}

/** Whether all rows have the same token count and end in a number. Such a table's columns can be mapped manually. */
function isGrid(lines: string[]): boolean {
  const rows = lines.filter((line, index) => index === 0 || line.trim() !== "").map((line) => line.trim().split(/ +/));
  const isRow = (words: string[]): boolean => words.length === rows[0].length && /^[\d.]+$/.test(words.at(-1)!);
  return (
    rows.length > 1 && rows[0].length > 2 && rows.slice(1).every(isRow) && !lines.some((line) => /[,;|\t]/.test(line))
  );
}

function tokenizeLine(line: string, pattern: RegExp): TextToken[] {
  return Array.from(line.matchAll(pattern), ({ 0: token, index }) => ({
    text: token.replace(/^"(.*)"$/, "$1"),
    start: index,
    end: index + token.length,
  }));
}

function parseHeadings(lines: string[], index: number): TextToken[] | undefined {
  if (lines[index].length > MAX_LINE_LENGTH) return undefined;
  const line = lines[index].replace(/^(\s*)#/, "$1 ");
  const below = lines
    .slice(index + 1, index + SAMPLE_LINES)
    .filter((row) => /[\p{L}\d]/u.test(row) && row.length <= MAX_LINE_LENGTH);
  if (below.length === 0) return undefined;
  const [firstLabel] = tokenizeLine(below[0], WORDS);
  for (const pattern of [PHRASES, WORDS]) {
    const tokens = tokenizeLine(line, pattern);
    // Rejects a title, whose word count differs from that of the rows below.
    if (tokens.length < 2 || (pattern === WORDS && !matchesWordCount(tokens, below))) continue;
    // A matrix may leave its corner blank.
    const headingsWithCorner = tokens[0].start > firstLabel.end ? [{ ...firstLabel, text: "" }, ...tokens] : undefined;
    if (headingsWithCorner && detectShape(headingsWithCorner, below) === "matrix") return headingsWithCorner;
    const shape = detectShape(tokens, below);
    // "Site name" above "New York" is one column.
    if (shape && !(pattern === WORDS && shape === "nodes" && tokens.length < 3)) return tokens;
  }
  return undefined;
}

function detectShape(headings: TextToken[], below: string[]): TableShape | undefined {
  const rows = [headings.map(({ text }) => text), ...below.map((line) => splitCells(line, headings))];
  return findHeader(
    rows.map((cells, number) => ({ number, cells })),
    0,
    1,
  )?.shape;
}

function matchesWordCount(headings: TextToken[], below: string[]): boolean {
  const isAboveHeadings = tokenizeLine(below[0], PHRASES).length > 1 && !/\d/.test(below[0]);
  return !isAboveHeadings && below.slice(0, 3).some((row) => tokenizeLine(row, WORDS).length === headings.length);
}

/** Splits `line` by token count or, if a cell is blank or only one space from the next, by column position. */
function splitCells(line: string, headings: TextToken[]): string[] {
  const [phrases, words] = [tokenizeLine(line, PHRASES), tokenizeLine(line, WORDS)];
  const findOverlappingColumns = (token: TextToken): number[] =>
    headings.length > MAX_ALIGNED_COLUMNS
      ? []
      : [...headings.keys()].filter((index) => token.start < headings[index].end && token.end > headings[index].start);
  if (phrases.length === headings.length) return phrases.map(({ text }) => text);
  const isAligned = headings.some((heading, index) => index > 0 && heading.start > headings[index - 1].end + 1);
  if (!isAligned || (phrases.length === 1 && words.length === headings.length)) return words.map(({ text }) => text);
  const cells = headings.map(() => "");
  let column = -1;
  for (const [index, word] of words.entries()) {
    const overlapping = findOverlappingColumns(word);
    const continuesCell = index > 0 && word.start === words[index - 1].end + 1;
    if (overlapping.length === 1 && (overlapping[0] > column || continuesCell)) column = overlapping[0];
    // A misaligned row is split at every space. The caller reports any excess cells.
    else if (overlapping.length > 0 || !continuesCell)
      return (phrases.length > headings.length ? phrases : words).map(({ text }) => text);
    cells[column] = `${cells[column]} ${word.text}`.trim();
  }
  return cells;
}
