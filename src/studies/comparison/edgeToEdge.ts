import { minBy } from "../../model/collections";
import { resolveOptions } from "../../model/options";
import { getRedRouting } from "../../model/routing";
import type { RouteFinder } from "../../routing/multicommodity/routeFinder";
import { getPairKey, sumOver, type Network } from "../../routing/network/network";
import { getSwitchLimits } from "../../routing/red/network/limits";
import { ROUTE_OPTIONS } from "../../routing/red/options";
import { TunnelSearch } from "../../routing/red/select/tunnelSearch";

/** Each ingress has k2 tunnels straight to each egress, chosen as in section 3.3.3, and nothing relays. */
export function createEdgeToEdgeFinder(network: Network): RouteFinder {
  const { project } = network;
  const defaults = resolveOptions(ROUTE_OPTIONS);
  const { k2 } = getSwitchLimits(project, getRedRouting(project) ?? defaults);
  const dpm = Math.max(1, getRedRouting(project)?.dpm ?? defaults.dpm);
  const search = new TunnelSearch(network);
  const tunnels = new Map<number, number[][]>();
  return {
    allowsPath: () => true,
    createSearch:
      (prices) =>
      ({ source, target }) => {
        const choices = tunnels.getOrInsertComputed(getPairKey(network, source, target), () =>
          search.findDiversePaths(source, target, k2[source], dpm),
        );
        const cheapest = minBy(choices, (arcs) => sumOver(arcs, prices))!;
        return { price: sumOver(cheapest, prices), listArcs: () => cheapest };
      },
  };
}
