import { expect } from "vitest";
import { createEmptyProject } from "../../../model/project";
import type { Demand, NetworkNode, Project } from "../../../model/schema";
import { startCountingClock } from "../../../model/testing/clock";
import { verifyRouting } from "../../../verify/routing/verifyRouting";
import { resolvePlanOptions, type RedRequest } from "../options";
import { planForMatrices } from "../planForMatrices";
import type { RoutingStage } from "../../network/results";

export type LinkSpec = string | [ends: string, gbps: number, km?: number];

/** A link is "A-B", or "A-B-2" for a parallel one. The default capacity is 100 Gbps. */
export function createNetwork(
  links: LinkSpec[],
  demands: Demand[],
  nodes: Record<string, Partial<NetworkNode>> = {},
): Project {
  const built = links.map((spec) => {
    const [id, gbps, km] = typeof spec === "string" ? [spec, 100] : spec;
    const [a, b] = id.split("-");
    return { id, a, b, gbps, km };
  });
  const ids = new Set([...built.flatMap(({ a, b }) => [a, b]), ...Object.keys(nodes)]);
  return { ...createEmptyProject(), nodes: [...ids].map((id) => ({ id, ...nodes[id] })), links: built, demands };
}

export function createDemand(from: string, to: string, gbps: number, fields: Partial<Demand> = {}): Demand {
  return { from, to, gbps, ...fields };
}

export const WAYPOINT = { role: "waypoint" } as const;

export function planRed(project: Project, request: RedRequest = {}) {
  const stopClock = startCountingClock();
  try {
    return planForMatrices(project, resolvePlanOptions(request));
  } finally {
    stopClock();
  }
}

/** The project with a routing that has passed the verifier. */
export function withRedRouting(project: Project, request: RedRequest = {}) {
  const { routing, error } = planRed(project, request);
  expect(error).toBeUndefined();
  const result = { ...project, routing: routing! };
  expect(verifyRouting(result).faults).toEqual([]);
  return result;
}

/** Sets explicit tables: next hops as [at, via, share] towards T, and tunnels as [nodes, share]. */
export function withTables(project: Project, hops: [string, string, number][], tunnels: [string, number][]): Project {
  const findLinkId = (a: string, b: string) =>
    project.links.find((link) => [link.a, link.b].sort().join() === [a, b].sort().join())!.id;
  const routing = {
    ...{ k1: 3, k2: 3, phi: 0, maxUtilization: 0 },
    nextHops: hops.map(([at, via, share]) => ({ at, destination: "T", via, share })),
    tunnels: tunnels.map(([path, share]) => {
      const nodes = path.split("-");
      return {
        from: nodes[0],
        to: nodes.at(-1)!,
        share,
        links: nodes.slice(1).map((node, step) => findLinkId(nodes[step], node)),
      };
    }),
  };
  return { ...project, routing };
}

/** Forward loads by link id, rounded, without the idle links. */
export function getForwardLoads({ links }: Pick<RoutingStage, "links">) {
  return Object.fromEntries(
    links.map(({ id, forwardGbps }) => [id, Number(forwardGbps.toFixed(2))]).filter(([, gbps]) => gbps !== 0),
  );
}
