export interface TradeoffPoint {
  changes: number;
  /** With no failure, or in the worst failure if `forFailures` is set. */
  peak: number;
}

const MAX_POINTS = 40;

/** The lowest peak that the search has seen with each number of changes. */
export class TradeoffCurve {
  private readonly peaks = new Map<number, number>();

  record(changes: number, peak: number): void {
    if (peak < (this.peaks.get(changes) ?? Infinity)) this.peaks.set(changes, peak);
  }

  /** The Pareto-optimal points, thinned to even steps in the peak, followed by `last`. */
  listPointsUpTo(last: TradeoffPoint): TradeoffPoint[] {
    const seen = [...this.peaks].filter(([changes]) => changes < last.changes).sort(([a], [b]) => a - b);
    const points: TradeoffPoint[] = [];
    const minDecrease = Math.max(((seen[0]?.[1] ?? 0) - last.peak) / MAX_POINTS, 1e-6 * last.peak);
    for (const [changes, peak] of seen) {
      const before = points.at(-1)?.peak ?? Infinity;
      const reachesLast = peak <= last.peak * (1 + 1e-6);
      if (reachesLast || peak < before - minDecrease) points.push({ changes, peak });
      if (reachesLast) break;
    }
    return [...points, last];
  }
}
