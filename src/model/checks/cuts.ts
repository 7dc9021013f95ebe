import { minBy, sumBy } from "../collections";

/** A set of sites, as its size and its first few ids. */
export interface SiteSample {
  count: number;
  examples: string[];
}

export interface Cuts {
  /** The nodes of each connected component. */
  components: string[][];
  /** By edge index: the bridges that separate sites, each with its smaller side. */
  edges: Map<number, SiteSample>;
  /** The same for articulation points. The failed node itself is not counted. */
  nodes: Map<string, SiteSample>;
}

/** A half-open interval in the order of discovery. */
type Range = [start: number, end: number];

interface Visit {
  node: string;
  /** The index of the tree edge from the parent. */
  edge: number;
  depth: number;
  /** The minimum depth that an edge from this subtree reaches. */
  low: number;
  nextEdgeIndex: number;
  /** The sites of its subtree. */
  sites: Range;
  /** The sites of each child subtree that removing this node disconnects. */
  separatedSubtrees: Range[];
}

const MAX_EXAMPLES = 3;

/** Finds bridges and articulation points in one depth-first search (Hopcroft and Tarjan). */
export function findCuts(
  nodes: readonly string[],
  edges: readonly { a: string; b: string }[],
  sites: ReadonlySet<string>,
): Cuts {
  const adjacency = new Map<string, [other: string, edge: number][]>();
  for (const [index, { a, b }] of edges.entries()) {
    adjacency.getOrInsertComputed(a, () => []).push([b, index]);
    adjacency.getOrInsertComputed(b, () => []).push([a, index]);
  }
  const cuts: Cuts = { components: [], edges: new Map(), nodes: new Map() };
  const visits = new Map<string, Visit>();
  for (const root of nodes) {
    if (visits.has(root)) continue;
    const component: Visit[] = [];
    const path: Visit[] = [];
    const discoveredSites: string[] = [];
    const enterNode = (node: string, edge: number): void => {
      const depth = path.length;
      const visit: Visit = {
        node,
        edge,
        depth,
        low: depth,
        nextEdgeIndex: 0,
        sites: [discoveredSites.length, 0],
        separatedSubtrees: [],
      };
      if (sites.has(node)) discoveredSites.push(node);
      visits.set(node, visit);
      component.push(visit);
      path.push(visit);
    };
    enterNode(root, -1);
    while (path.length > 0) {
      const visit = path.at(-1)!;
      const [other, edge] = adjacency.get(visit.node)?.[visit.nextEdgeIndex++] ?? [];
      if (other === undefined) leaveNode(path, discoveredSites.length);
      else if (!visits.has(other)) enterNode(other, edge!);
      else if (edge !== visit.edge) visit.low = Math.min(visit.low, visits.get(other)!.depth);
    }
    cuts.components.push(component.map(({ node }) => node));
    for (const visit of component) {
      const bridged = visit.low === visit.depth && findSeparatedSites([visit.sites], [], discoveredSites);
      if (bridged) cuts.edges.set(visit.edge, bridged);
      const ownRange: Range[] = sites.has(visit.node) ? [[visit.sites[0], visit.sites[0] + 1]] : [];
      const separated = findSeparatedSites(visit.separatedSubtrees, ownRange, discoveredSites);
      if (separated) cuts.nodes.set(visit.node, separated);
    }
  }
  return cuts;
}

function leaveNode(path: Visit[], siteCount: number): void {
  const visit = path.pop()!;
  const parent = path.at(-1);
  visit.sites[1] = siteCount;
  if (!parent) return;
  parent.low = Math.min(parent.low, visit.low);
  if (visit.low >= parent.depth) parent.separatedSubtrees.push(visit.sites);
}

/** The sites outside the largest component, if any, after detaching `parts` and deleting `removed`. */
function findSeparatedSites(parts: Range[], removed: Range[], sites: string[]): SiteSample | undefined {
  const bounds = [0, ...[...removed, ...parts].flat(), sites.length];
  const rest = Array.from({ length: bounds.length / 2 }, (_, index): Range => [
    bounds[2 * index],
    bounds[2 * index + 1],
  ]);
  const countSites = (ranges: Range[]): number => sumBy(ranges, ([start, end]) => end - start);
  const groups = [rest, ...parts.map((part) => [part])];
  const largest = minBy(groups, (group) => -countSites(group));
  const ranges = groups.filter((group) => group !== largest).flat();
  const examples = ranges.flatMap(([start, end]) => sites.slice(start, Math.min(end, start + MAX_EXAMPLES)));
  return examples.length > 0 ? { count: countSites(ranges), examples: examples.slice(0, MAX_EXAMPLES) } : undefined;
}
