import { formatCount, formatTruncatedList, quoteValue } from "../../../text/phrases";
import { createDraft, type Draft, type ReadContext } from "../../draft/draft";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import { confirmCircuits, mergeCircuits, type UnidirectionalAdjacency } from "./circuits";
import {
  formatVertexLabel,
  parseIsisLevel,
  SYSTEM_ID,
  type Advertisement,
  type Coverage,
  type Database,
} from "./database";
import { addLinks, MAX_LINK_METRIC, omitBarredCircuits } from "./links";
import { Omissions } from "./omissions";
import { Area } from "./speakers";
import { attachSrlgTlvs, attachTeLinks } from "./srlgs";

const COMMANDS = {
  "IS-IS": '"show isis database verbose", on Junos "extensive", and on other routers "detail"',
  OSPF: '"show ip ospf database router" and "network", or on Junos "show ospf database detail"',
};

/** One level or area of one instance, after the two-way check. */
interface Scope extends ReturnType<typeof confirmCircuits> {
  /** Such as "IS-IS level 2". */
  name: string;
  instance: string;
  area: Area;
}

export function createDatabaseDraft(database: Database, context: ReadContext): Draft {
  return { ...createDraft(context, `${database.protocol} database`), database };
}

/** Adds the nodes and edges of all a protocol's drafts to its first, since a link's two ends may be in different files. */
export function joinDatabases(drafts: readonly Draft[]): void {
  const databaseDrafts = drafts.filter(({ database }) => database);
  for (const parts of Map.groupBy(databaseDrafts, ({ format }) => format).values()) fillDraft(parts[0], parts);
}

function fillDraft(draft: Draft, parts: Draft[]): void {
  const { diagnostics: notes } = draft;
  const { protocol } = draft.database!;
  const omissions = new Omissions();
  const advertisementsByFile = parts.map(({ database, source, diagnostics: notes }) => {
    omissions.addAll(database!.omissions);
    // An instance's name is local to its router, so it is significant only in a file with several instances.
    const hasSeveral = new Set(database!.advertisements.map(({ instance }) => instance)).size > 1;
    return database!.advertisements.map((advertisement) => ({
      ...withValidAdjacencies(advertisement, notes, source === draft.source ? "" : ` of ${source}`),
      instance: hasSeveral ? advertisement.instance : "",
    }));
  });
  const advertisements = selectTopology(advertisementsByFile.flat(), omissions);
  if (!advertisements.some(({ lan, adjacencies }) => lan === undefined && adjacencies.length > 0)) {
    return notes.reportError(
      undefined,
      `No router in this ${protocol} database lists a neighbour. Use ${COMMANDS[protocol]}`,
    );
  }

  const hostnames = new Map(parts.flatMap(({ database }) => [...(database!.hostnames ?? [])]));
  const trustsLans = protocol === "OSPF" && advertisements.every(({ lan }) => lan === undefined);
  // The backbone comes first, since a link takes its metrics from the first scope that lists it.
  const isBackbone = ([{ area }]: Advertisement[]): number => Number(area === "level 2" || area === "area 0");
  const scopes = [...Map.groupBy(advertisements, ({ instance, area }) => `${instance} ${area}`).values()]
    .sort((a, b) => isBackbone(b) - isBackbone(a))
    .map((scopeAdvertisements): Scope => {
      const [{ instance, area: areaName }] = scopeAdvertisements;
      const name = `${protocol} ${areaName}${instance && ` of ${quoteValue(instance)}`}`;
      const area = new Area(scopeAdvertisements, hostnames);
      attachSrlgTlvs(area, omissions, notes);
      return { name, instance, area, ...confirmCircuits(area, trustsLans) };
    });
  attachTeLinks(
    scopes.map(({ area }) => area),
    parts.flatMap(({ database }) => database!.teLinks ?? []),
    omissions,
  );
  const circuits = mergeCircuits(
    scopes.map((scope) => omitBarredCircuits(scope.circuits, notes)),
    (one, other) => {
      const [first, second] = [scopes[one].instance, scopes[other].instance];
      return first !== second && first !== "" && second !== "";
    },
  );

  const overloadBits = addRouters(draft, scopes);
  addLinks(
    draft,
    circuits,
    scopes.map(({ name }) => name),
  );
  const partialReason = findPartialReason(scopes, parts, advertisementsByFile);
  const nodeIdsByScope = new Map(scopes.map(({ name, area }) => [name, area.speakers.map(({ id }) => id)]));
  draft.database!.coverage = { nodeIdsByScope, overloadBits, partialReason };
  reportIgnoredAdvertisements(scopes, notes);
  reportUnidirectional(
    scopes.flatMap(({ unidirectional, name }) =>
      unidirectional.map((each) => ({ ...each, scope: scopes.length > 1 ? name : "" })),
    ),
    notes,
  );
  omissions.printWarnings(notes);
  if (trustsLans && scopes.some((scope) => scope.circuits.some(({ isToLan }) => isToLan))) {
    notes.assume("There are no network LSAs, so routers that name one designated router are taken to share a LAN");
  }
  const instances = [...new Set(scopes.flatMap(({ instance }) => (instance ? quoteValue(instance) : [])))];
  if (instances.length > 1) {
    const merged = `Merged ${formatCount(instances.length, "instance")} into one network`;
    notes.warn(
      undefined,
      `${merged}, whose paths may differ from the routers' between them: ${formatTruncatedList(instances)}`,
    );
  }
}

