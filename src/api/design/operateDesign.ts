import { isNoFailure, findScenarioPlan, type Failure } from "../../model/failures";
import { listMatrices } from "../../model/project";
import type { Project, ScenarioPlan } from "../../model/schema";
import type { Operation } from "../../sox/results";
import type { JobControls, WorkerPool } from "../../workers/pool";

/** Simulates any `failure` on the saved design. `matrix` defaults to the project's first. */
export function operateDesign(
  pool: WorkerPool,
  project: Project,
  failure: Failure,
  matrix = listMatrices(project)[0],
  controls?: JobControls,
): Promise<Operation> {
  const planned = project.design && findScenarioPlan(project.design, failure, matrix);
  return pool.run(
    "operateDesign",
    { project: withScenarios(project, planned ? [planned] : []), failure, matrix },
    controls,
  );
}

/** Keeps only `scenarios` and the no-failure ones, because cloning all of them to a worker would block the main thread. */
export function withScenarios({ routing, design, ...inputs }: Project, scenarios: ScenarioPlan[]): Project {
  if (!design) return inputs;
  const normal = design.scenarios.filter(({ failed }) => isNoFailure(failed));
  return { ...inputs, design: { ...design, scenarios: [...new Set([...normal, ...scenarios])] } };
}
