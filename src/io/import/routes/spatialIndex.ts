import Flatbush from "flatbush";
import { sumBy } from "../../../model/collections";
import { computeGreatCircleKm, type LatLon } from "../../../model/geo";
import { subtractLongitudes, type RouteVertex, type Polyline } from "./polylines";

const KM_PER_DEGREE = 111.19;
const MIN_SEARCH_RADIUS_KM = 0.02;

/** The point of one segment that is nearest to a position. */
export interface SegmentHit {
  polyline: Polyline;
  /** Offset along the polyline. */
  km: number;
  gapKm: number;
}

/** An R-tree of segments, in degrees. A point is a zero-length segment. */
class SegmentTree {
  private readonly tree?: Flatbush;

  constructor(count: number, segments: Iterable<[LatLon, LatLon]>) {
    if (count === 0) return;
    this.tree = new Flatbush(count);
    for (const [from, to] of segments) {
      const start = subtractLongitudes(0, from.lon);
      const end = start + subtractLongitudes(from.lon, to.lon);
      this.tree.add(Math.min(start, end), Math.min(from.lat, to.lat), Math.max(start, end), Math.max(from.lat, to.lat));
    }
    this.tree.finish();
  }

  /** Returns the indices of the segments whose bounding boxes are within `km`. */
  search({ lat, lon }: LatLon, km: number): number[] {
    const { tree } = this;
    if (!tree) return [];
    const north = km / KM_PER_DEGREE;
    const east = Math.min(180, north / Math.max(1e-9, getLongitudeScale(Math.min(90, Math.abs(lat) + north))));
    const found: number[] = [];
    for (const lonOffset of [-360, 0, 360]) {
      const middle = subtractLongitudes(0, lon) + lonOffset;
      if (middle + east < tree.minX || middle - east > tree.maxX) continue;
      for (const index of tree.search(middle - east, lat - north, middle + east, lat + north)) found.push(index);
    }
    return found;
  }
}

/** Returns increasing search radii up to `maxKm`, so that the cost of a search is independent of map density. */
export function listSearchRadii(maxKm: number): number[] {
  return maxKm > MIN_SEARCH_RADIUS_KM ? [...listSearchRadii(maxKm / 4), maxKm] : [maxKm];
}

/** The length of a degree of longitude at `lat`, relative to a degree of latitude. */
function getLongitudeScale(lat: number): number {
  return Math.cos((lat * Math.PI) / 180);
}

export class LineIndex {
  private readonly segmentTree: SegmentTree;
  /** By segment index: the index of its polyline, and of its first point in that polyline. */
  private readonly polylineIndices: Uint32Array;
  private readonly pointIndices: Uint32Array;

  constructor(private readonly polylines: Polyline[]) {
    const count = sumBy(polylines, ({ points }) => points.length - 1);
    [this.polylineIndices, this.pointIndices] = [new Uint32Array(count), new Uint32Array(count)];
    this.segmentTree = new SegmentTree(count, this.indexSegments());
  }

  /** Nearest first. */
  findHits(position: LatLon, withinKm: number): SegmentHit[] {
    return this.segmentTree
      .search(position, withinKm)
      .map((segment) =>
        projectOntoSegment(this.polylines[this.polylineIndices[segment]], this.pointIndices[segment], position),
      )
      .filter(({ gapKm }) => gapKm <= withinKm)
      .sort((first, second) => first.gapKm - second.gapKm);
  }

  private *indexSegments(): Generator<[LatLon, LatLon]> {
    let segment = 0;
    for (const [polylineIndex, { points }] of this.polylines.entries()) {
      for (let start = 0; start + 1 < points.length; start++, segment++) {
        this.polylineIndices[segment] = polylineIndex;
        this.pointIndices[segment] = start;
        yield [points[start], points[start + 1]];
      }
    }
  }
}

/** Uses a local planar approximation around the position, which is accurate for small distances. */
function projectOntoSegment(polyline: Polyline, start: number, { lat, lon }: LatLon): SegmentHit {
  const [from, to] = [polyline.points[start], polyline.points[start + 1]];
  const longitudeScale = getLongitudeScale(lat);
  const [x, y] = [subtractLongitudes(lon, from.lon) * longitudeScale, from.lat - lat];
  const [dx, dy] = [subtractLongitudes(from.lon, to.lon) * longitudeScale, to.lat - from.lat];
  const fraction = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  const km = Math.min(
    polyline.cumulativeKm[start + 1],
    polyline.cumulativeKm[start] + fraction * (polyline.cumulativeKm[start + 1] - polyline.cumulativeKm[start]),
  );
  return { polyline, km, gapKm: KM_PER_DEGREE * Math.hypot(x + fraction * dx, y + fraction * dy) };
}

export class SiteIndex {
  private readonly segmentTree: SegmentTree;

  constructor(readonly sites: RouteVertex[]) {
    this.segmentTree = new SegmentTree(
      sites.length,
      sites.map(({ position }) => [position, position]),
    );
  }

  findNearest(
    position: LatLon,
    withinKm: number,
    except?: RouteVertex,
  ): { vertex: RouteVertex; gapKm: number } | undefined {
    for (const radiusKm of listSearchRadii(withinKm)) {
      let best: { vertex: RouteVertex; gapKm: number } | undefined;
      for (const index of this.segmentTree.search(position, radiusKm)) {
        const vertex = this.sites[index];
        const gapKm = computeGreatCircleKm(position, vertex.position);
        if (vertex !== except && gapKm <= radiusKm && gapKm < (best?.gapKm ?? Infinity)) best = { vertex, gapKm };
      }
      if (best) return best;
    }
    return undefined;
  }
}
