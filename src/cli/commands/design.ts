import { Command } from "commander";
import { explainEmptyResult } from "../../text/emptyResult";
import { describeSpectrumExcess, describeEquipmentTotals } from "../../studies/design/equipmentSummary";
import { formatCount } from "../../text/phrases";
import { designProject, listDesignWarnings } from "../../api/design/designProject";
import { findUnprotectedTraffic } from "../../api/design/unprotectedTraffic";
import { isNoFailure } from "../../model/failures";
import { createNames } from "../../model/names";
import type { Design, Project } from "../../model/schema";
import { formatGbps, formatNumber } from "../../model/units";
import { DESIGN_OPTIONS, type DesignOptions } from "../../sox/options";
import type { DesignOutcome, DesignProgress, UnprotectedTraffic } from "../../sox/results";
import { formatBound, formatGap } from "../../text/bound";
import { describeLBandCost } from "../../studies/design/lBandSummary";
import { createMoneyFormatter, type MoneyFormatter } from "../../text/money";
import { EXIT_STATUS } from "../exitStatus";
import { createInterruptSignal } from "../io/interrupt";
import { ProjectOutputOption } from "../io/outputs";
import { showProgress, printMessage, printTruncated } from "../io/terminal";
import { writeResult } from "../io/writeResult";
import { addFlags } from "../shared/flags";
import { formatExamples, PROJECT_FILE_HELP } from "../shared/help";
import { printAssumedInputs } from "../shared/studyCommand";
import { describeWideGap } from "../../text/wideGap";
import { withProject } from "../shared/withProject";

const TERMINATION_LABELS: Record<DesignOutcome["ending"], string> = {
  optimal: "proven optimal",
  "within-gap": "within the requested gap",
  "time-limit": "the time limit was reached",
  stopped: "stopped early",
  finished: "the algorithm finished",
  "too-full": "some spans are too full",
  failed: "the solver failed",
};

export function createDesignCommand(): Command {
  const command = new Command("design")
    .description("Buy the fewest tails and regens that survive every failure (Sox)")
    .argument("<FILE>", PROJECT_FILE_HELP)
    .addOption(
      new ProjectOutputOption(
        "-o, --output <OUT>",
        "write the project with its design here instead of to standard output",
      ),
    )
    .addHelpText(
      "after",
      formatExamples("fenway example us40 -o us40.json", "fenway design us40.json --time-limit 30 -o designed.json"),
    )
    .addHelpText("after", "\nCtrl-C writes the best design so far.");
  return addFlags(command, DESIGN_OPTIONS).action(runDesign);
}

function runDesign(file: string, { output, ...options }: DesignOptions & { output?: string }): Promise<void> {
  return withProject(file, [output], async (pool, project) => {
    const { problems, slowStart } = listDesignWarnings(project, options.timeLimit);
    printTruncated(problems.map((message) => `warning: ${message}`));
    if (slowStart) printMessage(`warning: ${slowStart}`);
    const outcome = await designProject(pool, project, options, {
      signal: createInterruptSignal(),
      onProgress: (progress) => showProgress(describeProgress(progress, createMoneyFormatter(project.settings))),
      async onResult({ design, ending, error }) {
        if (error) printMessage(`fenway: ${error}`);
        if (design) await writeResult({ ...project, design }, { kind: "design", ending, input: file, output });
      },
    });
    const { design, ending, elapsedSeconds, unsurvived, warnings, missedConstraints } = outcome;
    if (design && ending !== "stopped") {
      const unprotected = await findUnprotectedTraffic(pool, project);
      printTruncated(unprotected.map((traffic) => describeUnprotected(project, traffic)));
    }
    printTruncated(warnings.map((warning) => `warning: ${warning}`));
    for (const miss of missedConstraints) printMessage(`warning: ${miss}`);
    const names = createNames(project);
    for (const failure of unsurvived) printMessage(`not survived: ${names.failure(failure)}`);
    const spectrumWarning = design && describeSpectrumExcess(project, design);
    if (spectrumWarning)
      printMessage(`warning: ${spectrumWarning} Set "spectrum" in the settings to design within it.`);
    const idleReason = explainEmptyResult({ ...project, design }, "design");
    if (design && !idleReason) printAssumedInputs(project, "design");
    const advice = design && ending === "time-limit" && describeWideGap(design);
    if (advice) printMessage(`warning: ${advice}`);
    const summary = design ? describeDesign(project, design) : "No design";
    printMessage(idleReason ?? `${summary} after ${formatNumber(elapsedSeconds, 1)} s: ${TERMINATION_LABELS[ending]}`);
    const lBandCost = design && describeLBandCost(project, design);
    if (lBandCost) printMessage(lBandCost);
    if (ending === "failed") process.exitCode = EXIT_STATUS.internalError;
    else if (!design || unsurvived.length > 0) process.exitCode = EXIT_STATUS.negative;
  });
}

function describeProgress({ activity, cost, lowerBound }: DesignProgress, money: MoneyFormatter): string {
  return `cost ${cost === null ? "-" : money(cost)}  bound ${lowerBound ? formatBound(lowerBound, money) : "-"}  ${activity}`;
}

function describeDesign(project: Project, design: Design): string {
  const { cost, lowerBound } = design;
  const money = createMoneyFormatter(project.settings);
  const gap = lowerBound ? `, ${formatGap(cost, lowerBound)} over the bound of ${formatBound(lowerBound, money)}` : "";
  const tables = design.k1 === undefined ? "" : `, with tables of up to ${formatCount(design.k1, "next hop")}`;
  return `Cost ${money(cost)} (${describeEquipmentTotals(project, design)})${gap}${tables},`;
}

function describeUnprotected(
  project: Project,
  { failed, matrix, gbps, cause, bestLatencyMs }: UnprotectedTraffic,
): string {
  const when = isNoFailure(failed) ? "even with no failure" : `when ${createNames(project).failure(failed)} fails`;
  const effect = bestLatencyMs === undefined ? "lost" : "late";
  return `unprotected: ${formatGbps(gbps)}${matrix ? ` of ${matrix}` : ""} is ${effect} ${when}: ${cause}`;
}
