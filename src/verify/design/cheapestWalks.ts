import FlatQueue from "flatqueue";

export interface WalkEdge<Vertex> {
  to: Vertex;
  km: number;
}

export interface Walk<Vertex, Edge> {
  at: Vertex;
  cost: number;
  km: number;
  edge?: Edge;
  previous?: Walk<Vertex, Edge>;
}

interface WalkOptions<Vertex, Edge> {
  listEdges(vertex: Vertex): Iterable<Edge>;
  getCost(edge: Edge): number;
  /** If finite, a more expensive walk is also retained if it is shorter. */
  limitKm?: number;
}

/**
 * The verifier's independent label-setting search. Returns each reachable vertex's non-dominated walks, cheapest first.
 */
export function findCheapestWalks<Vertex, Edge extends WalkEdge<Vertex>>(
  starts: Iterable<Vertex>,
  { listEdges, getCost, limitKm = Infinity }: WalkOptions<Vertex, Edge>,
): Map<Vertex, Walk<Vertex, Edge>[]> {
  const labels = new Map<Vertex, Walk<Vertex, Edge>[]>();
  const isDominated = (vertex: Vertex, km: number): boolean => {
    const last = labels.get(vertex)?.at(-1);
    return last !== undefined && (limitKm === Infinity || last.km <= km);
  };
  const queue = new FlatQueue<Walk<Vertex, Edge>>();
  for (const at of starts) queue.push({ at, cost: 0, km: 0 }, 0);
  for (let walk = queue.pop(); walk; walk = queue.pop()) {
    if (isDominated(walk.at, walk.km)) continue;
    labels.set(walk.at, [...(labels.get(walk.at) ?? []), walk]);
    for (const edge of listEdges(walk.at)) {
      const km = walk.km + edge.km;
      if (km > limitKm || isDominated(edge.to, km)) continue;
      const cost = walk.cost + getCost(edge);
      queue.push({ at: edge.to, cost, km, edge, previous: walk }, cost);
    }
  }
  return labels;
}
