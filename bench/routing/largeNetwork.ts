import { createEmptyProject } from "../../src/model/project";
import { createSeededRandom, toShuffled } from "../../src/model/random";
import type { Project } from "../../src/model/schema";

const LINKS_PER_NODE = 2.15;
const CAPACITIES_GBPS = [100, 200, 400, 400];

/** A jittered grid with some diagonals, mixed capacities, and gravity traffic between randomly placed edge switches. */
export function createLargeNetwork(nodeCount: number, edgeCount: number, totalGbps: number, seed: number): Project {
  const random = createSeededRandom(seed);
  const width = Math.ceil(Math.sqrt(1.6 * nodeCount));
  const nodes = Array.from({ length: nodeCount }, (_, index) => ({
    id: `n${index}`,
    x: Math.round(100 * ((index % width) + 0.6 * random())),
    y: Math.round(100 * (Math.floor(index / width) + 0.6 * random())),
  }));
  const pairsAt = (right: number, down: number): number[][] =>
    nodes
      .map((_, index) => [index, index + right + down * width])
      .filter(([index, other]) => other < nodeCount && (index % width) + right < width);
  const pairs = [...pairsAt(1, 0), ...pairsAt(0, 1), ...toShuffled(pairsAt(1, 1), random)];
  const links = pairs.slice(0, Math.round(LINKS_PER_NODE * nodeCount)).map(([a, b], index) => ({
    id: `l${index}`,
    a: nodes[a].id,
    b: nodes[b].id,
    gbps: CAPACITIES_GBPS[Math.floor(random() * CAPACITIES_GBPS.length)],
  }));
  const edges = toShuffled(nodes, random)
    .slice(0, edgeCount)
    .map(({ id }) => ({ id, weight: 0.2 + random() }));
  const scale = totalGbps / edges.reduce((total, { weight }) => total + weight, 0) ** 2;
  const demands = edges.flatMap((from) =>
    edges
      .filter((to) => to !== from)
      .map((to) => ({ from: from.id, to: to.id, gbps: scale * from.weight * to.weight })),
  );
  return { ...createEmptyProject(`Generated, ${nodeCount} nodes`), nodes, links, demands };
}
