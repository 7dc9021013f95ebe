/** Formats the examples in a command's help. `.ci/checks/package` runs these lines verbatim, in an empty directory. */
export function formatExamples(...lines: string[]): string {
  return `\nExample:\n  ${lines.join("\n  ")}`;
}

export const PROJECT_FILE_HELP = "a project, or - for standard input";
export const ROUTED_MATRIX_HELP = "the traffic matrix; by default the routed one, or else each, and the worst counts";

export const DESIGN_EXAMPLE = "fenway example 4node-600 | fenway design - -o designed.json";
export const ROUTING_EXAMPLE = "fenway example isp114 | fenway route - -o routed.json";
export const PLAN_EXAMPLE = "fenway example 4node-600 | fenway design - | fenway route - --on-design -o plan.json";
