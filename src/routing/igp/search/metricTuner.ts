import type { Random } from "../../../model/random";
import { isOverLatencyLimit, type AggregateFlow } from "../../network/flows";
import { getLinkIndex } from "../../network/network";
import { computeMaxLatencies } from "../forward/pathAlgebra";
import type { IgpState } from "../forward/state";
import { EcmpRoutes } from "../forward/routes";
import type { AnnealingObjective } from "./objectives";
import { IncrementalAreaRoutes } from "./incrementalAreaRoutes";
import type { IncrementalRoutes } from "./incrementalRoutes";
import { IncrementalFlatRoutes } from "./incrementalFlatRoutes";
import { MetricMoveGenerator, clampMetric, type MetricMove } from "./metricMoves";
import { computeSegmentTraffic } from "./peaks";
import type { TuningScenario, TuningProblem } from "./problem";
import type { TunedValues, Tuner, Tuning } from "./tuner";

/** The maximum OSPF and IS-IS metrics, which operators set to drain a link. Infinity excludes a direction. */
const DRAINED_METRICS = [2 ** 16 - 1, 2 ** 24 - 2, 2 ** 24 - 1, Infinity];
/** Partway through a move, a load may exceed its limit by this factor and still end below it. */
const OVERSHOOT_FACTOR = 1.02;
const MAX_REPAIR_ATTEMPTS = 4;

export function createMetricTuning(problem: TuningProblem): Tuning {
  const { links } = problem.network.project;
  // Each move has a larger relative effect in a small network, so it needs a higher temperature.
  const initialTemperature = Math.max(3e-3, 0.5 / Math.max(links.length, 5));
  return {
    createTuner: (scenarios, changes, random) => new MetricTuner(problem, scenarios, changes, random),
    buildState: (changes) => buildState(problem, changes),
    serializeChanges: (changes) => ({
      metrics: Object.fromEntries(
        [...changes].sort(([a], [b]) => a - b).map(([link, metricPair]) => [links[link].id, [...metricPair]]),
      ),
    }),
    schedule: {
      movesPerArc: 25,
      maxStallRounds: 3,
      power: [8, 64],
      firstRoundPrice: 1e-2,
      price: [3e-4, 1e-5],
      temperature: [initialTemperature, initialTemperature / 15],
      peakSlack: 0,
    },
  };
}

function buildState({ network, routes }: TuningProblem, changes: TunedValues): IgpState {
  const metrics = routes.metrics.slice();
  for (const [link, metricPair] of changes) metrics.set(metricPair, 2 * link);
  return { routes: new EcmpRoutes(network, metrics), segments: new Map() };
}

class MetricTuner implements Tuner {
  readonly changes: Map<number, readonly number[]>;
  readonly utilization: Float64Array;
  /** Indexed by scenario. */
  private readonly routesByScenario: IncrementalRoutes[];
  private readonly moves: MetricMoveGenerator;
  private readonly configuredMetrics: Float64Array;
  private violatingFlows: Set<AggregateFlow>;

  constructor(
    private readonly problem: TuningProblem,
    private readonly scenarios: readonly TuningScenario[],
    changes: TunedValues,
    random: Random,
  ) {
    const state = buildState(problem, changes);
    const trafficByMatrix = new Map<TuningScenario["pairs"], Float64Array>();
    // `repairLatency` follows the paths of every matrix's latency-limited flows in the first scenario.
    const limitedTargets = new Set(problem.latencyLimitedFlows.map(({ target }) => target));
    this.changes = new Map(changes);
    this.configuredMetrics = problem.routes.metrics;
    this.routesByScenario = scenarios.map(({ failedArcs, pairs }) => {
      const trafficGbps = trafficByMatrix.getOrInsertComputed(pairs, () => computeSegmentTraffic(state, pairs));
      const routes = state.routes.withoutArcs(failedArcs);
      return routes.areas
        ? new IncrementalAreaRoutes(routes, routes.areas, trafficGbps, limitedTargets)
        : new IncrementalFlatRoutes(routes, trafficGbps, limitedTargets);
    });
    this.moves = new MetricMoveGenerator(problem.network, random);
    this.utilization = new Float64Array(scenarios.length * this.configuredMetrics.length);
    this.violatingFlows = new Set(this.findViolatingFlows());
    this.commit(new Map());
  }

  get violationCount(): number {
    return this.violatingFlows.size;
  }

  tryOffload(slot: number, objective: AnnealingObjective): boolean {
    const scenario = Math.floor(slot / this.configuredMetrics.length);
    const changed = this.getChangedLinks(
      this.moves.proposeOffload(this.routesByScenario[scenario], slot % this.configuredMetrics.length),
    );
    return changed.size > 0 && this.tryChanges(changed, objective, scenario);
  }

  tryRevert(link: number, objective: AnnealingObjective): boolean {
    return this.tryChanges(
      new Map([[link, [this.configuredMetrics[2 * link], this.configuredMetrics[2 * link + 1]]]]),
      objective,
    );
  }

  repairLatency(maxChanges: number): void {
    const [normal] = this.routesByScenario;
    for (const flow of [...this.violatingFlows]) {
      for (let attempt = 0; attempt < MAX_REPAIR_ATTEMPTS && this.violatingFlows.has(flow); attempt++) {
        const violatesLatency = (): boolean => this.findViolatingFlows([flow]).length > 0;
        const move = this.moves.proposeLatencyRepair(normal, flow, this.problem.routes.noTransit, violatesLatency);
        normal.rollback();
        const changed = this.getChangedLinks(move);
        if (this.changes.size + this.countAddedChanges(changed) > maxChanges) continue;
        const isApplied = this.routesByScenario.every((_, scenario) => this.applyChanges(changed, scenario));
        if (!isApplied || violatesLatency() || !this.hasNoNewViolations()) this.rollback();
        else this.commit(changed);
      }
    }
  }

