import { toOpticalFailure, findScenarioPlan, type Failure } from "../../model/failures";
import { diffLinks, type LinkChanges } from "../../model/ipLinks";
import { createBundle, getMetricFrom } from "../../model/linkBundles";
import type { Link, Project, ScenarioPlan } from "../../model/schema";
import { findShortfalls } from "../../routing/simulation/shortfalls";
import type { PlanOptions } from "../../routing/red/options";
import { createSurvivorLookup } from "../../routing/network/outage";
import { simulateFailure } from "../../sox/operation/simulateFailure";
import { DesignLinks, hasBundles } from "./designLinks";
import { routeRequiredFirst } from "./requiredTraffic";
import type { Replacement } from "./results";
import type { ScenarioRouting } from "./routeOnLinks";

/** The design's plan for a failure, or else the wavelengths that Sox finds for it now. */
export function resolveScenarioPlan(project: Project, failed: Failure, matrix: string | undefined): ScenarioPlan {
  const optical = toOpticalFailure(project, failed);
  const planned = findScenarioPlan(project.design!, optical, matrix);
  if (planned) return planned;
  const { links } = simulateFailure(project, optical, matrix).replaced;
  return {
    failed: { ...optical },
    matrix,
    links: links.map(({ capacityGbps, forwardGbps, reverseGbps, km, ...link }) => link),
  };
}

/** The surviving part of `links`. A link that `failed` names directly stays down: Sox does not restore it. */
export function listSurvivingLinks(project: Project, links: readonly Link[], failed: Failure): Link[] {
  const listSurvivors = createSurvivorLookup(project, failed);
  return links.flatMap((link) => {
    const remaining = listSurvivors(link);
    return link.memberLinks && remaining.length > 0 ? rebuildBundle(link, remaining) : remaining;
  });
}

/** The bundle of the surviving `members`, with the metrics of `link`. */
function rebuildBundle(link: Link, members: Link[]): Link {
  const bundle = createBundle(link.id, members);
  if ((link.metric ?? link.reverseMetric) === undefined) return bundle;
  return { ...bundle, metric: getMetricFrom(bundle.a, link), reverseMetric: getMetricFrom(bundle.b, link) };
}

/**
 * Routes a scenario's IP links with Red, bundled if the project's are. The scenario's tables are retained if feasible.
 */
export function computeReplacement(
  project: Project,
  failed: Failure,
  scenario: ScenarioPlan,
  options: PlanOptions,
): Replacement & ScenarioRouting {
  const moved = computeLinkChanges(project, failed, scenario, options.matrix);
  const { unmetLatency } = findShortfalls({ ...project, links: moved.links }, options.matrix);
  const startFrom = hasBundles(project) ? scenario.nextHops : undefined;
  return {
    ...moved,
    ...routeRequiredFirst(project, moved.links, failed, { ...options, startFrom, keepInitialTables: true }),
    unmetLatency: unmetLatency.map((unmet) => ({ ...unmet, failed })),
  };
}

export function computeLinkChanges(
  project: Project,
  failed: Failure,
  scenario: ScenarioPlan,
  matrix: string | undefined,
): Pick<Replacement, "planned" | "links"> & LinkChanges {
  const design = project.design!;
  return {
    planned: design.scenarios.includes(scenario),
    links: listSurvivingLinks(
      project,
      new DesignLinks(project, matrix, hasBundles(project)).buildLinks(scenario.links),
      failed,
    ),
    ...diffLinks(findScenarioPlan(design, {}, matrix)!, scenario.failed, scenario.links),
  };
}
