import { sumBy } from "../model/collections";
import { REACH_TOLERANCE_KM } from "../model/project";
import type { LineSystem, TransceiverMode, Project, Span } from "../model/schema";
import { DEFAULT_LINE, toLinear, computeGsnrDb, toDb } from "./gnModel";

/** 0.1 nm, the reference bandwidth of OSNR in data sheets. */
export const REFERENCE_GHZ = 12.5;
const GSNR_DECIMALS = 3;
/** Clamps unusable spans to a finite value that can be serialized. */
const MIN_GSNR_DB = -100;

/** Upper bounds on a transparent segment. Both quantities are additive over its spans. */
export interface ReachLimits {
  km: number;
  noise: number;
}

export function getLineSystem({ settings }: Project, span?: Span): Required<LineSystem> {
  const overrides = [settings.line, span?.line].flatMap((line) => Object.entries(line ?? {}));
  return { ...DEFAULT_LINE, ...Object.fromEntries(overrides.filter(([, value]) => value !== undefined)) };
}

const gsnrCache = new WeakMap<Span, { line: LineSystem | undefined; gsnrDb: number }>();

/**
 * Returns `span.gsnrDb`, or computes it from the line system. The result is rounded so that a design can store it
 * exactly.
 */
export function getSpanGsnrDb(project: Project, span: Span): number {
  if (span.gsnrDb !== undefined) return span.gsnrDb;
  const { line } = project.settings;
  if (!gsnrCache.has(span) || gsnrCache.get(span)!.line !== line) {
    const gsnrDb = Number(computeGsnrDb(span.km, getLineSystem(project, span)).toFixed(GSNR_DECIMALS));
    gsnrCache.set(span, { line, gsnrDb: gsnrDb > MIN_GSNR_DB ? gsnrDb : MIN_GSNR_DB });
  }
  return gsnrCache.get(span)!.gsnrDb;
}

/** The noise-to-signal ratio in the signal bandwidth. */
export function getSpanNoise(project: Project, span: Span): number {
  return toLinear(-getSpanGsnrDb(project, span));
}

/** Solves the OSNR constraint for the spans' noise budget, which is negative if terminal noise alone violates it. */
export function getReachLimits(project: Project, { reachKm = Infinity, osnrDb, gbaud }: TransceiverMode): ReachLimits {
  const km = reachKm + REACH_TOLERANCE_KM;
  if (osnrDb === undefined) return { km, noise: Infinity };
  const { terminalOsnrDb, marginDb } = getLineSystem(project);
  return { km, noise: (toLinear(-osnrDb - marginDb) - toLinear(-terminalOsnrDb)) * (gbaud! / REFERENCE_GHZ) };
}

/** Whether `mode` can cross `segment` without regeneration. */
export function canCross(project: Project, mode: TransceiverMode, segment: readonly Span[]): boolean {
  const limits = getReachLimits(project, mode);
  const isWithinNoiseLimit =
    limits.noise === Infinity || sumBy(segment, (span) => getSpanNoise(project, span)) <= limits.noise;
  return isWithinNoiseLimit && sumBy(segment, ({ km }) => km) <= limits.km;
}

/**
 * Returns the OSNR of `segment` minus `osnrDb`, without subtracting the line's `marginDb`. Undefined if the mode has no
 * `osnrDb`.
 */
export function computeMarginDb(
  project: Project,
  { osnrDb, gbaud }: TransceiverMode,
  segment: readonly Span[],
): number | undefined {
  if (osnrDb === undefined) return undefined;
  const lineNoise = (REFERENCE_GHZ / gbaud!) * sumBy(segment, (span) => getSpanNoise(project, span));
  return -toDb(lineNoise + toLinear(-getLineSystem(project).terminalOsnrDb)) - osnrDb;
}
