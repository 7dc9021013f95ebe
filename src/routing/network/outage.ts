import { sumBy } from "../../model/collections";
import { createLinkDownPredicate, type Failure } from "../../model/failures";
import { getCapacityFrom, listLinkMembers } from "../../model/linkBundles";
import type { Link, Project } from "../../model/schema";
import { createMinLatencyLookup, type AggregateFlow } from "./flows";
import type { Network } from "./network";

/** Returns a lookup of a link's members that survive `failed`. */
export function createSurvivorLookup(project: Project, failed: Failure): (link: Link) => Link[] {
  const isLinkDown = createLinkDownPredicate(project, failed);
  return (link) => (isLinkDown(link) ? [] : listLinkMembers(link).filter((member) => !isLinkDown(member)));
}

/** Indexed by arc: the fraction of its capacity that survives `failed`. Only a bundle can be between 0 and 1. */
export function computeCapacityFractions(project: Project, failed: Failure): Float64Array {
  const listSurvivors = createSurvivorLookup(project, failed);
  const fractions = new Float64Array(2 * project.links.length);
  project.links.forEach((link, index) => {
    const [surviving, allMembers] = [listSurvivors(link), listLinkMembers(link)];
    [link.a, link.b].forEach((endpoint, direction) => {
      const sumCapacity = (members: Link[]): number => sumBy(members, (member) => getCapacityFrom(endpoint, member));
      fractions[2 * index + direction] =
        surviving.length === allMembers.length ? 1 : sumCapacity(surviving) / sumCapacity(allMembers);
    });
  });
  return fractions;
}

/** The residual network under a failure. */
export interface NetworkOutage {
  failed: Failure;
  /** Bundles have their surviving capacity. A link that is down keeps its nominal capacity, and carries nothing. */
  network: Network;
  /** Indexed by arc. */
  capacityFractions: Float64Array;
  isDown: Uint8Array;
  /** The flow's minimum latency in the residual network, or Infinity if it is disconnected. */
  getMinLatencyMs(flow: AggregateFlow): number;
}

export function applyFailure(intact: Network, failed: Failure): NetworkOutage {
  const surviving = computeCapacityFractions(intact.project, failed);
  const isDown = Uint8Array.from(surviving, (fraction) => Number(fraction === 0));
  const network = { ...intact, capacityGbps: intact.capacityGbps.map((gbps, arc) => gbps * (surviving[arc] || 1)) };
  return {
    failed,
    network,
    capacityFractions: surviving,
    isDown,
    getMinLatencyMs: createMinLatencyLookup(network, isDown),
  };
}
