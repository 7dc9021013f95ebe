import { isInputError } from "../../../model/errors";
import {
  getIgpRouting,
  METHOD_LABELS,
  getProjectMethod,
  getRoutingMethod,
  type MethodName,
} from "../../../model/routing";
import { getRoutingChanges } from "../../../model/routingChanges";
import type { Project, Routing } from "../../../model/schema";
import { withRoutingMethods } from "../../state/routingMethods";
import { getProject, setResult, replaceResult } from "../../state/project";
import { isRunning, useRuns } from "../../state/runs";
import { recordVerification, getResultStatus } from "../../state/resultStatus";
import { useView } from "../../state/view";
import { useSolveOptions } from "./options";
import { stopSolve } from "./solve";

/** The latest routing of each method, so that switching back needs no solve. */
const routingByMethod = new Map<MethodName, Routing>();

/** Selects the Traffic view's routing method. Returns false if the project then needs a solve. */
export async function switchMethod(method: MethodName): Promise<boolean> {
  await stopSolve("routing");
  const previous = routingByMethod.get(method);
  const matchesMatrix = previous && [undefined, useView.getState().matrix].includes(previous.matrix);
  if (matchesMatrix && getResultStatus(getProject(), "routing", previous).status === "current") {
    showRouting(previous);
    return true;
  }
  useSolveOptions.setState({ method });
  return false;
}

/** Stores a verified routing, and clears the last run, whose statistics describe another one. */
export function showRouting(routing: Routing): void {
  recordVerification({ ...getProject(), routing }, "routing", []);
  replaceResult(`Use ${METHOD_LABELS[getRoutingMethod(routing)]}`, "routing", routing);
  useRuns.setState({ routing: undefined });
}

/** Shortest paths on the links' configured metrics need no solver, so they are recomputed after every edit. */
export function rerouteShortestPaths(project: Project): void {
  const routing = getIgpRouting(project);
  if (routing?.method !== "igp" || getRoutingChanges(project, routing).count > 0) return;
  if (getResultStatus(project, "routing").status !== "stale") return;
  const pending = withRoutingMethods(({ refreshRouting: restated, listRoutingViolations: faultsOf }) => {
    if (project !== getProject() || project.links.length === 0) return;
    try {
      const rerouted = { ...project, routing: restated(project) };
      if (faultsOf(rerouted).length > 0) return;
      recordVerification(rerouted, "routing", []);
      setResult({ routing: rerouted.routing });
    } catch (error) {
      if (!isInputError(error)) throw error;
    }
  });
  // On any error the routing stays stale, and the next solve reports the cause.
  if (pending instanceof Promise) pending.catch(() => undefined);
}

/** Caches the project's routing by method, and selects that method. */
export function cacheRouting({ routing }: Project): void {
  if (routing) routingByMethod.set(getRoutingMethod(routing), routing);
  syncMethodWithRouting();
}

export function syncMethodWithRouting(): void {
  const { routing } = getProject();
  if (routing && !isRunning(useRuns.getState().routing))
    useSolveOptions.setState({ method: getRoutingMethod(routing) });
}

export function resetRoutingCache(opened: Project): void {
  routingByMethod.clear();
  useSolveOptions.setState({ method: getProjectMethod(opened) });
  cacheRouting(opened);
}
