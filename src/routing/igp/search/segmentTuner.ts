import { pickRandom, type Random } from "../../../model/random";
import { LATENCY_TOLERANCE_MS, getPairKey } from "../../network/network";
import { computeArcFractions, createSegmentLatencyLookup } from "../forward/pathAlgebra";
import { listSegmentEndpoints, type IgpState, type WeightedWaypoints } from "../forward/state";
import type { AnnealingObjective } from "./objectives";
import { computeConvergedLoad } from "./peaks";
import type { TuningScenario, TuningProblem } from "./problem";
import type { TunedValues, Tuner, Tuning } from "./tuner";
import { WaypointFinder } from "./waypoints";

type WaypointList = readonly number[];

const NO_WAYPOINTS: WaypointList = [];
/** The maximum number of steered pairs sampled to find one that crosses a congested arc. */
const MAX_STEERED_SAMPLES = 8;
/** The probability of a uniformly random segment list, because prices from one scenario can mislead. */
const RANDOM_LIST_PROBABILITY = 0.15;
/** Many waypoints give the same path, so sampling this many is faster and loses little. */
const CANDIDATE_SAMPLE_SIZE = 100;

/** State shared by all tuners of one search. A pair is identified by its index in `problem.pairs`. */
interface TunerContext {
  problem: TuningProblem;
  candidates: number[];
  /** Keyed by pair, for those that have one: the tightest latency limit. */
  limitsMs: Map<number, number>;
  getSegmentMs(from: number, to: number): number;
  scenarioPaths: Map<TuningScenario, ScenarioPaths>;
}

/** One scenario's paths. */
interface ScenarioPaths {
  finder: WaypointFinder;
  /** Keyed by arc: the pairs whose shortest paths cross it, largest first. */
  pairsByArc: Map<number, Int32Array>;
}

export function createSegmentTuning(problem: TuningProblem): Tuning {
  const { network, routes, pairs, latencyLimitedFlows } = problem;
  const { nodes } = network.project;
  const pairIndices = new Map(pairs.map(({ source, target }, pair) => [getPairKey(network, source, target), pair]));
  const limitsMs = new Map<number, number>();
  for (const { source, target, maxLatencyMs } of latencyLimitedFlows) {
    const pair = pairIndices.get(getPairKey(network, source, target))!;
    limitsMs.set(pair, Math.min(maxLatencyMs, limitsMs.get(pair) ?? Infinity));
  }
  // The gain from one change falls with the number of pairs.
  const smallGain = Math.min(1e-4, 0.5 / pairs.length);
  // A few large pairs are a packing problem that needs a high temperature; many small ones converge by descent.
  const initialTemperature = 1 / (1 + pairs.length) ** 2;
  const context: TunerContext = {
    problem,
    candidates: [...nodes.keys()].filter((node) => !nodes[node].overloadBit && nodes[node].lan !== true),
    limitsMs,
    getSegmentMs: createSegmentLatencyLookup({ routes, segments: new Map() }),
    scenarioPaths: new Map(),
  };
  return {
    createTuner: (scenarios, changes, random) => new SegmentTuner(context, scenarios, changes, random),
    buildState: (changes) => buildState(problem, changes),
    serializeChanges: (changes) => ({
      segments: [...changes]
        .sort(([a], [b]) => pairs[a].source - pairs[b].source || pairs[a].target - pairs[b].target)
        .map(([pair, via]) => ({
          from: nodes[pairs[pair].source].id,
          to: nodes[pairs[pair].target].id,
          via: via.map((node) => nodes[node].id),
          share: 1,
        })),
    }),
    schedule: {
      movesPerArc: 30,
      maxStallRounds: 2,
      power: [16, 256],
      firstRoundPrice: 100 * smallGain,
      price: [15 * smallGain, smallGain / 100],
      temperature: [initialTemperature, initialTemperature / 100],
      peakSlack: 1e-3,
    },
  };
}

function buildState({ network, routes, pairs }: TuningProblem, changes: TunedValues): IgpState {
  const getKey = (pair: number): number => getPairKey(network, pairs[pair].source, pairs[pair].target);
  return {
    routes,
    segments: new Map(
      Array.from(changes, ([pair, via]): [number, WeightedWaypoints[]] => [getKey(pair), [{ via, splitRatio: 1 }]]),
    ),
  };
}

