import { InputError } from "../../model/errors";
import type { Project } from "../../model/schema";
import type { MarginalCosts } from "../../sox/bound/marginalCosts";
import type { Reason } from "../../studies/explain/results";
import { createReasonDescriber } from "../../studies/explain/summary";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { verifySavedDesign } from "../verify/verifyProject";
import { withScenarios } from "./operateDesign";

export interface Explanation {
  reasons: (Reason & { statement: string })[];
  /** Present if the request has `marginal`. */
  marginalCosts?: MarginalCosts;
}

/** Verifies the saved design, then explains its equipment. */
export async function explainDesign(
  pool: WorkerPool,
  project: Project,
  { marginal }: { marginal?: boolean },
  controls?: JobControls,
): Promise<Explanation> {
  if (!project.design) throw new InputError('The project holds no design. Run "design" first');
  const [violation] = (await verifySavedDesign(pool, project, controls)).faults;
  if (violation) throw new InputError(`${violation}. Run "design" first`);
  const describeReason = createReasonDescriber(project);
  const reasons = await findPurchaseReasons(pool, project, controls);
  return {
    reasons: reasons.map((reason) => ({ ...reason, statement: describeReason(reason) })),
    ...(marginal && { marginalCosts: await findMarginalCosts(pool, project, controls) }),
  };
}

export function findPurchaseReasons(pool: WorkerPool, project: Project, controls?: JobControls): Promise<Reason[]> {
  return pool.run("explainPurchases", project, controls);
}

export function findMarginalCosts(pool: WorkerPool, project: Project, controls?: JobControls): Promise<MarginalCosts> {
  return pool.run("computeMarginalCosts", withScenarios(project, []), controls);
}
