import { iterateNonBlankLines } from "../../text/lines";
import { parseUnit } from "../../text/units";
import { convertBpsToGbps } from "./database";

/** Lines are truncated to this length, which exceeds any relevant line and bounds the time of pattern matching. */
const MAX_LINE_LENGTH = 400;
const [ESCAPE, BACKSPACE] = ["\x1b", "\b"];
const COLOUR_OR_CURSOR = new RegExp(`${ESCAPE}\\[[\\d;?]*[a-z]`, "gi");
const PAGER = /-+ ?\(?more( \d+%)?\)? ?-+/gi;
const SPACE_BEFORE_COLON = / (?=:( |$))/g;
const LOG_STAMP = /^\[[\d :./-]{8,}\] ?/;

/** Yields the lines of a terminal log without timestamps, escape sequences, pager prompts or padding. */
function* iterateScreenLines(text: string): Generator<[line: string, where: string]> {
  for (const [logged, number] of iterateNonBlankLines(text)) {
    let line = logged.slice(0, MAX_LINE_LENGTH).replace(LOG_STAMP, "").replace(COLOUR_OR_CURSOR, "");
    if (line.includes(BACKSPACE)) line = line.slice(line.lastIndexOf(BACKSPACE) + 1);
    yield [line.replace(PAGER, "").replace(/\s+/g, " ").replace(SPACE_BEFORE_COLON, "").trim(), `line ${number}`];
  }
}

export type Rule = [pattern: RegExp, apply: (groups: string[], where: string) => unknown];

/** Applies the first matching rule to each line. Lines that match no rule are ignored. */
export function applyRules(text: string, rules: Rule[]): void {
  for (const [line, where] of iterateScreenLines(text)) {
    for (const [pattern, apply] of rules) {
      const match = pattern.exec(line);
      if (!match) continue;
      apply(match.slice(1), where);
      break;
    }
  }
}

/** Parses "10Gbps", "10000 kbits/sec" or "1.25e+09 (Bytes/sec)". A number with no unit is in bytes per second. */
export function parseBandwidthGbps(text: string): number | undefined {
  const [, amount, unit] = /^([\d.]+(?:e[+-]?\d+)?) ?\(?([a-z/]*)/i.exec(text) ?? [];
  return convertBpsToGbps(Number(amount) * (unit ? 1e9 * (parseUnit(unit, "rate")?.factor ?? NaN) : 8));
}
