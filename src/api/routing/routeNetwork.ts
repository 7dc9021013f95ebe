import { isInputError, getErrorMessage } from "../../model/errors";
import { withoutResults } from "../../model/project";
import { isRed } from "../../model/routing";
import type { Project, Routing } from "../../model/schema";
import { resolveMethodOptions, type RoutingRequest } from "../../studies/routing/options";
import { requireMatrix } from "../../routing/network/flows";
import type { PlanStep } from "../../routing/simulation/method";
import { findShortfalls } from "../../routing/simulation/shortfalls";
import type { RoutingOutcome, RoutingProgress } from "../../routing/network/results";
import { isAbortError, type JobControls, type WorkerPool } from "../../workers/pool";
import { requireRoutable } from "../../model/preconditions";

/** Routes the demands over the IP links. On abort or a crash it resolves with the best verified routing so far. */
export async function routeNetwork(
  pool: WorkerPool,
  project: Project,
  request: RoutingRequest = {},
  { signal, onProgress }: JobControls<RoutingProgress> = {},
): Promise<RoutingOutcome> {
  const startMs = performance.now();
  const getElapsedSeconds = (): number => (performance.now() - startMs) / 1000;
  const options = resolveMethodOptions(request);
  requireRoutable(project);
  requireMatrix(project, options.matrix);

  let routing: Routing | undefined;
  let lowerBound: number | null = null;
  const onStep = (step: PlanStep): void => {
    routing = step.routing ?? routing;
    lowerBound = step.lowerBound;
    onProgress?.({ ...step, phi: routing?.phi ?? null, elapsedSeconds: getElapsedSeconds() });
  };
  const plan = await pool
    .run("planRouting", { project: withoutResults(project), options }, { signal, onProgress: onStep })
    .catch((error: unknown) => {
      if (isInputError(error)) throw error;
      return isAbortError(error)
        ? { ending: "stopped" as const, lowerBound }
        : { ending: "failed" as const, error: getErrorMessage(error), lowerBound };
    });
  const shortfalls =
    routing && !isRed(routing)
      ? (await import("../../studies/routing/savedRouting")).findRoutingShortfalls({ ...project, routing })
      : findShortfalls(project, options.matrix);
  return { ...plan, routing, ...shortfalls, elapsedSeconds: getElapsedSeconds() };
}
