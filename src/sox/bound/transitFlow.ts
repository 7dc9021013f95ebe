import { sumBy, sumValues } from "../../model/collections";
import { computeMinWeight } from "./inequality";
import type { ResourceUsage } from "./pathList";
import { GradientProjectionFlow } from "./gradientProjectionFlow";
import { findCheapestIdleEnd, type Transit } from "./transit";

export const NEGLIGIBLE_WAVELENGTHS = 1e-3;
const MAX_PASSES = 300;
const PASSES_PER_INEQUALITY = 4;
const PASSES_PER_SEARCH = { basic: 1, withModesOrSpectrum: 5 };
/** As a fraction of the mean traffic between two sites. */
const MIN_FLOW_FRACTION = 0.01;

/** In place of a partner: any node where idle halves may end. */
const IDLE = -1;

export interface Separation {
  /** By resource: the load of the best routing found. */
  loads: Float64Array;
  /** By resource: weights whose inequality the limits violate, if any were found. */
  weights?: Float64Array;
}

/** A scenario's traffic as fractional wavelengths, over the nodes and spans that they pass. */
export class TransitFlow extends GradientProjectionFlow {
  /** By pair. */
  private readonly partners: number[] = [];
  private readonly coarseMinFlow: number;
  /** By node, from the last search's root. */
  private distance: Float64Array = new Float64Array(0);

  constructor(readonly transit: Transit) {
    const { resources, pathOracle, outage, sources, clock } = transit;
    super(
      resources.count,
      clock,
      resources.idle > resources.ends ? PASSES_PER_SEARCH.withModesOrSpectrum : PASSES_PER_SEARCH.basic,
    );
    this.coarseMinFlow =
      (MIN_FLOW_FRACTION * sumBy(sources, ({ wavelengths }) => sumValues(wavelengths))) /
      (sumBy(sources, ({ partners }) => partners.length) || 1);
    pathOracle.setWeights(outage, this.weights.fill(1).fill(0, resources.spans, resources.idle));
    for (const { node, partners, wavelengths, idleStarting } of sources) {
      this.distance = pathOracle.computeDistances(node);
      this.partners.push(...partners, ...(idleStarting > 0 ? [IDLE] : []));
      for (const each of wavelengths) this.addPair(node, each);
      if (idleStarting > 0) this.addPair(node, idleStarting);
    }
  }

  /** For the relaxation, whose limits move in every round anyway. */
  runCoarseProjectionStep(limits: Float64Array): Float64Array {
    this.minFlow = this.coarseMinFlow;
    return this.runProjectionStep(limits);
  }

  /**
   * Takes projection steps until the routing is within `limits`, or its excesses prove infeasibility. An undecided case
   * returns no weights.
   */
  separate(limits: Float64Array, deadlineMs: number): Separation {
    const { loads } = this;
    this.minFlow = 0;
    let best: Separation & { depth: number } = { loads, depth: 0 };
    for (let pass = 1; pass <= MAX_PASSES && this.transit.clock.isBefore(deadlineMs); pass++) {
      this.runProjectionStep(limits);
      const maxExcess = loads.reduce((max, load, resource) => Math.max(max, load - limits[resource]), 0);
      if (maxExcess < NEGLIGIBLE_WAVELENGTHS) break;
      if (pass % PASSES_PER_INEQUALITY !== 0) continue;
      const weights = loads.map((load, resource) => Math.max(0, load - limits[resource]) / maxExcess);
      const computeWeightedSum = (amounts: Float64Array): number =>
        weights.reduce((total, weight, resource) => total + weight * amounts[resource], 0);
      const depth = computeMinWeight(this.transit, weights) - computeWeightedSum(limits);
      if (depth > best.depth) best = { loads, weights, depth };
      // No inequality is deeper than what this routing overloads, so half of that is good enough.
      if (depth >= (computeWeightedSum(loads) - computeWeightedSum(limits)) / 2) break;
    }
    return best;
  }

  protected searchFrom(source: number, firstPath: number): void {
    const { pathOracle, outage } = this.transit;
    this.distance = pathOracle.updateWeights(outage, this.weights, firstPath === 0).computeDistances(source);
  }

  protected tracePath(pair: number, usage: ResourceUsage): void {
    const { transit } = this;
    const partner = this.partners[pair];
    const end = partner === IDLE ? findCheapestIdleEnd(transit, this.distance, this.weights).end : partner;
    if (partner === IDLE) usage.add(transit.resources.idle + end, 1);
    transit.pathOracle.tracePath(end, usage);
  }

  protected isForbidden(): boolean {
    return false;
  }
}
