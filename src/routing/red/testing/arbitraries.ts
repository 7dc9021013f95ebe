import * as fc from "fast-check";
import { createEmptyProject } from "../../../model/project";
import { createSeededRandom } from "../../../model/random";
import type { Project } from "../../../model/schema";

interface NetworkFeatures {
  /** Latency limits, classes and per-node k1 and k2. */
  limits?: boolean;
  budgets?: boolean;
}

const IDS = ["__proto__", "=1+1", "A#1", "<script>", "constructor", "a b", "g", "h", "i", "j", "k", "l", "m", "n"];

/** Random networks with parallel links, asymmetric capacities, overload, and occasionally a disconnected component. */
export function createNetworkArbitrary(
  maxNodes: number,
  { limits, budgets }: NetworkFeatures = {},
): fc.Arbitrary<Project> {
  return fc.noShrink(fc.integer()).map((seed) => {
    const random = createSeededRandom(seed);
    const randomInt = (count: number) => Math.floor(random() * count);
    const withProbability = <T>(probability: number, value: T) => (random() < probability ? value : undefined);
    const ids = IDS.slice(0, 3 + randomInt(maxNodes - 2));
    const samplePair = () => {
      const first = randomInt(ids.length);
      return [ids[first], ids[(first + 1 + randomInt(ids.length - 1)) % ids.length]];
    };
    const tree = ids
      .slice(1)
      .map((id, index) => [id, ids[randomInt(index + 1)]])
      .filter(() => random() > 0.05);
    const ends = [...tree, ...Array.from({ length: 1 + randomInt(ids.length + 2) }, samplePair)];
    return {
      ...createEmptyProject(`seed ${seed}`),
      nodes: ids.map((id) => ({
        id,
        role: withProbability(0.25, "waypoint" as const),
        ...(limits && { k1: withProbability(0.2, 1 + randomInt(3)), k2: withProbability(0.2, 1 + randomInt(3)) }),
        ...(budgets && { maxRules: withProbability(0.3, 1 + randomInt(8)) }),
      })),
      links: ends.map(([a, b], index) => ({
        id: `l${index}`,
        a,
        b,
        gbps: 10 * (1 + randomInt(10)),
        reverseGbps: withProbability(0.3, 10 * (1 + randomInt(10))),
        km: 100 * randomInt(10),
      })),
      classes: [
        { id: "gold", survivingShare: 1 },
        { id: "bronze", survivingShare: 0.5 },
      ],
      demands: Array.from({ length: 1 + randomInt(ids.length + 2) }, samplePair).map(([from, to]) => ({
        from,
        to,
        gbps: random() < 0.1 ? 1e-5 * randomInt(2) : 1 + randomInt(70),
        ...(limits && {
          maxLatencyMs: withProbability(0.4, 1 + randomInt(10)),
          class: withProbability(0.5, ["gold", "bronze"][randomInt(2)]),
          matrix: withProbability(0.3, ["day", "night"][randomInt(2)]),
        }),
      })),
    };
  });
}

export const tableSizes = fc.record({ k1: fc.integer({ min: 1, max: 3 }), k2: fc.integer({ min: 1, max: 3 }) });

/** fast-check parameters. FENWAY_RUNS overrides `count`. */
export function getRunParameters(count: number) {
  return { seed: 1, numRuns: Number(process.env.FENWAY_RUNS ?? count) };
}
