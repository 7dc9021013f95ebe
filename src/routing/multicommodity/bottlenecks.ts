import type { Model } from "../../lp/model";
import { times } from "../../lp/terms";
import { isOverCapacity } from "../network/delayCost";
import type { AggregateFlow } from "../network/flows";
import { getLinkIndex, type Network } from "../network/network";
import type { NetworkOutage } from "../network/outage";
import type { Objective } from "./objectives";
import { computePathLoads, PathLp } from "./pathLp";
import { createUnrestrictedFinder, type RouteFinder } from "./routeFinder";
import { findInitialPaths } from "./initialPaths";

/** The cost per unit of load above `maxUtilization`, relative to a hop cost of 1. */
const EXCESS_PENALTY = 1e5;
/** A dual price above this comes from excess load, and not only from path length. */
const MIN_BINDING_PRICE = 0.01 * EXCESS_PENALTY;
/** Optimality gaps to try in turn. Path length is irrelevant, so a loose gap suffices if there is no excess load. */
const OPTIMALITY_GAPS = [0.3, 1e-3];

/**
 * Finds the links that limit every routing. The LP minimizes the total load above `maxUtilization`; if the minimum is
 * positive, the dual prices identify the saturated cuts. The LP is warm-started from one outage to the next.
 */
export class BottleneckFinder {
  private readonly pathLp: PathLp;
  /** Indexed by arc, in LP units: the allowed load per Gbps of capacity, and the allowed load in the current outage. */
  private readonly thresholdPerGbps: Float64Array;
  private readonly thresholds: Float64Array;

  constructor(
    lp: Model,
    network: Network,
    flows: readonly AggregateFlow[],
    private readonly maxUtilization: number,
  ) {
    this.thresholdPerGbps = new Float64Array(network.capacityGbps.length);
    this.thresholds = this.thresholdPerGbps.slice();
    const excessObjective: Objective = (model, capacity) => {
      this.thresholdPerGbps.set(
        capacity.map((arcCapacity, arc) => (maxUtilization * arcCapacity) / network.capacityGbps[arc]),
      );
      const rows = Array.from(capacity, (arcCapacity) =>
        model.addLessEqual(times(-1, model.addVariable({ cost: EXCESS_PENALTY })), arcCapacity),
      );
      return [{ maxRank: Infinity, rows, thresholds: this.thresholds }];
    };
    const usable = { ...network, capacityGbps: network.capacityGbps.map((gbps) => maxUtilization * gbps) };
    const initialPaths = findInitialPaths({ network: usable, flows }, createUnrestrictedFinder(network)).paths;
    this.pathLp = new PathLp(lp, { network, flows, objective: excessObjective }, initialPaths);
  }

  /** Returns link ids, or undefined after `deadlineMs`. Capacities may have increased. Every flow must have a route. */
  findBottlenecks({ network, isDown }: NetworkOutage, deadlineMs: number): string[] | undefined {
    this.thresholds.set(this.thresholdPerGbps.map((arcCapacity, arc) => arcCapacity * network.capacityGbps[arc]));
    const finder: RouteFinder = {
      ...createUnrestrictedFinder(network, isDown),
      allowsPath: (_, arcs) => !arcs.some((arc) => isDown[arc]),
    };
    for (const gap of OPTIMALITY_GAPS) {
      const { paths, timedOut } = this.pathLp.optimize(finder, { gap, deadlineMs });
      const utilizations = computePathLoads(network, paths).map(
        (gbps, arc) => gbps / network.capacityGbps[arc] / this.maxUtilization,
      );
      if (!utilizations.some(isOverCapacity)) return [];
      if (timedOut) return undefined;
    }
    const prices = this.pathLp.lastPrices;
    const binding = [...prices.keys()].filter((arc) => !isDown[arc] && prices[arc] > MIN_BINDING_PRICE);
    return [...new Set(binding.map((arc) => network.project.links[getLinkIndex(arc)].id))];
  }
}
