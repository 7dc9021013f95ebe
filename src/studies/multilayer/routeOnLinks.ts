import { InputError } from "../../model/errors";
import type { Failure } from "../../model/failures";
import { createNames } from "../../model/names";
import type { Link, Project, RedRouting } from "../../model/schema";
import { hashInputs } from "../../model/inputsHash";
import { RED_FORWARDER } from "../../routing/red/forwarder";
import type { PlanOptions } from "../../routing/red/options";
import { planRouting } from "../../routing/red/planRouting";
import type { RoutingStage } from "../../routing/network/results";
import { requireValidRouting } from "../../verify/routing/verifyRouting";
import { withLinks } from "./designLinks";
import { computeRestoredStage } from "./restoredStage";

export interface ScenarioRouting {
  routing: RedRouting;
  stage: RoutingStage;
  timedOut: boolean;
}

/** Computes and verifies Red tables on `links`, optimized for the demands of `trafficSource`. */
export function routeOnLinks(
  project: Project,
  links: Link[],
  failed: Failure,
  options: PlanOptions,
  trafficSource = project,
): ScenarioRouting {
  const plan = planRouting(withLinks(trafficSource, links), { ...options, avoidOverload: true });
  if (!plan.routing) throw new InputError(`With ${createNames(project).failure(failed)}: ${plan.error}`);
  const relinked = withLinks(project, links);
  const routed = RED_FORWARDER.getNormalState({ ...relinked, routing: plan.routing });
  const stage = computeRestoredStage(routed, failed);
  const { phi, maxUtilization } = stage;
  const routing = { ...plan.routing, phi, maxUtilization, inputsHash: hashInputs(relinked, "routing") };
  requireValidRouting({ ...relinked, routing });
  return { routing, stage, timedOut: plan.ending === "time-limit" };
}
