import { withNodePool } from "../../workers/nodePool";
import type { WorkerPool } from "../../workers/pool";
import { summarizeUnread } from "../../model/checks/unreadTraffic";
import { InputError, isInputError } from "../../model/errors";
import type { Project } from "../../model/schema";
import { checkWritable, readProject, getSourceName } from "../io/files";
import { printMessage, withProgress } from "../io/terminal";

/** Loads a project, checks that `outputs` are writable, and runs `work` with a pool. An InputError gets the file's name. */
export async function withProject<Result>(
  file: string,
  outputs: (string | undefined)[],
  work: (pool: WorkerPool, project: Project) => Promise<Result>,
): Promise<Result> {
  const project = await readProject(file);
  for (const output of outputs) await checkWritable(output);
  for (const omission of summarizeUnread(project)) printMessage(`warning: ${omission}`);
  return withProgress(() => withNodePool((pool) => work(pool, project))).catch((error: unknown) => {
    throw isInputError(error) ? new InputError(`${getSourceName(file)}: ${error.message}`) : error;
  });
}
