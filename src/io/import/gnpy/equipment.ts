import { hasCatalogue } from "../../../model/catalogue";
import { setCatalogue } from "../../../model/edits/catalogue";
import { applyLinePatch, updateSettings } from "../../../model/edits/settings";
import { withAssumedPrices } from "../../../model/presets";
import { indexById } from "../../../model/project";
import type { Project, Transceiver, TransceiverMode } from "../../../model/schema";
import { C_BAND_GHZ } from "../../../model/spectrum";
import { formatGhz } from "../../../model/units";
import { DEFAULT_LINE, toDb } from "../../../optics/gnModel";
import type { Draft, DraftEdge } from "../../draft/draft";
import type { GnpyLibrary, GnpyLine, LineElement } from "../../draft/gnpy";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import { getFibreVariety } from "../../readers/gnpy/fibre";
import { getObject } from "../../text/json";
import { toFiniteNumber } from "../../../text/numbers";
import { formatCount, formatTruncatedList, quoteValue } from "../../../text/phrases";
import { computeTerminalOsnrDb, createModeConverter } from "./modes";
import { createNetworkModel, getCommonBand, type LineModel, type NetworkModel } from "./networkModel";

const ASSUMED_PRICES = { gbpsAtOne: 400, regenPerTail: 1.8 };
const MAX_GSNR_DB = 100;

/** GNPy's ranges are of centre frequencies, so a full band is up to about one wide channel less than its nominal width. */
const BAND_TOLERANCE_GHZ = 150;

/** Sets span GSNR and the transceiver catalogue from a GNPy equipment library, if `drafts` includes one. */
export function addGnpyEquipment(project: Project, drafts: Draft[]): Project {
  const [first, ...others] = drafts.filter(({ gnpyLibrary }) => gnpyLibrary);
  const networks = drafts.filter(({ edges }) => edges.some(({ gnpyLine }) => gnpyLine));
  if (!first) {
    for (const { diagnostics } of networks.filter(({ edges }) => edges.flatMap(getLines).some(isNonDefaultLine)))
      diagnostics.warn(
        undefined,
        "Amplifiers, fibre types, losses and ROADM settings are not applied, so the GSNR may be too high. Import the equipment library with the network",
      );
    return project;
  }
  for (const { diagnostics } of others)
    diagnostics.warn(undefined, `Only one equipment library is read, and that is ${first.source}`);
  const library = first.gnpyLibrary!;
  const model = createNetworkModel(
    networks.flatMap(({ edges }) => edges.flatMap(getLines)),
    library,
  );
  for (const network of networks) setSpanGsnr(network, model, library);
  if (networks.length === 0)
    first.diagnostics.warn(
      undefined,
      "No GNPy topology came with it, so its amplifiers, fibres, ROADM equalization and the modes' penalties are not applied. A limit on chromatic_dispersion becomes a reach on standard fibre",
    );
  warnOfNarrowBands(project, model, library, first.diagnostics);
  const withCatalogue = addTransceivers(project, model, library, first.diagnostics);
  return hasCatalogue(withCatalogue) ? setLineSystem(withCatalogue, model, library, first.diagnostics) : withCatalogue;
}

function getLines({ gnpyLine }: DraftEdge): GnpyLine[] {
  return [gnpyLine, gnpyLine?.reverse].filter((line) => line !== undefined);
}

function isNonDefaultLine({ start, elements }: GnpyLine): boolean {
  const isDefaultFibre = (element: LineElement): boolean => {
    const { length: _length, length_units: _units, loss_coef, ...params } = getObject(element.json, "params");
    return (
      element.type === "fiber" &&
      getFibreVariety(element) === "SSMF" &&
      toFiniteNumber(loss_coef ?? DEFAULT_LINE.lossDbPerKm) === DEFAULT_LINE.lossDbPerKm &&
      !Object.values(params).some(Boolean)
    );
  };
  return !elements.every(isDefaultFibre) || Object.keys(getObject(start.json, "params")).length > 0;
}

function setSpanGsnr({ edges, diagnostics }: Draft, model: NetworkModel, library: GnpyLibrary): void {
  const getModels = (edge: DraftEdge): LineModel[] => getLines(edge).map((line) => model.lines.get(line)!);
  for (const edge of edges) {
    const gsnrDb = -toDb(Math.max(...getModels(edge).map(({ referenceNoise = NaN }) => referenceNoise)));
    if (Number.isFinite(gsnrDb))
      edge.fields.gsnrDb = Math.max(-MAX_GSNR_DB, Math.min(MAX_GSNR_DB, Number(gsnrDb.toFixed(3))));
  }
  const lines = edges.flatMap((edge) => getModels(edge).map((line) => ({ ...line, where: edge.where })));
  const describeLines = (matches: typeof lines): string =>
    `${formatCount(matches.length, "line")}: ${formatTruncatedList([...new Set(matches.map(({ where }) => where))])}`;
  const warnIfAny = (predicate: (line: LineModel) => boolean, message: string): void => {
    const matches = lines.filter(predicate);
    if (matches.length > 0) diagnostics.warn(undefined, `${message} ${describeLines(matches)}`);
  };

  if (lines.some(({ referenceNoise }) => referenceNoise !== undefined)) {
    const load = formatCount(library.comb.count, "channel");
    diagnostics.assume(
      `Each span's GSNR is that of its worse direction, from its amplifiers and fibre under the library's ${load}`,
    );
  }
  const autoDesignedCount = lines.filter(({ isAutoDesigned }) => isAutoDesigned).length;
  if (autoDesignedCount > 0)
    diagnostics.assume(
      `On ${formatCount(autoDesignedCount, "line")} the network leaves amplifiers open. They are selected from the library by GNPy's rules`,
    );
  warnIfAny(
    ({ elements }) => elements.some(({ type }) => type === "ramanfiber"),
    "Raman pumps (raman_pumps) are not modelled, so the GSNR is too low on",
  );
  warnIfAny(
    ({ isUnderpowered }) => isUnderpowered,
    "Express channels arrive below the next ROADM's target power (after roadm-maxloss), so the GSNR is too high on routes that continue from",
  );
  warnIfAny(
    ({ fibres }) => fibres.some((fibre) => fibre.dispersionPsPerNmKm(fibre.referenceHz) < 0),
    "Negative dispersion is counted by its magnitude against the modes' penalties on",
  );
  for (const [missingModel, matches] of Map.groupBy(lines, (line) => line.missingModel)) {
    if (missingModel === undefined) continue;
    diagnostics.warn(
      undefined,
      `The library lacks a model of ${missingModel}, so the project's line system stands in for ${describeLines(matches)}`,
    );
  }
}

