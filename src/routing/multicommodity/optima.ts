// Multicommodity flow optima, in which any demand may split over any paths.
import { Model } from "../../lp/model";
import { sumBy, sumValues } from "../../model/collections";
import type { Project } from "../../model/schema";
import { computeCongestion } from "../network/delayCost";
import { selectRoutableFlows, createMinLatencyLookup, aggregateFlows, type AggregateFlow } from "../network/flows";
import { createLinkError, clampCapacities } from "../network/numericLimits";
import { getLinkIndex, buildNetwork, type Network } from "../network/network";
import { MIN_RELATIVE_CAPACITY, PEAK_OBJECTIVE, type Objective } from "./objectives";
import { computePathLoads, PathLp } from "./pathLp";
import { createUnrestrictedFinder } from "./routeFinder";
import { findInitialPaths } from "./initialPaths";

export interface LoadSolution {
  loadGbps: Float64Array;
  timedOut?: boolean;
}

interface PricedLoadSolution extends LoadSolution {
  /** Indexed by arc: the dual price, excluding the hop cost of 1. */
  dualPrices: Float64Array;
}

const TIME_LIMIT_SECONDS = 30;

/** The flows that have a route, without their latency limits. */
export function listUnconstrainedFlows(network: Network, matrix?: string, isDown?: Uint8Array): AggregateFlow[] {
  return selectRoutableFlows(aggregateFlows(network, matrix), createMinLatencyLookup(network, isDown)).map((flow) => ({
    ...flow,
    maxLatencyMs: Infinity,
  }));
}

export function solveOptimalLoad(
  network: Network,
  flows: AggregateFlow[],
  objective: Objective,
  finder = createUnrestrictedFinder(network),
): PricedLoadSolution {
  const deadlineMs = performance.now() + 1000 * TIME_LIMIT_SECONDS;
  const initialPaths = findInitialPaths({ network, flows }, finder, deadlineMs).paths;
  using lp = new Model();
  const pathLp = new PathLp(lp, { network, flows, objective }, initialPaths);
  const { paths, timedOut } = pathLp.optimize(finder, { deadlineMs });
  return {
    loadGbps: computePathLoads(network, paths),
    timedOut,
    dualPrices: pathLp.lastPrices.map((price) => price - 1),
  };
}

/**
 * Throws if a capacity is below `MIN_RELATIVE_CAPACITY` of the mean: the LP would overstate it and miss the minimum.
 */
export function solveMinPeakLoad(network: Network, flows: AggregateFlow[], isDown?: Uint8Array): PricedLoadSolution {
  const capacities = clampCapacities(
    network.capacityGbps,
    sumBy(flows, ({ gbps }) => gbps),
  );
  const minGbps = (MIN_RELATIVE_CAPACITY * sumValues(capacities)) / capacities.length;
  const arc = capacities.findIndex((gbps) => gbps < minGbps);
  if (arc < 0) return solveOptimalLoad(network, flows, PEAK_OBJECTIVE, createUnrestrictedFinder(network, isDown));
  const message = `a capacity of ${capacities[arc]} Gbps is too small beside the other links' to find the least peak`;
  throw createLinkError(network.project, getLinkIndex(arc), message);
}

/**
 * A lower bound on peak utilization by weak duality: the cost of all flows on their cheapest routes, divided by the
 * priced capacity. Valid for any `dualPrices`, and tight for the LP's.
 */
export function computePeakBound(
  network: Network,
  flows: AggregateFlow[],
  dualPrices: Float64Array,
  isDown?: Uint8Array,
): number {
  const search = createUnrestrictedFinder(network, isDown).createSearch(dualPrices);
  const totalCost = sumBy(flows, (flow) => flow.gbps * search(flow)!.price);
  return (
    totalCost &&
    totalCost / sumBy(dualPrices.keys(), (arc) => (isDown?.[arc] ? 0 : dualPrices[arc] * network.capacityGbps[arc]))
  );
}

/** The lowest peak utilization that any routing of a project's demands can reach. */
export function computeMinPeak(project: Project): number {
  const network = buildNetwork(project);
  return computeCongestion(network, solveMinPeakLoad(network, listUnconstrainedFlows(network)).loadGbps).maxUtilization;
}
