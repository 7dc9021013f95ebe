import type { AggregateFlow } from "../network/flows";
import type { FlowProblem } from "./pathLp";
import type { RouteFinder } from "./routeFinder";
import { SmoothedPrices } from "./smoothedPrices";

interface InitialPaths {
  paths: Map<AggregateFlow, number[]>;
  /** Estimates of the LP's duals, by arc. */
  prices: Float64Array;
}

/** A heuristic warm start for the LP: one path per flow, found by rerouting batches of flows at smoothed prices. */
export function findInitialPaths(
  { network, flows, fixedGbps }: Omit<FlowProblem, "objective">,
  finder: RouteFinder,
  deadlineMs = Infinity,
): InitialPaths {
  const smoothed = new SmoothedPrices(network.capacityGbps);
  for (const fixed of fixedGbps?.values() ?? []) fixed.forEach((gbps, arc) => smoothed.addLoad(arc, gbps));
  const paths = new Map<AggregateFlow, number[]>(flows.map((flow) => [flow, []]));
  const addFlowLoad = (flow: AggregateFlow, fraction: number): void => {
    for (const arc of paths.get(flow)!) smoothed.addLoad(arc, fraction * flow.gbps);
  };
  // The LP scales worse than this heuristic, so larger problems get more passes.
  const problemSize = Math.min(flows.length, network.capacityGbps.length);
  const passes = Math.min(Math.ceil(problemSize / 70), 60);
  const batchCount = Math.min(Math.ceil(problemSize / 120), 12);
  for (let pass = 0; pass < passes && (pass === 0 || performance.now() < deadlineMs); pass++) {
    for (const batch of partitionFlows(flows, batchCount)) {
      for (const flow of batch) addFlowLoad(flow, -0.5);
      const search = finder.createSearch(smoothed.prices.slice());
      for (const flow of batch) {
        addFlowLoad(flow, -0.5);
        paths.set(flow, search(flow)!.listArcs());
        addFlowLoad(flow, 1);
      }
    }
    smoothed.updateMultipliers();
  }
  return { paths, prices: smoothed.getMultiplierPrices() };
}

/** Partitions each target's flows round-robin into `count` batches. Each batch needs one shortest-path search. */
function partitionFlows(flows: readonly AggregateFlow[], count: number): AggregateFlow[][] {
  const byTarget = [...Map.groupBy(flows, ({ target }) => target).values()];
  return Array.from({ length: count }, (_, batchIndex) =>
    byTarget.map((targetFlows) => targetFlows.filter((_, index) => index % count === batchIndex)),
  )
    .flat()
    .filter((batch) => batch.length > 0);
}