function warnOfNarrowBands(
  project: Project,
  model: NetworkModel,
  library: GnpyLibrary,
  diagnostics: DiagnosticsScope,
): void {
  const bandsByField = {
    "The amplifiers' f_min and f_max": [...model.lines.values()].map(getCommonBand),
    "A transceiver's frequency range": [...library.transceivers.values()].map(([{ band }]) => band),
  };
  for (const [field, bands] of Object.entries(bandsByField)) {
    const widthGhz = Math.max(0, Math.min(...bands.map(({ minHz, maxHz }) => (maxHz - minHz) / 1e9)));
    if (widthGhz < (project.settings.spectrum?.bandGhz ?? C_BAND_GHZ) - BAND_TOLERANCE_GHZ)
      diagnostics.warn(undefined, `${field}: only ${formatGhz(widthGhz)} is usable. Set the spectrum limit to match`);
  }
}

/** An existing transceiver takes the library's modes and retains its prices. */
function addTransceivers(
  project: Project,
  model: NetworkModel,
  library: GnpyLibrary,
  diagnostics: DiagnosticsScope,
): Project {
  if (library.transceivers.size === 0) return project;
  const { transceivers = [], costs } = project.settings;
  const catalogue = indexById(transceivers);
  const convertMode = createModeConverter(model, library);
  const addedIds = [...library.transceivers.keys()].filter((id) => !catalogue.has(id));
  for (const [id, sources] of library.transceivers) {
    const modes = sources.flatMap((source) => {
      const [mode, name] = [convertMode(source), `Mode ${quoteValue(source.mode.id)} of ${quoteValue(id)}`];
      if (!mode)
        diagnostics.warn(undefined, `${name} is left out: its penalties or frequency range make it infeasible`);
      else reportAdjustments(name, source.mode, mode, diagnostics);
      return mode ?? [];
    });
    const existing = catalogue.get(id);
    const maxGbps = Math.max(...sources.map(({ mode }) => mode.gbps));
    catalogue.set(id, { ...(existing ?? withAssumedPrices(createTransceiver(id, maxGbps), costs.tail)), modes });
  }
  if (addedIds.length > 0)
    diagnostics.assume(
      `Added ${formatCount(addedIds.length, "transceiver")} to the catalogue, at invented prices: ${formatTruncatedList(addedIds)}`,
    );
  return setCatalogue(project, [...catalogue.values()]);
}

/** Prices are in multiples of the project's tail cost. */
function createTransceiver(id: string, maxGbps: number): Transceiver {
  const price = Math.sqrt(maxGbps / ASSUMED_PRICES.gbpsAtOne);
  const [tail, regen] = [price, ASSUMED_PRICES.regenPerTail * price].map((each) => Number(each.toPrecision(2)));
  return { id, tail, regen, modes: [] };
}

function reportAdjustments(
  name: string,
  original: TransceiverMode,
  mode: TransceiverMode,
  diagnostics: DiagnosticsScope,
): void {
  const adjustments = [
    mode.gbaud !== original.gbaud &&
      `counts as ${mode.gbaud} GBd instead of ${original.gbaud}, for its power, spacing, penalties and tx_osnr`,
    Math.abs(mode.osnrDb! - original.osnrDb!) >= 0.01 &&
      `needs ${mode.osnrDb} dB instead of ${original.osnrDb}, for its penalties and tx_osnr`,
    mode.reachKm !== undefined && `reaches ${mode.reachKm} km within its penalty tables`,
  ].filter(Boolean);
  if (adjustments.length > 0) diagnostics.assume(`${name} ${adjustments.join("; ")}`);
}

/** Values that the project states take precedence. */
function setLineSystem(
  project: Project,
  model: NetworkModel,
  library: GnpyLibrary,
  diagnostics: DiagnosticsScope,
): Project {
  const terminalOsnrDb = Number(computeTerminalOsnrDb(model, library).toFixed(2));
  const imported = { marginDb: library.marginDb, terminalOsnrDb };
  const line = applyLinePatch(imported, project.settings.line ?? {})!;
  const sources = { marginDb: "sys_margins", terminalOsnrDb: "tx_osnr and add_drop_osnr" };
  for (const field of ["marginDb", "terminalOsnrDb"] as const) {
    if (line[field] !== imported[field])
      diagnostics.warn(
        undefined,
        `The project's ${field} of ${line[field]} is kept, instead of ${imported[field]} from ${sources[field]}`,
      );
  }
  return updateSettings(project, { line });
}
