/** Approximately the interval between two clock reads in a real search. */
const MS_PER_READING = 0.1;

/**
 * Installs a clock that advances only when it is read, by a search or by HiGHS. A time limit is then a fixed amount of
 * work, and results are deterministic. Returns a function that restores the real clock.
 */
export function startCountingClock(): () => void {
  const real = { date: Date.now, performance: performance.now };
  // Starts above 0, which the solvers treat as a time in the distant past.
  let readCount = 1e7;
  Date.now = performance.now = () => ++readCount * MS_PER_READING;
  return () => {
    Date.now = real.date;
    performance.now = real.performance;
  };
}
