import type { LatLon } from "../../model/geo";
import { getNodeName } from "../../model/project";
import type { NetworkNode } from "../../model/schema";
import { omitUndefined, type EndpointHint } from "../draft/draft";
import { enforceLimit } from "../../model/limits";
import { isDifferentRegion, matchesRegion, getNodeRegion, splitLocationLabel, listRegionNames } from "../text/regions";
import { normalizeName, stripLatinAccents } from "../text/spelling";
import { IdAllocator } from "../draft/idAllocator";
import { formatQualifiedName } from "./duplicateNames";

function normalizeLocationName(name: string): string {
  return stripLatinAccents(normalizeName(name));
}

/** The hostnames that earlier imports saved, by router number. An older file may hold any value in `routerNames`. */
export function getRouterNames({ routerNames }: NetworkNode): Record<string, string> {
  const entries = Object.entries(routerNames ?? {});
  return Object.fromEntries(entries.filter(([number, name]) => /^[1-9]\d?$/.test(number) && typeof name === "string"));
}

/** Indexes the nodes of the project under construction by id and name. It owns and may mutate them. */
export class NodeIndex {
  readonly byId = new Map<string, NetworkNode>();
  /** Nodes added by this import whose status is retired. */
  readonly retired = new Set<NetworkNode>();
  private readonly byAlias = new Map<string, NetworkNode>();
  private readonly byName = new Map<string, Set<NetworkNode>>();
  private readonly byUnaccentedName = new Map<string, Set<NetworkNode>>();
  private readonly byUnqualifiedName = new Map<string, Set<NetworkNode>>();
  /** The value is undefined for a device name used at several sites. */
  private readonly byDevice = new Map<string, NetworkNode | undefined>();
  private readonly ambiguousNodes = new Set<NetworkNode>();
  private readonly ids = new IdAllocator();
  private junctionCount = 0;

  /** Adds a copy of `fields`, with a new id if `fields.id` is in use. */
  add(fields: NetworkNode, source: string): NetworkNode {
    const existing = this.byId.get(fields.id);
    const isOtherLocation =
      existing && !existing.name && !fields.name && isDifferentRegion(getNodeRegion(existing), getNodeRegion(fields));
    if (isOtherLocation) this.markNameShared(Object.assign(existing, { name: formatQualifiedName(existing) }));
    const node = { ...fields, id: this.ids.allocate(isOtherLocation ? formatQualifiedName(fields) : fields.id) };
    this.byId.set(node.id, node);
    enforceLimit("nodes", this.byId.size, source);
    this.indexNames(node);
    for (const device of Object.values(getRouterNames(node))) this.recordHint(node, { device });
    return node;
  }

  addJunction(position: LatLon, source: string): NetworkNode {
    while (this.ids.has(`Junction ${++this.junctionCount}`));
    return this.add({ id: `Junction ${this.junctionCount}`, ...position }, source);
  }

  update(node: NetworkNode, { id, ...fields }: NetworkNode): void {
    this.indexNames(Object.assign(node, fields));
    this.addAlias(id, node);
  }

  addAlias(alias: string, node: NetworkNode): void {
    this.byAlias.set(alias, node);
  }

  /** Records an endpoint's region and device on `node`. */
  recordHint(node: NetworkNode, { state, country, device }: EndpointHint): void {
    if ((state ?? country) && listRegionNames(getNodeRegion(node)).length === 0)
      this.indexNames(Object.assign(node, omitUndefined({ state, country })));
    if (device !== undefined)
      this.byDevice.set(device, this.byDevice.has(device) && this.byDevice.get(device) !== node ? undefined : node);
  }

  /** Marks the id of `node` as a name that another node also has. */
  markNameShared(node: NetworkNode): void {
    this.ambiguousNodes.add(node);
  }

  hasSharedName(node: NetworkNode, reference: string): boolean {
    return node.id === reference && this.ambiguousNodes.has(node);
  }

  findById(id: string): NetworkNode | undefined {
    return this.byId.get(id) ?? this.byAlias.get(id) ?? this.byDevice.get(id);
  }

  /** Whether `name` refers to a node only as one of its devices. */
  isDevice(name: string): boolean {
    return !this.byId.has(name) && !this.byAlias.has(name) && this.byDevice.get(name) !== undefined;
  }

  /** Returns the nodes with a region, such as "Portland, OR", whose unqualified name is `name`. */
  findQualified(name: string): NetworkNode[] {
    return [...(this.byUnqualifiedName.get(normalizeLocationName(name)) ?? [])];
  }

  /** Returns the nodes that `label` may refer to. With `isStrict`, an unqualified name matches no qualified one. */
  findCandidates(label: string, isStrict: boolean): NetworkNode[] {
    const nameMatches = [...this.findIgnoringAccents(label)];
    const { name, qualifiers } = splitLocationLabel(label);
    if (nameMatches.some((node) => this.ambiguousNodes.has(node)))
      return [...new Set([...nameMatches, ...this.findQualified(label)])];
    if (nameMatches.length > 0 || (isStrict && qualifiers.length === 0)) return nameMatches;
    return this.findQualified(name).filter((node) => {
      // "Paris (North), FR" is not "Paris (South), FR".
      const details = splitLocationLabel(getNodeName(node)).qualifiers;
      const region = getNodeRegion(node);
      return [...qualifiers, ...details].every((word) => matchesRegion(word, region));
    });
  }

  /** Returns the nodes whose id or name equals `name`, ignoring case and whitespace. */
  findByName(name: string): ReadonlySet<NetworkNode> {
    return this.byName.get(normalizeName(name)) ?? new Set();
  }

  /** Like `findByName`, but also matches if one side omits its accents. Differently accented names do not match. */
  private findIgnoringAccents(name: string): ReadonlySet<NetworkNode> {
    const normalizedName = normalizeName(name);
    const unaccentedName = stripLatinAccents(normalizedName);
    const fallbackIndex = unaccentedName === normalizedName ? this.byUnaccentedName : this.byName;
    return this.byName.get(normalizedName) ?? fallbackIndex.get(unaccentedName) ?? new Set();
  }

  get all(): NetworkNode[] {
    return [...this.byId.values()];
  }

  private indexNames(node: NetworkNode): void {
    if (listRegionNames(getNodeRegion(node)).length > 0)
      this.byUnqualifiedName
        .getOrInsertComputed(normalizeLocationName(splitLocationLabel(getNodeName(node)).name), () => new Set())
        .add(node);
    for (const normalizedName of [node.id, node.name ?? node.id].map(normalizeName)) {
      this.byName.getOrInsertComputed(normalizedName, () => new Set()).add(node);
      this.byUnaccentedName.getOrInsertComputed(stripLatinAccents(normalizedName), () => new Set()).add(node);
    }
  }
}
