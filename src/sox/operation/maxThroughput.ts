import { Model } from "../../lp/model";
import { requireOptimal } from "../../lp/solution";
import type { Constraint, Variable } from "../../lp/terms";
import { ShortestPathOracle } from "../bound/shortestPathOracle";
import { ResourceUsage } from "../bound/pathList";
import { listResources, computeSupply } from "../bound/resources";
import type { Outage } from "../problem/outage";
import type { Placement } from "../problem/placement";
import { canCarry } from "../problem/traffic";
import type { ClassCommodity } from "./classCommodities";

/** A flow between two sites: a class commodity, or unused reverse capacity, which has no `demand`. */
interface Pair {
  from: number;
  to: number;
  weight: number;
  demand?: { classCommodity: number; row: Constraint };
}

/**
 * The LP relaxation of maximum throughput on fixed equipment, in Gbps by class commodity. Its weighted sum is an upper
 * bound for integer wavelengths.
 */
export function computeMaxThroughput(
  outage: Outage,
  placement: Placement,
  classCommodities: ClassCommodity[],
  getWeight: (classCommodity: ClassCommodity) => number,
): number[] {
  const { fastestGbps } = outage.backbone;
  const sites = [...outage.served.keys()].filter((node) => outage.served[node]);
  using lp = new Model();
  const offered = classCommodities.map((each, classCommodity): Pair => {
    const row = lp.addLessEqual([], each.offeredGbps / fastestGbps);
    return { ...each.commodity, weight: getWeight(each), demand: { classCommodity, row } };
  });
  const idle = sites.flatMap((from) => sites.map((to): Pair => ({ from, to, weight: 0 })));
  const pairs = [...offered, ...idle].filter((pair) => pair.from !== pair.to && canCarry(outage, pair));
  const bySource = new Map(sites.map((source) => [source, pairs.filter(({ from }) => from === source)]));

  const gbps = classCommodities.map(() => 0);
  for (const { pair, wavelengths } of maximizeWeightedFlow(lp, outage, placement, bySource)) {
    if (pair.demand) gbps[pair.demand.classCommodity] += wavelengths * fastestGbps;
  }
  return gbps;
}

/** Column generation: adds each pair's shortest path under the duals while its reduced cost is negative. */
function maximizeWeightedFlow(
  lp: Model,
  outage: Outage,
  placement: Placement,
  bySource: Map<number, Pair[]>,
): { pair: Pair; wavelengths: number }[] {
  const resources = listResources(outage.backbone, true);
  const limits = Array.from(computeSupply(resources, outage, placement), (supply) => lp.addLessEqual([], supply));
  // Wavelengths are bidirectional, so traffic plus unused reverse capacity is balanced at each node.
  const balances = outage.served.map(() => lp.addEqual([], 0));
  const pathSearch = new ShortestPathOracle(outage.backbone, resources);
  const usage = new ResourceUsage(resources.count);
  const createColumn = ({ from, to, demand }: Pair): [Constraint, number][] => {
    usage.clear();
    pathSearch.tracePath(to, usage);
    const column: [Constraint, number][] = [
      [balances[from], 1],
      [balances[to], -1],
    ];
    // Each direction accounts for half of a wavelength's resource usage.
    for (const resource of usage.resources.subarray(0, usage.count))
      column.push([limits[resource], usage.amounts[resource] / 2]);
    return demand ? [...column, [demand.row, 1]] : column;
  };

  const paths: { pair: Pair; variable: Variable }[] = [];
  for (;;) {
    const { duals, values } = requireOptimal("delivery", lp.solve({ method: "primal", presolve: false }));
    pathSearch.setWeights(
      outage,
      Float64Array.from(limits, (row) => Math.max(0, -duals[row]) + 1e-9),
    );
    const before = paths.length;
    for (const [source, pairs] of bySource) {
      pathSearch.computeDistances(source);
      for (const pair of pairs) {
        const column = createColumn(pair);
        const gain = column.reduce((total, [row, value]) => total + value * duals[row], pair.weight);
        if (gain > 1e-6) paths.push({ pair, variable: lp.addVariable({ cost: -pair.weight, column }) });
      }
    }
    if (paths.length === before) return paths.map(({ pair, variable }) => ({ pair, wavelengths: values[variable] }));
  }
}
