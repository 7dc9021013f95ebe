import { minBy } from "../../../model/collections";
import { LineIndex, SiteIndex, listSearchRadii, type SegmentHit } from "./spatialIndex";
import {
  addCutPoint,
  hasNamedEnds,
  isDangling,
  getPolylineKm,
  mergeVertices,
  interpolatePolyline,
  findAdjacentCutPoints,
  computeDistancesFrom,
  type RouteVertex,
  type CutPoint,
  type Polyline,
} from "./polylines";

/** Geometries within this distance are coincident. */
const COINCIDENT_KM = 0.001;
/** A line with named endpoints is split only at sites within this distance. */
const NAMED_LINE_SNAP_KM = 0.05;
/** A gap is not closed if its two sides are already connected by a path within this multiple of its width. */
const MAX_DETOUR_FACTOR = 3;
/** An endpoint snaps to a site in preference to a line if the site is at most this many times as far. */
const SITE_PREFERENCE_FACTOR = 10;
/** A connected site snaps to another line only within this fraction of the distance to the nearest other site. */
const SITE_SPACING_FRACTION = 0.1;
/** A polyline's snap radius is limited to its own length, or to this if greater. */
const MIN_SNAP_RADIUS_KM = 0.1;
/** The maximum length of a spur from an unconnected site to a connected one. */
const MAX_SPUR_KM = 0.25;

export interface SnappedGap {
  polyline: Polyline;
  km: number;
  /** Undefined for a gap between two lines. */
  site?: RouteVertex["site"];
}

/** A site connected only through a neighbouring site, such as an exchange through the manhole outside it. */
export interface Spur {
  site: RouteVertex;
  neighbour: RouteVertex;
  polyline: Polyline;
  km: number;
}

/** Splits and connects polylines where they meet sites or endpoints. Lines that merely cross are not connected. */
export class PolylineSnapper {
  readonly gaps: SnappedGap[] = [];
  private readonly lines: LineIndex;
  private readonly sites: SiteIndex;

  constructor(
    private readonly polylines: Polyline[],
    sites: RouteVertex[],
    private readonly snapKm: number,
  ) {
    this.lines = new LineIndex(polylines);
    this.sites = new SiteIndex(sites);
  }

  /**
   * Snaps coincident points first, then gaps by increasing width, so that short polylines chain before reaching a site.
   */
  snapAll(): void {
    const endpoints = new Set(this.polylines.flatMap(({ cutPoints }) => cutPoints.map(({ vertex }) => vertex)));
    for (const vertex of new Set([...this.sites.sites, ...endpoints])) this.snapCoincident(vertex);
    let dangling = [...endpoints];
    for (const radiusKm of listSearchRadii(this.snapKm)) {
      dangling = dangling.filter(isDangling);
      for (const endpoint of dangling) if (isDangling(endpoint)) this.snapDanglingEndpoint(endpoint, radiusKm);
    }
    for (const site of this.sites.sites) if (site.cutPoints.length === 0) this.snapIsolatedSite(site);
    for (const site of this.sites.sites) this.snapPassingLines(site);
    for (const polyline of this.polylines) this.trimOvershoots(polyline);
  }

  /** Call after `snapAll`. Finds the sites left unconnected because every line in range is nearer to another site. */
  findSpurs(): Spur[] {
    const connected = new SiteIndex(this.sites.sites.filter(({ cutPoints }) => cutPoints.length > 0));
    return this.sites.sites.flatMap((site) => {
      if (site.cutPoints.length > 0) return [];
      const near = connected.findNearest(site.position, Math.min(this.snapKm, MAX_SPUR_KM));
      const hit = near && this.lines.findHits(site.position, this.snapKm).find((line) => canConnect(site, line));
      return hit ? { site, neighbour: near.vertex, polyline: hit.polyline, km: near.gapKm } : [];
    });
  }

  private snapCoincident(start: RouteVertex): void {
    // The vertex may be merged into another during the loop, so track it through its cut point.
    const [cutPoint] = start.cutPoints;
    if (!start.site && !cutPoint) return;
    for (const hit of this.lines.findHits(start.position, COINCIDENT_KM)) {
      const vertex = start.site ? start : cutPoint.vertex;
      if (!vertex.site || canConnect(vertex, hit)) attachVertex(vertex, hit, 2 * COINCIDENT_KM);
    }
  }

  private snapDanglingEndpoint(endpoint: RouteVertex, radiusKm: number): void {
    const [{ polyline }] = endpoint.cutPoints;
    const reachKm = Math.min(radiusKm, Math.max(MIN_SNAP_RADIUS_KM, getPolylineKm(polyline)));
    const hit = this.lines.findHits(endpoint.position, reachKm).find(createDisconnectionTest(endpoint, reachKm));
    const continuation = hit && findNearestCutPoint(hit, hit.gapKm)?.vertex;
    const preferenceFactor = continuation && isDangling(continuation) ? 1 : SITE_PREFERENCE_FACTOR;
    const near = this.sites.findNearest(
      endpoint.position,
      Math.min(this.snapKm, hit ? preferenceFactor * hit.gapKm : radiusKm),
    );
    if (near && !computeDistancesFrom(endpoint, MAX_DETOUR_FACTOR * near.gapKm).has(near.vertex)) {
      this.gaps.push({ polyline, km: near.gapKm, site: near.vertex.site });
      mergeVertices(endpoint, near.vertex);
    } else if (hit) {
      this.gaps.push({ polyline, km: hit.gapKm });
      attachVertex(endpoint, hit, hit.gapKm);
    }
  }

