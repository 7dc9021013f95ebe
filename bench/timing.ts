import { computeMedian } from "../src/text/numbers";

export async function measureSeconds<Result>(work: () => Result | Promise<Result>): Promise<[Result, seconds: number]> {
  const startMs = performance.now();
  return [await work(), (performance.now() - startMs) / 1000];
}

export async function measureMs(work: () => unknown): Promise<number> {
  const [, seconds] = await measureSeconds(work);
  return 1000 * seconds;
}

export function getMedianMs(timesMs: readonly number[]): number {
  return Math.round(computeMedian(timesMs) ?? NaN);
}

export function getMaxMs(timesMs: readonly number[]): number {
  return Math.round(Math.max(...timesMs));
}
