import { pickRandom, createSeededRandom, toShuffled, type Random } from "../../../model/random";
import type { IgpChanges } from "../forward/state";
import { PeakObjective, LoadObjective, type AnnealingObjective } from "./objectives";
import { computeScenarioPeaks } from "./peaks";
import type { TuningScenario, TuningProblem } from "./problem";
import { TradeoffCurve, type TradeoffPoint } from "./tradeoff";
import type { TunedValues, Tuner, Tuning } from "./tuner";

export interface TuningLimits {
  /** The maximum number of links with new metrics, or of steered pairs. */
  maxChanges?: number;
  /** In seconds. */
  timeLimit: number;
  seed: number;
}

export interface TuningResult {
  changes: IgpChanges;
  /** In ascending order of change count, ending with `changes`. */
  tradeoff: TradeoffPoint[];
}

interface Candidate {
  changes: TunedValues;
  violationCount: number;
  /** Over all scenarios, active or not. */
  peak: number;
}

/** The number of moves between schedule updates and clock readings. */
const MOVES_PER_STEP = 32;
/** The fraction of the time limit reserved for evaluating and saving the last result. */
const FINALIZE_TIME_FRACTION = 0.04;
/** The fraction of a round spent on the peak. The remainder is spent on the loads below it. */
const PEAK_PHASE_FRACTION = 0.8;
/** Above this many changes, copying them after every improvement would take longer than the moves. */
const MAX_CHANGES_TO_SNAPSHOT = 100;
const MIN_MOVES = 2000;
/** The first round mainly traces the trade-off curve, so it gets only these fractions of the moves and of the time. */
const FIRST_ROUND_FRACTIONS = { moves: 0.5, time: 0.2 };
/** Round lengths double up to this multiple of the schedule's moves. */
const MAX_ROUND_MULTIPLIER = 8;
/** Extra stall rounds for small networks, where rounds are cheap and their results vary widely. */
const SMALL_NETWORK_EXTRA_ROUNDS = 3;
const REVERT_PROBABILITY = 0.1;
const FULL_EVALUATIONS_PER_ROUND = 12;
const SCENARIOS_ACTIVATED_PER_EVALUATION = 4;
/** Peaks within this factor are equal, because unit flows are stored in single precision. */
const PEAK_TOLERANCE_FACTOR = 1 + 1e-6;

/**
 * Simulated annealing in rounds. Each round minimizes the peak while the price of a change falls, then fixes the peak
 * and minimizes the other loads. Moves are evaluated in a small active set of scenarios, which periodic full
 * evaluations extend. The result is deterministic for a seed, unless the time limit shortens a round.
 */
export class AnnealingSearch {
  /** Whether the time limit, and not the move count, has determined the schedule. */
  timedOut = false;
  private readonly deadlineMs: number;
  private readonly random: Random;
  private readonly maxChanges: number;
  private readonly maxActiveScenarios: number;
  private readonly tradeoff = new TradeoffCurve();
  private activeScenarios: TuningScenario[];
  private tuner: Tuner;
  private incumbent!: Candidate;

  constructor(
    private readonly problem: TuningProblem,
    private readonly tuning: Tuning,
    { maxChanges = Infinity, timeLimit, seed }: TuningLimits,
    private readonly onIncumbent: (found: TuningResult) => void,
  ) {
    this.deadlineMs = performance.now() + 1000 * timeLimit * (1 - FINALIZE_TIME_FRACTION);
    this.random = createSeededRandom(seed);
    this.maxChanges = maxChanges;
    // Each active scenario takes memory quadratic in the node count.
    this.maxActiveScenarios = Math.max(
      2 * SCENARIOS_ACTIVATED_PER_EVALUATION,
      Math.min(24, 1e6 / problem.network.graph.nodeCount ** 2),
    );
    this.activeScenarios = problem.scenarios.slice(
      0,
      problem.scenarios.length <= this.maxActiveScenarios ? undefined : 1,
    );
    this.tuner = tuning.createTuner(this.activeScenarios, new Map(), this.random);
  }

