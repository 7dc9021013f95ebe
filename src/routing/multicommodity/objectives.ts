import type { Model } from "../../lp/model";
import { times, type Constraint, type Term } from "../../lp/terms";
import { sumBy, sumValues } from "../../model/collections";
import { DELAY_SEGMENTS } from "../network/delayCost";
import { listRanks, type AggregateFlow } from "../network/flows";
import { clampCapacities } from "../network/numericLimits";
import type { Network } from "../network/network";

/** One row per arc. It sums the load of flows with rank ≤ `maxRank`, and penalizes the part above `thresholds[arc]`. */
export interface LoadRows {
  maxRank: number;
  rows: Constraint[];
  thresholds: Float64Array;
}

/** Adds the variables and rows for the cost of load, beyond the base cost of 1 per unit and arc. */
export type Objective = (lp: Model, capacity: Float64Array) => LoadRows[];

/** Exceeds the delay cost of any detour, so that a higher class never loses capacity to a lower one. */
const PRIORITY_PENALTY = 1e5;

/** A convex piecewise linear cost, with one bounded variable for each segment after the first. */
function createPiecewiseObjective([first, ...steeper]: readonly {
  from: number;
  to: number;
  slope: number;
}[]): Objective {
  return (lp, capacity) => {
    const thresholds = capacity.map((arcCapacity) => arcCapacity * first.to);
    const createSegmentTerms = (arcCapacity: number): Term[] =>
      steeper.map(({ from, to, slope }) => [
        lp.addVariable({ cost: slope - first.slope, upper: (to - from) * arcCapacity }),
        -1,
      ]);
    return [
      {
        maxRank: Infinity,
        rows: Array.from(capacity, (arcCapacity, arc) =>
          lp.addLessEqual(createSegmentTerms(arcCapacity), thresholds[arc]),
        ),
        thresholds,
      },
    ];
  };
}

/** Equations 3.4 to 3.6. */
export const DELAY_OBJECTIVE = createPiecewiseObjective(DELAY_SEGMENTS);

/** Delay cost, plus a penalty on load above `maxUtilization`. */
export function createCappedDelayObjective(maxUtilization: number): Objective {
  const lowerSegments = DELAY_SEGMENTS.filter(({ from }) => from <= maxUtilization);
  return createPiecewiseObjective([
    ...lowerSegments.map((segment) => ({ ...segment, to: Math.min(segment.to, maxUtilization) })),
    { from: maxUtilization, to: Infinity, slope: PRIORITY_PENALTY },
  ]);
}

/**
 * The penalty per Gbps of excess at `rank`. It grows by a factor of `step` per rank at most twice, to keep the LP well
 * scaled.
 */
export function getRankPenalty(ranks: readonly number[], rank: number, step = 30): number {
  return PRIORITY_PENALTY * step ** Math.min(ranks.length - 1 - ranks.indexOf(rank), 2);
}

/** Delay cost, plus a penalty for each of `ranks` where the traffic of that priority or higher exceeds capacity. */
export function createPriorityObjective(ranks: readonly number[]): Objective {
  return (lp, capacity) => [
    ...DELAY_OBJECTIVE(lp, capacity),
    ...ranks.map((maxRank): LoadRows => ({
      maxRank,
      rows: Array.from(capacity, (arcCapacity) =>
        lp.addLessEqual(times(-1, lp.addVariable({ cost: getRankPenalty(ranks, maxRank) })), arcCapacity),
      ),
      thresholds: capacity,
    })),
  ];
}

/** The minimum capacity relative to the mean. HiGHS treats much smaller coefficients as 0. */
export const MIN_RELATIVE_CAPACITY = 1e-8;

/** Costs `price` per unit of peak utilization above `floor`, measured as load on a link of mean capacity. */
export function createPeakObjective(price: number, floor = 0): Objective {
  return (lp, capacity) => {
    const mean = sumValues(capacity) / capacity.length;
    const peakLoad = lp.addVariable({ cost: price });
    const thresholds = capacity.map((arcCapacity) => floor * arcCapacity);
    const rows = Array.from(capacity, (arcCapacity, arc) =>
      lp.addLessEqual(times(-Math.max(arcCapacity / mean, MIN_RELATIVE_CAPACITY), peakLoad), thresholds[arc]),
    );
    return [{ maxRank: Infinity, rows, thresholds }];
  };
}

/**
 * The priority objective, plus a cost on peak utilization above 1. Equation 3.6 is linear there, so it is indifferent
 * to concentrating all excess on one small link. One percentage point of peak costs as much as an excess of 1% of all
 * traffic.
 */
export function createOverloadObjective({ capacityGbps }: Network, flows: readonly AggregateFlow[]): Objective {
  const trafficGbps = sumBy(flows, ({ gbps }) => gbps);
  const meanGbps = sumValues(clampCapacities(capacityGbps, trafficGbps)) / capacityGbps.length;
  const peakObjective = createPeakObjective(
    DELAY_SEGMENTS.at(-1)!.slope * Math.min(trafficGbps / meanGbps, capacityGbps.length),
    1,
  );
  const priorityObjective = createPriorityObjective(listRanks(flows).slice(0, -1));
  return (lp, capacity) => [...priorityObjective(lp, capacity), ...peakObjective(lp, capacity)];
}

/** Large enough that path length only breaks ties. */
const PEAK_WEIGHT = 1e4;

/** Minimizes the peak utilization. */
export const PEAK_OBJECTIVE: Objective = (lp, capacity) =>
  createPeakObjective(PEAK_WEIGHT * capacity.length)(lp, capacity);
