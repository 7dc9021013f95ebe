import type { Highs } from "highs";

/**
 * HiGHS is not re-entrant: a callback must not call it, even on another model. Each thread therefore loads two
 * instances with separate memories, and models created in a callback use the idle one.
 */
const INSTANCE_COUNT = 2;

let loading: Promise<void> | undefined;
let instances: Highs[] = [];
const running = new Set<Highs>();
let locateFile: (() => string) | undefined;

/** Sets the URL of the WASM file. Browsers must call this before `loadSolver`; Node resolves the file itself. */
export function locateSolver(wasmUrl: string): void {
  locateFile = () => wasmUrl;
}

/** Loads HiGHS once per thread. */
export function loadSolver(): Promise<void> {
  loading ??= (async () => {
    const { default: loadHighs } = await import("highs");
    instances = await Promise.all(Array.from({ length: INSTANCE_COUNT }, () => loadHighs({ locateFile })));
  })();
  return loading;
}

/** Returns a HiGHS instance that is not currently solving. */
export function getSolver(): Highs {
  if (instances.length === 0) throw new Error("The solver is not loaded: await loadSolver() first");
  return requireIdle(instances.find((instance) => !running.has(instance)) ?? instances[0]);
}

export function requireIdle(highs: Highs): Highs {
  if (running.has(highs)) throw new Error("HiGHS is not re-entrant: a callback may use only models that it creates");
  return highs;
}

export function runExclusive(highs: Highs, solve: () => void): void {
  running.add(requireIdle(highs));
  try {
    solve();
  } finally {
    running.delete(highs);
  }
}
