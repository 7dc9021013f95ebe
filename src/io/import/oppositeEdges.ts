import { omitUndefined, type Draft } from "../draft/draft";
import type { ImportSettings } from "../draft/options";
import type { ImportRemedy } from "../draft/outcome";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import type { ResolvedEdge } from "./resolveEdges";

type Pair = [there: ResolvedEdge, back: ResolvedEdge];

/** Classifies two rows with swapped endpoints. `same` pairs are merged regardless of `options.opposites`. */
type PairKind = "same" | "mirrored" | "doubtful" | "routes";

/** The maximum length difference between the two directions of one route. */
const LENGTH_TOLERANCE = { fraction: 0.1, km: 0.1 };

const MERGED_KINDS: Record<ImportSettings["opposites"], PairKind[]> = {
  merge: ["same", "mirrored", "doubtful", "routes"],
  auto: ["same", "mirrored", "doubtful"],
  routes: ["same", "mirrored"],
  separate: ["same"],
};

export const TWO_ROUTES: ImportRemedy = { label: "Read as two routes", settings: { opposites: "routes" } };

export function shouldSeparateAmbiguousPairs({ opposites }: ImportSettings): boolean {
  return !MERGED_KINDS[opposites].includes("doubtful");
}

export function isLengthMismatch(firstKm: number | undefined, secondKm: number | undefined): boolean {
  if (!firstKm || !secondKm) return false;
  return (
    Math.abs(firstKm - secondKm) >
    Math.max(LENGTH_TOLERANCE.km, LENGTH_TOLERANCE.fraction * Math.max(firstKm, secondKm))
  );
}

/** Merges each pair of rows that are the two directions of one edge, since spans and links are bidirectional. */
export function mergeOppositeEdges(draft: Draft, inputEdges: ResolvedEdge[]): ResolvedEdge[] {
  if (draft.isExact) return inputEdges;
  const edges = deduplicateEdges(draft, inputEdges);
  const pairs = findOppositePairs(edges.filter(({ isTwoWay }) => !isTwoWay));
  const listsBothDirections = 2 * pairs.length === edges.length;
  const pairsByKind = Map.groupBy(pairs, (pair) => classifyPair(pair, listsBothDirections));
  const merged = new Map(MERGED_KINDS[draft.options.opposites].flatMap((pairKind) => pairsByKind.get(pairKind) ?? []));
  const mergedOpposites = new Set(merged.values());
  reportPairs(draft, pairsByKind, merged);
  const unpairedLocations = edges
    .filter((edge) => edge.isArc && !merged.has(edge) && !mergedOpposites.has(edge))
    .map(({ where }) => where);
  if (unpairedLocations.length > 0)
    draft.diagnostics.assume(
      `Made ${formatCount(unpairedLocations.length, "one-way edge")} two-way: ${formatTruncatedList(unpairedLocations)}`,
    );
  return edges.filter((edge) => !mergedOpposites.has(edge)).map((edge) => mergeDirections(edge, merged.get(edge)));
}

/** Drops rows that duplicate another, including its id. A duplicate with no id may be a second fibre, so it stays. */
function deduplicateEdges({ diagnostics }: Draft, edges: ResolvedEdge[]): ResolvedEdge[] {
  const firstByKey = new Map<string, ResolvedEdge>();
  const [duplicates, unnamedDuplicates]: Pair[][] = [[], []];
  for (const edge of edges) {
    const { id, km, gbps } = edge.fields;
    const isFibre = edge.layer !== "links" && gbps === undefined && km && !edge.isTraced;
    if (id === undefined && !isFibre) continue;
    const first = firstByKey.getOrInsertComputed(
      JSON.stringify([edge.layer, edge.status?.stage, edge.fields]),
      () => edge,
    );
    if (first === edge) continue;
    if (id !== undefined) first.risks = [...(first.risks ?? []), ...(edge.risks ?? [])];
    (id === undefined ? unnamedDuplicates : duplicates).push([first, edge]);
  }
  if (duplicates.length > 0)
    diagnostics.warn(undefined, `An edge that is listed again is counted once: ${describePairs(duplicates)}`);
  if (unnamedDuplicates.length > 0) {
    const advice = "If they are one fibre, delete a row, and if they share a duct, give them a risk group";
    diagnostics.warn(
      undefined,
      `Rows with the same ends and length are read as spans that protect each other: ${describePairs(unnamedDuplicates)}. ${advice}`,
    );
  }
  const dropped = new Set(duplicates.map(([, duplicate]) => duplicate));
  return edges.filter((edge) => !dropped.has(edge));
}

