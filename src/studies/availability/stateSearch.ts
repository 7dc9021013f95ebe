import FlatQueue from "flatqueue";
import { sumBy, sumValues } from "../../model/collections";
import { joinFailures, type Failure } from "../../model/failures";
import type { FailureComponent } from "./failureComponents";
import type { Range } from "./results";
import type { Loss, Outcome, AvailabilityModel } from "./model";
import { computeLossRange, LossAccumulator } from "./lossAccumulator";

/** One of `count` partitions of the state space, by the first failed component. */
export interface StatePartition {
  index: number;
  count: number;
}

/** The expected loss in Gbps due to one component, or to a pair in excess of their separate losses. */
export interface LossAttribution extends Range {
  components: number[];
}

/**
 * An evaluated state and its unevaluated successors: the states that agree with it on the components before `next`, and
 * have at least one more component down.
 */
interface Branch {
  down: number[];
  outcome: Outcome;
  /** The probability of the state itself. */
  probability: number;
  next: number;
  /** The probability that the components before `next` are as in this state. */
  prefixProbability: number;
}

interface IndexedComponent extends FailureComponent {
  /** The index in the input of `StateSearch`. */
  inputIndex: number;
}

/** Limits memory: queued branches times commodities. Each branch stores a plan; pruned ones retain their bounds. */
const MAX_QUEUED_COMMODITIES = 1e6;
/** A gap below this fraction of all traffic is rounding error. */
const RELATIVE_TOLERANCE = 1e-9;

/**
 * Best-first branch and bound over failure states. The accumulated loss bounds are valid after every step. Each step
 * has the highest probability times bound gap per unit of effort.
 */
export class StateSearch {
  readonly losses: LossAccumulator;
  statesTried = 0;
  triedProbability = 0;
  /** The part of the loss that occurs during optical restoration. */
  readonly restorationLossGbps = { low: 0, high: 0 };
  private readonly offeredGbps: number;
  /** In search order. */
  private readonly components: IndexedComponent[];
  /** By component: the probability that it or a later one is down. */
  private readonly anyDownFrom: Float64Array;
  private readonly queue = new FlatQueue<() => void>();
  private readonly attributions = new Map<string, LossAttribution>();
  private readonly singleFailureOutcomes = new Map<number, Outcome>();

  constructor(
    private readonly model: AvailabilityModel,
    inputComponents: readonly FailureComponent[],
    partition: StatePartition,
  ) {
    const components = (this.components = sortByImpact(model, inputComponents));
    this.losses = new LossAccumulator(model.commodities);
    this.offeredGbps = sumBy(model.commodities, ({ gbps }) => gbps);
    this.anyDownFrom = new Float64Array(components.length + 1);
    for (let component = components.length - 1; component >= 0; component--) {
      const { downProbability: down } = components[component];
      this.anyDownFrom[component] = down + (1 - down) * this.anyDownFrom[component + 1];
    }
    let allUp = 1;
    components.forEach(({ downProbability: down }, component) => {
      if (component % partition.count === partition.index) this.enqueueRoot(component, allUp * down);
      allUp *= 1 - down;
    });
    if (partition.index === 0) this.openBranch([], model.normal, allUp, components.length);
  }

  /** Returns false once the queue is empty. */
  step(): boolean {
    const work = this.queue.pop();
    work?.();
    const maxQueueLength = Math.max(2 * this.components.length, MAX_QUEUED_COMMODITIES / this.model.commodities.length);
    if (this.queue.length > 1.25 * maxQueueLength) this.pruneQueue(maxQueueLength);
    return work !== undefined;
  }

  listTopAttributions(count: number): LossAttribution[] {
    return [...this.attributions.values()]
      .sort((one, other) => other.low + other.high - one.low - one.high)
      .slice(0, count);
  }

  /**
   * Queues the states whose first failure is `component`, and its restoration interval. Until evaluated, both are
   * bounded by total loss.
   */
  private enqueueRoot(component: number, probability: number): void {
    const { model, losses } = this;
    const totalLoss: Loss = {
      lostGbps: model.commodities.map(({ gbps }) => gbps),
      isDisconnected: model.commodities.map(() => 0),
      lowerBoundGbps: 0,
    };
    const deferEvaluation = (weight: number, work: () => void): void => {
      if (weight <= 0) return;
      losses.add(totalLoss, weight);
      this.enqueue(weight * this.offeredGbps, () => {
        losses.add(totalLoss, -weight);
        work();
      });
    };
    deferEvaluation(probability, () =>
      this.openBranch([component], this.evaluateSingleFailure(component), probability, component + 1),
    );
    const { restoringProbability, failure } = this.components[component];
    if (!model.computeRestorationLoss) return;
    this.restorationLossGbps.high += restoringProbability * this.offeredGbps;
    deferEvaluation(restoringProbability, () => {
      const steadyState = this.evaluateSingleFailure(component);
      const lostGbps = Float64Array.from(model.computeRestorationLoss!(failure));
      losses.add(
        { lostGbps, isDisconnected: steadyState.isDisconnected, lowerBoundGbps: Infinity },
        restoringProbability,
      );
      losses.add(steadyState, -restoringProbability, true);
      const extra = subtractRanges({ low: sumValues(lostGbps), high: sumValues(lostGbps) }, [
        computeLossRange(steadyState),
      ]);
      this.restorationLossGbps.low += restoringProbability * extra.low;
      this.restorationLossGbps.high += restoringProbability * (extra.high - this.offeredGbps);
      this.attributeLoss([component], extra, restoringProbability);
    });
  }

