/** The estimated duration of each unit of work. The clock of a repeatable run accumulates these. */
const WORK_MS = {
  move: 0.07,
  moveWithModes: 0.25,
  plan: 6,
  pathPressed: 0.0006,
  arcIteration: 0.0005,
  linkFound: 0.001,
  program: 200,
  design: 500,
};
/** The branch-and-bound node limit that replaces a MIP's time limit in a repeatable run. */
const MIP_NODE_LIMIT = 200;

/** The time source for a run's deadlines: wall-clock time, which all threads share, or deterministic work units. */
export class Clock {
  private workMs = 0;

  /** With `isDeterministic`, the clock starts at 0 and is machine-independent. */
  constructor(readonly isDeterministic = false) {}

  now(): number {
    return this.isDeterministic ? this.workMs : Date.now();
  }

  isBefore(deadlineMs: number): boolean {
    return this.now() < deadlineMs;
  }

  /** The time at which `fraction` of the time remaining until `deadlineMs` will have elapsed. */
  interpolateDeadline(deadlineMs: number, fraction: number): number {
    return this.now() + fraction * Math.max(0, deadlineMs - this.now());
  }

  recordWork(work: keyof typeof WORK_MS, times = 1): void {
    this.workMs += times * WORK_MS[work];
  }

  /** Returns the limits for one MIP solve, and records its work. */
  getMipLimits(deadlineMs: number): { seconds?: number; tuning?: { mip_max_nodes: number } } {
    this.recordWork("program");
    return this.isDeterministic
      ? { tuning: { mip_max_nodes: MIP_NODE_LIMIT } }
      : { seconds: getRemainingSeconds(deadlineMs) };
  }
}

export function getRemainingSeconds(deadlineMs: number): number {
  return (deadlineMs - Date.now()) / 1000;
}
