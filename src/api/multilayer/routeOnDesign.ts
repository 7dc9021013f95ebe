import type { Project } from "../../model/schema";
import { prepareDesignRouting } from "../../studies/multilayer/designLinks";
import type { DesignRouting, AugmentProposal } from "../../studies/multilayer/results";
import { getSavedOptions, type RedRequest } from "../../routing/red/options";
import type { RoutingRequest } from "../../studies/routing/options";
import type { RoutingProgress } from "../../routing/network/results";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { routeNetwork } from "../routing/routeNetwork";

/** Makes the design's IP links the project's links, and routes on them. */
export async function routeOnDesign(
  pool: WorkerPool,
  project: Project,
  request: RoutingRequest = {},
  controls?: JobControls<RoutingProgress>,
): Promise<DesignRouting> {
  const { linked, request: resolvedRequest } = prepareDesignRouting(project, request);
  const outcome = await routeNetwork(pool, linked, resolvedRequest, controls);
  return { ...outcome, project: outcome.routing ? { ...linked, routing: outcome.routing } : linked };
}

/** Adopts a proposal's design and routes on its links. `request` overrides the saved routing's options. */
export function acceptProposal(
  pool: WorkerPool,
  project: Project,
  { design }: Pick<AugmentProposal, "design">,
  request: RedRequest = {},
  controls?: JobControls<RoutingProgress>,
): Promise<DesignRouting> {
  return routeOnDesign(pool, { ...project, design }, { ...getSavedOptions(project), ...request }, controls);
}
