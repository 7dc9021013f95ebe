import { withoutResults } from "../../model/project";
import type { Project } from "../../model/schema";
import { getResultState, type ResultKind } from "../../model/inputsHash";
import type { DesignOutcome } from "../../sox/results";
import { shouldRetainPrevious, type Result } from "./resultPrecedence";
import type { WorkerPool } from "../../workers/pool";
import { VERIFIERS } from "./verifyProject";

/** Whether `previous` is better than the result of an unfinished solve, and is current and valid for its inputs. */
export async function shouldRetainResult(
  pool: WorkerPool,
  solved: Project,
  previous: Result,
  { kind, ending }: { kind: ResultKind; ending: DesignOutcome["ending"] },
): Promise<boolean> {
  if (!shouldRetainPrevious(previous, solved[kind]!, ending)) return false;
  const project = { ...withoutResults(solved), [kind]: previous };
  if (getResultState(project, kind) === "stale") return false;
  return (await VERIFIERS[kind](pool, project).catch(() => undefined))?.valid ?? false;
}
