import { realpath, stat } from "node:fs/promises";
import { decodeProject } from "../../io/projectText";
import type { Result } from "../../api/verify/resultPrecedence";
import { withNodePool } from "../../workers/nodePool";
import { shouldRetainResult } from "../../api/verify/retainedResult";
import { serializeProject } from "../../model/projectFile";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import type { DesignOutcome } from "../../sox/results";
import { describeObjective } from "../../text/resultObjective";
import { readInput, writeOutput } from "./files";
import { printMessage } from "./terminal";

interface SolveContext {
  kind: ResultKind;
  ending: DesignOutcome["ending"];
  input: string;
  output?: string;
}

/** Writes a solved project. If the solve ended early, a better result already in the output file is retained. */
export async function writeResult(solved: Project, solve: SolveContext): Promise<void> {
  const { kind, output } = solve;
  const previous = await findBetterResultInOutput(solved, solve);
  await writeOutput(output, serializeProject({ ...solved, [kind]: previous ?? solved[kind] }));
  if (previous)
    printMessage(
      `${output} keeps its earlier ${kind} (${describeObjective(previous, solved.settings)}), which this run did not beat`,
    );
}

async function findBetterResultInOutput(
  solved: Project,
  { kind, ending, input, output }: SolveContext,
): Promise<Result | undefined> {
  if (output === undefined || output === "-" || !(await isFile(output))) return;
  // A script that compares time limits may reuse one output path, and expects each run's result there.
  const isInPlace = (await realpath(input).catch(() => input)) === (await realpath(output));
  if (!(ending === "stopped" || ending === "failed" || (ending === "time-limit" && isInPlace))) return;
  const previous = (await tryReadProject(output))?.[kind];
  if (!previous) return;
  return (await withNodePool((pool) => shouldRetainResult(pool, solved, previous, { kind, ending })))
    ? previous
    : undefined;
}

/** Reading from a pipe or a device could block indefinitely. */
async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

async function tryReadProject(path: string): Promise<Project | undefined> {
  try {
    return decodeProject(await readInput(path), path, () => undefined);
  } catch {
    // The existing output need not be a project file.
    return undefined;
  }
}
