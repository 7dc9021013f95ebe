import { listModes, listTransceivers } from "../../model/catalogue";
import type { IpLink, Project } from "../../model/schema";
import { countModeSlots } from "../../model/spectrum";
import { canCross, getReachLimits, type ReachLimits } from "../../optics/signal";

/** The fastest mode's capacity in traffic units. Integer amounts make capacity comparisons exact. */
export const WAVELENGTH = 1e9;

/** An operating mode of a transceiver. */
export interface TransmissionMode {
  transceiver: number;
  /** The ids written to an `IpLink`. Empty if the project has no catalogue. */
  ids: Pick<IpLink, "transceiver" | "mode">;
  /** In traffic units, and as a fraction of WAVELENGTH. */
  capacity: number;
  capacityFraction: number;
  /** The slot count on each span. 0 without a spectrum limit. */
  slots: number;
  limits: ReachLimits;
}

export function getMaxRateGbps(project: Project): number {
  return Math.max(...listModes(project).map(({ gbps }) => gbps));
}

/**
 * Converts `gbps` to traffic units. Capacity rounds up and traffic down, so rounding never requires an extra
 * wavelength.
 */
export function toCapacityUnits(project: Project, gbps: number): number {
  return Math.max(1, Math.ceil((gbps / getMaxRateGbps(project)) * WAVELENGTH - 1e-3));
}

export function listTransmissionModes(project: Project): TransmissionMode[] {
  const { spectrum } = project.settings;
  return listTransceivers(project).flatMap(({ id, modes }, transceiver) =>
    modes.map((mode) => {
      const capacity = toCapacityUnits(project, mode.gbps);
      return {
        transceiver,
        ids: id ? { transceiver: id, mode: mode.id } : {},
        capacity,
        capacityFraction: capacity / WAVELENGTH,
        slots: spectrum ? countModeSlots(spectrum, mode) : 0,
        limits: getReachLimits(project, mode),
      };
    }),
  );
}

/** By span: whether it is within reach of any mode. */
export function findUsableSpans(project: Project): boolean[] {
  const modes = listModes(project);
  return project.spans.map((span) => modes.some((mode) => canCross(project, mode, [span])));
}
