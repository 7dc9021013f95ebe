import { withRestoration } from "../../model/edits/settings";
import { listDesignFailures, listRoutingFailures } from "../../model/failures";
import { listLinksAndMembers } from "../../model/linkBundles";
import { listReliabilityInputs } from "../../model/reliability";
import { getProjectMethod } from "../../model/routing";
import type { Project } from "../../model/schema";
import { hashInputs } from "../../model/inputsHash";
import { getSavedOptions } from "../../routing/red/options";
import { memoizeWeak } from "./memoizeWeak";
import { hasDesignedLinks } from "../../model/userLinks";
import { getInputsHash } from "./resultStatus";

/** Returns a memoized selector that serializes the selected data, so that it compares by value. */
function createContentSelector(selectData: (project: Project) => unknown): (project: Project) => string {
  return memoizeWeak((project: Project) => JSON.stringify(selectData(project)));
}

/** The parts of a project that a query can depend on. Each selector's value is `===` while its part is unchanged. */
const DEPENDENCY_SELECTORS = {
  design: ({ design }) => design,
  routing: ({ routing }) => routing,
  links: ({ links }) => links,
  method: getProjectMethod,
  designInputs: (project) => getInputsHash(project, "design"),
  designInputsExceptPolicy: createContentSelector((project) => hashInputs(withRestoration(project, "all"), "design")),
  /** Hashed for the method of the saved routing. */
  routingInputs: (project) => getInputsHash(project, "routing"),
  redInputs: (project) => getInputsHash(project, "routing", "red"),
  /** The table sizes, selection and matrix of the saved routing. */
  redOptions: createContentSelector(getSavedOptions),
  shortestPathInputs: (project) => getInputsHash(project, "routing", "igp"),
  /** The failure set of the links. Routes do not depend on it, so `routingInputs` excludes it. */
  failureSet: createContentSelector((project) => [
    listLinksAndMembers(project.links).map((link) => [link.id, link.gbps, link.reverseGbps, link.spans, link.routers]),
    project.nodes.map(({ routers }) => routers),
    hasDesignedLinks(project) ? listDesignFailures(project) : listRoutingFailures(project),
  ]),
  /** The components that carry the links, with their lengths. */
  failureComponents: createContentSelector(({ nodes, spans, links, riskGroups }) => [
    nodes.map(({ routers, lat, lon, x, y }) => [routers, lat, lon, x, y]),
    spans,
    links,
    riskGroups,
  ]),
  lBandPrice: ({ settings }) => settings.costs.lBandKm,
  failureRates: createContentSelector(listReliabilityInputs),
} satisfies Record<string, (project: Project) => unknown>;

export type ProjectDependency = keyof typeof DEPENDENCY_SELECTORS;

/** The values that a query depends on, compared element by element with `===`. */
export type DependencyKey = readonly unknown[];

/** `viewInputs` are further dependencies from the view state, such as the displayed matrix. */
export function getDependencyKey(
  project: Project,
  dependencies: readonly ProjectDependency[],
  ...viewInputs: unknown[]
): DependencyKey {
  return [...dependencies.map((dependency) => DEPENDENCY_SELECTORS[dependency](project)), ...viewInputs];
}

export function isSameKey(a: DependencyKey | undefined, b: DependencyKey | undefined): boolean {
  return a === b || (a !== undefined && a.length === b?.length && a.every((part, index) => part === b[index]));
}
