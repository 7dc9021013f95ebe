import { minBy } from "../../model/collections";
import { computeGreatCircleKm, isGeographic } from "../../model/geo";
import { getNodeName } from "../../model/project";
import type { NetworkNode } from "../../model/schema";
import { omitUndefined, type Draft, type EndpointHint } from "../draft/draft";
import type { Rename } from "../draft/options";
import { formatCount, formatTruncatedList, quoteValue } from "../../text/phrases";
import { isDifferentRegion, getNodeRegion, splitLocationLabel, listRegionNames } from "../text/regions";
import { createFuzzyMatcher } from "../text/spelling";
import type { NodeIndex } from "./nodeIndex";
import { formatQualifiedName } from "./duplicateNames";

/** Each suggestion compares a name with every node. */
const MAX_SUGGESTIONS = 100;
const MAX_CHOICES = 5;
const MAX_RECORDED_USES = 100;

/** Resolves one draft's node references, and reports unknown or ambiguous ones. */
export class NodeResolver {
  /** Nodes created from references, with the source locations of those references. */
  private readonly added = new Map<NetworkNode, string[]>();
  private readonly renames = new Map<string, Rename[]>();
  private readonly cache = new Map<string, NetworkNode>();
  private readonly inexactMatches = new Set<string>();
  private readonly suggestions = new Map<string, string | undefined>();
  private endsByRow?: Map<string, readonly (string | undefined)[]>;
  private findNearMatch?: (name: string) => string | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly draftNodes: ReadonlyMap<string, NetworkNode>,
    private readonly index: NodeIndex,
  ) {
    for (const rename of draft.options.renames) this.renames.getOrInsertComputed(rename.from, () => []).push(rename);
  }

  /** `canCreate` is true if no file lists the nodes, so that an unknown `reference` creates one. */
  resolve(reference: string, where: string, canCreate: boolean, end?: EndpointHint): NetworkNode | undefined {
    const renamed = this.renames.get(reference)?.findLast(({ at }) => this.matchesLocation(at, where))?.to;
    const isCacheable = !end && renamed === undefined;
    const node =
      (isCacheable ? this.cache.get(reference) : undefined) ??
      (renamed === undefined ? undefined : this.findById(renamed)) ??
      this.searchOrCreate(renamed ?? reference, where, canCreate, end ?? {});
    if (!node) return undefined;
    if (isCacheable) this.cache.set(reference, node);
    if (end) this.index.recordHint(node, end);
    const uses = this.added.get(node);
    if (uses && uses.length < MAX_RECORDED_USES) uses.push(where);
    return node;
  }

  reportAssumptions(): void {
    const { diagnostics, isExact } = this.draft;
    if (this.inexactMatches.size > 0)
      diagnostics.assume(
        `Matched despite letter case, accents, spacing or state: ${formatTruncatedList([...this.inexactMatches])}`,
      );
    if (this.added.size === 0) return;
    const names = [...this.added.keys()].map(getNodeName);
    diagnostics.assume(`Made ${formatCount(names.length, "node")} from the names used: ${formatTruncatedList(names)}`);
    if (!isExact) for (const [node, uses] of this.added) this.validateAddedNode(node, uses);
  }

  private matchesLocation(at: string | undefined, where: string): boolean {
    if (at === undefined || at === where) return true;
    return at.endsWith(`: ${where}`) && this.draft.source.includes(at.slice(0, -`: ${where}`.length));
  }

  private findById(id: string): NetworkNode | undefined {
    return this.draftNodes.get(id) ?? this.index.findById(id);
  }

  /** With no node list to validate against, a typo or a missing state creates a new node. */
  private validateAddedNode(node: NetworkNode, uses: string[]): void {
    const isUnqualified =
      listRegionNames(getNodeRegion(node)).length === 0 && splitLocationLabel(node.id).qualifiers.length === 0;
    const qualifiedNodes = isUnqualified && !this.draft.options.addNodes ? this.index.findQualified(node.id) : [];
    if (qualifiedNodes.length > 1) return uses.forEach((where) => this.reportAmbiguity(node.id, where, qualifiedNodes));
    const isPossibleTypo = uses.length === 1 && /^\D{5,}$/.test(node.id) && isUnqualified;
    const suggestion = qualifiedNodes[0]?.id ?? (isPossibleTypo ? this.suggestName(node.id) : undefined);
    if (suggestion === undefined) return;
    const message = `${quoteValue(node.id)} ${qualifiedNodes.length > 0 ? "is read as a node of its own" : "appears only here"}. Did you mean ${quoteValue(suggestion)}?`;
    this.draft.diagnostics.warn(uses[0], message, { rename: { from: node.id, to: suggestion } });
  }

  private suggestName(name: string): string | undefined {
    if (!this.suggestions.has(name) && this.suggestions.size < MAX_SUGGESTIONS) {
      this.findNearMatch ??= createFuzzyMatcher(
        new Set(this.index.all.flatMap((node) => [getNodeName(node), node.id])),
      );
      this.suggestions.set(name, this.findNearMatch(name));
    }
    return this.suggestions.get(name);
  }

  private searchOrCreate(name: string, where: string, canCreate: boolean, end: EndpointHint): NetworkNode | undefined {
    const { diagnostics, options, source, isExact } = this.draft;
    const isCompatible = (node: NetworkNode): boolean =>
      listRegionNames(end).length === 0 || !isDifferentRegion(getNodeRegion(node), end);
    const exact = (end.alias === undefined ? undefined : this.index.findById(end.alias)) ?? this.findById(name);
    if (exact && (isExact || (isCompatible(exact) && !this.index.hasSharedName(exact, name)))) return exact;
    // Endpoints with both an id and a name are distinguished by id, since names are not unique.
    const matches =
      canCreate && (isExact || end.name)
        ? []
        : this.index.findCandidates(end.name ?? name, canCreate).filter(isCompatible);
    const match = matches.length > 1 ? this.findByPosition(end, matches) : matches[0];
    if (match) {
      if (getNodeName(match) !== name && !end.name && listRegionNames(end).length === 0)
        this.inexactMatches.add(`${quoteValue(name)} as ${quoteValue(formatQualifiedName(match))}`);
      return match;
    }
    if (matches.length > 1 && !end.name) return this.reportAmbiguity(name, where, matches);
    const atDevice = canCreate || end.device === undefined ? undefined : this.index.findById(end.device);
    if (atDevice) return atDevice;
    // A new node would have no link for the counter.
    const isCounter = Boolean(this.draft.loads?.length);
    if (canCreate || (options.addNodes && !isCounter)) {
      const { state, country, position } = end;
      const node = this.index.add(omitUndefined({ id: name, name: end.name, ...position, state, country }), source);
      this.added.set(node, []);
      return node;
    }
    const suggestion = listRegionNames(end).length > 0 && exact ? undefined : this.suggestName(name);
    const hint = suggestion === undefined ? "" : `. Did you mean ${quoteValue(suggestion)}?`;
    const option = isCounter ? ("skipBadRows" as const) : ("addNodes" as const);
    const hints = suggestion === undefined ? { option } : { rename: { from: name, to: suggestion } };
    return diagnostics.rejectRow(
      where,
      `There is no node ${quoteValue([name, ...listRegionNames(end)].join(", "))}${hint}`,
      hints,
    );
  }

  /** Disambiguates `nodes` by distance from the line's endpoint. */
  private findByPosition({ position }: EndpointHint, nodes: NetworkNode[]): NetworkNode | undefined {
    if (!position) return undefined;
    const getDistanceKm = (node: NetworkNode): number =>
      isGeographic(node) ? computeGreatCircleKm(node, position) : Infinity;
    const nearest = minBy(nodes, getDistanceKm)!;
    return getDistanceKm(nearest) <= this.draft.options.snapKm ? nearest : undefined;
  }

  /** Describes the row's other endpoint, which the user needs in order to disambiguate `name`. */
  private describeOtherEnd(name: string, where: string): string {
    const { edges, demands } = this.draft;
    this.endsByRow ??= new Map([
      ...edges.map(({ where, fields: { a, b } }) => [where, [a, b]] as const),
      ...demands.map(({ where, fields: { from, to } }) => [where, [from, to]] as const),
    ]);
    const other = this.endsByRow.get(where)?.find((end) => end !== name);
    return other === undefined ? "" : ` opposite ${quoteValue(other)}`;
  }

  private reportAmbiguity(name: string, where: string, nodes: NetworkNode[]): undefined {
    const { diagnostics, source } = this.draft;
    const displayed = nodes.slice(0, MAX_CHOICES);
    const hasDistinctLabels = new Set(displayed.map(formatQualifiedName)).size === displayed.length;
    const remedies = displayed.map((node) => ({
      label: hasDistinctLabels ? formatQualifiedName(node) : node.id,
      rename: { from: name, to: node.id, at: `${source}: ${where}` },
    }));
    const choices = remedies.map(({ label }) => quoteValue(label)).join(" or ");
    return diagnostics.rejectRow(
      where,
      `${nodes.length} nodes are called ${quoteValue(name)}. Say which is meant${this.describeOtherEnd(name, where)}: ${choices}`,
      {
        offers: remedies,
      },
    );
  }
}
