import { formatCount, formatTruncatedList } from "../../../text/phrases";
import type { Draft, DraftEdge } from "../../draft/draft";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import type { Circuit } from "./circuits";
import { formatSrlgId, parseIsisLevel, parseOspfArea, type Adjacency } from "./database";

/** IS-IS excludes a direction with this metric from shortest paths (RFC 5305, section 3). */
export const MAX_LINK_METRIC = 2 ** 24 - 1;

/** One direction of a link, by the name of each scope that lists it. The first scope gives the link its metric. */
type Direction = Map<string, Adjacency>;

function isBarred(adjacency: Adjacency | undefined): boolean {
  return adjacency?.metric === MAX_LINK_METRIC;
}

/** Drops the circuits that neither direction may use. */
export function omitBarredCircuits(circuits: Circuit[], notes: DiagnosticsScope): Circuit[] {
  const isUnusable = ({ forward: forwardAdjacency, reverse: reverseAdjacency }: Circuit): boolean =>
    isBarred(forwardAdjacency) && isBarred(reverseAdjacency);
  const labels = circuits
    .filter(isUnusable)
    .map(({ a, b, forward: forwardAdjacency }) => `${a} to ${b} (${forwardAdjacency.where})`);
  warnOfBarredLinks(labels, notes);
  return circuits.filter((circuit) => !isUnusable(circuit));
}

function warnOfBarredLinks(labels: string[], notes: DiagnosticsScope): void {
  if (labels.length === 0) return;
  const cause = `as a metric of ${MAX_LINK_METRIC} at both ends bars shortest paths`;
  notes.warn(undefined, `Left out ${formatCount(labels.length, "link")}, ${cause}: ${formatTruncatedList(labels)}`);
}

/**
 * Adds an edge for each circuit, whose copies are keyed by an index into `scopeNames`. A LAN of two routers becomes a
 * link, and a larger one a node, so that each interface has one load. Metrics must be positive, so `exitMetric` is
 * moved from each interface to the LAN's outbound direction, which preserves path costs.
 */
export function addLinks(draft: Draft, circuits: Map<number, Circuit>[], scopeNames: string[]): void {
  const { nodes, edges, diagnostics: notes } = draft;
  const merged = circuits.map((copies) => {
    const [first] = copies.values();
    const getDirection = (getAdjacency: (circuit: Circuit) => Adjacency): Direction =>
      new Map(Array.from(copies, ([index, circuit]) => [scopeNames[index], getAdjacency(circuit)]));
    return {
      a: first.a,
      b: first.b,
      isToLan: first.isToLan,
      adjacency: first.forward,
      forward: getDirection((circuit) => circuit.forward),
      reverse: getDirection((circuit) => circuit.reverse!),
    };
  });
  const addEdge = (a: string, b: string, forward: Direction, reverse: Direction): unknown =>
    edges.push(...createEdge(a, b, forward, reverse, notes));

  for (const { a, b, forward, reverse, isToLan } of merged) if (!isToLan) addEdge(a, b, forward, reverse);
  const lans = [
    ...Map.groupBy(
      merged.filter(({ isToLan }) => isToLan),
      ({ b }) => b,
    ),
  ];
  const [pairs, larger] = [lans.filter(([, { length }]) => length === 2), lans.filter(([, { length }]) => length > 2)];
  for (const [id, [one, other]] of pairs) {
    const [scope] = one.forward.keys();
    const hasCommonScope = [...one.forward.keys()].some((name) => other.forward.has(name));
    addEdge(one.a, other.a, one.forward, hasCommonScope ? other.forward : new Map([[scope, other.adjacency]]));
    if (hasCommonScope) continue;
    const description = `${one.a} and ${other.a} list ${id} in different levels, so they may not be adjacent`;
    notes.warn(one.adjacency.where, `${description}. Their link is routed in ${scope}`);
  }
  for (const [id, members] of larger) {
    nodes.push({ where: members[0].adjacency.where, fields: { id, lan: true } });
    const exitMetric = members.every(({ forward }) => [...forward.values()].every(({ metric }) => metric! >= 2))
      ? 1
      : 0.5;
    const getEntryMetric = (metric: number): number =>
      metric === MAX_LINK_METRIC ? metric : Math.max(0, metric - exitMetric);
    for (const { a, forward } of members)
      addEdge(
        a,
        id,
        mapMetrics(forward, getEntryMetric),
        mapMetrics(forward, () => exitMetric),
      );
  }

  const formatLanIds = (list: typeof lans): string => formatTruncatedList(list.map(([id]) => id));
  if (pairs.length > 0)
    notes.assume(`Made a link of each of ${formatCount(pairs.length, "LAN")} with two routers: ${formatLanIds(pairs)}`);
  if (larger.length > 0) {
    const split = "Each router's metric is split between the way in and the way out";
    notes.assume(
      `Made a node of each of ${formatCount(larger.length, "LAN")} with more routers: ${formatLanIds(larger)}. ${split}`,
    );
  }
  const barredDirections = edges.flatMap(({ fields: { a, b, maxMetricFrom } }) =>
    maxMetricFrom === undefined ? [] : `${maxMetricFrom} to ${maxMetricFrom === a ? b : a}`,
  );
  if (barredDirections.length > 0)
    notes.assume(`A metric of ${MAX_LINK_METRIC} keeps traffic off ${formatTruncatedList(barredDirections)}`);
  warnOfForwardingAdjacencies(draft);
}

