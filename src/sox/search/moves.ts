import { sumBy } from "../../model/collections";
import { pickRandom, type Random } from "../../model/random";
import { WAVELENGTH } from "../problem/modes";
import { isIntraNode } from "../problem/route";
import type { Wavelength } from "./solutionState";
import { RipUp } from "./ripUp";
import {
  REROUTE_LIGHTPATH_PROBABILITY,
  RESIZE_PROBABILITIES,
  SECOND_RIP_UP_PROBABILITY,
  SINGLE_FLOW_PROBABILITY,
  SMALL_FLOW_THRESHOLD,
  TEMPERATURE,
  MIN_RESIDUAL_CAPACITY,
} from "./tuning";
import type { DisplacedTraffic, LocalSearchState } from "./localSearchState";

/** Rip-up and reroute moves, accepted by the Metropolis criterion. */
export class Moves {
  private readonly ripUp: RipUp;
  private readonly defaultCapacity: number;

  constructor(
    private readonly searchState: LocalSearchState,
    private readonly random: Random,
  ) {
    this.ripUp = new RipUp(searchState, random);
    const { modes } = searchState.context.backbone;
    this.defaultCapacity = sumBy(modes, ({ capacity }) => capacity) / modes.length;
  }

  /** Tries one move that reduces the usage of `resource`, or frees capacity near it. */
  tryAtResource(resource: number): boolean {
    const wavelength = this.ripUp.chooseWavelength(resource);
    const { modes, terminals, firstSpanResource } = this.searchState.context.backbone;
    // With one mode, a wavelength uses the same tails on any route.
    const mayReroute = modes.length > 1 || resource >= firstSpanResource || resource < terminals[0].tailResources[0];
    return (
      wavelength !== undefined &&
      this.tryOnWavelength(
        wavelength,
        mayReroute && !wavelength.pinnedSlots && !isIntraNode(this.searchState.context.backbone, wavelength),
      )
    );
  }

  tryOnWavelength(wavelength: Wavelength, mayReroute: boolean): boolean {
    const { searchState, random } = this;
    const { clock, backbone } = searchState.context;
    clock.recordWork(backbone.modes.length > 1 ? "moveWithModes" : "move");
    const budget = -TEMPERATURE * Math.log(1 - random());
    return searchState.commitOrRollBack(this.applyMove(wavelength, mayReroute, budget) && searchState.cost <= budget);
  }

  private applyMove(wavelength: Wavelength, mayReroute: boolean, budget: number): boolean {
    const { searchState, random, ripUp } = this;
    if (mayReroute && searchState.context.backbone.modes.length > 1 && random() < RESIZE_PROBABILITIES.resize)
      return this.resizeLink(wavelength, budget);
    if (mayReroute && random() < REROUTE_LIGHTPATH_PROBABILITY) {
      searchState.removeLightpath(wavelength);
      return searchState.addCheapestLightpath(
        wavelength,
        -searchState.solutionState.getSpareCapacity(wavelength.a, wavelength.b),
      );
    }
    if (random() < SINGLE_FLOW_PROBABILITY) {
      const flow = ripUp.pickFlow(wavelength);
      if (flow) searchState.displaceFlow(flow, Math.min(flow.amount, WAVELENGTH));
    } else {
      ripUp.ripUpWavelength(wavelength);
      const second =
        random() < SECOND_RIP_UP_PROBABILITY
          ? ripUp.chooseWavelength(pickRandom(wavelength.resources, random)!)
          : undefined;
      if (second) ripUp.ripUpWavelength(second);
    }
    this.displaceSmallFlows();
    return this.rerouteDisplaced(budget);
  }

  /** Replaces some of a link's wavelengths, in the modes that suit its load. Any excess traffic is rerouted. */
  private resizeLink(wavelength: Wavelength, budget: number): boolean {
    const { searchState, random } = this;
    const { solutionState } = searchState;
    const { a, b } = wavelength;
    const lit = solutionState.wavelengthsByArc[a * solutionState.terminalCount + b];
    searchState.removeLightpath(wavelength);
    while (lit.length > 0 && random() < RESIZE_PROBABILITIES.removeAnother) {
      const other = pickRandom(lit, random)!;
      if (!other.pinnedSlots) searchState.removeLightpath(other);
    }
    const allowedDeficit = random() < RESIZE_PROBABILITIES.shedLoad ? random() * this.defaultCapacity : 0;
    for (
      let deficit = -solutionState.getSpareCapacity(a, b);
      deficit > allowedDeficit;
      deficit = -solutionState.getSpareCapacity(a, b)
    ) {
      if (!searchState.addBestValueLightpath(wavelength, deficit - allowedDeficit)) return false;
    }
    this.ripUp.displaceExcess(wavelength);
    searchState.removeIdleLightpaths(a, b);
    this.displaceSmallFlows();
    return this.rerouteDisplaced(budget);
  }

  private displaceSmallFlows(): void {
    const { searchState } = this;
    for (const { commodity } of searchState.displaced) {
      const flows = searchState.solutionState.flowsByCommodity[commodity];
      // Backwards, since each removal moves the last flow into its place.
      for (let index = flows.length - 1; index >= 0; index--) {
        if (flows[index].amount < SMALL_FLOW_THRESHOLD * this.defaultCapacity)
          searchState.displaceFlow(flows[index], flows[index].amount);
      }
    }
  }

  private rerouteDisplaced(budget: number): boolean {
    const { searchState, random } = this;
    const { displaced } = searchState;
    const minResidual = MIN_RESIDUAL_CAPACITY * this.defaultCapacity * (0.1 + 1.8 * random());
    // The fraction of the pending traffic that is assumed to share a new wavelength.
    const sharingFraction = random();
    let pendingAmount = displaced.reduce((total, { amount }) => total + amount, 0);
    // A lower bound on the cost of the pending traffic, which rejects most moves early.
    const getMinCost = ({ commodity, amount }: DisplacedTraffic): number =>
      searchState.getMinLoadCost(commodity, amount);
    let remainingCost = sumBy(displaced, getMinCost);
    while (displaced.length > 0) {
      if (searchState.cost + remainingCost > budget) return false;
      const index = Math.floor(random() * displaced.length);
      const { commodity, amount } = displaced[index];
      remainingCost -= getMinCost(displaced[index]);
      displaced[index] = displaced[displaced.length - 1];
      displaced.pop();
      pendingAmount -= amount;
      if (
        !searchState.routeTraffic(
          commodity,
          amount,
          minResidual,
          sharingFraction * pendingAmount,
          budget - remainingCost,
        )
      )
        return false;
    }
    return true;
  }
}
