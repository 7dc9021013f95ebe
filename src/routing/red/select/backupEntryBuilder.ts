import { listRuleNodes } from "../network/overlay";
import type { TunnelPath } from "../tables/tables";
import type { RoutingProblem } from "./problem";
import { countRules, type Usage } from "./usage";

/**
 * Adds backup entries to tables within k1, k2 and `maxRules`. Each `add` method returns whether the entry was added.
 */
export class BackupEntryBuilder {
  readonly usage: Usage;
  private readonly ruleCounts: Int32Array;

  constructor(
    private readonly problem: RoutingProblem,
    usage: Usage,
  ) {
    const copyTables = <Key, Inner>(tables: Map<Key, Map<Inner, number>>): typeof tables =>
      new Map(Array.from(tables, ([key, volumes]) => [key, new Map(volumes)]));
    this.usage = {
      hops: new Map(Array.from(usage.hops, ([node, volumes]) => [node, copyTables(volumes)])),
      tunnels: copyTables(usage.tunnels),
    };
    this.ruleCounts = countRules(problem.overlay, usage);
  }

  /** An overlay link's first tunnel gets all of its traffic. Later ones are backups. */
  addTunnel(tunnel: TunnelPath): boolean {
    const { network, overlay, limits } = this.problem;
    const link = overlay.getLink(tunnel.from, tunnel.to);
    const entries = this.usage.tunnels.get(link) ?? new Map<TunnelPath, number>();
    if (
      entries.has(tunnel) ||
      entries.size >= limits.k2[tunnel.from] ||
      !this.reserveRules(listRuleNodes(network, tunnel))
    )
      return false;
    this.usage.tunnels.set(link, entries.set(tunnel, entries.size === 0 ? 1 : 0));
    return true;
  }

  canAddHop(destination: number, at: number): boolean {
    const { k1, maxRules } = this.problem.limits;
    return (this.usage.hops.get(destination)!.get(at)?.size ?? 0) < k1[at] && this.ruleCounts[at] < maxRules[at];
  }

  /** A node's first next hop gets all of its traffic. Later ones are backups. */
  addHop(destination: number, at: number, via: number): boolean {
    if (!this.canAddHop(destination, at) || !this.reserveRules([at])) return false;
    const entries = this.usage.hops.get(destination)!.getOrInsertComputed(at, () => new Map());
    entries.set(via, entries.size === 0 ? 1 : 0);
    return true;
  }

  private reserveRules(nodes: readonly number[]): boolean {
    if (nodes.some((node) => this.ruleCounts[node] >= this.problem.limits.maxRules[node])) return false;
    for (const node of nodes) this.ruleCounts[node]++;
    return true;
  }
}
