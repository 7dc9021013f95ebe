import { listModes, hasOsnrLimits, listTransceivers } from "../../model/catalogue";
import { updateTransceivers } from "../../model/edits/catalogue";
import { scaleDemands } from "../../model/edits/demands";
import { updateSettings } from "../../model/edits/settings";
import { InputError } from "../../model/errors";
import { resolveOptions } from "../../model/options";
import type { Project, Transceiver } from "../../model/schema";
import { formatNumber, roundFloatError } from "../../model/units";
import { getLineSystem } from "../../optics/signal";
import { PARAMETER_LABELS, RANGE_OPTIONS, type Parameter, type RangeOptions } from "./options";
import type { CostSummary, Study, Trial, Variant } from "./study";

export interface ParameterSweep {
  parameter: Parameter;
  /** By rising value. */
  points: (CostSummary & { value: number })[];
}

interface ParameterDescriptor {
  getCurrentValue(project: Project): number;
  withValue(project: Project, value: number): Project;
  /** Whether a higher value increases the cost. */
  raisesCost: boolean;
  /** Why the parameter does not apply to `project`, or false. */
  getUnmetPrecondition?(project: Project): string | false;
  getRange?(currentValue: number): Range;
}

type Range = { from: number; to: number };

const DEFAULT_MAX_MARGIN_DB = 5;

/**
 * With a catalogue, reach refers to the longest-reach mode and price to the first transceiver. The others scale with
 * it.
 */
const PARAMETERS: Record<Parameter, ParameterDescriptor> = {
  reach: {
    getCurrentValue: getMaxReachKm,
    withValue: (project, km) =>
      updateTransceivers(project, ({ modes }) => ({
        modes: modes.map((mode) => ({ ...mode, reachKm: km * (mode.reachKm! / getMaxReachKm(project)) })),
      })),
    raisesCost: false,
    getUnmetPrecondition: (project) =>
      listModes(project).some(({ reachKm }) => reachKm === undefined) &&
      "Signal quality sets how far these modes reach. Sweep the margin instead",
  },
  "regen-price": {
    getCurrentValue: (project) => getRegenScale(listTransceivers(project)[0]),
    withValue(project, price) {
      const first = getRegenScale(listTransceivers(project)[0]);
      return updateTransceivers(project, (each) => ({
        regen: roundFloatError(price * (first ? getRegenScale(each) / first : 1)),
      }));
    },
    raisesCost: true,
  },
  traffic: {
    getCurrentValue: () => 1,
    withValue: (project, factor) => (factor === 1 ? project : scaleDemands(project, factor)),
    raisesCost: true,
  },
  margin: {
    getCurrentValue: (project) => getLineSystem(project).marginDb,
    withValue: (project, marginDb) =>
      marginDb === getLineSystem(project).marginDb
        ? project
        : updateSettings(project, ({ line }) => ({ line: { ...line, marginDb } })),
    raisesCost: true,
    getUnmetPrecondition: (project) =>
      !hasOsnrLimits(project) && "A margin needs a catalogue whose modes state an OSNR",
    getRange: (currentValue) => ({ from: 0, to: Math.max(DEFAULT_MAX_MARGIN_DB, 2 * currentValue) }),
  },
};

function getMaxReachKm(project: Project): number {
  return Math.max(...listModes(project).map(({ reachKm = 0 }) => reachKm));
}

function getRegenScale({ regen, tail }: Transceiver): number {
  return regen || tail;
}

/** The parameters that apply to `project`. */
export function listSweepParameters(project: Project): Parameter[] {
  return (Object.keys(PARAMETERS) as Parameter[]).filter(
    (parameter) => !PARAMETERS[parameter].getUnmetPrecondition?.(project),
  );
}

/** With the default six steps, the range includes the current value. */
export function getDefaultRange(project: Project, parameter: Parameter): Range {
  const currentValue = PARAMETERS[parameter].getCurrentValue(project);
  return (
    PARAMETERS[parameter].getRange?.(currentValue) ?? {
      from: roundFloatError(0.75 * currentValue),
      to: 2 * currentValue,
    }
  );
}

/** Designs for each value of `parameter`, in descending cost, since each design may be valid for the next value. */
export function sweepParameter(
  project: Project,
  parameter: Parameter,
  options: Partial<RangeOptions> = {},
): Study<ParameterSweep> {
  const { withValue, raisesCost, getUnmetPrecondition } = PARAMETERS[parameter];
  const unmetPrecondition = getUnmetPrecondition?.(project);
  if (unmetPrecondition) throw new InputError(unmetPrecondition);
  const values = listSweepValues(project, parameter, resolveOptions<RangeOptions>(RANGE_OPTIONS, options));
  if (raisesCost) values.reverse();
  const createNextVariant = (trials: Trial[], index: number): Variant => ({
    label: `${PARAMETER_LABELS[parameter]}: ${formatNumber(values[index], 3)}`,
    project: withValue(project, values[index]),
    warmStart: trials.at(-1)?.design ?? project.design,
  });
  const collectResults = (trials: Trial[]): ParameterSweep => ({
    parameter,
    points: trials
      .map(({ costSummary, index }) => ({ value: values[index], ...costSummary }))
      .sort((first, second) => first.value - second.value),
  });
  return { total: values.length, skipsInfeasible: true, createNextVariant, collectResults };
}

function listSweepValues(project: Project, parameter: Parameter, range: RangeOptions): number[] {
  const defaultRange = getDefaultRange(project, parameter);
  const { from = defaultRange.from, to = defaultRange.to, steps } = range;
  if (from >= to) throw new InputError(`A sweep must end above its start, but this one runs from ${from} to ${to}`);
  if (parameter === "reach" && from === 0) throw new InputError("The reach must be above zero");
  return Array.from({ length: steps }, (_, step) => roundFloatError(from + ((to - from) * step) / (steps - 1)));
}
