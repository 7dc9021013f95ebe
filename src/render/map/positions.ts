import type { Project } from "../../model/schema";
import { createLocator, type MapFrame, type Point } from "./projection";
import { computeBoundingBox } from "./viewport";

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const SMOOTHING_ROUNDS = 30;
const DEFAULT_EXTENT = 600;

/** Computes every node's position. A node without one is placed among its neighbours. Coincident nodes are spread. */
export function computePositions(project: Project, frame: MapFrame): Map<string, Point> {
  const locate = createLocator(frame);
  const positions = new Map<string, Point>();
  const unplaced: string[] = [];
  for (const node of project.nodes) {
    const point = locate(node);
    if (point) positions.set(node.id, point);
    else unplaced.push(node.id);
  }
  const { left, top, right, bottom } = computeBoundingBox(positions.size > 0 ? positions.values() : [{ x: 0, y: 0 }]);
  const extent = Math.max(right - left, bottom - top) || DEFAULT_EXTENT;
  if (unplaced.length > 0) interpolatePositions(project, unplaced, positions);
  const isolatedIds = unplaced.filter((id) => !positions.has(id));
  const radius = positions.size > 0 ? extent / 10 : extent / 2;
  for (const [index, id] of isolatedIds.entries()) {
    const angle = (2 * Math.PI * index) / isolatedIds.length;
    positions.set(id, { x: left - 1.5 * radius + radius * Math.cos(angle), y: bottom + radius * Math.sin(angle) });
  }
  spreadCoincidentNodes(positions, extent / (12 * Math.sqrt(positions.size)));
  return positions;
}

function interpolatePositions(
  { nodes, spans, links }: Project,
  unplaced: string[],
  positions: Map<string, Point>,
): void {
  const neighbours = new Map(unplaced.map((id) => [id, [] as string[]]));
  const homes = nodes.flatMap(({ id, home }) => (home === undefined ? [] : { a: id, b: home }));
  for (const { a, b } of [...spans, ...links, ...homes]) {
    neighbours.get(a)?.push(b);
    neighbours.get(b)?.push(a);
  }
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    for (const [id, others] of neighbours) {
      const points = others.flatMap((other) => positions.get(other) ?? []);
      const computeMean = (axis: keyof Point): number =>
        points.reduce((sum, point) => sum + point[axis], 0) / points.length;
      if (points.length > 0) positions.set(id, { x: computeMean("x"), y: computeMean("y") });
    }
  }
}

function spreadCoincidentNodes(positions: Map<string, Point>, step: number): void {
  const countByPosition = new Map<string, number>();
  for (const [id, { x, y }] of positions) {
    const positionKey = `${x.toPrecision(7)} ${y.toPrecision(7)}`;
    const previousCount = countByPosition.get(positionKey) ?? 0;
    countByPosition.set(positionKey, previousCount + 1);
    const [radius, angle] = [step * Math.sqrt(previousCount), previousCount * GOLDEN_ANGLE];
    if (previousCount > 0) positions.set(id, { x: x + radius * Math.cos(angle), y: y - radius * Math.sin(angle) });
  }
}
