import { sumBy } from "./collections";
import { isAssumedValue, markAssumed } from "./assumedValues";
import { indexById } from "./project";
import type { Demand, Link, NetworkNode, Project } from "./schema";

export function isMeasured({ measuredGbps, reverseMeasuredGbps }: Link): boolean {
  return (measuredGbps ?? reverseMeasuredGbps) !== undefined;
}

export function hasTotals({ sentGbps, receivedGbps }: NetworkNode): boolean {
  return (sentGbps ?? receivedGbps) !== undefined;
}

/** Whether demands could be estimated. */
export function hasCounters({ nodes, links }: Project): boolean {
  return links.some(isMeasured) || nodes.some(hasTotals);
}

export function markEstimated(demand: Demand): Demand {
  return markAssumed({ ...demand, estimated: true }, "gbps");
}

/** False once the user has edited the rate. */
export function isEstimated(demand: Demand): boolean {
  return demand.estimated === true && isAssumedValue(demand, "gbps");
}

/** The measured and simulated load on one direction of a link. */
export interface LoadComparison {
  link: string;
  from: string;
  measuredGbps: number;
  simulatedGbps: number;
}

export interface LoadFit {
  /** The sum of absolute differences divided by the sum of measured loads. */
  misfit: number;
  /** The largest difference first. */
  loads: LoadComparison[];
}

export function compareLoads(
  links: readonly Link[],
  simulated: readonly { id: string; forwardGbps: number; reverseGbps: number }[],
): LoadFit {
  const routed = indexById(simulated);
  const loads = links.flatMap(({ id, a, b, measuredGbps, reverseMeasuredGbps }) =>
    [
      { link: id, from: a, measuredGbps, simulatedGbps: routed.get(id)?.forwardGbps },
      { link: id, from: b, measuredGbps: reverseMeasuredGbps, simulatedGbps: routed.get(id)?.reverseGbps },
    ].filter((load): load is LoadComparison => load.measuredGbps !== undefined && routed.has(id)),
  );
  const computeDifference = ({ measuredGbps, simulatedGbps }: LoadComparison): number =>
    Math.abs(simulatedGbps - measuredGbps);
  const [differenceGbps, totalGbps] = [
    sumBy(loads, computeDifference),
    sumBy(loads, ({ measuredGbps }) => measuredGbps),
  ];
  return {
    misfit: differenceGbps === 0 ? 0 : differenceGbps / (totalGbps || differenceGbps),
    loads: loads.sort((a, b) => computeDifference(b) - computeDifference(a)),
  };
}
