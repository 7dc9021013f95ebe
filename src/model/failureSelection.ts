import { collectIds, requireKnownIds } from "./edits/rows";
import { listRouterIds } from "./equipment";
import { InputError } from "./errors";
import { isNoFailure, joinFailures, getSiteFailures, type Failure } from "./failures";
import { listLinksAndMembers } from "./linkBundles";
import { indexById } from "./project";
import type { Project } from "./schema";

export const FAILURE_SELECTORS = ["link", "node", "span", "router", "site", "riskGroup"] as const;

/** The ids of the failed elements, as the command line and the API take them. */
export type FailureSelection = Partial<Record<(typeof FAILURE_SELECTORS)[number], string[]>>;

export function resolveFailureSelection(project: Project, selection: FailureSelection): Failure {
  const [link, node, span, router, site, riskGroup] = FAILURE_SELECTORS.map((kind) => [selection[kind] ?? []].flat());
  const groups = indexById(project.riskGroups ?? []);
  requireKnownIds(new Set(groups.keys()), "risk group", riskGroup);
  requireKnownIds(new Set(listRouterIds(project)), "router", router);
  requireKnownIds(collectIds(listLinksAndMembers(project.links)), "link", link);
  requireKnownIds(collectIds(project.nodes), "node", [...node, ...site]);
  requireKnownIds(collectIds(project.spans), "span", span);
  const sites = getSiteFailures(project);
  const failed = joinFailures([
    { links: link, nodes: [...node, ...site], spans: span, routers: router },
    ...riskGroup.map((id) => groups.get(id)!).map(({ links, spans, routers }) => ({ links, spans, routers })),
    ...site.map((id) => sites.get(id)!),
  ]);
  if (isNoFailure(failed))
    throw new InputError("Say what fails, with --link, --node, --span, --router, --site or --risk-group");
  return failed;
}
