import { InputError } from "../../model/errors";
import { formatNumber } from "../../model/units";
import type { Outage } from "../problem/outage";
import type { Problem } from "../problem/problem";

/** Each takes about 100 bytes in every worker. */
const MAX_ARCS_TIMES_SCENARIOS = 4_000_000;

/** Two sites that IP links could join, a below b. Routers are pooled, so a site is a terminal. */
export interface SitePair {
  a: number;
  b: number;
  /** From a to b, and back. The arc from site i to j is number i * siteCount + j. */
  arcs: [number, number];
}

export function listSitePairs({ backbone, scenarios }: Problem): SitePair[] {
  const siteCount = backbone.terminals.length;
  if (siteCount ** 2 * scenarios.length > MAX_ARCS_TIMES_SCENARIOS) {
    throw new InputError(
      `Choosing fixed links between ${formatNumber(siteCount)} sites for ${formatNumber(scenarios.length)} scenarios would not fit in memory. ` +
        `Keep the square of the sites times the scenarios under ${formatNumber(MAX_ARCS_TIMES_SCENARIOS)}, or let wavelengths move.`,
    );
  }
  const pairs: SitePair[] = [];
  for (let a = 0; a < siteCount; a++) {
    for (let b = a + 1; b < siteCount; b++) pairs.push({ a, b, arcs: [a * siteCount + b, b * siteCount + a] });
  }
  return pairs;
}

/** By arc: whether some wavelength between its sites would survive a failure. */
export function computeJoinableArcs(outage: Outage): Uint8Array {
  const { terminals, modes, allowsRegens, nodeCount } = outage.backbone;
  const { neighbours, wordsPerNode } = outage.reach;
  const isJoinable = new Uint8Array(terminals.length ** 2);
  terminals.forEach(({ node: start }, from) => {
    for (let mode = 0; mode < modes.length && outage.isLive(from); mode++) {
      const reached = new Int32Array(wordsPerNode);
      for (const stack = [start]; stack.length > 0;) {
        const row = (mode * nodeCount + stack.pop()!) * wordsPerNode;
        for (let word = 0; word < wordsPerNode; word++) {
          for (let bits = neighbours[row + word] & ~reached[word]; bits !== 0; bits &= bits - 1) {
            const node = 32 * word + 31 - Math.clz32(bits & -bits);
            if (allowsRegens[node]) stack.push(node);
          }
          reached[word] |= neighbours[row + word];
        }
      }
      terminals.forEach(({ node }, to) => {
        if (to !== from && outage.isLive(to) && reached[node >> 5] & (1 << node))
          isJoinable[from * terminals.length + to] = 1;
      });
    }
  });
  return isJoinable;
}
