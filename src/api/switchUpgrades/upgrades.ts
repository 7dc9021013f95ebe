import { resolveOptions } from "../../model/options";
import { withoutResults } from "../../model/project";
import { requireRoutable } from "../../model/preconditions";
import type { Project } from "../../model/schema";
import { requireMatrix, type MatrixChoice } from "../../routing/network/flows";
import type { StepProgress } from "../../routing/network/results";
import { resolvePlanOptions, getSavedOptions, type RedRequest } from "../../routing/red/options";
import { UPGRADE_OPTIONS, type UpgradeOptions } from "../../studies/switchUpgrades/options";
import type { UpgradePlan } from "../../studies/switchUpgrades/results";
import { withWaypoints } from "../../studies/switchUpgrades/planUpgrades";
import { createAbortError, type JobControls, type WorkerPool } from "../../workers/pool";
import type { StagedControls } from "../controls";
import { routeNetwork } from "../routing/routeNetwork";

/** Selects the little nodes to upgrade to waypoints. `request` overrides the saved routing's options. */
export async function recommendUpgrades(
  pool: WorkerPool,
  project: Project,
  request: Partial<UpgradeOptions> & RedRequest = {},
  controls?: JobControls<StepProgress>,
): Promise<UpgradePlan> {
  requireRoutable(project);
  const options = {
    ...resolveOptions(UPGRADE_OPTIONS, request),
    ...resolvePlanOptions({ ...getSavedOptions(project), ...request }),
  };
  requireMatrix(project, options.matrix);
  return pool.run("recommendUpgrades", { project: withoutResults(project), options }, controls);
}

/** `recommendUpgrades`. With `apply`, `project` has the recommended nodes as waypoints and a new routing. */
export async function planProjectUpgrades(
  pool: WorkerPool,
  project: Project,
  { apply, ...request }: Partial<UpgradeOptions> & MatrixChoice & { apply?: boolean },
  { onResult, ...controls }: StagedControls<StepProgress, UpgradePlan> = {},
): Promise<UpgradePlan & { project?: Project }> {
  const plan = await recommendUpgrades(pool, project, request, controls);
  await onResult?.(plan);
  if (!apply) return plan;
  const upgraded = withWaypoints(
    project,
    plan.steps.map(({ node }) => node),
  );
  const options = { ...getSavedOptions(project), ...request };
  const { routing, error } = await routeNetwork(pool, upgraded, options, { signal: controls.signal });
  if (!routing) throw error === undefined ? createAbortError() : new Error(error);
  return { ...plan, project: { ...upgraded, routing } };
}
