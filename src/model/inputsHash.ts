import { hasCatalogue } from "./catalogue";
import { getCountAt } from "./equipment";
import { computeDistanceKm } from "./geo";
import { indexById } from "./project";
import { getRestorationPolicy } from "./restoration";
import { getProjectMethod, type MethodName } from "./routing";
import type { LineSystem, Project } from "./schema";

export type ResultKind = "design" | "routing";

/**
 * A hash of only the inputs that a result depends on, so that a layout change leaves results current. Saved files store
 * it: a new input must not change the hash of a project that does not use that input.
 */
export function hashInputs(project: Project, kind: ResultKind): string {
  if (kind === "design") return hashText(JSON.stringify(listDesignInputs(project)));
  return hashRoutingInputs(project, getProjectMethod(project));
}

/** Red depends on the switch limits and not on metrics. The other methods do the opposite. */
export function hashRoutingInputs(project: Project, method: MethodName): string {
  return hashText(
    JSON.stringify([
      method === "red" ? listSwitchInputs(project) : listIgpInputs(project),
      ...listTrafficInputs(project),
    ]),
  );
}

/** "unknown" is for a result with no hash, as from another program: only the verifier can validate it. */
export function getResultState(project: Project, kind: ResultKind): "none" | "current" | "stale" | "unknown" {
  const result = project[kind];
  if (!result) return "none";
  if (result.inputsHash === undefined) return "unknown";
  const isCurrent =
    result.inputsHash === hashInputs(project, kind) && !(kind === "design" && hasReducedTableLimits(project));
  return isCurrent ? "current" : "stale";
}

/** Whether a node's k1 is now below the limit that the design's tables were computed for. */
function hasReducedTableLimits({ nodes, design }: Project): boolean {
  const { k1: defaultK1, k1ByNode } = design!;
  return (
    defaultK1 !== undefined &&
    nodes.some(({ id, routers, k1 = defaultK1 }) => routers && k1 < (getCountAt(k1ByNode, id) || defaultK1))
  );
}

function listDesignInputs(project: Project): unknown {
  const { settings, nodes, spans, demands, riskGroups = [], installed, classes = [] } = project;
  const { reachKm, wavelengthGbps, costs, failures, maxUtilization = 1, topClassSurvivesRerouting = false } = settings;
  return [
    [reachKm, wavelengthGbps, costs.tail, costs.regen, costs.port, maxUtilization, topClassSurvivesRerouting],
    [failures?.spans ?? true, failures?.routers ?? true],
    nodes.map(({ id, routers = 0, home, noRegens = false }) => [id, routers, home, noRegens]),
    spans.map(({ id, a, b, km }) => [id, a, b, km]),
    hashDemands(demands),
    riskGroups.map(({ spans = [], routers = [] }) => [spans, routers]),
    [installed?.tails ?? {}, installed?.regens ?? {}, installed?.ports ?? {}],
    classes.map(({ id, survivingShare }) => [id, survivingShare]),
    ...(hasCatalogue(project) ? [listSignalInputs(project)] : []),
    ...(settings.spectrum ? [listSpectrumInputs(project)] : []),
    ...(getRestorationPolicy(project) === "all" ? [] : [settings.restoration]),
    ...(failures?.sites ? ["sites"] : []),
  ];
}

function listSignalInputs({ settings, spans, installed }: Project): unknown {
  const listLineInputs = (line: LineSystem = {}): unknown =>
    Object.entries(line)
      .filter(([, value]) => typeof value === "number")
      .sort();
  return [
    settings.transceivers!.map(({ id, tail, regen, modes }) => [
      [id, tail, regen],
      modes.map((mode) => [mode.id, mode.gbps, mode.widthGhz, mode.gbaud, mode.osnrDb, mode.reachKm]),
    ]),
    listLineInputs(settings.line),
    spans.map(({ gsnrDb, line }) => gsnrDb ?? listLineInputs(line)),
    installed?.byTransceiver ?? {},
  ];
}

function listSpectrumInputs({ settings: { spectrum, costs }, spans }: Project): unknown {
  return [
    [spectrum!.bandGhz, spectrum!.slotGhz, costs.fibreKm],
    spans.map(({ fibres = 1, maxFibres, bandGhz }) => [fibres, maxFibres, bandGhz]),
  ];
}

function listSwitchInputs({ nodes }: Project): unknown {
  return nodes.map(({ id, role = "little", k1, k2, maxRules }) => [id, role, k1, k2, maxRules]);
}

function listIgpInputs({ nodes, links }: Project): unknown {
  return [
    nodes.map(({ id, overloadBit, overloadLevel }) =>
      overloadBit ? (overloadLevel ? [id, overloadLevel] : [id]) : id,
    ),
    links.map(({ metric = 1, reverseMetric = metric, ospfArea, isisLevels, level1Metrics, maxMetricFrom }) => {
      const areaInputs = [ospfArea, isisLevels, level1Metrics, maxMetricFrom];
      return [metric, reverseMetric, ...(areaInputs.some((input) => input !== undefined) ? areaInputs : [])];
    }),
  ];
}

function listTrafficInputs({ nodes, links, demands, classes = [] }: Project): unknown[] {
  // A link without `km` takes its length from the node positions, which matters only to a latency bound.
  const nodesById = demands.some(({ maxLatencyMs }) => maxLatencyMs !== undefined) ? indexById(nodes) : undefined;
  const formatMapKm = (a: string, b: string): string | undefined =>
    nodesById && computeDistanceKm(nodesById.get(a)!, nodesById.get(b)!)?.toFixed(3);
  return [
    links.map(({ id, a, b, gbps, reverseGbps = gbps, km }) => [id, a, b, gbps, reverseGbps, km ?? formatMapKm(a, b)]),
    hashDemands(demands),
    classes.map(({ id, survivingShare }) => [id, survivingShare]),
  ];
}

// Keyed by identity: projects are immutable, so an unchanged demand table is hashed once.
const demandHashes = new WeakMap<object, string>();

function hashDemands(demands: Project["demands"]): string {
  return demandHashes.getOrInsertComputed(demands, () =>
    hashText(
      JSON.stringify(demands.map((row) => [row.from, row.to, row.gbps, row.class, row.maxLatencyMs, row.matrix])),
    ),
  );
}

/** 64 bits from two multiplicative hashes. It detects edits, not forgery. */
export function hashText(text: string): string {
  let low = 0x811c9dc5;
  let high = 0x1b873593;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    low = Math.imul(low ^ code, 0x01000193);
    high = Math.imul(high ^ code, 0x5bd1e995);
    high ^= high >>> 15;
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
