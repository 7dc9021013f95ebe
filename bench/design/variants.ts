import { sumBy } from "../../src/model/collections";
import type { Demand, Project, Restoration } from "../../src/model/schema";
import { createLargeNetwork } from "../routing/largeNetwork";

const MATRICES = ["morning", "afternoon", "evening"];
const SWING = 0.3;
const BEST_EFFORT = { id: "best-effort", survivingShare: 0.5, share: 0.4 };

/** A busy hour that moves from east to west over three matrices, with part of each demand as best effort. */
export function withMatricesAndClasses(project: Project): Project {
  const longitudes = new Map(project.nodes.map(({ id, lon = 0 }) => [id, lon]));
  const [west, east] = [Math.min(...longitudes.values()), Math.max(...longitudes.values())];
  const demands = MATRICES.flatMap((matrix, hour) =>
    project.demands.flatMap(({ from, to, gbps }): Demand[] => {
      const westness = (east - (longitudes.get(from)! + longitudes.get(to)!) / 2) / (east - west);
      const total = gbps * (1 + SWING * Math.cos(Math.PI * (westness - hour / (MATRICES.length - 1))));
      return [
        { from, to, matrix, gbps: total * (1 - BEST_EFFORT.share), class: "assured" },
        { from, to, matrix, gbps: total * BEST_EFFORT.share, class: BEST_EFFORT.id },
      ];
    }),
  );
  const classes = [
    { id: "assured", survivingShare: 1 },
    { id: BEST_EFFORT.id, survivingShare: BEST_EFFORT.survivingShare },
  ];
  return { ...project, demands, classes };
}

/** A generated grid as fibre, with routers where it has traffic. */
export function createLargeBackbone(nodeCount: number, siteCount: number): Project {
  const { nodes, links, ...project } = createLargeNetwork(nodeCount, siteCount, 100 * siteCount, 1);
  const sites = new Set(project.demands.map(({ from }) => from));
  return {
    ...project,
    nodes: nodes.map((node) => (sites.has(node.id) ? { ...node, routers: 2 } : node)),
    spans: links.slice(0, 2 * nodeCount).map(({ id, a, b }, span) => ({ id, a, b, km: 40 + 5 * (span % 7) })),
    links: [],
  };
}

export function withOnlyTransceiver(project: Project, transceiver: string): Project {
  const transceivers = project.settings.transceivers?.filter(({ id }) => id === transceiver);
  return { ...project, settings: { ...project.settings, transceivers } };
}

/** A continent-sized grid of any number of nodes, with routers at two in five, and two wavelengths between two sites in the mean. */
export function createScaledBackbone(nodeCount: number): Project {
  const siteCount = Math.round(0.4 * nodeCount);
  const project = createLargeBackbone(nodeCount, siteCount);
  const scale = (200 * project.demands.length) / sumBy(project.demands, ({ gbps }) => gbps);
  return {
    ...project,
    spans: project.spans.map((span) => ({ ...span, km: Math.round((55 * span.km) / Math.sqrt(nodeCount)) })),
    demands: project.demands.map((demand) => ({ ...demand, gbps: Math.round(scale * demand.gbps) })),
  };
}

export function withPolicy(project: Project, restoration: Restoration): Project {
  return { ...project, settings: { ...project.settings, restoration } };
}
