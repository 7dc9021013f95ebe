import { InputError } from "../model/errors";
import { toFileForm } from "../model/userLinks";
import { toProject } from "../model/projectFile";
import type { Project } from "../model/schema";
import { withNodePool } from "../workers/nodePool";
import type { JobControls, WorkerPool } from "../workers/pool";

export interface Controls<Progress> {
  /** On abort, a search resolves with its best result so far, and any other job rejects. */
  signal?: AbortSignal;
  /** If it throws, the job is aborted and the call rejects with that error. */
  onProgress?: (progress: Progress) => void;
}

export type BoundJob<Options, Progress, Result> = (
  project: Project,
  request?: Options & Controls<Progress>,
) => Promise<Result>;

/**
 * Binds an `api/` function to a Node pool that lasts for one call. The bound function validates the project, rejects
 * options that are not in `optionNames`, runs `validateOptions`, and returns projects in their file form.
 */
export function bindJob<Options, Progress, Result extends object>(
  job: (pool: WorkerPool, project: Project, options: Options, controls: JobControls<Progress>) => Promise<Result>,
  optionNames: readonly string[],
  validateOptions?: (options: Options) => void,
): BoundJob<Options & object, Progress, Result> {
  return async (input, request) => {
    const { signal, onProgress, ...rest } = request ?? {};
    const options = rest as Options & object;
    const project = validateProject(input);
    rejectUnknownOptions(options, optionNames);
    validateOptions?.(options);
    const result = await withCallerControls({ signal, onProgress }, (controls) =>
      withNodePool((pool) => job(pool, project, options, controls)),
    );
    return withProjectsInFileForm(result);
  };
}

function withProjectsInFileForm<Result extends object>(result: Result): Result {
  const { project, projects }: { project?: Project; projects?: Project[] } = result;
  return {
    ...result,
    ...(project && { project: toFileForm(project) }),
    ...(projects && { projects: projects.map(toFileForm) }),
  };
}

export function validateProject(input: Project): Project {
  return toProject(input, "project");
}

export function requireChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (!choices.includes(value as string))
    throw new InputError(`${name} must be one of ${choices.join(", ")}, not ${String(value)}`);
}

/** Without this check, a misspelt option in an untyped script would silently take its default. */
export function rejectUnknownOptions(options: object, optionNames: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !optionNames.includes(name));
  if (unknown === undefined) return;
  throw new InputError(
    `${unknown} is not an option. ${optionNames.length > 0 ? `Choose from ${optionNames.join(", ")}` : "There are none"}`,
  );
}

/** `onProgress` runs in a message handler, where the caller cannot catch. An error from it aborts `job` and is rethrown. */
export function withCallerControls<Progress, Result>(
  { signal, onProgress }: JobControls<Progress>,
  job: (controls: JobControls<Progress>) => Promise<Result>,
): Promise<Result> {
  const callbackError = new AbortController();
  return job({
    signal: signal ? AbortSignal.any([signal, callbackError.signal]) : callbackError.signal,
    onProgress(progress) {
      try {
        onProgress?.(progress);
      } catch (error) {
        callbackError.abort(error);
      }
    },
  }).finally(() => callbackError.signal.throwIfAborted());
}
