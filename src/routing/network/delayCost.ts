import type { LinkLoad } from "./results";
import type { Network } from "./network";

/** Equation 3.6: the marginal delay cost per Gbps (`slope`) for utilizations in [`from`, `to`]. */
export const DELAY_SEGMENTS = [
  { from: 0, to: 1 / 3, slope: 1 },
  { from: 1 / 3, to: 2 / 3, slope: 3 },
  { from: 2 / 3, to: 9 / 10, slope: 10 },
  { from: 9 / 10, to: 1, slope: 70 },
  { from: 1, to: 11 / 10, slope: 500 },
  { from: 11 / 10, to: Infinity, slope: 5000 },
] as const;

export interface Congestion {
  phi: number;
  maxUtilization: number;
}

/** The delay cost of equation 3.4 and the maximum utilization of equation 3.5. */
export function computeCongestion({ capacityGbps }: Network, loadGbps: Float64Array): Congestion {
  let phi = 0;
  let maxUtilization = 0;
  for (let arc = 0; arc < loadGbps.length; arc++) {
    const utilization = loadGbps[arc] / capacityGbps[arc];
    maxUtilization = Math.max(maxUtilization, utilization);
    for (const { from, to, slope } of DELAY_SEGMENTS) {
      if (utilization <= from) break;
      phi += slope * (Math.min(loadGbps[arc], to * capacityGbps[arc]) - from * capacityGbps[arc]);
    }
  }
  return { phi, maxUtilization: snapUtilization(maxUtilization) };
}

/** The maximum of `phi` and of `maxUtilization` over `loadsGbps`, which has one load vector per matrix. */
export function getWorstCongestion(network: Network, loadsGbps: readonly Float64Array[]): Congestion {
  const congestions = loadsGbps.map((loadGbps) => computeCongestion(network, loadGbps));
  return {
    phi: Math.max(...congestions.map(({ phi }) => phi)),
    maxUtilization: Math.max(...congestions.map(({ maxUtilization }) => maxUtilization)),
  };
}

/** Allows for the solver's tolerance, by which a saturated link's utilization may exceed 1. */
export function isOverCapacity(utilization: number): boolean {
  return utilization > 1 + 1e-6;
}

/** Rounds a utilization that exceeds 1 only by the solver's tolerance down to 1. */
export function snapUtilization(utilization: number): number {
  return isOverCapacity(utilization) ? utilization : Math.min(utilization, 1);
}

export function isOverloaded(network: Network, loadGbps: Float64Array): boolean {
  return network.capacityGbps.some((capacity, arc) => isOverCapacity(loadGbps[arc] / capacity));
}

export function listLinkLoads({ project, capacityGbps }: Network, loadGbps: Float64Array): LinkLoad[] {
  return project.links.map(({ id }, link) => ({
    id,
    forwardGbps: loadGbps[2 * link],
    reverseGbps: loadGbps[2 * link + 1],
    forwardUtilization: snapUtilization(loadGbps[2 * link] / capacityGbps[2 * link]),
    reverseUtilization: snapUtilization(loadGbps[2 * link + 1] / capacityGbps[2 * link + 1]),
  }));
}
