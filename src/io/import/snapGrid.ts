import { computeGreatCircleKm, isGeographic, type LatLon } from "../../model/geo";
import type { NetworkNode } from "../../model/schema";

const EARTH_RADIUS_KM = 6371;
const STEPS = [-1, 0, 1];

/** Nearest-node lookup on a 3D grid, which needs no special cases for the poles or the antimeridian. */
export class SnapGrid {
  private readonly cells = new Map<string, (NetworkNode & LatLon)[]>();

  constructor(
    nodes: readonly NetworkNode[],
    private readonly withinKm: number,
  ) {
    for (const node of nodes) this.add(node);
  }

  add(node: NetworkNode): void {
    if (isGeographic(node)) this.cells.getOrInsertComputed(this.getCell(node).join(), () => []).push(node);
  }

  findNearest(point: LatLon): NetworkNode | undefined {
    const [x, y, z] = this.getCell(point);
    const keys = STEPS.flatMap((dx) => STEPS.flatMap((dy) => STEPS.map((dz) => `${x + dx},${y + dy},${z + dz}`)));
    let best: NetworkNode | undefined;
    let bestKm = this.withinKm;
    for (const node of keys.flatMap((key) => this.cells.get(key) ?? [])) {
      const km = computeGreatCircleKm(point, node);
      if (km < bestKm) [best, bestKm] = [node, km];
    }
    return best;
  }

  private getCell({ lat, lon }: LatLon): number[] {
    const [north, east] = [lat, lon].map((degrees) => (degrees * Math.PI) / 180);
    const direction = [Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north)];
    return direction.map((part) => Math.floor((part * EARTH_RADIUS_KM) / this.withinKm));
  }
}