  /**
   * Commits `changed` if `objective` accepts it. A move that fails in `originScenario` is not evaluated in the others.
   */
  private tryChanges(changed: TunedValues, objective: AnnealingObjective, originScenario?: number): boolean {
    const threshold = objective.sampleThreshold(this.countAddedChanges(changed));
    if (threshold === -Infinity) return false;
    const maxUtilization = objective.getMaxUtilization(threshold) * OVERSHOOT_FACTOR;
    let costDelta = 0;
    let maxRemainingGain = objective.total;
    for (let offset = 0; offset < this.routesByScenario.length; offset++) {
      const scenario = ((originScenario ?? 0) + offset) % this.routesByScenario.length;
      if (!this.applyChanges(changed, scenario, maxUtilization)) return this.rollback();
      const { loadGbps } = this.routesByScenario[scenario];
      const { capacityGbps } = this.scenarios[scenario];
      for (let arc = 0, slot = scenario * loadGbps.length; arc < loadGbps.length; arc++, slot++) {
        const utilization = loadGbps[arc] / capacityGbps[arc];
        if (utilization !== this.utilization[slot])
          costDelta += objective.computeCost(utilization) - objective.costs[slot];
        maxRemainingGain -= objective.costs[slot];
      }
      if (
        costDelta - maxRemainingGain >= threshold ||
        (scenario === originScenario && costDelta >= Math.max(threshold, 0))
      ) {
        return this.rollback();
      }
    }
    return costDelta < threshold && this.hasNoNewViolations() ? this.commit(changed) : this.rollback();
  }

  /** Both metrics of each link that `move` changes. Empty if any of those links is fixed. */
  private getChangedLinks(move: MetricMove): TunedValues {
    const { metrics } = this.routesByScenario[0];
    const changed = new Map<number, number[]>();
    for (const [arc, metric] of move) {
      const link = getLinkIndex(arc);
      if (metric === metrics[arc]) continue;
      if (this.isFixed(link)) return new Map();
      // A routing stores both directions, so the unchanged one must be in range too.
      const metricPair = changed.get(link) ?? [clampMetric(metrics[2 * link]), clampMetric(metrics[2 * link + 1])];
      changed.set(link, metricPair.with(arc % 2, clampMetric(metric)));
    }
    return changed;
  }

  /**
   * Drained links are fixed. So are LAN links: a router has one metric per LAN, and the pseudonode's arcs have none.
   */
  private isFixed(link: number): boolean {
    const { project, graph } = this.problem.network;
    return [2 * link, 2 * link + 1].some(
      (arc) => DRAINED_METRICS.includes(this.configuredMetrics[arc]) || project.nodes[graph.to[arc]].lan === true,
    );
  }

  private isConfigured(link: number, metricPair: readonly number[]): boolean {
    return metricPair[0] === this.configuredMetrics[2 * link] && metricPair[1] === this.configuredMetrics[2 * link + 1];
  }

  private countAddedChanges(changed: TunedValues): number {
    let added = 0;
    for (const [link, metricPair] of changed)
      added += Number(!this.isConfigured(link, metricPair)) - Number(this.changes.has(link));
    return added;
  }

  private applyChanges(changed: TunedValues, scenario: number, maxUtilization = Infinity): boolean {
    const routes = this.routesByScenario[scenario];
    const limit = { capacityGbps: this.scenarios[scenario].capacityGbps, utilization: maxUtilization };
    for (const [link, metricPair] of changed) {
      if (routes.metrics[2 * link] === Infinity) continue;
      if (!routes.setMetric(2 * link, metricPair[0], limit) || !routes.setMetric(2 * link + 1, metricPair[1], limit))
        return false;
    }
    return true;
  }

  private commit(changed: TunedValues): true {
    for (const [link, metricPair] of changed) {
      if (this.isConfigured(link, metricPair)) this.changes.delete(link);
      else this.changes.set(link, metricPair);
    }
    this.routesByScenario.forEach((routes, scenario) => {
      routes.commit();
      const { capacityGbps } = this.scenarios[scenario];
      for (let arc = 0; arc < capacityGbps.length; arc++) {
        this.utilization[scenario * capacityGbps.length + arc] = routes.loadGbps[arc] / capacityGbps[arc];
      }
    });
    if (this.violatingFlows.size > 0) this.violatingFlows = new Set(this.findViolatingFlows([...this.violatingFlows]));
    return true;
  }

  private rollback(): false {
    for (const routes of this.routesByScenario) routes.rollback();
    return false;
  }

  private hasNoNewViolations(): boolean {
    return this.findViolatingFlows().every((flow) => this.violatingFlows.has(flow));
  }

  private findViolatingFlows(flows = this.problem.latencyLimitedFlows): AggregateFlow[] {
    if (flows.length === 0) return [];
    const routes = new EcmpRoutes(this.problem.network, this.routesByScenario[0].metrics);
    const maxLatenciesMs = computeMaxLatencies({ routes, segments: new Map() }, flows);
    return flows.filter((flow, index) => isOverLatencyLimit(flow, maxLatenciesMs[index]));
  }
}
