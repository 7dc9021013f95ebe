import { minBy, sumBy } from "../../../model/collections";
import type { TransceiverMode } from "../../../model/schema";
import { interpolateCurve } from "../../../optics/curves";
import { DEFAULT_LINE, toLinear, computeGsnrDb, toDb } from "../../../optics/gnModel";
import { REFERENCE_GHZ } from "../../../optics/signal";
import { omitUndefined } from "../../draft/draft";
import type { GnpyLibrary, GnpyMode, Impairments, LineElement } from "../../draft/gnpy";
import { STANDARD_FIBRE } from "../../readers/gnpy/fibre";
import { createComb } from "../../readers/gnpy/library";
import { isLengthMismatch } from "../oppositeEdges";
import { propagateLoad, type LineModel, type NetworkModel } from "./networkModel";

// GNPy evaluates each mode on each route. A project has one GSNR per span and one terminal OSNR, so all other effects
// are folded into the mode's `gbaud`, `osnrDb` and `reachKm`, without overstating any route's margin.

/** A sequence of lines, with its additive impairments. */
interface Route extends Impairments {
  start: LineElement;
  end: LineElement;
  km: number;
  /** From the spans' GSNR, in the signal's bandwidth. */
  spanNoise: number;
  /** With the band fully loaded with this mode, in 0.1 nm. */
  modeNoise: number;
}

/** PMD and PDL add up as squares. */
const EXPONENTS: Impairments = { chromatic_dispersion: 1, pmd: 2, pdl: 2 };
const IMPAIRMENTS = Object.keys(EXPONENTS) as (keyof Impairments)[];

/** Beyond this many routes, every route is charged the largest penalties of the mode's tables. */
const MAX_ROUTES = 100_000;

/** A route with a lower margin is infeasible whatever `marginDb` the project sets, so it is not extended. */
const MIN_MARGIN_DB = -0.1;

/** A smaller difference from the reference load leaves `gbaud` as the library states it. */
const NEGLIGIBLE_DB = 0.05;

/** For the most common `tx_osnr`, so that the fewest modes need an adjustment for theirs. */
export function computeTerminalOsnrDb({ terminals }: NetworkModel, { transceivers, txOsnrDb }: GnpyLibrary): number {
  const groups = Map.groupBy([...transceivers.values()].flat(), (mode) => mode.txOsnrDb);
  const commonDb = minBy(groups, ([, modes]) => -modes.length)?.[0] ?? txOsnrDb;
  return -toDb(terminals.noise + toLinear(-commonDb));
}

/** Returns a function that converts a library's mode to a catalogue's, or to undefined if it is feasible on no route. */
export function createModeConverter(
  network: NetworkModel,
  library: GnpyLibrary,
): (source: GnpyMode) => TransceiverMode | undefined {
  const projectTerminalNoise = toLinear(-computeTerminalOsnrDb(network, library));
  const hopsByLoad = new Map<string, Route[]>();
  return (source) => {
    const { mode, band, txPowerDbm, equalizationOffsetDb } = source;
    const loadKey = JSON.stringify([mode.gbaud, mode.widthGhz, band, txPowerDbm, equalizationOffsetDb]);
    const hops = hopsByLoad.getOrInsertComputed(loadKey, () => createHops(source, network, library));
    if (hops.some(({ modeNoise }) => Number.isNaN(modeNoise))) return undefined;
    const terminalNoise = network.terminals.noise + toLinear(-source.txOsnrDb);
    const { gbaud, penaltyDb, reachKm } = fitReachRule(source, hops, network, terminalNoise);
    // Scaling the spans' noise and the allowed noise alike turns the project's terminal noise into this mode's.
    const scale = terminalNoise / projectTerminalNoise;
    const isNegligible = Math.abs(toDb((gbaud * scale) / mode.gbaud)) < NEGLIGIBLE_DB;
    if (!(reachKm > 0)) return undefined;
    return omitUndefined({
      ...mode,
      gbaud: isNegligible ? mode.gbaud : Number((gbaud * scale).toPrecision(4)),
      osnrDb: Number((mode.osnrDb + penaltyDb + toDb(scale)).toFixed(2)),
      reachKm: reachKm < Infinity ? reachKm : undefined,
    });
  };
}

/**
 * Fits reach rule parameters that overstate no route's margin. `penaltyDb` is the penalty common to all routes. `gbaud`
 * is below the true symbol rate if channel power does not scale with width, or if penalties grow along a route.
 */
