import { sumBy } from "../../../model/collections";
import type { Project } from "../../../model/schema";
import { getRankPenalty } from "../../multicommodity/objectives";
import { computeCongestion, isOverCapacity, isOverloaded } from "../../network/delayCost";
import {
  selectRoutableFlows,
  createMinLatencyLookup,
  listFlowsToRoute,
  listRanks,
  type AggregateFlow,
} from "../../network/flows";
import { getSwitchLimits, type SwitchLimits } from "../network/limits";
import { buildNetwork, type Network } from "../../network/network";
import { Overlay } from "../network/overlay";
import type { PlanOptions } from "../options";
import { computeLoads } from "../tables/forwarding";
import type { Tables } from "../tables/tables";

export interface RoutingProblem {
  network: Network;
  overlay: Overlay;
  /** Only those that have a route. */
  flows: AggregateFlow[];
  limits: SwitchLimits;
  dpm: number;
  /** For each of these ranks, traffic of that priority or higher should be within capacity, at any delay cost. */
  protectedRanks: number[];
}

export function createRoutingProblem(project: Project, options: PlanOptions): RoutingProblem {
  const network = buildNetwork(project);
  const flows = selectRoutableFlows(listFlowsToRoute(network, options.matrix), createMinLatencyLookup(network));
  return {
    network,
    overlay: new Overlay(network),
    flows,
    limits: getSwitchLimits(project, options),
    dpm: options.dpm,
    protectedRanks: options.avoidOverload ? listRanks(flows) : listRanks(flows).slice(0, -1),
  };
}

/** The heuristic found no tables that satisfy every limit. This does not prove infeasibility. */
export class NoFeasibleTablesError extends Error {}

/**
 * The penalty factor between ranks. Classes share tables, so one Gbps less excess for a higher class can add hundreds
 * for a lower one. The LP routes classes separately and has no such trade-off, so its factor is too small for comparing
 * tables.
 */
const TABLE_RANK_STEP = 1e4;

/** The objective that ranks routings: delay cost, plus the overload penalty of `protectedRanks`. */
export function computeTableCost(problem: RoutingProblem, tables: Tables): number {
  const { network, flows, protectedRanks } = problem;
  const loadGbps = computeLoads(network, { tables }, flows).arrivingGbps;
  const penalty = isOverloaded(network, loadGbps) ? computeOverloadPenalty(problem, tables, protectedRanks) : 0;
  return computeCongestion(network, loadGbps).phi + penalty;
}

/** For each of `ranks`, penalizes the load above capacity from traffic of that priority or higher. */
export function computeOverloadPenalty(
  { network, flows }: RoutingProblem,
  tables: Tables,
  ranks: readonly number[],
): number {
  return sumBy(ranks, (maxRank) => {
    const counted = flows.filter(({ rank }) => rank <= maxRank);
    const { arrivingGbps } = computeLoads(network, { tables }, counted);
    const excessGbps = sumBy(network.capacityGbps.entries(), ([arc, gbps]) =>
      isOverCapacity(arrivingGbps[arc] / gbps) ? arrivingGbps[arc] - gbps : 0,
    );
    return getRankPenalty(ranks, maxRank, TABLE_RANK_STEP) * excessGbps;
  });
}