/** Pairs parallel rows of opposite direction: by id, routers, route, length and capacity, then nearest length. */
function findOppositePairs(arcs: ResolvedEdge[]): Pair[] {
  const keyFunctions: ((edge: ResolvedEdge) => unknown)[] = [
    ({ fields }) => fields.id,
    (edge) =>
      edge.ends?.every(({ device }) => device)
        ? [edge.fields.a, edge.fields.b].sort().map((id) => getDevice(edge, id))
        : undefined,
    getRouteKey,
    ({ fields }) => [fields.km, fields.gbps],
    ({ fields }) => fields.km,
    () => "any",
  ];
  const pairs: Pair[] = [];
  const rowByEdge = new Map(arcs.map((arc, row) => [arc, row]));
  const getGroupKey = ({ layer, status, fields: { a, b } }: ResolvedEdge): string =>
    JSON.stringify([layer, status?.stage === "planned", a < b ? [a, b] : [b, a]]);
  for (const parallel of Map.groupBy(arcs, getGroupKey).values()) {
    if (parallel.length < 2) continue;
    const unpaired = new Set(parallel.toSorted((first, second) => (first.fields.km ?? 0) - (second.fields.km ?? 0)));
    for (const getMatchKey of keyFunctions) {
      for (const [matchKey, group] of Map.groupBy(unpaired, (arc) => JSON.stringify(getMatchKey(arc)))) {
        if (matchKey === undefined) continue;
        const [forward, reverse] = [true, false].map((isAscending) =>
          group.filter(({ fields: { a, b } }) => a < b === isAscending),
        );
        for (const pair of pairByLength(forward, reverse)) {
          pairs.push(pair.sort((first, second) => rowByEdge.get(first)! - rowByEdge.get(second)!));
          for (const arc of pair) unpaired.delete(arc);
        }
      }
    }
  }
  return pairs.sort(([first], [second]) => rowByEdge.get(first)! - rowByEdge.get(second)!);
}

/** Pairs two lists sorted by length. A row of the longer list is skipped if the next one is a closer match. */
function pairByLength(forward: ResolvedEdge[], reverse: ResolvedEdge[]): Pair[] {
  const [shorterList, longerList] = forward.length <= reverse.length ? [forward, reverse] : [reverse, forward];
  let skipped = 0;
  return shorterList.map((arc, row) => {
    const getLengthDifference = (index: number): number =>
      Math.abs((longerList[index].fields.km ?? 0) - (arc.fields.km ?? 0));
    while (
      skipped < longerList.length - shorterList.length &&
      getLengthDifference(row + skipped + 1) < getLengthDifference(row + skipped)
    )
      skipped++;
    return [arc, longerList[row + skipped]];
  });
}

/** The router that `edge` names at the node `nodeId`, if any. */
function getDevice({ fields, ends }: ResolvedEdge, nodeId: string): string | undefined {
  return ends?.[fields.a === nodeId ? 0 : 1].device?.toLowerCase();
}

/** Equal for rows that list the same spans or nodes, in either order. */
function getRouteKey({ fields, route }: ResolvedEdge): string | undefined {
  return (fields.spans ?? route)
    ?.join(" ")
    .toLowerCase()
    .match(/[\p{L}\d]+/gu)
    ?.sort()
    .join(" ");
}

function classifyPair([forward, reverse]: Pair, listsBothDirections: boolean): PairKind {
  const [first, second] = [forward.fields, reverse.fields];
  const hasIds = first.id !== undefined && second.id !== undefined;
  if (hasIds && first.id === second.id) return "same";
  const differs = (getValue: (edge: ResolvedEdge) => string | undefined): boolean =>
    new Set([getValue(forward) ?? getValue(reverse), getValue(reverse) ?? getValue(forward)]).size > 1;
  if ([first.a, first.b].some((id) => differs((edge) => getDevice(edge, id)))) return "routes";
  if (!(forward.isArc && reverse.isArc) && differs(getRouteKey)) return "routes";
  if (isLengthMismatch(first.km, second.km)) return hasIds ? "routes" : "doubtful";
  if (forward.isArc && reverse.isArc) return "same";
  const isAmbiguous = hasIds || first.gbps !== second.gbps;
  return isAmbiguous && !(listsBothDirections && !hasIds) ? "doubtful" : "mirrored";
}