class SegmentTuner implements Tuner {
  readonly changes: Map<number, WaypointList>;
  readonly utilization: Float64Array;
  violationCount: number;
  private readonly scenarioPaths: ScenarioPaths[];
  private readonly arcCount: number;
  /** A superset of the steered pairs: reverted ones are removed lazily. */
  private steered: number[];
  /** Indexed by arc: the current move's change in utilization in one scenario. `deltaArcs` lists the arcs written. */
  private readonly delta: Float64Array;
  private readonly deltaArcs: number[] = [];
  private readonly prices: Float64Array;

  constructor(
    private readonly context: TunerContext,
    private readonly scenarios: readonly TuningScenario[],
    changes: TunedValues,
    private readonly random: Random,
  ) {
    const { problem, scenarioPaths, limitsMs } = context;
    for (const scenario of scenarioPaths.keys()) if (!scenarios.includes(scenario)) scenarioPaths.delete(scenario);
    this.scenarioPaths = scenarios.map((scenario) =>
      scenarioPaths.getOrInsertComputed(scenario, () => ({
        finder: new WaypointFinder(problem.routes.withoutArcs(scenario.failedArcs)),
        pairsByArc: new Map(),
      })),
    );
    this.changes = new Map(changes);
    this.steered = [...changes.keys()];
    this.arcCount = problem.routes.metrics.length;
    this.delta = new Float64Array(this.arcCount);
    this.prices = new Float64Array(this.arcCount);
    this.utilization = new Float64Array(scenarios.length * this.arcCount);
    const state = buildState(problem, changes);
    scenarios.forEach((scenario, index) => {
      const loadGbps = computeConvergedLoad({ ...state, routes: this.scenarioPaths[index].finder.routes }, scenario);
      this.utilization.set(
        loadGbps.map((gbps, arc) => gbps / scenario.capacityGbps[arc]),
        index * this.arcCount,
      );
    });
    this.violationCount = [...limitsMs.keys()].filter(
      (pair) => !this.meetsLatencyLimit(pair, this.getWaypoints(pair)),
    ).length;
  }

  tryOffload(slot: number, objective: AnnealingObjective): boolean {
    const scenario = Math.floor(slot / this.arcCount);
    const pair = this.samplePairOnArc(scenario, slot % this.arcCount);
    if (pair === undefined) return false;
    const threshold = objective.sampleThreshold(Number(!this.changes.has(pair)));
    if (threshold === -Infinity) return false;
    let best: WaypointList | undefined;
    let minDelta = threshold;
    for (const via of this.random() < RANDOM_LIST_PROBABILITY
      ? this.sampleRandomList(pair)
      : this.proposeLists(pair, scenario, objective)) {
      // The shorter list comes first, and a longer one must do better by more than rounding.
      const costDelta = this.computeCostDelta(pair, via, objective) + (best ? 1e-6 * Math.abs(minDelta) : 0);
      if (costDelta < minDelta) [best, minDelta] = [via, costDelta];
    }
    return best !== undefined && this.setWaypoints(pair, best);
  }

  tryRevert(pair: number, objective: AnnealingObjective): boolean {
    if (
      this.isAllowed(pair, NO_WAYPOINTS) &&
      this.computeCostDelta(pair, NO_WAYPOINTS, objective) < objective.sampleThreshold(-1)
    ) {
      return this.setWaypoints(pair, NO_WAYPOINTS);
    }
    const via = this.getWaypoints(pair);
    const isNoWorse = (one: WaypointList): boolean =>
      this.isAllowed(pair, one) && this.computeCostDelta(pair, one, objective) <= 1e-9;
    const shorter = via.length > 1 ? via.map((waypoint) => [waypoint]).find(isNoWorse) : undefined;
    return shorter !== undefined && this.setWaypoints(pair, shorter);
  }