/** Keeps each instance's IPv4 unicast topology, or else its IPv6 one. Pseudonodes serve all topologies (RFC 5120). */
function selectTopology(advertisements: Advertisement[], omissions: Omissions): Advertisement[] {
  const isIpv4 = (listing: string): boolean => ["wide", "summary", "narrow"].includes(listing);
  const ipv4Instances = new Set(
    advertisements
      .filter(({ lan, adjacencies }) => lan === undefined && adjacencies.some(({ listing }) => isIpv4(listing)))
      .map(({ instance }) => instance),
  );
  return advertisements.map((advertisement) => {
    const adjacencies = advertisement.adjacencies.filter(({ listing, to }) => {
      const isSelected = isIpv4(listing) || (listing.startsWith("ipv6") && !ipv4Instances.has(advertisement.instance));
      if (!isSelected) omissions.add("multi-topology neighbour", `${advertisement.name} to ${formatVertexLabel(to)}`);
      return isSelected;
    });
    return { ...advertisement, adjacencies };
  });
}

function withValidAdjacencies(
  advertisement: Advertisement,
  notes: DiagnosticsScope,
  fileSuffix: string,
): Advertisement {
  const adjacencies = advertisement.adjacencies.flatMap((adjacency) => {
    const { where, metric = NaN, to } = adjacency;
    if (to.name && metric >= 0 && metric <= MAX_LINK_METRIC) return [{ ...adjacency, where: where + fileSuffix }];
    const problem = to.name
      ? `to ${quoteValue(to.name)} has no metric from 0 to ${MAX_LINK_METRIC}`
      : "names no neighbour";
    return (
      notes.rejectRow(where, `The link of ${quoteValue(advertisement.name)} ${problem}. Was the output cut short?`) ??
      []
    );
  });
  return { ...advertisement, where: advertisement.where + fileSuffix, adjacencies };
}

function addRouters({ nodes, diagnostics: notes }: Draft, scopes: Scope[]): Coverage["overloadBits"] {
  const overloadBits: Coverage["overloadBits"] = new Map();
  for (const { name, area } of scopes) {
    const level = parseIsisLevel(name);
    for (const { id, locations, overloadBit } of area.speakers.filter(({ isLan }) => !isLan)) {
      if (!overloadBits.has(id)) nodes.push({ where: locations[0], fields: { id } });
      const byLevel = overloadBits.getOrInsertComputed(id, () => new Map());
      if (level) byLevel.set(level, byLevel.get(level) || overloadBit);
    }
  }
  const overloaded = [...overloadBits].flatMap(([id, byLevel]) => {
    const levels = [...byLevel.keys()].filter((level) => byLevel.get(level));
    return levels.length === 0 ? [] : levels.length < byLevel.size ? `${id} in level ${levels[0]}` : id;
  });
  if (overloaded.length > 0)
    notes.assume(`The overload bit keeps through traffic off ${formatTruncatedList(overloaded)}`);
  return overloadBits;
}

/** A complete database has an advertisement for every listed neighbour. A file may also be truncated in its last one. */
function findPartialReason(
  scopes: Scope[],
  parts: Draft[],
  advertisementsByFile: Advertisement[][],
): string | undefined {
  const countAdjacencies = (advertisements: Advertisement[]): number =>
    advertisements.flatMap(({ adjacencies }) => adjacencies).length;
  if (
    parts.some(
      ({ database }, index) =>
        countAdjacencies(database!.advertisements) > countAdjacencies(advertisementsByFile[index]),
    )
  )
    return "rows of it were skipped";
  const lastLocations = new Set(advertisementsByFile.map((advertisements) => advertisements.at(-1)?.where));
  for (const { area, unidirectional } of scopes) {
    const [incompleteId] = area.missingFragmentZeroIds;
    if (incompleteId !== undefined) return `it lacks fragment 0 of ${quoteValue(incompleteId)}`;
    const lastIds = area.speakers
      .filter(({ locations }) => locations.some((where) => lastLocations.has(where)))
      .map(({ id }) => id);
    // A router that several neighbours no longer list is down, and its advertisement has not yet aged out.
    const downIds = new Set(unidirectional.filter(({ to }) => !lastIds.includes(to)).map(({ from }) => from));
    for (const { from, to, isNeighbourMissing } of unidirectional) {
      if (isNeighbourMissing && !area.purgedIds.has(to))
        return `it does not describe ${quoteValue(to)}, which ${quoteValue(from)} lists`;
      if (lastIds.includes(to) && !downIds.has(from)) return `its last entry, ${quoteValue(to)}, may be cut short`;
    }
  }
  return undefined;
}

function reportIgnoredAdvertisements(scopes: Scope[], notes: DiagnosticsScope): void {
  for (const [field, cause] of [
    ["purgedIds", "whose LSP or LSA is purged"],
    ["missingFragmentZeroIds", "with no LSP fragment 0"],
  ] as const) {
    const ids = [...new Set(scopes.flatMap(({ area }) => [...area[field]]))];
    if (ids.length > 0)
      notes.warn(undefined, `Left out ${formatCount(ids.length, "node")} ${cause}: ${formatTruncatedList(ids)}`);
  }
}

function reportUnidirectional(
  unidirectional: (UnidirectionalAdjacency & { scope: string })[],
  notes: DiagnosticsScope,
): void {
  const unnamed = unidirectional.filter(({ to, isNeighbourMissing }) => isNeighbourMissing && SYSTEM_ID.test(to));
  if (unnamed.length > 0) {
    notes.warn(
      undefined,
      `Some neighbours are given only by system id. If they have hostnames, add the output of "show isis hostname"`,
    );
  }
  for (const { from, to, adjacency, isNeighbourMissing, scope } of unidirectional) {
    const cause = isNeighbourMissing
      ? "which this database does not describe, or not by that name alone"
      : "which does not list it in turn";
    notes.warn(
      adjacency.where,
      `One-way adjacency${scope && ` in ${scope}`}, left out: ${quoteValue(from)} lists ${quoteValue(to)}, ${cause}`,
    );
  }
}
