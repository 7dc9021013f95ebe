import { sumBy } from "../../../model/collections";
import type { AggregateFlow } from "../../network/flows";
import type { Forwarding, Path } from "../../network/forwarding";
import type { Network } from "../../network/network";
import { computeLoads, reduceUpstream, computeLossFractions, computeMaxLatencies, type TableState } from "./forwarding";
import { listLargestPaths } from "./paths";

/** Adapts Red's tables to the `Forwarding` interface. */
export function createForwarding(network: Network, state: TableState): Forwarding {
  const { tables, overrides } = state;
  const applyOverrides = (
    flows: readonly AggregateFlow[],
    byTables: Float64Array,
    evaluatePaths: (paths: Path[]) => number,
  ): Float64Array =>
    byTables.map((value, index) =>
      overrides?.has(flows[index]) ? evaluatePaths(overrides.get(flows[index])!) : value,
    );
  return {
    passFractions: state.passFractions,
    computeLoads: (flows, passFractions = state.passFractions) =>
      computeLoads(network, { ...state, passFractions }, flows),
    computeLossFractions: (flows, passFractions = state.passFractions) =>
      applyOverrides(flows, computeLossFractions(network, { tables, passFractions }, flows), (paths) =>
        computePathsLoss(paths, passFractions),
      ),
    computeArcFractions(arc, flows) {
      const sumCrossingFraction = (paths: readonly Path[]): number =>
        sumBy(paths, ({ arcs, splitRatio }) => (arcs.includes(arc) ? splitRatio : 0));
      const byBundle = tables.bundles.map(({ tunnels }) =>
        sumCrossingFraction(tunnels.map(({ tunnel, splitRatio }): Path => ({ arcs: tunnel.arcs, splitRatio }))),
      );
      const byTables = reduceUpstream(network, tables, flows, 0, (hops, fractionFrom) =>
        sumBy(hops, ({ via, bundle, splitRatio }) => splitRatio * (byBundle[bundle] + fractionFrom[via])),
      );
      return applyOverrides(flows, byTables, sumCrossingFraction);
    },
    computeMaxLatencies: (flows) => computeMaxLatencies(network, state, flows),
    listLargestPaths: (flow) => listLargestPaths(state, flow),
  };
}

function computePathsLoss(paths: readonly Path[], passFractions: Float64Array | undefined): number {
  if (paths.length === 0) return 1;
  return sumBy(
    paths,
    ({ arcs, splitRatio }) => splitRatio * (1 - arcs.reduce((passed, arc) => passed * (passFractions?.[arc] ?? 1), 1)),
  );
}
