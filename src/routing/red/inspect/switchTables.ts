import type { Project } from "../../../model/schema";
import { toPathIds } from "../../network/network";
import type { SwitchTables } from "../results";
import { getRoutedNetwork } from "../tables/routedNetwork";

/** MPLS reserves the labels below this one. */
const FIRST_LABEL = 16;

/** Every switch's forwarding state (Figure 3.3), in the order of the project's nodes. Each tunnel has one label. */
export function listSwitchTables(project: Project): SwitchTables[] {
  const { network, tables, limits } = getRoutedNetwork(project);
  const getNodeId = (node: number): string => project.nodes[node].id;
  const switches = project.nodes.map(({ maxRules }, node): SwitchTables => ({
    node: getNodeId(node),
    big: network.isBig[node] === 1,
    nextHops: [],
    tunnels: [],
    labels: [],
    rules: 0,
    maxRules,
    k1: limits.k1[node],
    k2: limits.k2[node],
    k1Used: 0,
    k2Used: 0,
  }));
  for (const [destination, table] of tables.byDestination) {
    for (const [at, hops] of table) {
      for (const { via, splitRatio } of hops)
        switches[at].nextHops.push({ destination: getNodeId(destination), via: getNodeId(via), share: splitRatio });
      switches[at].k1Used = Math.max(switches[at].k1Used, hops.length);
    }
  }
  let label = FIRST_LABEL;
  for (const { from, to, tunnels } of tables.bundles) {
    switches[from].k2Used = Math.max(switches[from].k2Used, tunnels.length);
    for (const { tunnel, splitRatio } of tunnels) {
      toPathIds(network, from, tunnel.arcs).links.forEach((link, step) => {
        if (step === 0) switches[from].tunnels.push({ via: getNodeId(to), label, link, share: splitRatio });
        else switches[network.graph.from[tunnel.arcs[step]]].labels.push({ label, link });
      });
      label++;
    }
  }
  return switches.map((switchState) => ({
    ...switchState,
    rules: switchState.nextHops.length + switchState.tunnels.length + switchState.labels.length,
  }));
}
