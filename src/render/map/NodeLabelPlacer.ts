import type { Points } from "./curves";
import { estimateTextWidth, type Label, type TextLine } from "./textMetrics";
import type { Point } from "./projection";
import type { SceneEdge, SceneNode } from "./scene";
import { BoxIndex } from "./boxIndex";
import { createCentredBox, expandBox, type Box } from "./viewport";

/** A candidate position for a node's label. */
interface Placement {
  box: Box;
  nameBox: Box;
  labels: Label[];
}

type Marker = Box & Point & Pick<SceneNode, "id">;

const LINE_HEIGHT = 1.18;
const SIDES = [0, 4, 2, 6, 1, 7, 3, 5].map((eighth) => (eighth * Math.PI) / 4);
const GAP_PX = 3;

/** A name must be this much nearer to its node than to any other, to be unambiguous. */
const AMBIGUITY_MARGIN_PX = 4;

/** A name is preferably placed away from any node within this distance. */
const NEIGHBOUR_PX = 20;

/** Leader line lengths, in order of preference. */
const LEADER_LENGTHS_PX = [15, 24, 36];
const LEADER_STEP_PX = 3;

/** Places node names without overlap or ambiguity. All coordinates are in screen pixels. */
export class NodeLabelPlacer {
  private readonly markers = new BoxIndex<Marker>();
  private readonly markerByNode = new Map<string, Marker>();
  private readonly bearings: Map<string, number[]>;

  /** Inserts the nodes' bounding boxes into `occupied`. */
  constructor(
    nodes: readonly SceneNode[],
    edges: readonly SceneEdge[],
    points: Points,
    private readonly occupied: BoxIndex,
    private readonly widthPx: number,
  ) {
    this.bearings = computeBearings(edges, points);
    for (const { id, size } of nodes) {
      const marker = { ...createCentredBox(points.get(id)!, size, size), ...points.get(id)!, id };
      this.markerByNode.set(id, marker);
      this.markers.insert(marker);
      occupied.insert(marker);
    }
  }

  placeAdjacent({ id, size }: SceneNode, lines: TextLine[]): Placement | undefined {
    const [marker, widths] = [this.markerByNode.get(id)!, lines.map(estimateTextWidth)];
    const isClear = (box: Box): boolean =>
      !this.hasOtherWithin(box, computeDistance(box, marker) + AMBIGUITY_MARGIN_PX, marker);
    for (const side of this.rankSides(marker)) {
      const placement = createPlacement(marker, size / 2 + GAP_PX, side, lines, widths);
      if (this.isFree(placement.box) && isClear(placement.nameBox) && isClear(placement.box)) return placement;
    }
    return undefined;
  }

  /** Places `name` on a leader line, clear of other nodes if possible. Reserves the leader's area. */
  placeWithLeader(node: SceneNode, name: TextLine): Placement | undefined {
    return (
      this.findLeaderPlacement(node, name, node.size / 2 + GAP_PX + AMBIGUITY_MARGIN_PX) ??
      this.findLeaderPlacement(node, name, 0)
    );
  }

  private findLeaderPlacement({ id, size }: SceneNode, name: TextLine, clearPx: number): Placement | undefined {
    const marker = this.markerByNode.get(id)!;
    const [sides, widths] = [this.rankSides(marker), [estimateTextWidth(name)]];
    for (const lengthPx of LEADER_LENGTHS_PX) {
      for (const side of sides) {
        const getLeaderPoint = (px: number): Point => ({
          x: marker.x + (size / 2 + px) * Math.cos(side),
          y: marker.y + (size / 2 + px) * Math.sin(side),
        });
        const placement = createPlacement(getLeaderPoint(lengthPx), GAP_PX, side, [name], widths);
        if (!this.isFree(placement.box) || this.hasOtherWithin(placement.box, clearPx, marker)) continue;
        const path = Array.from({ length: lengthPx / LEADER_STEP_PX }, (_, step) =>
          createCentredBox(getLeaderPoint((step + 1) * LEADER_STEP_PX), 2, 2),
        );
        if (path.some((box) => this.occupied.hasOverlap(box, (other) => other !== marker))) continue;
        for (const box of path) this.occupied.insert(box);
        placement.labels[0].leader = [getLeaderPoint(0), getLeaderPoint(lengthPx)];
        return placement;
      }
    }
    return undefined;
  }

  private isFree(box: Box): boolean {
    return box.left >= 0 && box.right <= this.widthPx && !this.occupied.hasOverlap(box);
  }

  private hasOtherWithin(box: Box, reachPx: number, nodeMarker: Marker): boolean {
    return this.markers.hasOverlap(
      expandBox(box, reachPx),
      (marker) => marker !== nodeMarker && computeDistance(box, marker) < reachPx,
    );
  }

  private rankSides(nodeMarker: Marker): number[] {
    const near = this.markers
      .findOverlapping(createCentredBox(nodeMarker, 2 * NEIGHBOUR_PX, 2 * NEIGHBOUR_PX))
      .filter((marker) => marker !== nodeMarker);
    const neighbours = near.map(({ x, y }) => Math.atan2(y - nodeMarker.y, x - nodeMarker.x));
    return sortSidesByClearance(this.bearings.get(nodeMarker.id)!, neighbours);
  }
}

function computeBearings(edges: readonly SceneEdge[], points: Points): Map<string, number[]> {
  const bearings = new Map([...points.keys()].map((id) => [id, [] as number[]]));
  for (const { isArc, a, b } of edges) {
    if (isArc) continue;
    const [from, to] = [points.get(a)!, points.get(b)!];
    const bearing = Math.atan2(to.y - from.y, to.x - from.x);
    bearings.get(a)!.push(bearing);
    bearings.get(b)!.push(bearing + Math.PI);
  }
  return bearings;
}

/** Sorts `SIDES` by decreasing angular distance from the bearings of a node's `lines` and `neighbours`. */
function sortSidesByClearance(lines: number[], neighbours: number[]): number[] {
  const getMaxAlignment = (bearings: number[], side: number, min: number): number =>
    bearings.reduce((max, bearing) => Math.max(max, Math.cos(bearing - side)), min);
  const crowding = SIDES.map((side) => getMaxAlignment(lines, side, 0.3) + getMaxAlignment(neighbours, side, -0.5));
  return [...SIDES.keys()].sort((a, b) => crowding[a] - crowding[b]).map((index) => SIDES[index]);
}

function createPlacement(point: Point, gap: number, side: number, lines: TextLine[], widths: number[]): Placement {
  const [directionX, directionY] = [Math.round(Math.cos(side)), Math.round(Math.sin(side))];
  const width = Math.max(...widths);
  const height = lines.reduce((sum, { size }) => sum + size * LINE_HEIGHT, 0);
  const offset = directionX && directionY ? gap - 2.5 : gap;
  const x = point.x + directionX * offset;
  const box = createCentredBox(
    { x: x + (directionX * width) / 2, y: point.y + directionY * (offset + height / 2) },
    width,
    height,
  );
  const anchor = directionX > 0 ? "start" : directionX < 0 ? "end" : "middle";
  const labels = lines.map((line, row): Label => {
    const half = (line.size * LINE_HEIGHT) / 2;
    return { ...line, anchor, x, y: row === 0 ? box.top + half : box.bottom - half };
  });
  const [nameWidth] = widths;
  return {
    box,
    labels,
    nameBox: createCentredBox({ x: x + (directionX * nameWidth) / 2, y: labels[0].y }, nameWidth, lines[0].size),
  };
}

function computeDistance({ left, top, right, bottom }: Box, { x, y }: Point): number {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}
