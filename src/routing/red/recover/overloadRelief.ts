import { Model } from "../../../lp/model";
import { minBy } from "../../../model/collections";
import { createOverloadObjective } from "../../multicommodity/objectives";
import { PathLp, selectLargestPaths } from "../../multicommodity/pathLp";
import type { RouteFinder } from "../../multicommodity/routeFinder";
import { isOverCapacity } from "../../network/delayCost";
import { listRanks, type AggregateFlow } from "../../network/flows";
import type { Path } from "../../network/forwarding";
import { sumOver } from "../../network/network";
import { computePeak, type TableState } from "../tables/forwarding";
import { createForwarding } from "../tables/forwardingAdapter";
import type { RoutedNetwork } from "../tables/routedNetwork";
import { computeBackgroundLoad } from "./controller";
import { balanceLoad } from "./balanceLoad";
import type { RedFailureState } from "./failureState";
import { computeClassDelivery } from "../../simulation/stage";

/** A smaller change in the peak, or in a class's served fraction, does not justify new entries. */
const MIN_IMPROVEMENT = 1e-4;
/**
 * An LP over more flows is slow and gains one or two percentage points, so it runs only near feasibility or with
 * several classes.
 */
const MAX_LP_FLOWS = 100;
const NEAR_FEASIBLE_PEAK = 1.02;

/**
 * The controller's last stage: reroutes flows on overloaded links to minimize the peak. Returns `recovered` itself if
 * no link is overloaded or there is no improvement.
 */
export function applyOverloadRelief(failureState: RedFailureState, recovered: TableState): TableState {
  const { routed } = failureState;
  const withOverrides = (paths: Map<AggregateFlow, Path[]>): TableState => ({
    ...recovered,
    overrides: new Map([...(recovered.overrides ?? []), ...paths]),
  });
  if (!isOverCapacity(computePeak(routed, recovered))) return recovered;
  const rerouted = balanceLoad(failureState, recovered);
  if (rerouted.size === 0) return recovered;
  const balanced = withOverrides(rerouted);
  const peak = computePeak(routed, balanced);
  if (!isOverCapacity(peak)) return balanced;
  const shouldSolveLp =
    rerouted.size <= MAX_LP_FLOWS || peak < NEAR_FEASIBLE_PEAK || listRanks(routed.flows).length > 1;
  const relieved = shouldSolveLp ? withOverrides(optimizeSplitRatios(routed, recovered, rerouted)) : balanced;
  return isBetter(routed, relieved, recovered) ? relieved : recovered;
}

/** Solves an LP for the split ratios over the paths in `rerouted`, with priority for higher classes. */
function optimizeSplitRatios(
  routed: RoutedNetwork,
  state: TableState,
  rerouted: Map<AggregateFlow, Path[]>,
): Map<AggregateFlow, Path[]> {
  const { network } = routed;
  const finder: RouteFinder = {
    allowsPath: () => true,
    createSearch: (prices) => (flow) => {
      const { arcs } = minBy(rerouted.get(flow)!, (path) => sumOver(path.arcs, prices))!;
      return { price: sumOver(arcs, prices), listArcs: () => arcs };
    },
  };
  const problem = {
    network,
    flows: [...rerouted.keys()],
    fixedGbps: computeBackgroundLoad(routed, state, rerouted),
    objective: createOverloadObjective(network, routed.flows),
  };
  using lp = new Model();
  return new PathLp(lp, problem, selectLargestPaths(rerouted)).optimize(finder, { gap: 1e-5 }).paths;
}

/** Compares lexicographically: no loss for any class but the lowest, then a lower peak, then more traffic served. */
function isBetter(routed: RoutedNetwork, one: TableState, other: TableState): boolean {
  const [after, before] = [one, other].map((state) => {
    const peak = computePeak(routed, state);
    const classes = computeClassDelivery(routed, createForwarding(routed.network, state), true, isOverCapacity(peak));
    return { peak, servedFractions: classes.map(({ servedGbps, offeredGbps }) => servedGbps / offeredGbps) };
  });
  const gains = after.servedFractions.map((fraction, rank) => fraction - before.servedFractions[rank]);
  if (gains.slice(0, -1).some((gain) => gain < -MIN_IMPROVEMENT)) return false;
  if (!isOverCapacity(after.peak) || after.peak < before.peak - MIN_IMPROVEMENT) return true;
  return after.peak <= before.peak + MIN_IMPROVEMENT && gains.some((gain) => gain > MIN_IMPROVEMENT);
}
