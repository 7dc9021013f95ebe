import { sumBy } from "../../model/collections";
import { computeCongestion, isOverloaded, listLinkLoads } from "../network/delayCost";
import { listRanks, type AggregateFlow } from "../network/flows";
import type { Forwarding } from "../network/forwarding";
import type { RoutedTraffic } from "./method";
import type { ClassDelivery, RoutingStage } from "../network/results";

/** Indexed by arc. A failed link has no load, but the links upstream of it still carry its traffic. */
function computeArcLoads(forwarding: Forwarding, flows: readonly AggregateFlow[]): Float64Array {
  const { arrivingGbps } = forwarding.computeLoads(flows);
  const { passFractions } = forwarding;
  return passFractions ? arrivingGbps.map((gbps, arc) => gbps * passFractions[arc]) : arrivingGbps;
}

export function describeStage(routed: RoutedTraffic, forwarding: Forwarding, inFailure: boolean): RoutingStage {
  const { network } = routed;
  const loadGbps = computeArcLoads(forwarding, routed.flows);
  const classes = computeClassDelivery(routed, forwarding, inFailure, isOverloaded(network, loadGbps));
  const offeredGbps = sumBy(classes, (row) => row.offeredGbps);
  const deliveredGbps = sumBy(classes, (row) => row.deliveredGbps);
  return {
    links: listLinkLoads(network, loadGbps),
    ...computeCongestion(network, loadGbps),
    offeredGbps,
    deliveredGbps,
    servedGbps: sumBy(classes, (row) => row.servedGbps),
    deliveredShare: offeredGbps > 0 ? deliveredGbps / offeredGbps : 1,
    classes,
  };
}

/** Returns `totalGbps` if `gbps` differs from it only by rounding, which must not be reported as loss. */
export function snapToTotal(totalGbps: number, gbps: number): number {
  return Math.abs(totalGbps - gbps) <= 1e-12 * totalGbps ? totalGbps : gbps;
}

interface ClassTraffic {
  rank: number;
  offeredGbps: number;
  /** The class's flows that have a route with no failure. */
  classFlows: AggregateFlow[];
}

// Cached because every stage of every failure needs it.
const classTrafficCache = new WeakMap<AggregateFlow[], ClassTraffic[]>();

/** Highest priority first. */
export function groupByClass({ offered, flows }: Pick<RoutedTraffic, "offered" | "flows">): ClassTraffic[] {
  return classTrafficCache.getOrInsertComputed(flows, () => {
    const routedByRank = Map.groupBy(flows, ({ rank }) => rank);
    return listRanks(offered).map((rank): ClassTraffic => ({
      rank,
      offeredGbps: sumBy(offered, (flow) => (flow.rank === rank ? flow.gbps : 0)),
      classFlows: routedByRank.get(rank) ?? [],
    }));
  });
}

export function computeClassDelivery(
  { network, offered, flows }: RoutedTraffic,
  forwarding: Forwarding,
  inFailure: boolean,
  overloaded: boolean,
): ClassDelivery[] {
  const residualGbps = network.capacityGbps.slice();
  return groupByClass({ offered, flows }).map(({ rank, offeredGbps, classFlows }) => {
    const trafficClass = network.project.classes?.[rank - 1];
    const deliveredGbps = snapToTotal(offeredGbps, forwarding.computeLoads(classFlows).deliveredGbps);
    return {
      ...(trafficClass && { class: trafficClass.id }),
      offeredGbps,
      owedGbps: offeredGbps * (inFailure && trafficClass ? trafficClass.survivingShare : 1),
      deliveredGbps,
      servedGbps: overloaded
        ? snapToTotal(deliveredGbps, serveClass(forwarding, classFlows, residualGbps).servedGbps)
        : deliveredGbps,
    };
  });
}

/** Indexed by demand, as fractions of its rate. A demand with no traffic in the matrix has 1. */
export interface DemandDelivery {
  /** The fraction that has a route, ignoring capacity. */
  delivered: Float64Array;
  /** The fraction that is also within capacity, under strict priority between classes. */
  served: Float64Array;
}

export function computeDemandDelivery(
  { network, offered, flows }: RoutedTraffic,
  forwarding: Forwarding,
): DemandDelivery {
  const computeDemandFractions = (computeLosses: (classFlows: AggregateFlow[]) => Float64Array): Float64Array => {
    const fractions = new Float64Array(network.project.demands.length).fill(1);
    for (const { demands } of offered) for (const demand of demands) fractions[demand] = 0;
    for (const { classFlows } of groupByClass({ offered, flows })) {
      computeLosses(classFlows).forEach((lost, index) =>
        classFlows[index].demands.forEach((row) => (fractions[row] = Math.max(0, 1 - lost))),
      );
    }
    return fractions;
  };
  const delivered = computeDemandFractions((classFlows) => forwarding.computeLossFractions(classFlows));
  if (!isOverloaded(network, computeArcLoads(forwarding, flows))) return { delivered, served: delivered };
  const residualGbps = network.capacityGbps.slice();
  return {
    delivered,
    served: computeDemandFractions((classFlows) =>
      forwarding.computeLossFractions(classFlows, serveClass(forwarding, classFlows, residualGbps).passFractions),
    ),
  };
}

const MAX_ITERATIONS = 60;
const UNDAMPED_ITERATIONS = 10;

/**
 * Serves one class under strict priority, and subtracts its load from `residualGbps`. A saturated link drops the same
 * fraction of every flow, which lowers the load downstream, so the fractions are found by fixed-point iteration.
 */
function serveClass(
  forwarding: Forwarding,
  flows: readonly AggregateFlow[],
  residualGbps: Float64Array,
): { servedGbps: number; passFractions: Float64Array } {
  const isUp = forwarding.passFractions ?? residualGbps.map(() => 1);
  let passFractions = isUp;
  for (let iteration = 0; ; iteration++) {
    const { arrivingGbps, deliveredGbps } = forwarding.computeLoads(flows, passFractions);
    const nextFractions = isUp.map((up, arc) =>
      up * arrivingGbps[arc] > residualGbps[arc] ? residualGbps[arc] / arrivingGbps[arc] : up,
    );
    if (
      iteration === MAX_ITERATIONS ||
      nextFractions.every((fraction, arc) => Math.abs(fraction - passFractions[arc]) < 1e-9)
    ) {
      arrivingGbps.forEach(
        (gbps, arc) => (residualGbps[arc] = Math.max(0, residualGbps[arc] - gbps * passFractions[arc])),
      );
      return { servedGbps: deliveredGbps, passFractions };
    }
    passFractions =
      iteration < UNDAMPED_ITERATIONS
        ? nextFractions
        : nextFractions.map((fraction, arc) => (fraction + passFractions[arc]) / 2);
  }
}