  repairLatency(maxChanges: number): void {
    const { problem, candidates, limitsMs } = this.context;
    const { finder } = this.scenarioPaths[0];
    for (const pair of limitsMs.keys()) {
      if (this.meetsLatencyLimit(pair, this.getWaypoints(pair)) || this.changes.size >= maxChanges) continue;
      const meetsLatencyLimit = (via: WaypointList): boolean => this.meetsLatencyLimit(pair, via);
      const { source, target } = problem.pairs[pair];
      const singleWaypointLists = candidates.filter((node) => node !== source && node !== target).map((node) => [node]);
      for (const start of [NO_WAYPOINTS, ...singleWaypointLists]) {
        const via = finder.findCheapestInsertion(
          { source, target },
          start,
          candidates,
          problem.network.latencyMs,
          meetsLatencyLimit,
        );
        if (via && this.setWaypoints(pair, via)) break;
      }
    }
  }

  private getWaypoints(pair: number): WaypointList {
    return this.changes.get(pair) ?? NO_WAYPOINTS;
  }

  /** Samples a pair that crosses `arc`, biased towards large pairs, which gain most per change. */
  private samplePairOnArc(scenario: number, arc: number): number | undefined {
    const { random } = this;
    if (this.changes.size > 0 && random() < 0.4) {
      for (let sampleCount = 0; sampleCount < MAX_STEERED_SAMPLES; sampleCount++) {
        const pair = pickRandom(this.steered, random)!;
        this.accumulateDelta(pair, this.getWaypoints(pair), scenario, 1);
        const crosses = this.delta[arc] > 0;
        this.clearDelta();
        if (crosses) return pair;
      }
    }
    const { finder, pairsByArc } = this.scenarioPaths[scenario];
    const { pairs } = this.scenarios[scenario];
    const largestFirst = pairsByArc.getOrInsertComputed(arc, () => {
      const fractions = computeArcFractions({ routes: finder.routes, segments: new Map() }, pairs, arc);
      const onArc: number[] = [];
      for (let pair = 0; pair < fractions.length; pair++)
        if (fractions[pair] > 0 && pairs[pair].gbps > 0) onArc.push(pair);
      return new Int32Array(onArc);
    });
    return largestFirst[Math.floor(largestFirst.length * random() ** 3)];
  }

  /**
   * Proposes the cheapest lists of one and of two waypoints in `scenario`, at arc prices that ignore ECMP splitting.
   */
  private proposeLists(pair: number, scenario: number, objective: AnnealingObjective): WaypointList[] {
    const { prices, delta, arcCount, random } = this;
    const { capacityGbps, pairs } = this.scenarios[scenario];
    const ends = pairs[pair];
    this.accumulateDelta(pair, this.getWaypoints(pair), scenario, -1);
    // A waypoint may also help by splitting the pair, so sometimes price half of its rate.
    const fraction = random() < 0.7 ? 1 : 0.5;
    for (let arc = 0, slot = scenario * arcCount; arc < arcCount; arc++, slot++) {
      const without = this.utilization[slot] + delta[arc];
      const costWithout = delta[arc] === 0 ? objective.costs[slot] : objective.computeCost(without);
      prices[arc] = objective.computeCost(without + (fraction * ends.gbps) / capacityGbps[arc]) - costWithout;
    }
    this.clearDelta();
    const { finder } = this.scenarioPaths[scenario];
    const isAllowed = (via: WaypointList): boolean => this.isAllowed(pair, via);
    const candidates = this.sampleCandidates();
    const one = finder.findCheapestInsertion(ends, NO_WAYPOINTS, candidates, prices, isAllowed);
    const first = one && random() < 0.6 ? one[0] : pickRandom(candidates, random);
    if (first === undefined || first === ends.source || first === ends.target) return one ? [one] : [];
    const two = finder.findCheapestInsertion(ends, [first], candidates, prices, isAllowed);
    const sampled = first !== one?.[0] && isAllowed([first]) ? [first] : undefined;
    return [one, sampled, two].filter((via) => via !== undefined);
  }

  private sampleRandomList(pair: number): WaypointList[] {
    const { source, target } = this.context.problem.pairs[pair];
    const sampled = new Set([1, 2].map(() => pickRandom(this.context.candidates, this.random) ?? source));
    const via = [...sampled].filter((node) => node !== source && node !== target);
    return this.isAllowed(pair, via) ? [via] : [];
  }

