import { sumValues } from "../../model/collections";
import type { Failure } from "../../model/failures";
import { isInMatrix } from "../../model/project";
import { getDesignPolicy } from "../../model/restoration";
import type { Project } from "../../model/schema";
import { loadBuiltNetwork } from "../../sox/operation/builtNetwork";
import { RestorationHeuristic, type RestorationPlan } from "../../sox/operation/restoration/restorationHeuristic";
import type { Backbone } from "../../sox/problem/backbone";
import type { FailureComponent } from "./failureComponents";
import type { Loss, Outcome, AvailabilityModel } from "./model";

/**
 * By effort level: the time per unit of gap that the next refinement takes, relative to evaluating more states.
 * Measured on `us40`.
 */
const NEXT_EFFORT: Partial<Record<RestorationPlan["effort"], number>> = { quick: 2, varied: 8, bounded: 120 };

export function createDesignAvailabilityModel(
  project: Project,
  components: readonly FailureComponent[],
  matrix: string | undefined,
): AvailabilityModel {
  const built = loadBuiltNetwork(project);
  const { backbone } = built.context;
  const policy = getDesignPolicy(project);
  const restorer = new RestorationHeuristic(built, policy, matrix);
  const offeredGbps = Float64Array.from(restorer.classCommodities, (commodity) => commodity.offeredGbps);
  const boundSuccessorLoss = createSuccessorLossBound(backbone, components, offeredGbps);
  // A stored plan need carry only the required traffic, so it may deliver less than survived before restoration.
  const canShedTraffic =
    policy !== "none" && restorer.classCommodities.some((commodity) => commodity.requiredGbps < commodity.offeredGbps);
  const canReachStoredPlan = (failure: Failure): boolean =>
    canShedTraffic && built.design.scenarios.some(({ failed }) => isStrictlyWithin(failure, failed));

  const toOutcome = (restoration: RestorationPlan): Outcome => {
    const { lostGbps, isDisconnected, lossLowerBoundGbps: floorGbps, effort, failure } = restoration;
    const nextEffort = NEXT_EFFORT[effort];
    const isUnbounded = canReachStoredPlan(failure);
    return {
      lostGbps,
      isDisconnected,
      lowerBoundGbps: effort === "final" ? sumValues(lostGbps) : floorGbps,
      evaluateSuccessor: (successor) => toOutcome(restorer.restore(successor, restoration)),
      boundSuccessors: (probabilities): Loss => ({
        lostGbps: isUnbounded ? offeredGbps : boundSuccessorLoss(restoration, probabilities),
        isDisconnected,
        lowerBoundGbps: floorGbps,
      }),
      refinement: nextEffort ? { effort: nextEffort, run: () => toOutcome(restorer.improve(restoration)) } : undefined,
    };
  };
  return {
    commodities: restorer.classCommodities.map((commodity) => ({
      gbps: commodity.offeredGbps,
      class: commodity.class,
      demands: commodity.commodity.demands.filter(
        (row) => project.demands[row].class === commodity.class && isInMatrix(project.demands[row], matrix),
      ),
    })),
    normal: toOutcome(restorer.restore({})),
    computeRestorationLoss: policy === "none" ? undefined : (failure) => restorer.computeTransientLoss(failure),
  };
}

function isStrictlyWithin(element: Failure, superset: Failure): boolean {
  const isSuperset = (one: Failure, other: Failure): boolean =>
    (["spans", "routers"] as const).every((kind) => (other[kind] ?? []).every((id) => one[kind]?.includes(id)));
  return isSuperset(superset, element) && !isSuperset(element, superset);
}

/**
 * Upper-bounds the loss after further failures by leaving the plan unchanged. An arc's traffic is spread evenly over
 * its lightpaths, so a flow loses at most the sum, over its arcs, of the fraction of capacity that fails.
 */
function createSuccessorLossBound(
  { project, routers, routerIndex, spanIndex, terminals }: Backbone,
  components: readonly FailureComponent[],
  offeredGbps: Float64Array,
): (restoration: RestorationPlan, probabilities: Float64Array) => Float64Array {
  const size = terminals.length;
  const firstRouter = project.spans.length;
  const elementsByComponent = components.map(({ failure }) => [
    ...(failure.spans ?? []).map((id) => spanIndex.get(id)!),
    ...(failure.routers ?? []).map((id) => firstRouter + routerIndex.get(id)!),
  ]);
  const elementProbabilities = new Float64Array(firstRouter + routers.length);
  const [capacity, atRisk] = [new Float64Array(size ** 2), new Float64Array(size ** 2)];
  return ({ lightpaths, flows, lostGbps }, probabilities) => {
    for (const scratch of [elementProbabilities, capacity, atRisk]) scratch.fill(0);
    elementsByComponent.forEach((elements, component) => {
      for (const element of elements) elementProbabilities[element] += probabilities[component];
    });
    for (const { a, b, gbps, spans, routers: ends } of lightpaths) {
      let probability = elementProbabilities[firstRouter + ends[0]] + elementProbabilities[firstRouter + ends[1]];
      for (const span of spans) probability += elementProbabilities[span];
      capacity[b * size + a] = capacity[a * size + b] += gbps;
      atRisk[b * size + a] = atRisk[a * size + b] += gbps * probability;
    }
    const lost = lostGbps.slice();
    for (const { classCommodity: commodity, gbps, arcs } of flows) {
      let probability = 0;
      for (const arc of arcs) probability += atRisk[arc] / capacity[arc];
      lost[commodity] = Math.min(offeredGbps[commodity], lost[commodity] + gbps * Math.min(1, probability));
    }
    return lost;
  };
}
