import { InputError } from "../../../model/errors";
import type { Draft, ReadContext } from "../../draft/draft";
import { enforceSize } from "../../../model/limits";
import { iterateNonBlankLines } from "../../text/lines";
import { quoteValue } from "../../../text/phrases";
import { createSndlibDraft, type SndlibNetwork } from "./network";

/** Only this many leading tokens of an entry are used. */
const MAX_TOKENS = 12;

export function isSndlibText(head: string): boolean {
  return /^[ \t]*(\?SNDlib|NODES[ \t]*\([ \t]*$)/im.test(head);
}

export function readSndlibText(text: string, context: ReadContext): Draft {
  const { source, diagnostics: notes } = context;
  const name = /^# network (\S+)/m.exec(text)?.[1];
  const network: SndlibNetwork = {
    format: "SNDlib text",
    name,
    nodes: [],
    links: [],
    demands: [],
    restrictedDemandCount: 0,
  };
  let section: { name: string; where: string } | undefined;
  let depth = 0;
  for (const [rawLine, number] of iterateNonBlankLines(text)) {
    const line = rawLine.replace(/(^|\s)#.*/, "").trim();
    const where = `line ${number}`;
    if (line === "" || line.startsWith("?")) continue;
    if (!section) {
      const sectionName = /^(\w+)\s*\(/.exec(line)?.[1];
      if (!sectionName)
        throw new InputError(
          `${source}: ${where}: expected a section such as "NODES (", but found ${quoteValue(line)}`,
        );
      section = { name: sectionName.toUpperCase(), where };
    } else if (section.name === "META" && line !== ")") {
      // Free text, whose brackets need not balance.
      network.unit = /^unit\s*=\s*(\S+)/i.exec(line)?.[1] ?? network.unit;
      continue;
    } else if (depth === 1 && line !== ")" && !addEntry(network, section.name, line, where)) {
      notes.rejectRow(where, `${quoteValue(line)} is not an entry of ${section.name}`);
      continue;
    }
    for (const character of line) depth += character === "(" ? 1 : character === ")" ? -1 : 0;
    if (depth <= 0) [section, depth] = [undefined, 0];
    enforceSize(network, source);
  }
  if (section) throw new InputError(`${source}: ${section.where}: the ${section.name} section is never closed`);
  return createSndlibDraft(network, context);
}

/** Returns false if `line` does not have the syntax of an entry of `section`. */
function addEntry(network: SndlibNetwork, section: string, line: string, where: string): boolean {
  const [id, opening, first, second, closing, ...numbers] = line
    .replace(/[()]/g, " $& ")
    .trim()
    .split(/\s+/, MAX_TOKENS);
  const hasPair = opening === "(" && closing === ")";
  if (section === "NODES") {
    if (!hasPair && opening !== undefined) return false;
    network.nodes.push({ where, id, x: first, y: second });
  } else if (section === "LINKS" || section === "DEMANDS") {
    if (!hasPair) return false;
    const pair = { where, id, source: first, target: second };
    if (section === "LINKS")
      network.links.push({ ...pair, amount: numbers[0], hasModules: numbers[4] === "(" && numbers[5] !== ")" });
    else network.demands.push({ ...pair, routingUnit: numbers[0], amount: numbers[1], maxPathLength: numbers[2] });
  } else if (section === "ADMISSIBLE_PATHS" && first !== ")") network.restrictedDemandCount++;
  return true;
}
