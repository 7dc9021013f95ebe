import { sumBy } from "../../../model/collections";
import type { Comb } from "../../../optics/gnModel";
import { propagateComb } from "../../../optics/propagation";
import { REFERENCE_GHZ } from "../../../optics/signal";
import type { FrequencyRange, GnpyLibrary, GnpyLine, GnpyMode, Impairments, LineElement } from "../../draft/gnpy";
import { createComb, getCombRange } from "../../readers/gnpy/library";
import { designLine, type DesignedLine } from "../../readers/gnpy/line";
import { getRoadmPath, getTargetDbm, type RoadmPath } from "../../readers/gnpy/roadm";

/** Accumulated impairments. `noise` is the noise-to-signal ratio in 0.1 nm. */
export type Degradation = Impairments & { noise: number };

/** The channels that fill a line, and how their transmitters and the ROADMs set their power. */
export type ChannelLoad = Pick<GnpyMode, "txPowerDbm" | "equalizationOffsetDb"> & { comb: Comb };

export interface LineModel extends GnpyLine, DesignedLine {
  km: number;
  /** Includes half of the express path at each end, so that a route counts each ROADM that it transits once. */
  degradation: Degradation;
  /** Under the library's reference load, in the signal's bandwidth. Undefined if the line cannot be modelled. */
  referenceNoise?: number;
  /** The ROADM at `end` gets too little power from this line to reach its target on some other line. */
  isUnderpowered: boolean;
}

export interface NetworkModel {
  lines: Map<GnpyLine, LineModel>;
  /** By site: its add path and its drop path, less the half express path that the lines include. */
  adds: Map<LineElement, Degradation>;
  drops: Map<LineElement, Degradation>;
  /** The worst sum of `adds` and `drops` at two different sites. */
  terminals: Degradation;
}

export function createNetworkModel(lines: GnpyLine[], library: GnpyLibrary): NetworkModel {
  const linesByStart = Map.groupBy(lines, ({ start }) => start);
  const getHalfExpress = (roadm: LineElement): Degradation => {
    const isTransit = new Set(linesByStart.get(roadm)?.map(({ end }) => end)).size > 1;
    return toDegradation(getRoadmPath(roadm, "express", library), isTransit ? 0.5 : 0);
  };
  const { minHz, maxHz } = getCombRange(library.comb);
  const models = new Map<GnpyLine, LineModel>();
  for (const line of lines) {
    const designed = designLine(line, library);
    const { fibres, amplifiers } = designed;
    const ends = [line.start, line.end].map(getHalfExpress);
    const dispersions = [minHz, maxHz].map((hz) => sumBy(fibres, (fibre) => fibre.km * fibre.dispersionPsPerNmKm(hz)));
    const model: LineModel = {
      ...line,
      ...designed,
      km: sumBy(fibres, ({ km }) => km),
      degradation: {
        noise: sumBy(ends, ({ noise }) => noise),
        chromatic_dispersion: Math.max(...dispersions.map(Math.abs)),
        pmd: sumBy(ends, ({ pmd }) => pmd) + sumBy([...fibres, ...amplifiers], ({ pmdPs }) => pmdPs ** 2),
        pdl: sumBy(ends, ({ pdl }) => pdl) + sumBy(amplifiers, ({ pdlDb }) => pdlDb ** 2),
      },
      isUnderpowered: false,
    };
    models.set(line, model);
    if (model.missingModel || fibres.length + amplifiers.length === 0) continue;
    const { noise, outputDbm } = propagateLoad(model, { ...library, equalizationOffsetDb: 0 }, library);
    if (noise > 0 && noise < Infinity) model.referenceNoise = noise;
    else model.missingModel = "usable figures";
    const availableDbm = outputDbm - getRoadmPath(line.end, "express", library).maxLossDb;
    model.isUnderpowered = (linesByStart.get(line.end) ?? []).some(
      ({ start, elements, end }) =>
        end !== line.start && availableDbm < getTargetDbm(start, elements[0]?.uid, library.comb, library),
    );
  }

  const sites = [...new Set(lines.flatMap(({ start, end }) => [start, end]))];
  // With no topology, use two ROADMs of the library's default variety.
  while (sites.length < 2) sites.push({ uid: "", type: "roadm", json: {} });
  const [adds, drops] = (["add", "drop"] as const).map(
    (pathType) =>
      new Map(
        sites.map((site) => {
          const [path, included] = [toDegradation(getRoadmPath(site, pathType, library), 1), getHalfExpress(site)];
          return [site, createDegradation((field) => path[field] - included[field])];
        }),
      ),
  );
  const getWorstPair = (field: keyof Degradation): number => {
    const [worstAdds, worstDrops] = [adds, drops].map((paths) =>
      [...paths].sort(([, first], [, second]) => second[field] - first[field]).slice(0, 2),
    );
    const sums = worstAdds.flatMap(([start, add]) =>
      worstDrops.filter(([end]) => end !== start).map(([, drop]) => add[field] + drop[field]),
    );
    return Math.max(0, ...sums);
  };
  return { lines: models, adds, drops, terminals: createDegradation(getWorstPair) };
}

function createDegradation(getValue: (field: keyof Degradation) => number): Degradation {
  const [noise, chromatic_dispersion, pmd, pdl] = (["noise", "chromatic_dispersion", "pmd", "pdl"] as const).map(
    getValue,
  );
  return { noise, chromatic_dispersion, pmd, pdl };
}

/** `noise` is the worst channel's, in the signal's bandwidth. It is NaN if no channel is within the amplifiers' band. */
export function propagateLoad(
  line: LineModel,
  { comb: fullComb, txPowerDbm, equalizationOffsetDb }: ChannelLoad,
  library: GnpyLibrary,
): { noise: number; outputDbm: number } {
  const { start, elements, stages, degradation } = line;
  const comb = clipComb(fullComb, getCommonBand(line));
  if (!comb) return { noise: NaN, outputDbm: NaN };
  // A ROADM only attenuates, so a weak transmitter stays below the target.
  const inputDbm = Math.min(
    txPowerDbm - getRoadmPath(start, "add", library).maxLossDb,
    start.type === "roadm" ? getTargetDbm(start, elements[0]?.uid, comb, library) + equalizationOffsetDb : Infinity,
  );
  const { noise, outputDbm } = propagateComb(stages, comb, inputDbm);
  return { noise: noise + (degradation.noise * comb.baud) / (1e9 * REFERENCE_GHZ), outputDbm };
}

/** The frequencies that every amplifier of `line` passes. */
export function getCommonBand({ amplifiers }: LineModel): FrequencyRange {
  return {
    minHz: Math.max(...amplifiers.map(({ band }) => band.minHz)),
    maxHz: Math.min(...amplifiers.map(({ band }) => band.maxHz)),
  };
}

/** The channels of `comb` whose slots lie within `band`. */
function clipComb(comb: Comb, band: FrequencyRange): Comb | undefined {
  const { firstHz, spacingHz, baud } = comb;
  const skippedCount = Math.max(0, Math.ceil((band.minHz - firstHz) / spacingHz + 0.5));
  const maxHz = Math.min(getCombRange(comb).maxHz, band.maxHz - spacingHz / 2);
  return createComb({ minHz: firstHz + skippedCount * spacingHz, maxHz }, spacingHz, baud);
}

function toDegradation({ noise, pmdPs, pdlDb }: RoadmPath, weight: number): Degradation {
  return { noise: weight * noise, chromatic_dispersion: 0, pmd: weight * pmdPs ** 2, pdl: weight * pdlDb ** 2 };
}
