import { InputError } from "../../model/errors";
import type { Project } from "../../model/schema";

/** Products and quotients of two values in this range neither overflow nor underflow. */
const MIN_MAGNITUDE = 1e-100;
export const MAX_MAGNITUDE = 1e100;
/** On longer links, the rounding error in a path's latency would exceed `LATENCY_TOLERANCE_MS`. */
const MAX_LATENCY_LIMITED_KM = 1e7;

/**
 * Throws an InputError for values out of numeric range. Capacities have no maximum, and only the largest demand has a
 * minimum.
 */
export function requireComputable(project: Project, lengthsKm: readonly number[]): void {
  const { links, demands } = project;
  const maxKm = demands.some(({ maxLatencyMs }) => maxLatencyMs !== undefined) ? MAX_LATENCY_LIMITED_KM : MAX_MAGNITUDE;
  links.forEach(({ gbps, reverseGbps = gbps }, link) => {
    const [minGbps, km] = [Math.min(gbps, reverseGbps), lengthsKm[link]];
    if (minGbps < MIN_MAGNITUDE)
      throw createLinkError(project, link, `a capacity of ${minGbps} Gbps is too small to route on`);
    if (km > maxKm) throw createLinkError(project, link, `a length of ${km} km is too long to route on`);
  });
  const largest = demands.reduce(
    (largestRow, { gbps }, row) => (gbps > demands[largestRow].gbps ? row : largestRow),
    0,
  );
  const gbps = demands[largest]?.gbps;
  if (gbps > MAX_MAGNITUDE || (gbps > 0 && gbps < MIN_MAGNITUDE)) {
    throw new InputError(`demands row ${largest + 1}: ${gbps} Gbps is too ${gbps > 1 ? "much" : "little"} to route`);
  }
}

export function createLinkError({ links }: Project, link: number, message: string): InputError {
  return new InputError(`links row ${link + 1} ("${links[link].id}"): ${message}`);
}

/** A capacity above this multiple of the total traffic is effectively unlimited. */
const UNLIMITED_CAPACITY_FACTOR = 1e4;

/** Clamps effectively unlimited capacities, which would make an LP badly scaled. */
export function clampCapacities(capacityGbps: Float64Array, trafficGbps: number): Float64Array {
  const smallest = capacityGbps.reduce((min, gbps) => Math.min(min, gbps), MAX_MAGNITUDE);
  const maxGbps = UNLIMITED_CAPACITY_FACTOR * Math.max(trafficGbps, smallest);
  return capacityGbps.map((gbps) => Math.min(gbps, maxGbps));
}
