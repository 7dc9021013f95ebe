import { Command } from "commander";
import { listAssumedInputs } from "../../studies/assumptions/assumedInputs";
import type { JobControls } from "../../workers/pool";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import type { StepProgress } from "../../routing/network/results";
import { writeOutput } from "../io/files";
import { OutputOption } from "../io/outputs";
import { showProgress, printMessage } from "../io/terminal";
import { formatExamples, PROJECT_FILE_HELP } from "./help";

export interface StudyFlags {
  output?: string;
  matrix?: string;
}

/** A command that reads one project, writes results as JSON, and prints a summary to standard error. */
export function createStudyCommand(name: string, description: string, example: string[]): Command {
  return new Command(name)
    .description(description)
    .argument("<FILE>", PROJECT_FILE_HELP)
    .addOption(new OutputOption("-o, --output <OUT>", "write the findings here instead of to standard output"))
    .addHelpText("after", formatExamples(...example));
}

export const STEP_PROGRESS: JobControls<StepProgress> = {
  onProgress: ({ done, total }) => showProgress(`${done} of ${total}`),
};

/** Prints the assumed inputs. Call it wherever a command prints a cost. */
export function printAssumedInputs(project: Project, kind?: ResultKind): void {
  for (const { statement } of listAssumedInputs(project, kind)) printMessage(`made up: ${statement}`);
}

export function writeJson(output: string | undefined, results: object): Promise<void> {
  return writeOutput(output, `${JSON.stringify(results)}\n`);
}
