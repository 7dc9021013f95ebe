import type { Random } from "../../model/random";
import { WAVELENGTH } from "../problem/modes";
import { RipUp } from "./ripUp";
import type { LocalSearchState } from "./localSearchState";

/**
 * Makes a plan feasible by removing its least utilized wavelengths, then routes as much as possible of `requested`, by
 * commodity.
 */
export function dropOverflow(searchState: LocalSearchState, requested: Float64Array, random: Random): void {
  const { solutionState, prices } = searchState;
  const ripUp = new RipUp(searchState, random);
  prices.capacity.forEach((capacity, resource) => {
    while (solutionState.usage[resource] > Math.max(capacity, solutionState.pinnedUsage[resource])) {
      ripUp.ripUpWavelength(
        solutionState.wavelengthsByResource[resource]
          .filter(({ pinnedSlots }) => !pinnedSlots)
          .reduce((a, b) =>
            solutionState.getSpareCapacity(b.a, b.b) > solutionState.getSpareCapacity(a.a, a.b) ? b : a,
          ),
      );
    }
  });
  searchState.commit();

  prices.isStrict = true;
  const getMissingAmount = (commodity: number): number =>
    solutionState.flowsByCommodity[commodity].reduce((missing, { amount }) => missing - amount, requested[commodity]);
  for (const commodity of [...requested.keys()].sort((a, b) => getMissingAmount(b) - getMissingAmount(a))) {
    for (let step = WAVELENGTH; getMissingAmount(commodity) > 0 && step > WAVELENGTH / 10;) {
      const amount = Math.min(step, getMissingAmount(commodity));
      if (!searchState.commitOrRollBack(searchState.routeTraffic(commodity, amount, WAVELENGTH / 100, 0, Infinity)))
        step = Math.floor(amount / 2);
    }
  }
}