  private evaluateSingleFailure(component: number): Outcome {
    return this.singleFailureOutcomes.getOrInsertComputed(component, () => {
      let outcome = this.model.normal.evaluateSuccessor(this.joinComponents([component]));
      while (outcome.refinement && this.computeGap(outcome) > 0) outcome = outcome.refinement.run();
      return outcome;
    });
  }

  private openBranch(down: number[], outcome: Outcome, prefixProbability: number, next: number): void {
    const probability = prefixProbability * (1 - this.anyDownFrom[next]);
    const branch = { down, outcome, probability, next, prefixProbability };
    this.statesTried++;
    this.triedProbability += probability;
    this.countState(branch, 1);
    this.enqueueBranch(branch);
  }

  /** Adds the bounds of the branch's unevaluated states, and queues the better of refining and expanding it. */
  private enqueueBranch(branch: Branch): void {
    const { outcome, next, prefixProbability, probability } = branch;
    const anyDown = this.anyDownFrom[next];
    const untried = prefixProbability * anyDown;
    const probabilities = new Float64Array(this.components.length);
    for (let component = next; component < probabilities.length; component++)
      probabilities[this.components[component].inputIndex] = this.components[component].downProbability / anyDown;
    const successorLoss = untried > 0 ? outcome.boundSuccessors(probabilities) : undefined;
    if (successorLoss) this.losses.add(successorLoss, untried);

    // The floor prevents an improbable next state from blocking more probable ones after it.
    const getNextWeight = (): number =>
      Math.max(this.components[next].downProbability / anyDown, 1 / (probabilities.length - next));
    const expansionGain = successorLoss ? untried * getNextWeight() * this.computeGap(successorLoss) : 0;
    const refinementGain =
      ((probability + untried) * this.computeGap(outcome)) / (outcome.refinement?.effort ?? Infinity);
    this.enqueue(Math.max(expansionGain, refinementGain), () => {
      if (successorLoss) this.losses.add(successorLoss, -untried);
      this.enqueueBranch(refinementGain > expansionGain ? this.refineBranch(branch) : this.expandBranch(branch));
    });
  }

  private refineBranch(branch: Branch): Branch {
    const better = { ...branch, outcome: branch.outcome.refinement!.run() };
    this.countState(branch, -1);
    this.countState(better, 1);
    return better;
  }

  private expandBranch(branch: Branch): Branch {
    const { outcome, next, prefixProbability } = branch;
    const down = [...branch.down, next];
    const probability = this.components[next].downProbability;
    this.openBranch(
      down,
      outcome.evaluateSuccessor(this.joinComponents(down)),
      prefixProbability * probability,
      next + 1,
    );
    return { ...branch, next: next + 1, prefixProbability: prefixProbability * (1 - probability) };
  }

  private countState({ down, outcome, probability }: Branch, sign: number): void {
    this.losses.add(outcome, sign * probability);
    const loss = computeLossRange(outcome);
    if (down.length === 0 || down.length > 2 || loss.high === 0) return;
    const normal = computeLossRange(this.model.normal);
    const parts =
      down.length === 1
        ? []
        : down.map((each) => subtractRanges(computeLossRange(this.evaluateSingleFailure(each)), [normal]));
    const allDown = down.reduce(
      (probability, component) => probability * this.components[component].downProbability,
      1,
    );
    this.attributeLoss(down, subtractRanges(loss, [normal, ...parts]), sign * allDown);
  }

  private attributeLoss(down: number[], { low, high }: Range, probability: number): void {
    if (high <= RELATIVE_TOLERANCE * this.offeredGbps) return;
    const components = down.map((component) => this.components[component].inputIndex).sort((one, other) => one - other);
    const attribution = this.attributions.getOrInsertComputed(components.join(), () => ({
      components,
      low: 0,
      high: 0,
    }));
    attribution.low += probability * low;
    attribution.high += probability * high;
  }

  private computeGap(loss: Loss): number {
    const { low, high } = computeLossRange(loss);
    return high - low > RELATIVE_TOLERANCE * this.offeredGbps ? high - low : 0;
  }

  private joinComponents(down: readonly number[]): Failure {
    return joinFailures(down.map((component) => this.components[component].failure));
  }

  private enqueue(gain: number, work: () => void): void {
    if (gain > 0) this.queue.push(work, -gain);
  }

  private pruneQueue(count: number): void {
    const { queue } = this;
    const best = Array.from({ length: count }, () => [queue.peekValue()!, queue.pop()!] as const);
    queue.clear();
    queue.shrink();
    for (const [priority, work] of best) queue.push(work, priority);
  }
}

/**
 * Sorts by descending loss bound. A state is bounded by the plan for a prefix of its failures, so the rest should have
 * the lowest impact.
 */
function sortByImpact({ normal }: AvailabilityModel, components: readonly FailureComponent[]): IndexedComponent[] {
  const impacts = components.map(
    (_, inputIndex) =>
      computeLossRange(normal.boundSuccessors(new Float64Array(components.length).fill(1, inputIndex, inputIndex + 1)))
        .high,
  );
  return components
    .map((component, inputIndex): IndexedComponent => ({ ...component, inputIndex }))
    .sort((one, other) => impacts[other.inputIndex] - impacts[one.inputIndex]);
}

function subtractRanges({ low, high }: Range, parts: Range[]): Range {
  return {
    low: Math.max(0, low - sumBy(parts, (part) => part.high)),
    high: Math.max(0, high - sumBy(parts, (part) => part.low)),
  };
}
