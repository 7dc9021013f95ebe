import type { Highs, HighsCallbackMap, Model as NativeModel } from "highs";
import { runExclusive } from "./solver";

/** Callbacks may create and solve other models. */
export interface MipCallbacks {
  /** Called with each new incumbent. */
  onImprovement?: (values: Float64Array, objective: number) => void;
  /** Called periodically with the dual bound. Returning true interrupts the solve. */
  onBound?: (bound: number) => boolean;
}

/**
 * An exception must not unwind through HiGHS, so an error in a callback interrupts the solve and is rethrown after it.
 */
export function runWithCallbacks(
  highs: Highs,
  native: NativeModel,
  mipCallbacks: MipCallbacks,
  costUnit: number,
): void {
  const { onImprovement, onBound } = mipCallbacks;
  const errors: unknown[] = [];
  const captureError = <Result>(callback: () => Result): Result | undefined => {
    try {
      return errors.length === 0 ? callback() : undefined;
    } catch (error) {
      errors.push(error);
      return undefined;
    }
  };
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
  const callbacks: HighsCallbackMap = {
    [mipImprovingSolution]: ({ data: { mip_solution: values, objective_function_value: objective } }) => {
      if (values) captureError(() => onImprovement?.(values, costUnit * objective!));
    },
    [mipInterrupt]: (event) => {
      const shouldInterrupt = captureError(() => onBound?.(costUnit * (event.data.mip_dual_bound ?? -Infinity)));
      if (shouldInterrupt || errors.length > 0) event.interrupt();
    },
  };
  runExclusive(highs, () => native.run(onImprovement || onBound ? callbacks : undefined));
  if (errors.length > 0) throw errors[0];
}
