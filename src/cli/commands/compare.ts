import type { Command } from "commander";
import { compareMethods } from "../../api/routing/compareMethods";
import { createNames } from "../../model/names";
import { METHOD_LABELS } from "../../model/routing";
import { formatFraction } from "../../text/resultFigures";
import { COMPARISON_OPTIONS, type ComparisonOptions } from "../../studies/comparison/methodComparison";
import type { Peaks } from "../../studies/comparison/peakBounds";
import { printMessage, printTable } from "../io/terminal";
import { addFlags } from "../shared/flags";
import { ROUTED_MATRIX_HELP } from "../shared/help";
import {
  STEP_PROGRESS,
  createStudyCommand,
  printAssumedInputs,
  writeJson,
  type StudyFlags,
} from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

export function createCompareCommand(): Command {
  const command = createStudyCommand(
    "compare",
    "Set every routing method beside the bound, normally and in the worst failure",
    ["fenway example isp114 | fenway compare - --time-limit 1 -o methods.json"],
  ).option("--matrix <NAME>", ROUTED_MATRIX_HELP);
  return addFlags(command, COMPARISON_OPTIONS).action(runCompare);
}

function runCompare(file: string, { output, ...request }: StudyFlags & ComparisonOptions): Promise<void> {
  return withProject(file, [output], async (pool, project) => {
    const comparison = await compareMethods(pool, project, request, STEP_PROGRESS);
    const { methods, failed, bound } = comparison;
    await writeJson(output, { ...comparison, methods: methods.map(({ routing, ...figures }) => figures) });
    printAssumedInputs(project, "routing");
    const names = createNames(project);
    const formatRow = (label: string, peaks: Peaks, changes?: number): string[] => [
      peaks.timedOut ? `${label} (time limit reached)` : label,
      String(changes ?? "–"),
      ...[peaks.maxUtilization, peaks.worstUtilization].map(formatFraction),
      names.failure(peaks.worstFailure),
    ];
    printTable([
      ["Method", "Changes", "Peak", "Worst peak", "Worst failure"],
      ...methods.map((row) => formatRow(METHOD_LABELS[row.method], row, row.changes)),
      formatRow("Bound on any routing", bound),
    ]);
    for (const { method, error } of failed) printMessage(`warning: ${METHOD_LABELS[method]} is left out: ${error}`);
  });
}