function fitReachRule(
  { mode, penalties }: GnpyMode,
  hops: Route[],
  { adds, drops, terminals }: NetworkModel,
  terminalNoise: number,
): { gbaud: number; penaltyDb: number; reachKm: number } {
  const tables = IMPAIRMENTS.flatMap((name) => {
    const table = penalties[name];
    return table ? [{ name, table, limit: Math.max(0, table.at(-1)![0]) ** EXPONENTS[name] }] : [];
  });
  const getImpairment = (route: Route, name: keyof Impairments): number =>
    Math.max(0, adds.get(route.start)![name] + route[name] + drops.get(route.end)![name]);
  const isWithinTables = (route: Route): boolean =>
    tables.every(({ name, limit }) => getImpairment(route, name) <= limit);
  const getPenaltyDb = (route: Route): number =>
    sumBy(tables, ({ name, table }) => interpolateCurve(table, getImpairment(route, name) ** (1 / EXPONENTS[name])));
  const getNoise = (route: Route): number => (route.modeNoise + terminalNoise) * toLinear(getPenaltyDb(route));
  const maxNoise = toLinear(-mode.osnrDb - MIN_MARGIN_DB);
  // Without penalties, no route has a higher ratio of noises than its worst hop.
  const routes = listMultiHopRoutes(
    hops,
    (route) => tables.length > 0 && isWithinTables(route) && getNoise(route) < maxNoise,
  );
  const allRoutes = [...hops, ...(routes ?? [])];

  const getMaxPerKm = (name: keyof Impairments): number =>
    hops.length === 0 && name === "chromatic_dispersion"
      ? 1e6 * STANDARD_FIBRE.dispersion
      : Math.max(0, ...hops.map((hop) => hop[name] && hop[name] / hop.km));
  // Within this length even the worst fibre stays within the penalty tables. Actual routes may allow more.
  const safeKm = Math.min(
    ...tables.map(({ name, limit }) => (limit > terminals[name] ? (limit - terminals[name]) / getMaxPerKm(name) : 0)),
  );
  const infeasibleKm = allRoutes.reduce((min, each) => (isWithinTables(each) ? min : Math.min(min, each.km)), Infinity);
  const reachKm = (routes ? allRoutes : []).reduce(
    (max, { km }) => (km + 0.1 < infeasibleKm ? Math.max(max, Math.ceil(10 * km - 1e-6) / 10) : max),
    Math.floor(10 * safeKm) / 10,
  );

  const usableHops = hops.filter(({ km }) => km <= reachKm);
  if (usableHops.length === 0) return { gbaud: mode.gbaud, penaltyDb: 0, reachKm };
  const penaltyDb = routes
    ? Math.min(...usableHops.map(getPenaltyDb))
    : sumBy(tables, ({ table }) => Math.max(...table.map(([, db]) => db)));
  // An infeasible route only has to stay infeasible, which leaves a closer fit for the feasible ones.
  const noiseCap = routes && usableHops.some((hop) => getNoise(hop) < maxNoise) ? maxNoise : Infinity;
  const getSlope = (route: Route): number =>
    Math.max(Math.min(getNoise(route), noiseCap) / toLinear(penaltyDb) - terminalNoise, routes ? 0 : route.modeNoise) /
    route.spanNoise;
  const slope = allRoutes.reduce((max, route) => (route.km <= reachKm ? Math.max(max, getSlope(route)) : max), 0);
  return { gbaud: REFERENCE_GHZ / slope, penaltyDb, reachKm };
}

/** The simple paths of two or more hops whose every prefix `canExtend`. Undefined if there are over `MAX_ROUTES`. */
function listMultiHopRoutes(hops: Route[], canExtend: (route: Route) => boolean): Route[] | undefined {
  const hopsByStart = Map.groupBy(hops, ({ start }) => start);
  const routes: Route[] = [];
  const extendRoute = (route: Route, sites: LineElement[]): void => {
    if (routes.length > MAX_ROUTES || !canExtend(route)) return;
    for (const hop of hopsByStart.get(sites.at(-1)!) ?? []) {
      if (sites.includes(hop.end)) continue;
      const longer = {
        start: route.start,
        end: hop.end,
        km: route.km + hop.km,
        spanNoise: route.spanNoise + hop.spanNoise,
        modeNoise: route.modeNoise + hop.modeNoise,
        chromatic_dispersion: route.chromatic_dispersion + hop.chromatic_dispersion,
        pmd: route.pmd + hop.pmd,
        pdl: route.pdl + hop.pdl,
      };
      routes.push(longer);
      extendRoute(longer, [...sites, hop.end]);
    }
  };
  for (const hop of hops) extendRoute(hop, [hop.start, hop.end]);
  return routes.length > MAX_ROUTES ? undefined : routes;
}

/** `modeNoise` is NaN on a line whose amplifiers pass none of the mode's channels. */
function createHops(source: GnpyMode, network: NetworkModel, library: GnpyLibrary): Route[] {
  const { gbaud, widthGhz } = source.mode;
  const comb = createComb(source.band, 1e9 * widthGhz, 1e9 * gbaud);
  const lines = [...network.lines.values()];
  const linesByStart = Map.groupBy(lines, ({ start }) => start);
  const getLinesBetween = (from: LineElement, to: LineElement): LineModel[] =>
    (linesByStart.get(from) ?? []).filter(({ end }) => end === to);
  return lines.map((line) => {
    const { start, end, km, degradation, referenceNoise } = line;
    const lineNoise = referenceNoise ?? toLinear(-computeGsnrDb(km, DEFAULT_LINE));
    // A span has the noise of its worse direction. For parallel lines, the minimum opposite noise is a lower bound.
    const opposites = getLinesBetween(end, start);
    const oppositeNoise =
      opposites.length === getLinesBetween(start, end).length
        ? Math.min(...opposites.map((other) => (isLengthMismatch(other.km, km) ? 0 : (other.referenceNoise ?? 0))))
        : 0;
    const noise =
      referenceNoise === undefined ? lineNoise : comb ? propagateLoad(line, { ...source, comb }, library).noise : NaN;
    const spanNoise = Math.max(lineNoise, oppositeNoise);
    return { ...degradation, start, end, km, spanNoise, modeNoise: (noise * REFERENCE_GHZ) / gbaud };
  });
}
