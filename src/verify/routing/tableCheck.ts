import { addTo, sumBy } from "../../model/collections";
import type { Names } from "../../model/names";
import { indexById } from "../../model/project";
import type { NetworkNode, NextHop, Tunnel } from "../../model/schema";
import { createArcs, SPLIT_RATIO_TOLERANCE, type VerificationContext, type CapacityArc } from "./commonChecks";

export interface CheckedTunnel {
  arcs: CapacityArc[];
  share: number;
}

type ByTwoNodes<Entry> = Map<string, Map<string, Entry[]>>;

export interface CheckedTables {
  arcs: CapacityArc[];
  /** Keyed by first node, then by last. */
  tunnels: ByTwoNodes<CheckedTunnel>;
  /** Keyed by destination, then by node. */
  nextHops: ByTwoNodes<NextHop>;
}

/** Indexes the tables, and records a violation for each entry that is malformed or exceeds a switch limit. */
export function readTables(context: VerificationContext): CheckedTables {
  const nodes = indexById(context.project.nodes);
  const arcsByLink = new Map(context.project.links.map((link) => [link.id, createArcs(link, nodes)]));
  const tunnels = readTunnels(context, nodes, arcsByLink);
  const nextHops = readNextHops(context, nodes, tunnels);
  checkRuleBudgets(context, tunnels);
  return { arcs: [...arcsByLink.values()].flat(), tunnels, nextHops };
}

function readTunnels(
  { project, routing, names, violations }: VerificationContext,
  nodes: ReadonlyMap<string, NetworkNode>,
  arcsByLink: ReadonlyMap<string, CapacityArc[]>,
): CheckedTables["tunnels"] {
  const bigNodes = new Set(
    project.nodes.filter(({ role }) => role === "edge" || role === "waypoint").map(({ id }) => id),
  );
  for (const { from, to } of project.demands) bigNodes.add(from).add(to);

  const tunnels: CheckedTables["tunnels"] = new Map();
  routing.tunnels.forEach((tunnel, row) => {
    const arcs = traceTunnel(tunnel, arcsByLink, bigNodes, names);
    if (typeof arcs !== "string")
      addEntry<CheckedTunnel>(tunnels, tunnel.from, tunnel.to, { arcs, share: tunnel.share });
    else violations.push(`Tunnel ${row + 1}, from ${names.node(tunnel.from)} to ${names.node(tunnel.to)}, ${arcs}`);
  });
  for (const [from, bundles] of tunnels) {
    for (const [to, bundle] of bundles) {
      const violation = checkEntries(bundle, "k2", nodes.get(from)!.k2 ?? routing.k2);
      if (violation) violations.push(`The tunnels from ${names.node(from)} to ${names.node(to)} ${violation}`);
    }
  }
  return tunnels;
}

function readNextHops(
  { routing, names, violations }: VerificationContext,
  nodes: ReadonlyMap<string, NetworkNode>,
  tunnels: CheckedTables["tunnels"],
): CheckedTables["nextHops"] {
  const nextHops: CheckedTables["nextHops"] = new Map();
  for (const hop of routing.nextHops) addEntry(nextHops, hop.destination, hop.at, hop);
  for (const [destination, table] of nextHops) {
    for (const [at, hops] of table) {
      const hopWithoutTunnel = hops.find(({ via }) => !tunnels.get(at)?.has(via));
      let violation = checkEntries(hops, "k1", nodes.get(at)?.k1 ?? routing.k1);
      if (hopWithoutTunnel) violation = `include ${names.node(hopWithoutTunnel.via)}, to which it has no tunnel`;
      if (new Set(hops.map(({ via }) => via)).size < hops.length) violation = "name one node twice";
      if (at === destination) violation = "send on traffic that has arrived";
      if (violation) violations.push(`The next hops at ${names.node(at)} for ${names.node(destination)} ${violation}`);
    }
  }
  return nextHops;
}

/** A switch holds a rule for each of its next hops, and for each tunnel that leaves it. */
function checkRuleBudgets(
  { project, routing, names, violations }: VerificationContext,
  tunnels: CheckedTables["tunnels"],
): void {
  const rules = new Map<string, number>();
  for (const { at } of routing.nextHops) addTo(rules, at, 1);
  for (const bundles of tunnels.values()) {
    for (const { arcs } of [...bundles.values()].flat()) for (const { from } of arcs) addTo(rules, from, 1);
  }
  for (const { id, maxRules = Infinity } of project.nodes) {
    const ruleCount = rules.get(id) ?? 0;
    if (ruleCount > maxRules)
      violations.push(`${names.node(id)} holds ${ruleCount} rules, over its budget of ${maxRules}`);
  }
}

/** Returns the tunnel's arcs, or a violation message. */
function traceTunnel(
  tunnel: Tunnel,
  arcsByLink: ReadonlyMap<string, CapacityArc[]>,
  bigNodes: ReadonlySet<string>,
  names: Names,
): CapacityArc[] | string {
  if (!bigNodes.has(tunnel.from) || !bigNodes.has(tunnel.to)) return "does not join two big nodes";
  const arcs: CapacityArc[] = [];
  let at = tunnel.from;
  for (const id of tunnel.links) {
    if (arcs.length > 0 && bigNodes.has(at)) return `passes through the big node ${names.node(at)}`;
    if (!arcsByLink.has(id)) return `uses the link "${id}", which does not exist`;
    const arc = arcsByLink.get(id)!.find(({ from }) => from === at);
    if (!arc) return `cannot take the link "${id}" from ${names.node(at)}`;
    if (arcs.some(({ from }) => from === arc.to)) return `comes back to ${names.node(arc.to)}`;
    arcs.push(arc);
    at = arc.to;
  }
  if (arcs.length === 0) return "has no links";
  return at === tunnel.to ? arcs : `ends at ${names.node(at)}`;
}

function checkEntries(entries: readonly { share: number }[], limitName: string, limit: number): string | undefined {
  if (entries.length > limit) return `number ${entries.length}, and ${limitName} is ${limit}`;
  if (entries.some(({ share }) => share < 0)) return "have a negative share";
  const total = sumBy(entries, ({ share }) => share);
  return Math.abs(total - 1) < SPLIT_RATIO_TOLERANCE ? undefined : `have shares that add up to ${total}, not 1`;
}

export function addEntry<Entry>(index: ByTwoNodes<Entry>, first: string, second: string, entry: Entry): void {
  const inner = index.getOrInsertComputed(first, () => new Map());
  inner.getOrInsertComputed(second, () => []).push(entry);
}