  private sampleCandidates(): number[] {
    const { candidates } = this.context;
    if (candidates.length <= CANDIDATE_SAMPLE_SIZE) return candidates;
    return Array.from({ length: CANDIDATE_SAMPLE_SIZE }, () => pickRandom(candidates, this.random)!);
  }

  private computeLatencyMs(pair: number, via: WaypointList): number {
    const { source, target } = this.context.problem.pairs[pair];
    const endpoints = [source, ...via, target];
    const totalMs = endpoints
      .slice(1)
      .reduce((ms, endpoint, segment) => ms + this.context.getSegmentMs(endpoints[segment], endpoint), 0);
    return totalMs >= 0 ? totalMs : Infinity;
  }

  private meetsLatencyLimit(pair: number, via: WaypointList): boolean {
    const limitMs = this.context.limitsMs.get(pair);
    return limitMs === undefined || this.computeLatencyMs(pair, via) <= limitMs + LATENCY_TOLERANCE_MS;
  }

  /**
   * Allows a list within the latency limit. A pair that already violates its limit may take any list no slower than its
   * shortest path.
   */
  private isAllowed(pair: number, via: WaypointList): boolean {
    if (this.meetsLatencyLimit(pair, via)) return true;
    return (
      !this.meetsLatencyLimit(pair, this.getWaypoints(pair)) &&
      this.computeLatencyMs(pair, via) <= this.computeLatencyMs(pair, NO_WAYPOINTS)
    );
  }

  private computeCostDelta(pair: number, via: WaypointList, objective: AnnealingObjective): number {
    let added = 0;
    this.forEachDelta(
      pair,
      via,
      (slot, utilization) => (added += objective.computeCost(utilization) - objective.costs[slot]),
    );
    return added;
  }

  private setWaypoints(pair: number, via: WaypointList): boolean {
    const before = this.getWaypoints(pair);
    if (via.length === before.length && via.every((waypoint, index) => waypoint === before[index])) return false;
    this.forEachDelta(pair, via, (slot, utilization) => (this.utilization[slot] = utilization));
    this.violationCount += Number(this.meetsLatencyLimit(pair, before)) - Number(this.meetsLatencyLimit(pair, via));
    if (via.length === 0) this.changes.delete(pair);
    else this.changes.set(pair, via);
    if (before.length === 0) this.steered.push(pair);
    if (this.steered.length > 2 * this.changes.size) this.steered = [...this.changes.keys()];
    return true;
  }

  /** Calls `visit` for each slot whose utilization would change if `pair` used `via`. */
  private forEachDelta(pair: number, via: WaypointList, visit: (slot: number, utilization: number) => void): void {
    const { delta, deltaArcs } = this;
    for (let scenario = 0; scenario < this.scenarios.length; scenario++) {
      this.accumulateDelta(pair, this.getWaypoints(pair), scenario, -1);
      this.accumulateDelta(pair, via, scenario, 1);
      for (const arc of deltaArcs) {
        const slot = scenario * this.arcCount + arc;
        if (delta[arc] !== 0) visit(slot, this.utilization[slot] + delta[arc]);
        delta[arc] = 0;
      }
      deltaArcs.length = 0;
    }
  }

  private accumulateDelta(pair: number, via: WaypointList, scenario: number, sign: number): void {
    const { finder } = this.scenarioPaths[scenario];
    const { capacityGbps, pairs } = this.scenarios[scenario];
    const ends = pairs[pair];
    let from = ends.source;
    for (const endpoint of listSegmentEndpoints(finder.routes, ends, via)) {
      const { offsets, arcs, fractions } = finder.getUnitFlows(endpoint);
      for (let entry = offsets[from]; entry < offsets[from + 1]; entry++) {
        const arc = arcs[entry];
        this.delta[arc] += (sign * ends.gbps * fractions[entry]) / capacityGbps[arc];
        this.deltaArcs.push(arc);
      }
      from = endpoint;
    }
  }

  private clearDelta(): void {
    for (const arc of this.deltaArcs) this.delta[arc] = 0;
    this.deltaArcs.length = 0;
  }
}
