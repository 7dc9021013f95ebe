import { IGP_FORWARDER } from "../../routing/igp/forwarder";
import { planIgp } from "../../routing/igp/planIgp";
import { getRoutingMethod, requireRouting, type MethodName } from "../../model/routing";
import type { IgpRouting, Project } from "../../model/schema";
import { markPerMatrix } from "../../model/summedRouting";
import { RED_FORWARDER } from "../../routing/red/forwarder";
import { planForMatrices } from "../../routing/red/planForMatrices";
import type { PlannerResult, PlanStep, RoutingMethod } from "../../routing/simulation/method";
import { verifyRouting } from "../../verify/routing/verifyRouting";
import type { MethodOptions } from "./options";

type Method = RoutingMethod<MethodOptions>;

const listViolations = (project: Project): string[] => verifyRouting(project).faults;

function createIgpMethod(method: IgpRouting["method"]): Method {
  return {
    route: (project, options, onStep) => planIgp(project, { ...options, method }, onStep),
    ...IGP_FORWARDER,
    verify: listViolations,
  };
}

const METHODS: Record<MethodName, Method> = {
  red: { route: planForMatrices, ...RED_FORWARDER, verify: listViolations },
  igp: createIgpMethod("igp"),
  metrics: createIgpMethod("metrics"),
  segments: createIgpMethod("segments"),
};

/** The method that made the project's routing. */
export function getSavedMethod(project: Project): Method {
  return METHODS[getRoutingMethod(requireRouting(project))];
}

/** Passes each routing to `report`, after verifying it. */
export function planVerifiedRouting(
  project: Project,
  options: MethodOptions,
  report: (step: PlanStep) => void,
): Omit<PlannerResult, "routing"> {
  const { route, verify: listViolations } = METHODS[options.method];
  const { routing, ...plan } = route(project, options, (step) => {
    const [violation] = step.routing ? listViolations({ ...project, routing: step.routing }) : [];
    if (violation) throw new Error(`its routing failed verification: ${violation}`);
    report({ ...step, routing: step.routing && markPerMatrix(project, step.routing) });
  });
  return plan;
}
