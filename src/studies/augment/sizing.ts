import { addTo } from "../../model/collections";
import { enlargeLinks } from "../../model/edits/enlargeLinks";
import { getFailureKey, listFailedLinks, listRoutingFailures, type Failure } from "../../model/failures";
import type { Link, Project } from "../../model/schema";
import { isOverCapacity } from "../../routing/network/delayCost";
import { selectMatrices, type MatrixChoice } from "../../routing/network/flows";
import { getLinkIndex } from "../../routing/network/network";
import { createSurvivorLookup } from "../../routing/network/outage";
import { getSavedMethod } from "../routing/methods";

export interface SizingOptions extends MatrixChoice {
  maxUtilization: number;
  stepGbps: number;
}

/** One direction of a link above the ceiling, in one scenario. */
export interface LinkOverload {
  link: string;
  /** The id to pass to `enlargeLinks`: `link`, or a member of it whose route survives the failure. */
  target: string;
  failed: Failure;
  matrix: string | undefined;
  utilization: number;
  /** The capacity steps that would meet the ceiling at constant load. */
  steps: number;
}

export interface Enlargement {
  steps: number;
  /** The link's highest overload before it was augmented. */
  driver: LinkOverload;
}

/**
 * By target: a minimal number of steps that keeps the saved routing within the ceiling in every failure and matrix. It
 * iterates until feasible, because Red's controller, unlike shortest paths, shifts traffic to augmented links.
 */
export function findEnlargements(
  project: Project,
  overloads: LinkOverload[],
  sizing: SizingOptions,
): Map<string, Enlargement> {
  const steps = new Map<string, number>();
  const drivers = new Map<string, LinkOverload>();
  for (
    let remaining = overloads;
    remaining.length > 0;
    remaining = findLinkOverloads(enlargeLinks(project, steps, sizing.stepGbps), sizing)
  ) {
    for (const [target, targetOverloads] of Map.groupBy(remaining, (overload) => overload.target)) {
      addTo(
        steps,
        target,
        targetOverloads.reduce((max, overload) => Math.max(max, overload.steps), 1),
      );
      drivers.getOrInsertComputed(target, () => targetOverloads[0]);
    }
  }
  for (const [target, { failed }] of drivers) removeRedundantSteps(project, sizing, steps, target, failed);
  const needed = [...steps].filter(([, count]) => count > 0);
  return new Map(needed.map(([target, count]) => [target, { steps: count, driver: drivers.get(target)! }]));
}

/** Over all scenarios, by descending utilization. Among near-ties, the no-failure scenario comes first. */
export function findLinkOverloads(project: Project, sizing: SizingOptions): LinkOverload[] {
  const roundUtilization = ({ utilization }: LinkOverload): number => Math.fround(utilization);
  return listDistinctScenarios(project)
    .flatMap((failed) => findScenarioOverloads(project, failed, sizing))
    .sort((a, b) => roundUtilization(b) - roundUtilization(a));
}

/**
 * Reduces the steps of `target` by galloping search. Checks `driver` first, as it typically refutes the first attempt.
 */
function removeRedundantSteps(
  project: Project,
  sizing: SizingOptions,
  steps: Map<string, number>,
  target: string,
  driver: Failure,
): void {
  for (let stride = 1; stride >= 1 && steps.get(target)! > 0;) {
    const fewer = Math.max(0, steps.get(target)! - stride);
    const enlarged = enlargeLinks(project, new Map(steps).set(target, fewer), sizing.stepGbps);
    const isFeasibleIn = (failed: Failure): boolean => findScenarioOverloads(enlarged, failed, sizing).length === 0;
    // A risk group gains the new members of its bundles, so `driver` is looked up again by id.
    const scenarios = listDistinctScenarios(enlarged);
    const isDriver = (failed: Failure): boolean =>
      driver.riskGroup === undefined
        ? getFailureKey(failed) === getFailureKey(driver)
        : failed.riskGroup === driver.riskGroup;
    const isFeasible =
      scenarios.filter(isDriver).every(isFeasibleIn) &&
      scenarios.every((failed) => isDriver(failed) || isFeasibleIn(failed));
    if (isFeasible) steps.set(target, fewer);
    stride = isFeasible ? 2 * stride : stride / 2;
  }
}

/** No failure, and then the first of each set of failures that take down the same links. */
function listDistinctScenarios(project: Project): Failure[] {
  const equivalents = Map.groupBy(listRoutingFailures(project), (failed) =>
    JSON.stringify(listFailedLinks(project, failed)),
  );
  return [{}, ...[...equivalents.values()].map(([first]) => first)];
}

/** Evaluates loads after rerouting and before overload relief, as a sweep does. */
function findScenarioOverloads(project: Project, failed: Failure, sizing: SizingOptions): LinkOverload[] {
  const { maxUtilization, stepGbps } = sizing;
  const overloads: LinkOverload[] = [];
  for (const matrix of selectMatrices(project, sizing.matrix)) {
    const failureState = getSavedMethod(project).simulateFailure(project, failed, { matrix });
    const { capacityGbps } = failureState.network;
    const { arrivingGbps } = failureState.recoverGlobally().computeLoads(failureState.routed.flows);
    arrivingGbps.forEach((gbps, arc) => {
      const utilization = gbps / capacityGbps[arc];
      if (!isOverCapacity(utilization / maxUtilization)) return;
      // The epsilon prevents rounding up a load that exactly fills an integer number of steps.
      const steps = Math.ceil((gbps / maxUtilization - capacityGbps[arc]) / stepGbps - 1e-9);
      const link = project.links[getLinkIndex(arc)];
      overloads.push({
        link: link.id,
        target: chooseTarget(project, link, failed),
        failed,
        matrix,
        utilization,
        steps,
      });
    });
  }
  return overloads;
}

/** New members copy a bundle's first member, unless the copies would go down with it in this failure. */
function chooseTarget(project: Project, link: Link, failed: Failure): string {
  const isSingleMember = failed.riskGroup === undefined && failed.links !== undefined;
  if (!link.memberLinks || isSingleMember) return link.id;
  const [survivor] = createSurvivorLookup(project, failed)(link);
  return survivor === link.memberLinks[0] ? link.id : survivor.id;
}
