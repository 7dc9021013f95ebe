import Papa from "papaparse";
import { InputError } from "../../../model/errors";
import { enforceLimit } from "../../../model/limits";
import { parseAligned } from "./aligned";
import { findHeader } from "./headers";
import { addRow, unescapeCell, type Row, type Sheet } from "./sheet";

/** In order of preference. The comma ranks low, since it is also a decimal mark and occurs in names. */
const DELIMITERS = ["\t", ";", ",", "|"];
const SAMPLE_ROWS = 60;
const SAMPLE_LENGTH = 1e6;

/** Detects the delimiter, unless `knownDelimiter` or the first line states it. */
export function parseDelimited(document: string, source: string, knownDelimiter?: string): Sheet {
  // Excel reads the delimiter from a first line such as "sep=;".
  const [hint, stated = knownDelimiter] = /^"?sep=(.)"?(?=.?\n)/i.exec(document) ?? [""];
  const text = document.slice(hint.length);
  const sample = text.slice(0, SAMPLE_LENGTH);
  const delimiter = stated ?? detectDelimiter(sample);
  const hasHeader = findHeader(parseRows(sample, delimiter, SAMPLE_ROWS));
  const aligned = stated || hasHeader ? undefined : parseAligned(text, source);
  if (aligned) return aligned;
  let cells = 0;
  for (let index = 0; index < text.length; index++) if (text[index] === delimiter || text[index] === "\n") cells++;
  enforceLimit("cells", cells, source);
  const rows = parseRows(text, delimiter, 0, (row, cause) => {
    throw new InputError(`${source}: row ${row}: ${cause}`);
  });
  return { format: delimiter === "\t" ? "TSV" : "CSV", delimiter, rows };
}

/** Returns the delimiter that yields a header or, failing that, splits the most rows. */
function detectDelimiter(sample: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = sample.includes(delimiter) ? parseRows(sample, delimiter, SAMPLE_ROWS) : [];
    return rows.filter(({ cells }) => cells.length > 1).length + (findHeader(rows) ? SAMPLE_ROWS : 0);
  });
  const best = Math.max(...scores);
  return best === 0 ? "," : DELIMITERS[scores.indexOf(best)];
}

function parseRows(
  text: string,
  delimiter: string,
  preview: number,
  onError?: (row: number, cause: string) => void,
): Row[] {
  const rows: Row[] = [];
  let number = 0;
  Papa.parse<string[]>(stripSpaceBeforeQuotes(text, delimiter), {
    delimiter,
    newline: "\n",
    preview,
    step({ data, errors: [error] }) {
      number++;
      if (error)
        onError?.(number, error.code === "MissingQuotes" ? "A quote is never closed" : "Text follows a closing quote");
      addRow(rows, number, data.map(unescapeCell));
    },
  });
  return rows;
}

/** In `A, "Washington, DC"`, the parser would treat a quote after a space as literal text. */
function stripSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const escapedDelimiter = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  return text.replace(new RegExp(`(?<=^|\\n|${escapedDelimiter}) *("[^"]*(?:""[^"]*)*")`, "gu"), "$1");
}
