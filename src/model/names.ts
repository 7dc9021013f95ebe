import { getRouterNumber, getRouterSite } from "./equipment";
import { splitFailure, type Failure } from "./failures";
import { findParentLinkId } from "./linkBundles";
import { indexById, getNodeName } from "./project";
import type { Project } from "./schema";

interface Edge {
  id: string;
  a: string;
  b: string;
}

/** Display names by id. An unknown id is returned unchanged. */
export interface Names {
  node(id: string): string;
  span(id: string): string;
  link(id: string): string;
  router(id: string): string;
  failure(failure: Failure): string;
}

export function createNames(project: Project): Names {
  const nodes = indexById(project.nodes);
  const node = (id: string): string => getNodeName(nodes.get(id) ?? { id });
  const span = createEdgeNamer(project.spans, node);
  const row = createEdgeNamer(project.links, node);
  const link = (id: string): string => {
    const parentId = row(id) === id ? findParentLinkId(project.links, id) : id;
    return parentId === id ? row(id) : `${row(parentId)} (member ${id})`;
  };
  const router = (id: string): string => `${node(getRouterSite(id))} router ${getRouterNumber(id)}`;
  const listElementNames = ({ spans = [], routers = [], links = [], nodes = [] }: Failure): string[] => [
    ...spans.map(span),
    ...routers.map(router),
    ...links.map(link),
    ...nodes.map(node),
  ];
  const failure = (scenario: Failure): string =>
    scenario.riskGroup !== undefined
      ? `${scenario.riskGroup} (risk group)`
      : splitFailure(project, scenario)
          .flatMap(({ failed, site }) => (site === undefined ? listElementNames(failed) : `${node(site)} (whole site)`))
          .join(", ") || "no failure";
  return { node, span, link, router, failure };
}

/** An edge is named by its ends. Parallel edges append their id, or an ordinal if the id only repeats the ends. */
function createEdgeNamer(edges: readonly Edge[], node: Names["node"]): (id: string) => string {
  const buildNames = (): Map<string, string> => {
    const names = new Map<string, string>();
    for (const duplicates of Map.groupBy(edges, ({ a, b }) => [node(a), node(b)].sort().join("\n")).values()) {
      for (const [index, { id, a, b }] of duplicates.entries()) {
        const suffix = id.includes("--") ? index + 1 : id;
        names.set(id, `${node(a)}–${node(b)}${duplicates.length > 1 ? ` (${suffix})` : ""}`);
      }
    }
    return names;
  };
  let names: Map<string, string> | undefined;
  return (id) => (names ??= buildNames()).get(id) ?? id;
}
