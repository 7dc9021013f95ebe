import { mkdir, readdir } from "node:fs/promises";
import { join } from "node:path";
import type { Command } from "commander";
import type { ProjectStudyControls } from "../../api/whatIf/projectStudies";
import type { TrialOptions } from "../../studies/whatIf/options";
import type { WhatIfResult } from "../../studies/whatIf/study";
import { describeCaveats } from "../../studies/whatIf/summary";
import { InputError, getErrorMessage } from "../../model/errors";
import { serializeProject } from "../../model/projectFile";
import type { Project } from "../../model/schema";
import { createMoneyFormatter, type MoneyFormatter } from "../../text/money";
import type { WorkerPool } from "../../workers/pool";
import { EXIT_STATUS } from "../exitStatus";
import { writeOutput } from "../io/files";
import { createInterruptSignal } from "../io/interrupt";
import { getFileIdentity } from "../io/outputs";
import { showProgress, printMessage, printTable } from "../io/terminal";
import { createStudyCommand, printAssumedInputs, writeJson } from "./studyCommand";
import { withProject } from "./withProject";

export interface TrialFlags extends TrialOptions {
  output?: string;
  keep?: string;
}

export interface StudyFormat<Results> {
  /** The first row is the header. */
  formatRows(results: Results, money: MoneyFormatter): string[][];
  formatConclusion(results: Results, money: MoneyFormatter): string | false;
}

export function createTrialCommand(name: string, description: string, example: string[]): Command {
  return createStudyCommand(name, description, example)
    .option("--keep <FOLDER>", "also write each design there, as a project of its own")
    .addHelpText("after", "\nCtrl-C writes the findings so far.");
}

/** Runs `job`, writes its results as JSON, and prints them as a table. */
export async function printStudy<Flags extends TrialFlags, Results extends object>(
  file: string,
  { output, keep, ...options }: Flags,
  job: (
    pool: WorkerPool,
    project: Project,
    options: Omit<Flags, "output" | "keep">,
    controls: ProjectStudyControls,
  ) => Promise<WhatIfResult<Results>>,
  format: StudyFormat<Results>,
): Promise<void> {
  const [results, money] = await withProject(file, [output], async (pool, project) => {
    printAssumedInputs(project, "design");
    const studyResult = await job(pool, project, options, {
      onProject: keep === undefined ? undefined : await createProjectWriter(keep, file),
      signal: createInterruptSignal(),
      onProgress: ({ activity }) => showProgress(activity),
    });
    return [studyResult, createMoneyFormatter(project.settings)] as const;
  });
  if (results.done === 0 && (results.ending === "stopped" || results.ending === "failed")) {
    printMessage(`fenway: ${results.error ?? "stopped before the first design"}; nothing was written`);
    process.exitCode = results.ending === "failed" ? EXIT_STATUS.internalError : EXIT_STATUS.negative;
    return;
  }
  await writeJson(output, results);
  printTable(format.formatRows(results, money));
  for (const line of [format.formatConclusion(results, money), describeCaveats(results)]) if (line) printMessage(line);
  if (results.ending === "failed") process.exitCode = EXIT_STATUS.internalError;
  if (results.ending === "too-full") process.exitCode = EXIT_STATUS.negative;
}

async function createProjectWriter(
  directory: string,
  input: string,
): Promise<(project: Project, index: number) => Promise<void>> {
  const inputIdentity = getFileIdentity(input);
  const existing = (await readdir(directory).catch(() => [])).filter((name) => /^\d+\.json$/.test(name));
  if (inputIdentity && existing.some((name) => getFileIdentity(join(directory, name)) === inputIdentity))
    throw new InputError(`${directory}: --keep would replace the input. Name another directory`);
  await mkdir(directory, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`${directory}: cannot be made: ${getErrorMessage(error)}`);
  });
  return (project, index) => writeOutput(join(directory, `${index}.json`), serializeProject(project));
}