  run(): TuningResult {
    const { movesPerArc } = this.tuning.schedule;
    this.tuner.repairLatency(this.maxChanges);
    const start = this.evaluateAllScenarios();
    this.setIncumbent(start);
    if (this.maxChanges === 0 || start.peak === 0) return this.getResult();
    const firstMoves = movesPerArc * this.problem.routes.metrics.length;
    const maxStallRounds =
      this.tuning.schedule.maxStallRounds + (firstMoves < MIN_MOVES ? SMALL_NETWORK_EXTRA_ROUNDS : 0);
    let lowest = start;
    for (let round = 0, stallCount = 0; stallCount < maxStallRounds; round++) {
      const moves = Math.max(
        MIN_MOVES,
        firstMoves * (round === 0 ? FIRST_ROUND_FRACTIONS.moves : Math.min(2 ** round, MAX_ROUND_MULTIPLIER)),
      );
      const startedMs = performance.now();
      const allowedMs = (this.deadlineMs - startedMs) * (round === 0 ? FIRST_ROUND_FRACTIONS.time : 1);
      // Restart from the initial solution after every other round without improvement.
      this.restart((stallCount % 2 === 1 ? start : this.incumbent).changes);
      const roundBest = this.minimizePeak(
        moves * PEAK_PHASE_FRACTION,
        startedMs + PEAK_PHASE_FRACTION * allowedMs,
        round === 0,
      );
      stallCount = roundBest.peak < lowest.peak * (1 - 2e-3) ? 0 : stallCount + 1;
      if (isBetter(roundBest, lowest)) lowest = roundBest;
      this.minimizeOtherLoads(roundBest, lowest, moves * (1 - PEAK_PHASE_FRACTION), startedMs + allowedMs);
      const nowMs = performance.now();
      if (this.deadlineMs - nowMs > (nowMs - startedMs) / 4) continue;
      this.timedOut ||= stallCount < maxStallRounds;
      break;
    }
    return this.getResult();
  }

  private minimizePeak(moves: number, endMs: number, isFirst: boolean): Candidate {
    const {
      power,
      temperature,
      firstRoundPrice,
      price: [defaultPrice, lastPrice],
    } = this.tuning.schedule;
    const price = [isFirst ? firstRoundPrice : defaultPrice, lastPrice];
    const objective = new PeakObjective(this.maxChanges, this.random);
    let lowest = this.createCandidate(Infinity);
    /** The best candidate since the last full evaluation, measured in the active scenarios only. */
    let unverifiedBest = lowest;
    let evaluationCount = 0;
    let priceMultiplier = 1;
    const growthFactor = Math.max(1.1, Math.exp(1000 / moves));
    const recordMove = (): void => {
      if (this.areAllScenariosActive()) this.tradeoff.record(this.tuner.changes.size, objective.peak);
      if (objective.peak * PEAK_TOLERANCE_FACTOR < unverifiedBest.peak)
        unverifiedBest = this.createCandidate(objective.peak);
    };
    for (const progress of this.iterateProgress(moves, endMs)) {
      const interpolate = ([first, last]: number[]): number => first * (last / first) ** progress;
      // At `maxChanges`, raise the price until the least useful change is reverted and a better one can enter.
      priceMultiplier =
        this.tuner.changes.size >= this.maxChanges
          ? priceMultiplier * growthFactor
          : Math.max(1, priceMultiplier / Math.cbrt(growthFactor));
      priceMultiplier = Math.min(priceMultiplier, 1 / interpolate(price));
      objective.setParameters(interpolate(power), priceMultiplier * interpolate(price), interpolate(temperature));
      this.runMoves(objective, () => this.tuner.changes.size <= MAX_CHANGES_TO_SNAPSHOT && recordMove());
      recordMove();
      if (progress < 1 && (this.areAllScenariosActive() || progress * FULL_EVALUATIONS_PER_ROUND < evaluationCount + 1))
        continue;
      evaluationCount++;
      const evaluated = this.evaluateAllScenarios(unverifiedBest.peak < Infinity ? unverifiedBest : undefined);
      if (isBetter(evaluated, lowest)) lowest = evaluated;
      if (isBetter(evaluated, this.incumbent, this.tuning.schedule.peakSlack)) this.setIncumbent(evaluated);
      unverifiedBest = { ...evaluated, peak: Infinity };
    }
    return lowest;
  }

  /** Starts from `roundBest` if it is within `peakSlack` of `lowest`, and otherwise from the incumbent. */
  private minimizeOtherLoads(roundBest: Candidate, lowest: Candidate, moves: number, lastMs: number): void {
    const maxPeak = lowest.peak * (1 + this.tuning.schedule.peakSlack) * PEAK_TOLERANCE_FACTOR;
    const isAcceptable = ({ peak, violationCount }: Candidate): boolean =>
      peak <= maxPeak && violationCount <= lowest.violationCount;
    if (!isAcceptable(this.incumbent)) this.setIncumbent(lowest);
    const start = isAcceptable(roundBest) ? roundBest : this.incumbent;
    // An inactive scenario may exceed `maxPeak`. The full evaluation then activates it for the next attempt.
    for (let attempt = 0; attempt < 4; attempt++) {
      const objective = new LoadObjective(maxPeak, this.activeScenarios.length, this.maxChanges, this.random);
      const computeScore = ({ changes }: Candidate): number => {
        this.restart(changes);
        objective.update(this.tuner.utilization, changes.size);
        return objective.getScore();
      };
      const [scoreToBeat] = [this.incumbent, start].map(computeScore);
      const endMs = this.areAllScenariosActive() ? lastMs : (performance.now() + lastMs) / 2;
      for (const progress of this.iterateProgress(moves, endMs)) {
        objective.temperature = 0.3 * Math.max(0, 1 - 1.25 * progress);
        this.runMoves(objective);
      }
      this.revertUnneededChanges(objective);
      if (objective.getScore() >= scoreToBeat) return;
      const evaluated = this.evaluateAllScenarios();
      if (isAcceptable(evaluated)) return this.setIncumbent(evaluated);
      moves /= 2;
    }
  }

