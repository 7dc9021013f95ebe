import type { Project } from "../../model/schema";
import { requireDesign, getDefaultK1 } from "../../studies/multilayer/designLinks";
import { extendEquipment } from "../../studies/multilayer/equipmentUse";
import type { OverloadSweep, ScenarioLoad } from "../../studies/multilayer/results";
import { resolvePlanOptions, getSavedOptions, type RouteOptions } from "../../routing/red/options";
import type { StepProgress } from "../../routing/network/results";
import { withScenarios } from "../design/operateDesign";
import { isAbortError, type JobControls, type PooledWorker, type WorkerPool } from "../../workers/pool";
import type { StagedControls } from "../controls";
import { acceptProposal } from "./routeOnDesign";

/** Each batch of scenarios reuses the equipment that previous batches added. A fixed size makes proposals reproducible. */
const BATCH_SIZE = 8;

/**
 * Routes every scenario of the design with Red, finds the overloaded links, and prices the equipment that relieves
 * them. `request` overrides the saved routing's options, and its `timeLimit` applies to each routing.
 * On abort it resolves with the completed scenarios.
 */
export async function sweepOverloads(
  pool: WorkerPool,
  project: Project,
  request: Partial<RouteOptions> = {},
  { signal, onProgress }: JobControls<StepProgress> = {},
): Promise<OverloadSweep> {
  const design = requireDesign(project);
  const { scenarios } = design;
  const options = resolvePlanOptions({ k1: getDefaultK1(project), ...getSavedOptions(project), ...request });
  const workerProject = withScenarios({ ...project, links: [] }, []);
  const loads: ScenarioLoad[] = [];
  let equipment = extendEquipment(project, design, []);
  let done = 0;
  const relieveAll = async (workers: PooledWorker[]): Promise<void> => {
    for (let first = 0; first < scenarios.length; first += BATCH_SIZE) {
      const batch = scenarios.slice(first, first + BATCH_SIZE);
      const queue = batch.entries();
      await Promise.all(
        workers.map(async (worker) => {
          for (const [offset, scenario] of queue) {
            const input = { project: workerProject, options: { ...options, scenario, equipment } };
            loads[first + offset] = await worker.run("relieveScenario", input, { signal });
            onProgress?.({ done: ++done, total: scenarios.length });
          }
        }),
      );
      for (const [offset, { links }] of batch.entries()) {
        equipment = extendEquipment(project, equipment, [...links, ...loads[first + offset].added]);
      }
    }
  };
  try {
    onProgress?.({ done, total: scenarios.length });
    await pool.withWorkers(pool.size, relieveAll);
    if (loads.every(({ overloaded }) => overloaded.length === 0)) return { scenarios: loads };
    return { scenarios: loads, offer: await pool.run("proposeEquipment", { project, options: loads }, { signal }) };
  } catch (error) {
    if (!isAbortError(error)) throw error;
    return { scenarios: loads.filter(Boolean), stopped: true };
  }
}

/**
 * `sweepOverloads`. With `apply`, and unless the sweep was stopped, `project` has the proposed equipment and a new
 * routing. It has no routing if `signal` aborts before the first one is found.
 */
export async function findProjectOverloads(
  pool: WorkerPool,
  project: Project,
  { apply, ...request }: Partial<RouteOptions> & { apply?: boolean },
  { onResult, ...controls }: StagedControls<StepProgress, OverloadSweep> = {},
): Promise<OverloadSweep & { project?: Project }> {
  const sweep = await sweepOverloads(pool, project, request, controls);
  await onResult?.(sweep);
  if (!apply || sweep.stopped) return sweep;
  const proposal = sweep.offer ?? { design: project.design! };
  const outcome = await acceptProposal(pool, project, proposal, request, { signal: controls.signal });
  if (outcome.ending === "failed" && !outcome.routing) throw new Error(outcome.error);
  return { ...sweep, project: outcome.project };
}
