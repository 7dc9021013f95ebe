import { verifySavedDesign, verifySavedRouting } from "../../../api/verify/verifyProject";
import { getErrorMessage } from "../../../model/errors";
import type { ResultKind } from "../../../model/inputsHash";
import { isLoadError, showRetryNotice } from "../loadErrors";
import { subscribeOnce } from "../once";
import { pool } from "../pool";
import { getProject, RESULT_KINDS } from "../project";
import { isRunning, useRuns } from "../runs";
import { invalidateVerification, recordVerification, useResultStatuses } from "../resultStatus";

const submittedResults = new WeakSet<object>();

/** Verifies each result that no solver in this tab produced, such as one from a file. */
export function verifyUncheckedResults(): void {
  for (const kind of RESULT_KINDS)
    if (useResultStatuses.getState()[kind].status === "checking") void verifyResult(kind);
}

async function verifyResult(kind: ResultKind): Promise<void> {
  const project = getProject();
  const result = project[kind];
  if (!result || submittedResults.has(result)) return;
  submittedResults.add(result);
  try {
    if (kind === "routing") return recordVerification(project, kind, (await verifySavedRouting(pool, project)).faults);
    const { faults: violations, unsurvived, onlyUnsurvived } = await verifySavedDesign(pool, project);
    recordVerification(project, kind, violations, onlyUnsurvived && unsurvived.length > 0 ? unsurvived : undefined);
  } catch (error) {
    recordVerification(project, kind, [`It could not be checked. ${getErrorMessage(error)}`]);
    if (isLoadError(error)) scheduleRetry(kind, result);
  }
}

/** Retries on request, or when a solve starts, since that would replace even a better result that is marked invalid. */
function scheduleRetry(kind: ResultKind, result: object): void {
  const retry = (): void => {
    unsubscribe();
    submittedResults.delete(result);
    invalidateVerification(result);
    verifyUncheckedResults();
  };
  const unsubscribe = subscribeOnce(
    useRuns,
    (runs, before) => isRunning(runs[kind]) && !isRunning(before[kind]),
    retry,
  );
  showRetryNotice(`The check of the ${kind}`, retry);
}
