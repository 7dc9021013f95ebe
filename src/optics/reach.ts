import { findConstrainedShortestPaths } from "../graph/constrainedShortestPath";
import { createBidirectedGraph } from "../graph/digraph";
import { listNamedModes } from "../model/catalogue";
import { sumBy } from "../model/collections";
import type { TransceiverMode, Project, Span } from "../model/schema";
import { getMaxFibres } from "../model/spectrum";
import { roundFloatError } from "../model/units";
import { getReachLimits, computeMarginDb, getSpanGsnrDb, getSpanNoise } from "./signal";

/** The best transparent route: the feasible one with minimum noise, or the shortest if the mode has no `osnrDb`. */
export interface DirectRoute {
  a: string;
  b: string;
  km: number;
  marginDb?: number;
  spans: string[];
}

export interface OpticsSurvey {
  spanGsnrDb: Record<string, number>;
  modes: { transceiver?: string; mode?: string; gbps: number; reaches: DirectRoute[] }[];
}

/**
 * Returns a function that lists the transparent routes of `mode` from a node, in ascending order of noise or length.
 */
export function createDirectRouteFinder(project: Project, mode: TransceiverMode): (node: string) => DirectRoute[] {
  const { nodes, settings } = project;
  const spans = project.spans.filter((span) => !settings.spectrum || getMaxFibres(project, span) > 0);
  const nodeIndex = new Map(nodes.map(({ id }, index) => [id, index]));
  const graph = createBidirectedGraph(
    nodes.length,
    spans.map(({ a, b }) => [nodeIndex.get(a)!, nodeIndex.get(b)!]),
  );
  const mapArcs = (getWeight: (span: Span) => number): number[] =>
    spans.flatMap((span) => Array<number>(2).fill(getWeight(span)));
  const limits = getReachLimits(project, mode);
  const [costs, budget] =
    limits.noise === Infinity
      ? [mapArcs(({ km }) => km), limits.km]
      : [mapArcs((span) => getSpanNoise(project, span)), limits.noise];
  // Without a length limit, zero lengths make the search discard every label but the least noisy.
  const lengths = mapArcs(({ km }) => (limits.km === Infinity ? 0 : km));
  return (a) => {
    const paths = findConstrainedShortestPaths(
      graph,
      { costs, lengths },
      { source: nodeIndex.get(a)!, limit: limits.km, budget },
    );
    return [...paths].slice(1).map(([end, arcs]) => {
      const segment = arcs.map((arc) => spans[arc >> 1]);
      const marginDb = computeMarginDb(project, mode, segment);
      return {
        a,
        b: nodes[end].id,
        km: roundFloatError(sumBy(segment, ({ km }) => km)),
        marginDb: marginDb && Number(marginDb.toFixed(2)),
        spans: segment.map(({ id }) => id),
      };
    });
  };
}

/**
 * Returns each span's GSNR, and each mode's routes for unordered pairs of router sites. If there are no routers, uses
 * all nodes.
 */
export function computeOpticsSurvey(project: Project): OpticsSurvey {
  const routerSites = project.nodes.filter(({ routers }) => routers);
  const sites = (routerSites.length > 0 ? routerSites : project.nodes).map(({ id }) => id);
  const rank = new Map(sites.map((id, index) => [id, index]));
  return {
    spanGsnrDb: Object.fromEntries(project.spans.map((span) => [span.id, getSpanGsnrDb(project, span)])),
    modes: listNamedModes(project).map(({ transceiver, mode }) => ({
      ...(transceiver && { transceiver, mode: mode.id }),
      gbps: mode.gbps,
      reaches: sites
        .flatMap(createDirectRouteFinder(project, mode))
        .filter(({ a, b }) => rank.get(a)! < (rank.get(b) ?? -1)),
    })),
  };
}
