import { InputError } from "../../model/errors";
import { restoreUserLinks } from "../../model/userLinks";
import type { Project } from "../../model/schema";
import type { MatrixChoice } from "../../routing/network/flows";
import type { RoutingOutcome, RoutingProgress } from "../../routing/network/results";
import type { RoutingOptions } from "../../studies/routing/options";
import type { JobControls, WorkerPool } from "../../workers/pool";
import { routeOnDesign } from "../multilayer/routeOnDesign";
import { routeNetwork } from "./routeNetwork";

export type RouteRequest = Partial<RoutingOptions> & MatrixChoice;

/** Routes on the user-defined IP links, or with `onDesign` on the design's. `project` contains the new routing. */
export async function routeProject(
  pool: WorkerPool,
  input: Project,
  { onDesign, ...request }: RouteRequest & { onDesign?: boolean },
  controls?: JobControls<RoutingProgress>,
): Promise<RoutingOutcome & { project: Project }> {
  if (onDesign) return routeOnDesign(pool, input, request, controls);
  const project = restoreUserLinks(input);
  if (project.design && project.links.length === 0)
    throw new InputError("The project has no IP links of its own. Add --on-design to route on its design's");
  const outcome = await routeNetwork(pool, project, request, controls);
  return { ...outcome, project: { ...project, routing: outcome.routing } };
}