  private revertUnneededChanges(objective: AnnealingObjective): void {
    for (let before = Infinity; this.tuner.changes.size < before;) {
      before = this.tuner.changes.size;
      for (const key of toShuffled(this.tuner.changes.keys(), this.random)) {
        if (this.tuner.tryRevert(key, objective)) objective.update(this.tuner.utilization, this.tuner.changes.size);
      }
    }
  }

  /** Yields progress up to 1: the greater of the fractions of `moves` made and of the time used. */
  private *iterateProgress(moves: number, endMs: number): Generator<number> {
    const startMs = performance.now();
    for (let moveCount = MOVES_PER_STEP, progress = 0; progress < 1; moveCount += MOVES_PER_STEP) {
      const timeUsed = endMs > startMs ? (performance.now() - startMs) / (endMs - startMs) : 1;
      // Ignores the first 10% of the time, for JIT warm-up.
      const timeProgress = (timeUsed - 0.1) / 0.9;
      this.timedOut ||= timeProgress > moveCount / moves;
      yield (progress = Math.min(1, Math.max(timeProgress, moveCount / moves)));
    }
  }

  private runMoves(objective: AnnealingObjective, onAccepted?: () => void): void {
    const { tuner, random } = this;
    const keys = [...tuner.changes.keys()];
    objective.update(tuner.utilization, keys.length);
    for (let move = 0; move < MOVES_PER_STEP; move++) {
      const key = random() < REVERT_PROBABILITY ? pickRandom(keys, random) : undefined;
      const isAccepted =
        key !== undefined && tuner.changes.has(key)
          ? tuner.tryRevert(key, objective)
          : tuner.tryOffload(objective.sampleCongestedSlot(), objective);
      if (!isAccepted) continue;
      objective.update(tuner.utilization, tuner.changes.size);
      onAccepted?.();
    }
  }

  /** Computes the candidate's peak over all scenarios, and adds its worst scenarios to the active set. */
  private evaluateAllScenarios(candidate = this.createCandidate(Infinity)): Candidate {
    const { scenarios } = this.problem;
    const peaks = computeScenarioPeaks(this.problem, this.tuning.buildState(candidate.changes));
    const peakByScenario = new Map(scenarios.map((scenario, index) => [scenario, peaks[index]]));
    const sortWorstFirst = (list: TuningScenario[]): TuningScenario[] =>
      list.toSorted((a, b) => peakByScenario.get(b)! - peakByScenario.get(a)!);
    const added = sortWorstFirst(scenarios)
      .slice(0, SCENARIOS_ACTIVATED_PER_EVALUATION)
      .filter((one) => !this.activeScenarios.includes(one));
    if (added.length > 0) {
      const retained = sortWorstFirst(this.activeScenarios.slice(1)).slice(
        0,
        this.maxActiveScenarios - added.length - 1,
      );
      this.activeScenarios = [scenarios[0], ...added, ...retained];
      this.restart(this.tuner.changes);
    }
    const peak = peaks.reduce((max, each) => Math.max(max, each));
    this.tradeoff.record(candidate.changes.size, peak);
    return { ...candidate, peak };
  }

  private areAllScenariosActive(): boolean {
    return this.activeScenarios.length === this.problem.scenarios.length;
  }

  private restart(changes: TunedValues): void {
    this.tuner = this.tuning.createTuner(this.activeScenarios, changes, this.random);
  }

  private createCandidate(peak: number): Candidate {
    return { changes: new Map(this.tuner.changes), violationCount: this.tuner.violationCount, peak };
  }

  private setIncumbent(candidate: Candidate): void {
    this.incumbent = candidate;
    this.onIncumbent(this.getResult());
  }

  private getResult(): TuningResult {
    const { changes, peak } = this.incumbent;
    return {
      changes: this.tuning.serializeChanges(changes),
      tradeoff: this.tradeoff.listPointsUpTo({ changes: changes.size, peak }),
    };
  }
}

/** Compares the number of latency violations first, then the peak. */
function isBetter(one: Candidate, other: Candidate, minFraction = 0): boolean {
  if (one.violationCount !== other.violationCount) return one.violationCount < other.violationCount;
  return one.peak * (1 + minFraction) * PEAK_TOLERANCE_FACTOR < other.peak;
}
