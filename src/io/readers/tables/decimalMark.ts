import type { ReadContext } from "../../draft/draft";
import { inferDecimalMark, type DecimalMark } from "../../records/quantities";
import type { MarkChooser } from "../../records/values";
import { quoteValue } from "../../../text/phrases";
import type { Cell, Row } from "./sheet";

/** The source name of clipboard text. A spreadsheet copies numbers in its locale's display format. */
export const PASTED_SOURCE = "Pasted text";

/**
 * Returns a resolver for ambiguous numbers such as "1,234". It tries `options.decimal`, the cells of `groupColumns`,
 * the cells of `numericColumns` and then `delimiter`, and returns undefined if none is decisive.
 */
export function createDecimalMarkResolver(
  rows: Row[],
  groupColumns: number[],
  numericColumns: number[],
  delimiter: string | undefined,
  context: ReadContext,
): MarkChooser {
  const { options, diagnostics: notes } = context;
  function* iterateCells(columns: number[]): Generator<Cell> {
    for (const { cells } of rows) for (const column of columns) yield cells[column];
  }
  let evidence: { mark: ReturnType<typeof inferDecimalMark> } | undefined;
  let isReported = false;
  return (text) => {
    if (options.decimal !== "auto") return options.decimal;
    evidence ??= {
      mark: inferDecimalMark(iterateCells(groupColumns)) ?? inferDecimalMark(iterateCells(numericColumns)),
    };
    if (evidence.mark) return evidence.mark === "mixed" ? undefined : evidence.mark;
    const isLocalized = delimiter === ";" || context.source.startsWith(PASTED_SOURCE);
    const mark: DecimalMark | undefined =
      delimiter === "," || (!isLocalized && text.includes(".")) ? "point" : undefined;
    if (mark && !isReported)
      notes.assume(
        `Numbers such as ${quoteValue(text)} are read with a decimal point, and commas between thousands`,
        "decimal",
      );
    isReported = true;
    return mark;
  };
}
