import { getOutArcs, createBidirectedGraph, type Digraph } from "../../../graph/digraph";
import { BACKBONE_AREA, getIsisLevels, getOspfArea, isOverloadedIn, type IsisLevel } from "../../../model/igpAreas";
import type { Link, Project } from "../../../model/schema";
import { getLinkIndex, type Network } from "../../network/network";
import { replaceZeroMetrics } from "./metrics";

/**
 * The network with its OSPF areas or IS-IS levels as disjoint subgraphs. A node has one vertex per area that it has a
 * link in, so one search covers all areas and no path crosses between them.
 */
export interface AreaGraph {
  protocol: "ospf" | "isis";
  graph: Digraph;
  /** Indexed by vertex. The backbone is area 0, or level 2. */
  vertices: { node: number; isBackbone: boolean; isOverloaded: boolean; isLan: boolean }[];
  verticesByNode: number[][];
  /** Indexed by arc of `graph`: the network's arc. */
  networkArcs: Int32Array;
  /** Indexed by arc of the network: its arcs in `graph`, which are two for a link of both levels. */
  areaArcs: number[][];
  /** Keyed by arc of `graph`, for those whose metric is the link's `level1Metrics`. */
  level1Metrics: Map<number, number>;
  /** Indexed by node: its component of level 1 links with no failure, which substitutes for the IS-IS area address. */
  isisAreas: Int32Array;
}

const areaGraphs = new WeakMap<Network, AreaGraph | null>();

/** Null for a flat network, where plain shortest paths give the same routes. */
export function getAreaGraph(network: Network): AreaGraph | null {
  return areaGraphs.getOrInsertComputed(network, () => {
    const protocol = network.project.links.some(({ isisLevels }) => isisLevels?.includes(1)) ? "isis" : "ospf";
    return isFlat(network.project, protocol) ? null : buildAreaGraph(network, protocol);
  });
}

function isFlat({ nodes, links }: Project, protocol: AreaGraph["protocol"]): boolean {
  if (protocol === "ospf") return new Set(links.map(getOspfArea)).size <= 1;
  return (
    links.every(({ isisLevels, level1Metrics }) => isisLevels?.includes(1) && !level1Metrics) &&
    nodes.every(({ overloadLevel }) => overloadLevel === undefined)
  );
}

function listAreas(link: Link, protocol: AreaGraph["protocol"]): { area: string; level: IsisLevel }[] {
  if (protocol === "ospf") return [{ area: getOspfArea(link), level: 2 }];
  return getIsisLevels(link).map((level) => ({ area: level === 2 ? BACKBONE_AREA : "level 1", level }));
}

function buildAreaGraph(network: Network, protocol: AreaGraph["protocol"]): AreaGraph {
  const { nodes, links } = network.project;
  const vertices: AreaGraph["vertices"] = [];
  const vertexByArea = nodes.map(() => new Map<string, number>());
  const edges: [number, number][] = [];
  const networkArcs: number[] = [];
  const areaArcs = Array.from(network.graph.from, (): number[] => []);
  const level1Metrics = new Map<number, number>();
  links.forEach((link, index) => {
    const areas = listAreas(link, protocol);
    for (const { area, level } of areas) {
      const [a, b] = [2 * index, 2 * index + 1].map((arc) => {
        const node = network.graph.from[arc];
        const areaArc = networkArcs.push(arc) - 1;
        areaArcs[arc].push(areaArc);
        if (level === 1 && areas.length > 1 && link.level1Metrics)
          level1Metrics.set(areaArc, link.level1Metrics[arc % 2]);
        return vertexByArea[node].getOrInsertComputed(area, () => {
          const [isOverloaded, isLan] = [isOverloadedIn(level, nodes[node]), nodes[node].lan === true];
          return vertices.push({ node, isBackbone: area === BACKBONE_AREA, isOverloaded, isLan }) - 1;
        });
      });
      edges.push([a, b]);
    }
  });
  const positiveMetrics = replaceZeroMetrics(Float64Array.from(level1Metrics.values()));
  return {
    protocol,
    graph: createBidirectedGraph(vertices.length, edges),
    vertices,
    verticesByNode: vertexByArea.map((byArea) => [...byArea.values()]),
    networkArcs: new Int32Array(networkArcs),
    areaArcs,
    level1Metrics: new Map(Array.from(level1Metrics.keys(), (areaArc, index) => [areaArc, positiveMetrics[index]])),
    isisAreas: findIsisAreas(network),
  };
}

function findIsisAreas({ graph, project }: Network): Int32Array {
  const areas = new Int32Array(graph.nodeCount).fill(-1);
  for (let root = 0; root < graph.nodeCount; root++) {
    if (areas[root] >= 0) continue;
    areas[root] = root;
    const members = [root];
    for (const node of members) {
      for (const arc of getOutArcs(graph, node)) {
        if (areas[graph.to[arc]] >= 0 || !project.links[getLinkIndex(arc)].isisLevels?.includes(1)) continue;
        areas[graph.to[arc]] = root;
        members.push(graph.to[arc]);
      }
    }
  }
  return areas;
}
