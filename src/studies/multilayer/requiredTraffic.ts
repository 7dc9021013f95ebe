import type { Failure } from "../../model/failures";
import { indexById } from "../../model/project";
import type { Link, Project } from "../../model/schema";
import type { PlanOptions } from "../../routing/red/options";
import { routeOnLinks, type ScenarioRouting } from "./routeOnLinks";

/** A shortfall below this fraction of a class's offered traffic is ignored. */
const SHORTFALL_TOLERANCE = 1e-6;
/** A class with no required traffic still needs table entries, which a demand of 0 would not get. */
const MIN_DEMAND_FRACTION = 1e-9;

/** Scales each demand to its class's `survivingShare`, which is all that a design provisions for a failure. */
export function withRequiredTraffic(project: Project, minFraction = 0): Project {
  const classes = indexById(project.classes ?? []);
  const demands = project.demands.map((demand) => {
    const fraction = demand.class === undefined ? 1 : (classes.get(demand.class)?.survivingShare ?? 1);
    return { ...demand, gbps: demand.gbps * Math.max(fraction, minFraction) };
  });
  return { ...project, demands };
}

/**
 * Routes all traffic first, which typically serves the maximum. If a class then gets less than its required traffic,
 * also routes the required traffic alone. The highest-priority class whose shortfall differs selects the result.
 */
export function routeRequiredFirst(
  project: Project,
  links: Link[],
  failed: Failure,
  options: PlanOptions,
): ScenarioRouting {
  const listShortfalls = ({ stage }: ScenarioRouting): number[] =>
    stage.classes.map(
      ({ offeredGbps, owedGbps: requiredGbps, servedGbps }) => Math.max(0, requiredGbps - servedGbps) / offeredGbps,
    );
  const forAll = routeOnLinks(project, links, failed, options);
  const isAllRequired = forAll.stage.classes.every(
    ({ offeredGbps, owedGbps: requiredGbps }) => requiredGbps === offeredGbps,
  );
  if (isAllRequired || listShortfalls(forAll).every((fraction) => fraction < SHORTFALL_TOLERANCE)) return forAll;
  const forRequired = routeOnLinks(project, links, failed, options, withRequiredTraffic(project, MIN_DEMAND_FRACTION));
  const gains = listShortfalls(forAll).map((fraction, rank) => fraction - listShortfalls(forRequired)[rank]);
  return (gains.find((gain) => Math.abs(gain) >= SHORTFALL_TOLERANCE) ?? 0) > 0 ? forRequired : forAll;
}