function mapMetrics(direction: Direction, transform: (metric: number) => number): Direction {
  return new Map(
    Array.from(direction, ([scope, adjacency]) => [scope, { ...adjacency, metric: transform(adjacency.metric!) }]),
  );
}

/** Returns no edge if the two directions share no scope in which either may be used. */
function createEdge(
  a: string,
  b: string,
  forward: Direction,
  reverse: Direction,
  notes: DiagnosticsScope,
): DraftEdge[] {
  const scopes = [...forward.keys()].filter(
    (scope) => reverse.has(scope) && !(isBarred(forward.get(scope)) && isBarred(reverse.get(scope))),
  );
  if (scopes.length === 0) {
    warnOfBarredLinks([`${a} to ${b}`], notes);
    return [];
  }
  const [gbps, reverseGbps = gbps] = [findGbps(forward) ?? findGbps(reverse), findGbps(reverse)];
  const getBarredEnd = (scope: string): string | undefined =>
    isBarred(forward.get(scope)) ? a : isBarred(reverse.get(scope)) ? b : undefined;
  // A barred direction repeats the other's metric, which keeps the link's metrics in the range that tuning accepts.
  const getMetrics = (scope: string): [number, number] => {
    const [forwardAdjacency, reverseAdjacency] = [forward.get(scope)!, reverse.get(scope)!];
    return [
      (isBarred(forwardAdjacency) ? reverseAdjacency : forwardAdjacency).metric!,
      (isBarred(reverseAdjacency) ? forwardAdjacency : reverseAdjacency).metric!,
    ];
  };
  const [metric, reverseMetric] = getMetrics(scopes[0]);
  const level1Scope = scopes.slice(1).find((scope) => parseIsisLevel(scope) === 1);
  const maxMetricFrom = getBarredEnd(scopes[0]);
  const { where } = forward.get(scopes[0])!;
  if (level1Scope && getBarredEnd(level1Scope) !== maxMetricFrom)
    notes.warn(where, `The levels disagree on which direction of ${a} to ${b} is barred. Level 2 counts for both`);
  if (new Set(scopes.flatMap((scope) => parseOspfArea(scope) ?? [])).size > 1)
    notes.warn(where, `The multi-area adjacency of ${a} and ${b} is routed only in ${scopes[0]}`);
  const srlgs = [...forward.values(), ...reverse.values()].flatMap((adjacency) => adjacency.srlgs ?? []);
  // Fields are stated even when undefined, so that importing into a project clears their previous values.
  const fields = {
    ...{ a, b },
    ...(gbps !== undefined && { gbps, reverseGbps: reverseGbps === gbps ? undefined : reverseGbps }),
    metric,
    reverseMetric: reverseMetric === metric ? undefined : reverseMetric,
    level1Metrics: level1Scope === undefined ? undefined : getMetrics(level1Scope),
    maxMetricFrom,
    advertisedIn: scopes,
  };
  return [{ where, fields, layer: "links", isTwoWay: true, risks: [...new Set(srlgs)].map(formatSrlgId) }];
}

function findGbps(direction: Direction): number | undefined {
  return [...direction.values()].find(({ gbps }) => gbps !== undefined)?.gbps;
}

/** A TE tunnel advertised as a link differs from a physical link only in having no bandwidth. */
function warnOfForwardingAdjacencies({ edges, diagnostics: notes }: Draft): void {
  const withGbps = edges.filter(({ fields }) => fields.gbps !== undefined);
  const teRouters = new Set(withGbps.flatMap(({ fields }) => [fields.a, fields.b]));
  const labels = edges
    .filter(({ fields: { a, b, gbps } }) => gbps === undefined && teRouters.has(a) && teRouters.has(b))
    .map(({ fields }) => `${fields.a} to ${fields.b}`);
  if (labels.length === 0) return;
  const description = `No bandwidth is advertised for ${formatCount(labels.length, "link")} between routers that advertise it elsewhere`;
  notes.warn(
    undefined,
    `${description}: ${formatTruncatedList(labels)}. Delete any that is a TE tunnel (a forwarding adjacency)`,
  );
}