  /** Snaps an unconnected site to the nearest line, unless that point is nearer to another site. */
  private snapIsolatedSite(site: RouteVertex): void {
    for (const radiusKm of listSearchRadii(this.snapKm)) {
      const hit = this.lines.findHits(site.position, radiusKm).find((near) => canConnect(site, near));
      if (!hit) continue;
      if (!this.sites.findNearest(interpolatePolyline(hit.polyline, hit.km), 0.99 * hit.gapKm, site))
        this.connectSite(site, hit);
      return;
    }
  }

  private snapPassingLines(site: RouteVertex): void {
    const spacingKm =
      this.sites.findNearest(site.position, this.snapKm / SITE_SPACING_FRACTION, site)?.gapKm ?? Infinity;
    const reachKm = Math.min(this.snapKm, SITE_SPACING_FRACTION * spacingKm);
    let isDisconnected = createDisconnectionTest(site, reachKm);
    for (const hit of this.lines.findHits(site.position, reachKm)) {
      // A line that curves around a site connects to it only once.
      if (
        !canConnect(site, hit) ||
        findNearestCutPoint(hit, MAX_DETOUR_FACTOR * this.snapKm, site) ||
        !isDisconnected(hit)
      )
        continue;
      this.connectSite(site, hit);
      isDisconnected = createDisconnectionTest(site, reachKm);
    }
  }

  private connectSite(site: RouteVertex, hit: SegmentHit): void {
    if (attachVertex(site, hit, hit.gapKm)) this.gaps.push({ polyline: hit.polyline, km: hit.gapKm, site: site.site });
  }

  /** Ends a polyline at its last site if it overshoots by at most `snapKm`. Its length is preserved. */
  private trimOvershoots({ cutPoints }: Polyline): void {
    for (const side of [0, -1]) {
      const [endpoint, next] = [cutPoints.at(side)!, cutPoints.at(side === 0 ? 1 : -2)!];
      if (cutPoints.length < 3 || !isDangling(endpoint.vertex) || !next.vertex.site) continue;
      if (Math.abs(next.km - endpoint.km) > this.snapKm) continue;
      next.km = endpoint.km;
      cutPoints.splice(side, 1);
    }
  }
}

function canConnect(site: RouteVertex, { polyline, km, gapKm }: SegmentHit): boolean {
  if (!hasNamedEnds(polyline)) return true;
  const { a, b, km: statedKm } = polyline.edge.fields;
  // A single segment with a stated length is schematic, not a surveyed route.
  const isSchematic = polyline.points.length === 2 && statedKm !== undefined;
  const isAtEndpoint = Math.min(km, getPolylineKm(polyline) - km) <= NAMED_LINE_SNAP_KM;
  return gapKm <= NAMED_LINE_SNAP_KM && !isSchematic && !isAtEndpoint && ![a, b].includes(site.site?.id);
}

/** Returns a predicate: true if no short path along the lines connects `vertex` to the hit. */
function createDisconnectionTest(vertex: RouteVertex, reachKm: number): (hit: SegmentHit) => boolean {
  let distances: Map<RouteVertex, number> | undefined;
  return ({ polyline, km, gapKm }) =>
    findAdjacentCutPoints(polyline, km).every((cutPoint) => {
      const distanceKm =
        (distances ??= computeDistancesFrom(vertex, MAX_DETOUR_FACTOR * reachKm + COINCIDENT_KM)).get(
          cutPoint.vertex,
        ) ?? Infinity;
      return distanceKm + Math.abs(cutPoint.km - km) > MAX_DETOUR_FACTOR * gapKm + COINCIDENT_KM;
    });
}

function findNearestCutPoint(
  { polyline, km }: SegmentHit,
  withinKm: number,
  vertex?: RouteVertex,
): CutPoint | undefined {
  const cutPoints = findAdjacentCutPoints(polyline, km).filter(
    (cutPoint) => Math.abs(cutPoint.km - km) <= withinKm && (!vertex || cutPoint.vertex === vertex),
  );
  return minBy(cutPoints, (cutPoint) => Math.abs(cutPoint.km - km));
}

/** Connects `vertex` to a line, reusing a cut point within `slackKm` if any. Two sites are never merged. */
function attachVertex(vertex: RouteVertex, hit: SegmentHit, slackKm: number): boolean {
  const cutPoint = findNearestCutPoint(hit, slackKm);
  if (cutPoint && !(vertex.site && cutPoint.vertex.site)) mergeVertices(vertex, cutPoint.vertex);
  else if (findNearestCutPoint(hit, 2 * COINCIDENT_KM)) return false;
  else addCutPoint(hit.polyline, hit.km, vertex);
  return true;
}
