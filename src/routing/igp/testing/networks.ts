import { expect } from "vitest";
import { pickRandom, createSeededRandom } from "../../../model/random";
import type { Demand, Link, NetworkNode, Project } from "../../../model/schema";
import { createNetwork } from "../../red/testing/networks";
import { startCountingClock } from "../../../model/testing/clock";
import { verifyRouting } from "../../../verify/routing/verifyRouting";
import type { PlanStep } from "../../simulation/method";
import { planIgp, type IgpOptions } from "../planIgp";

/** Links of 100 Gbps, each with a metric or a [forward, reverse] pair of metrics. */
export function createWeightedNetwork(
  metrics: Record<string, number | number[]>,
  demands: Demand[],
  nodes: Record<string, Partial<NetworkNode>> = {},
): Project {
  const project = createNetwork(Object.keys(metrics), demands, nodes);
  const links = project.links.map((link) => {
    const [metric, reverseMetric] = [metrics[link.id]].flat();
    return { ...link, metric, reverseMetric };
  });
  return { ...project, links };
}

/** A ring with chords, some of them parallel, whose metrics often tie. */
export function createRandomNetwork(seed: number, nodeCount: number, chords = 3, demandCount = 4): Project {
  const random = createSeededRandom(seed);
  const randomInt = (count: number) => Math.floor(random() * count);
  const samplePair = (first = randomInt(nodeCount), step = 1 + randomInt(nodeCount - 1)) => [
    `n${first}`,
    `n${(first + step) % nodeCount}`,
  ];
  const ends = Array.from({ length: nodeCount + chords }, (_, link) =>
    link < nodeCount ? samplePair(link, 1) : samplePair(),
  );
  const demands = Array.from({ length: demandCount }, () => samplePair()).map(([from, to]) => ({
    from,
    to,
    gbps: 5 + randomInt(60),
  }));
  const project = createNetwork(
    ends.map(([a, b], link) => [`${a}-${b}-${link}`, 50 * (1 + randomInt(3)), 100 * (1 + randomInt(9))]),
    demands,
  );
  return { ...project, links: project.links.map((link) => ({ ...link, metric: 1 + randomInt(3) })) };
}

/** Sets fields of links, by id. */
export function withLinkFields(project: Project, fields: Record<string, Partial<Link>>): Project {
  return { ...project, links: project.links.map((link) => ({ ...link, ...fields[link.id] })) };
}

/** Random areas or levels, with overload bits and maximum metrics. Areas and the backbone are often partitioned. */
export function createRandomAreaNetwork(seed: number, protocol: "ospf" | "isis", demandCount = 12): Project {
  const project = createRandomNetwork(seed, 9, 7, demandCount);
  const random = createSeededRandom(seed + 1);
  const choose = <Item>(...items: Item[]): Item => pickRandom(items, random)!;
  const nodes = project.nodes.map((node): NetworkNode => {
    const overloadLevel = protocol === "isis" ? choose<1 | 2 | undefined>(1, 2, undefined) : undefined;
    return random() < 0.1 ? { ...node, overloadBit: true, overloadLevel } : node;
  });
  const links = project.links.map((link): Link => {
    const area =
      protocol === "ospf"
        ? { ospfArea: choose(undefined, "0", "1", "1", "2") }
        : choose<Partial<Link>>({}, {}, { isisLevels: [1] }, { isisLevels: [1] }, { isisLevels: [1, 2] });
    return {
      ...link,
      ...area,
      ...(random() < 0.3 && { reverseMetric: choose(1, 2, 5) }),
      ...(random() < 0.05 && { maxMetricFrom: choose(link.a, link.b) }),
      ...(area.isisLevels?.length === 2 && random() < 0.5 && { level1Metrics: [choose(1, 4), choose(1, 2)] }),
    };
  });
  return { ...project, nodes, links };
}

/** Plans on the counting clock, and asserts that the routing passes the verifier. */
export function planVerified(project: Project, options: Partial<IgpOptions> = {}, onStep?: (step: PlanStep) => void) {
  const stopClock = startCountingClock();
  try {
    const result = planIgp(project, { method: "igp", timeLimit: 1000, seed: 1, ...options }, onStep);
    expect(verifyRouting({ ...project, routing: result.routing }).faults).toEqual([]);
    return result;
  } finally {
    stopClock();
  }
}