function reportPairs(
  { diagnostics, options }: Draft,
  pairsByKind: Map<PairKind, Pair[]>,
  merged: Map<ResolvedEdge, ResolvedEdge>,
): void {
  const listPairs = (isMerged: boolean, ...pairKinds: PairKind[]): Pair[] =>
    pairKinds
      .flatMap((pairKind) => pairsByKind.get(pairKind) ?? [])
      .filter(([forward]) => merged.has(forward) === isMerged);
  const [mergedPairs, ambiguousPairs] = [listPairs(true, "same", "mirrored", "routes"), listPairs(true, "doubtful")];
  const separatePairs = listPairs(false, "mirrored", "doubtful", "routes");
  if (mergedPairs.length > 0) {
    const remedies: ImportRemedy[] = pairsByKind.has("mirrored")
      ? [{ label: "Keep them apart", settings: { opposites: "separate" } }]
      : [];
    diagnostics.assume(
      `Merged ${formatCount(mergedPairs.length, "pair")} of opposite edges`,
      remedies.length > 0 ? "opposites" : undefined,
      remedies,
    );
  }
  if (ambiguousPairs.length > 0) {
    const subject = "These opposite rows may be one edge or two routes";
    const message = `${subject}: ${describePairs(ambiguousPairs)}. Each pair is read as one edge, which claims less protection`;
    diagnostics.warn(undefined, message, { option: "opposites", offers: [TWO_ROUTES] });
  }
  if (separatePairs.length > 0) {
    const remedies: ImportRemedy[] = [
      { label: "Read as one edge", settings: { opposites: options.opposites === "auto" ? "merge" : "auto" } },
    ];
    diagnostics.assume(
      `Read as two routes, which protect each other: ${describePairs(separatePairs)}`,
      "opposites",
      remedies,
    );
  }
  const unequalPairs = [...merged].filter(
    ([forward, reverse]) => Math.abs(forward.fields.km! - reverse.fields.km!) > 1e-3,
  );
  if (unequalPairs.length > 0)
    diagnostics.assume(
      `Took the longer of two directions' lengths: ${formatTruncatedList(unequalPairs.map(([{ where }]) => where))}`,
    );
}

function describePairs(pairs: Pair[]): string {
  return formatTruncatedList(pairs.map(([first, second]) => `${first.where} with ${second.where}`));
}

function mergeDirections(edge: ResolvedEdge, opposite: ResolvedEdge | undefined): ResolvedEdge {
  if (!opposite) return edge;
  const [forward, reverse] = [edge.fields, opposite.fields];
  const [gbps, metric] = [forward.gbps ?? reverse.gbps, forward.metric ?? reverse.metric];
  const merged = omitUndefined({
    km: forward.km === undefined ? reverse.km : Math.max(forward.km, reverse.km ?? 0),
    gbps,
    metric,
    spans: forward.spans ?? reverse.spans,
    reverseGbps: reverse.gbps === gbps ? undefined : reverse.gbps,
    reverseMetric: reverse.metric === metric ? undefined : reverse.metric,
    measuredGbps: forward.measuredGbps ?? reverse.reverseMeasuredGbps,
    reverseMeasuredGbps: reverse.measuredGbps ?? forward.reverseMeasuredGbps,
  });
  // A span's GSNR is the minimum over both directions, and undefined if either is.
  const { gsnrDb = NaN, ...otherFields } = forward;
  const worseDb = edge.gnpyLine ? Math.min(gsnrDb, reverse.gsnrDb ?? NaN) : gsnrDb;
  return {
    ...edge,
    fields: { ...otherFields, ...merged, ...(!Number.isNaN(worseDb) && { gsnrDb: worseDb }) },
    ends: (edge.ends ?? opposite.ends) && [
      { ...opposite.ends?.[1], ...edge.ends?.[0] },
      { ...opposite.ends?.[0], ...edge.ends?.[1] },
    ],
    route: edge.route ?? opposite.route,
    risks: [...(edge.risks ?? []), ...(opposite.risks ?? [])],
  };
}
