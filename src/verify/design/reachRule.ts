import { sumBy } from "../../model/collections";
import { REACH_TOLERANCE_KM } from "../../model/project";
import type { TransceiverMode, Project, Span } from "../../model/schema";
import { getLineSystem, getSpanGsnrDb } from "../../optics/signal";

const TOLERANCE_DB = 1e-9;

/** The verifier's independent implementation of the reach rule. It shares only each span's GSNR with the planners. */
export class ReachRule {
  private readonly terminalNoise: number;
  private readonly marginDb: number;
  private readonly noises: Map<Span, number>;

  constructor(project: Project) {
    const { terminalOsnrDb, marginDb } = getLineSystem(project);
    this.terminalNoise = 10 ** (-terminalOsnrDb / 10);
    this.marginDb = marginDb;
    const spans = project.settings.transceivers?.length ? project.spans : [];
    this.noises = new Map(spans.map((span) => [span, 10 ** (-getSpanGsnrDb(project, span) / 10)]));
  }

  getSpanNoise(span: Span): number {
    return this.noises.get(span) ?? 0;
  }

  /** The dB by which a transparent segment's OSNR is below the mode's requirement plus margin, or 0. */
  computeShortfallDb({ osnrDb, gbaud }: TransceiverMode, noise: number): number {
    if (osnrDb === undefined) return 0;
    const shortfallDb = osnrDb + this.marginDb + 10 * Math.log10((12.5 / gbaud!) * noise + this.terminalNoise);
    return shortfallDb > TOLERANCE_DB ? shortfallDb : 0;
  }

  isFeasible(mode: TransceiverMode, km: number, noise: number): boolean {
    return km <= (mode.reachKm ?? Infinity) + REACH_TOLERANCE_KM && this.computeShortfallDb(mode, noise) === 0;
  }

  isSegmentFeasible(mode: TransceiverMode, segment: readonly Span[]): boolean {
    return this.isFeasible(
      mode,
      sumBy(segment, ({ km }) => km),
      sumBy(segment, (span) => this.getSpanNoise(span)),
    );
  }
}
