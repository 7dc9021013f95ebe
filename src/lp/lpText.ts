import type { DetachedModelData } from "highs";

const WORDS_PER_LINE = 6;

/**
 * Formats `model` in the portable subset of the LP format: full section headings, no empty sections and no range
 * constraints. CBC parses HiGHS's abbreviated headings as variables. `model.matrix` must be in CSR form.
 */
export function formatLpText(model: DetachedModelData, names: readonly string[]): string {
  const { colCost, colLower, colUpper, rowLower, rowUpper, integrality, matrix } = model;
  const formatTerm = (coefficient: number, variable: number): string =>
    `${coefficient < 0 ? "-" : "+"} ${Math.abs(coefficient)} ${names[variable]}`;

  const constraints: string[] = [];
  rowLower.forEach((lower, row) => {
    const terms: string[] = [];
    for (let entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
      terms.push(formatTerm(matrix.values[entry], matrix.indices[entry]));
    }
    for (const limit of formatRowBounds(lower, rowUpper[row])) {
      constraints.push(` r${constraints.length}:${wrapWords(terms.length > 0 ? terms : [formatTerm(0, 0)])} ${limit}`);
    }
  });
  const bounds = names.flatMap((name, variable) => {
    const [lower, upper] = [colLower[variable], colUpper[variable]];
    if (lower === 0 && upper === Infinity) return [];
    return [` ${lower === -Infinity ? "-inf" : lower} <= ${name}${upper === Infinity ? "" : ` <= ${upper}`}`];
  });
  const integers = names.filter((_, variable) => integrality[variable]);
  // Some parsers declare a variable only if it appears in the objective or in a constraint.
  const constrained = new Set(Array.from(matrix.indices));
  const objective = names.flatMap((_, variable) =>
    variable === 0 || colCost[variable] !== 0 || !constrained.has(variable)
      ? [formatTerm(colCost[variable], variable)]
      : [],
  );
  return [
    `Minimize\n cost:${wrapWords(objective)}`,
    `Subject To\n${constraints.join("\n") || ` r0: ${formatTerm(0, 0)} = 0`}`,
    ...(bounds.length > 0 ? [`Bounds\n${bounds.join("\n")}`] : []),
    ...(integers.length > 0 ? [`General\n${wrapWords(integers)}`] : []),
    "End\n",
  ].join("\n");
}

function formatRowBounds(lower: number, upper: number): string[] {
  if (lower === upper) return [`= ${lower}`];
  return [...(lower > -Infinity ? [`>= ${lower}`] : []), ...(upper < Infinity ? [`<= ${upper}`] : [])];
}

/** LP parsers limit the line length. */
function wrapWords(words: readonly string[]): string {
  return words.map((word, index) => `${index > 0 && index % WORDS_PER_LINE === 0 ? "\n" : ""} ${word}`).join("");
}
