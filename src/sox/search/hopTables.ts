import type { Flow } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";

/** The next hops that a plan's flows take, by destination and site, as a switch would have to hold them. */
export class HopTables {
  /** By terminal. Sites are the nodes that have routers, numbered in order. */
  private readonly siteOf: Int32Array;
  private readonly siteCount: number;
  /** By site. */
  private readonly limits: number[] = [];
  /** By table: its next hops as sites, and how many flows take each. */
  private readonly hops: number[][];
  private readonly flowCounts: number[][];

  constructor({ backbone, k1 }: ProblemContext) {
    this.siteOf = new Int32Array(backbone.terminals.length);
    backbone.terminalsAt.forEach((nodeTerminals, node) => {
      for (const terminal of nodeTerminals) this.siteOf[terminal] = this.limits.length;
      if (nodeTerminals.length > 0) this.limits.push(backbone.project.nodes[node].k1 ?? k1!);
    });
    this.siteCount = this.limits.length;
    this.hops = Array.from({ length: this.siteCount ** 2 }, () => []);
    this.flowCounts = this.hops.map(() => []);
  }

  applyFlow({ terminals }: Flow, sign: number): void {
    const target = terminals[terminals.length - 1];
    for (let hop = 1; hop < terminals.length; hop++) {
      const via = this.siteOf[terminals[hop]];
      if (via === this.siteOf[terminals[hop - 1]]) continue;
      const table = this.getTableIndex(terminals[hop - 1], target);
      const hops = this.hops[table];
      const counts = this.flowCounts[table];
      let entry = 0;
      while (entry < hops.length && hops[entry] !== via) entry++;
      if (entry === hops.length) {
        hops.push(via);
        counts.push(sign);
      } else if ((counts[entry] += sign) === 0) {
        hops[entry] = hops[hops.length - 1];
        counts[entry] = counts[counts.length - 1];
        hops.pop();
        counts.pop();
      }
    }
  }

  /** This and the following methods take terminals, each of which identifies its site. */
  isFull(at: number, target: number): boolean {
    return this.hops[this.getTableIndex(at, target)].length >= this.limits[this.siteOf[at]];
  }

  /** A step between two routers of one site needs no entry. */
  hasNextHop(at: number, via: number, target: number): boolean {
    return this.siteOf[at] === this.siteOf[via] || this.hops[this.getTableIndex(at, target)].includes(this.siteOf[via]);
  }

  canAddPath(terminals: readonly number[]): boolean {
    const { siteOf } = this;
    const target = terminals[terminals.length - 1];
    for (let hop = 1; hop < terminals.length; hop++) {
      if (this.isFull(terminals[hop - 1], target) && !this.hasNextHop(terminals[hop - 1], terminals[hop], target))
        return false;
      // A path that came back to a site could add two entries there.
      if (siteOf[terminals[hop]] === siteOf[terminals[hop - 1]]) continue;
      for (let before = 0; before < hop; before++)
        if (siteOf[terminals[before]] === siteOf[terminals[hop]]) return false;
    }
    return true;
  }

  /**
   * Returns a function from a terminal to the length of the longest path that the tables allow to `target`. Tables do
   * not match on the source, so a prefix of one flow's path may continue along another's. A loop has infinite length.
   */
  createLongestPathLookup(target: number, getLinkKm: (a: number, b: number) => number): (from: number) => number {
    const { siteOf, siteCount } = this;
    const getBundleKm = (at: number, via: number): number => {
      let km = 0;
      for (let a = siteOf.indexOf(at); siteOf[a] === at; a++) {
        for (let b = siteOf.indexOf(via); siteOf[b] === via; b++) km = Math.max(km, getLinkKm(a, b));
      }
      return km;
    };
    const longest: number[] = [];
    const getLongestKm = (at: number): number => {
      if (longest[at] !== undefined) return longest[at];
      longest[at] = Infinity;
      const paths = this.hops[siteOf[target] * siteCount + at].map((via) => getBundleKm(at, via) + getLongestKm(via));
      return (longest[at] = Math.max(0, ...paths));
    };
    return (from) => getLongestKm(siteOf[from]);
  }

  private getTableIndex(at: number, target: number): number {
    return this.siteOf[target] * this.siteCount + this.siteOf[at];
  }
}
