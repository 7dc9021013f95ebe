import { pickRandom, type Random } from "../../model/random";
import type { Flow } from "../problem/plan";
import type { Route } from "../problem/route";
import { WAVELENGTH } from "../problem/modes";
import type { Wavelength } from "./solutionState";
import { TOURNAMENT_SIZE } from "./tuning";
import type { LocalSearchState } from "./localSearchState";

/**
 * The weight of a unit of detour cost, relative to a wavelength of spare capacity and to a link shared with the seed
 * flow.
 */
const DETOUR_PER_SPARE = 1.2;
const DETOUR_PER_SHARED_LINK = 20;
const NOISE_IN_SHARED_LINKS = 3;

/** Selects what to remove from a plan, preferring the largest detours at current prices. */
export class RipUp {
  /** By arc: the last rip-up whose seed flow, the first one displaced, used that link. */
  private readonly marks: Int32Array;
  private count = 0;

  constructor(
    private readonly searchState: LocalSearchState,
    private readonly random: Random,
  ) {
    this.marks = new Int32Array(searchState.solutionState.residualCapacity.length);
  }

  chooseWavelength(resource: number): Wavelength | undefined {
    const lit = this.searchState.solutionState.wavelengthsByResource[resource];
    let chosen: Wavelength | undefined;
    for (let sample = 0, max = -Infinity; sample < TOURNAMENT_SIZE && lit.length > 0; sample++) {
      const wavelength = pickRandom(lit, this.random)!;
      const waste = this.estimateWaste(wavelength);
      if (waste > max) [chosen, max] = [wavelength, waste];
    }
    return chosen;
  }

  pickFlow({ a, b }: Route): Flow | undefined {
    const { flowsByArc: flowsOn, terminalCount } = this.searchState.solutionState;
    return pickRandom(flowsOn[this.random() < 0.5 ? a * terminalCount + b : b * terminalCount + a], this.random);
  }

  /** Removes a wavelength and displaces the excess traffic. A pinned one is only emptied. */
  ripUpWavelength(wavelength: Wavelength): void {
    if (!wavelength.pinnedSlots) this.searchState.removeLightpath(wavelength);
    this.displaceExcess(wavelength, wavelength.pinnedSlots ? wavelength.capacity : 0);
  }

  /** Displaces flows until the link has `requestedCapacity` free, preferring flows that share links. */
  displaceExcess(wavelength: Route, requestedCapacity = 0): void {
    const { searchState } = this;
    const { residualCapacity, flowsByArc: flowsOn, terminalCount } = searchState.solutionState;
    const [a, b] = this.random() < 0.5 ? [wavelength.a, wavelength.b] : [wavelength.b, wavelength.a];
    let seedFlow: Flow | undefined;
    for (const arc of [a * terminalCount + b, b * terminalCount + a]) {
      while (residualCapacity[arc] < requestedCapacity && flowsOn[arc].length > 0) {
        const flow = seedFlow ? this.selectRelatedFlow(flowsOn[arc]) : pickRandom(flowsOn[arc], this.random)!;
        if (!seedFlow) this.markLinks((seedFlow = flow));
        searchState.displaceFlow(flow, Math.min(flow.amount, requestedCapacity - residualCapacity[arc]));
      }
    }
  }

  private estimateWaste(wavelength: Wavelength): number {
    const { searchState } = this;
    const { a, b } = wavelength;
    const flow = this.pickFlow(wavelength);
    const detours = searchState.getDetourCost([a, b]) + (flow ? searchState.getDetourCost(flow.terminals) : 0);
    return searchState.solutionState.getSpareCapacity(a, b) / WAVELENGTH + DETOUR_PER_SPARE * detours;
  }

  private markLinks({ terminals }: Flow): void {
    const { terminalCount } = this.searchState.solutionState;
    this.count++;
    for (let hop = 1; hop < terminals.length; hop++) {
      this.marks[terminals[hop - 1] * terminalCount + terminals[hop]] = this.count;
      this.marks[terminals[hop] * terminalCount + terminals[hop - 1]] = this.count;
    }
  }

  private selectRelatedFlow(flows: readonly Flow[]): Flow {
    const { terminalCount } = this.searchState.solutionState;
    let best = flows[0];
    let bestScore = -Infinity;
    for (const flow of flows) {
      const { terminals } = flow;
      let score =
        NOISE_IN_SHARED_LINKS * this.random() + DETOUR_PER_SHARED_LINK * this.searchState.getDetourCost(terminals);
      for (let hop = 1; hop < terminals.length; hop++) {
        if (this.marks[terminals[hop - 1] * terminalCount + terminals[hop]] === this.count) score++;
      }
      if (score > bestScore) [best, bestScore] = [flow, score];
    }
    return best;
  }
}
