import { minBy } from "../collections";
import { createNames, type Names } from "../names";
import type { Project } from "../schema";
import { formatNumber } from "../units";
import { findCuts, type SiteSample } from "./cuts";
import { createRowProblem, type ProjectProblem } from "./problem";

type Layer = "spans" | "links";

const AFFECTS = { spans: "design", links: "routing" } as const;

/** Reports disconnected components, and the bridges and articulation points of the spans, or else of the IP links. */
export function* findConnectivityProblems(
  project: Project,
  trafficEndpoints: ReadonlySet<string>,
): Generator<ProjectProblem> {
  const names = createNames(project);
  const nodeIndices = new Map(project.nodes.map(({ id }, index) => [id, index]));
  const layers = (["spans", "links"] as const).filter((layer) => project[layer].length > 0);
  let fibreComponents: string[][] = [];
  for (const layer of layers) {
    const edges = project[layer];
    const cuts = findCuts(
      listLayerNodes(project, layer, trafficEndpoints),
      edges,
      collectSites(project, layer, trafficEndpoints),
    );
    const classification = { severity: "warning", affects: AFFECTS[layer] } as const;
    const largest = minBy(cuts.components, ({ length }) => -length);
    const reported = new Set(fibreComponents.flat());
    for (const component of cuts.components) {
      if (component === largest || component.every((id) => reported.has(id))) continue;
      const stranded = describeSites({ count: component.length, examples: component.slice(0, 3) }, names);
      const message = `The network is in ${formatNumber(cuts.components.length)} pieces: no ${layer === "spans" ? "fibre" : "IP link"} joins ${stranded} to the rest`;
      yield createRowProblem(
        "nodes",
        nodeIndices.get(component[0]) ?? 0,
        { ...classification, kind: "piece" },
        message,
      );
    }
    fibreComponents = cuts.components.filter((component) => component !== largest);
    if (layer !== layers[0]) continue;
    for (const [index, sites] of cuts.edges) {
      const edge = layer === "spans" ? `span ${names.span(edges[index].id)}` : `link ${names.link(edges[index].id)}`;
      yield createRowProblem(
        layer,
        index,
        { ...classification, kind: "lone span" },
        `Losing ${edge} alone cuts off ${describeSites(sites, names)}`,
      );
    }
    for (const [id, sites] of cuts.nodes) {
      const message = `Losing node ${names.node(id)} alone cuts off ${describeSites(sites, names)}`;
      yield createRowProblem("nodes", nodeIndices.get(id) ?? 0, { ...classification, kind: "lone node" }, message);
    }
  }
}

/** Includes isolated nodes, except those with an edge in another layer or with traffic, which has its own warning. */
function listLayerNodes(project: Project, layer: Layer, trafficEndpoints: ReadonlySet<string>): string[] {
  const [joined, inAnyLayer] = [
    collectEndpoints(project[layer]),
    collectEndpoints([...project.spans, ...project.links, ...(project.candidateSpans ?? [])]),
  ];
  const isIsolated = (id: string): boolean => !inAnyLayer.has(id) && !trafficEndpoints.has(id);
  return project.nodes
    .filter(({ id, home }) => joined.has(id) || (home === undefined && isIsolated(id)))
    .map(({ id }) => id);
}

/** The nodes with traffic or routers, or all nodes if there are none. */
function collectSites({ nodes }: Project, layer: Layer, trafficEndpoints: ReadonlySet<string>): Set<string> {
  const sites = nodes.filter(({ id, routers }) => trafficEndpoints.has(id) || (layer === "spans" && routers));
  return new Set((sites.length > 0 ? sites : nodes).map(({ id, home }) => (layer === "spans" ? (home ?? id) : id)));
}

function describeSites({ count, examples }: SiteSample, names: Names): string {
  const siteNames = examples.map(names.node);
  const last = count > examples.length ? `${formatNumber(count - examples.length)} more` : siteNames.pop()!;
  // A name may contain a comma, as "Portland, ME" does.
  return siteNames.length > 0
    ? `${siteNames.join(siteNames.some((name) => name.includes(",")) ? "; " : ", ")} and ${last}`
    : last;
}

export function collectEndpoints(edges: readonly { a: string; b: string }[]): Set<string> {
  return new Set(edges.flatMap(({ a, b }) => [a, b]));
}
