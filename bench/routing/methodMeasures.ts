import type { WorkerPool } from "../../src/workers/pool";
import { augmentLinks } from "../../src/api/augment/augmentLinks";
import { compareMethods } from "../../src/api/routing/compareMethods";
import { sweepRouting } from "../../src/api/routing/sweepRouting";
import { sumBy } from "../../src/model/collections";
import type { MethodName } from "../../src/model/routing";
import type { Project } from "../../src/model/schema";
import { formatNumber } from "../../src/model/units";
import type { BottleneckType } from "../../src/studies/augment/results";
import type { Peaks } from "../../src/studies/comparison/peakBounds";
import type { Measure, Measurements } from "../suite";
import { measureSeconds } from "../timing";
import { routeProject } from "./measures";

/** The first sweep starts workers and compiles their code. The next is what a planner waits for after an edit. */
export async function measureIgpSweep(pool: WorkerPool, unrouted: Project): Promise<Measurements> {
  const project = await routeProject(pool, unrouted, { method: "igp" });
  const [{ scenarios }, firstSeconds] = await measureSeconds(() => sweepRouting(pool, project));
  const [, seconds] = await measureSeconds(() => sweepRouting(pool, project));
  return {
    peak: project.routing.maxUtilization.toFixed(4),
    "worst peak": Math.max(...scenarios.map(({ maxUtilization }) => maxUtilization)).toFixed(4),
    failures: scenarios.length,
    "first sweep s": firstSeconds.toFixed(2),
    "next sweep s": seconds.toFixed(2),
  };
}

/** Each peak is normal, and then in the worst failure. */
export async function measureComparison(pool: WorkerPool, project: Project): Promise<Measurements> {
  const [{ methods, bound }, seconds] = await measureSeconds(() => compareMethods(pool, project));
  const describe = (peaks: Peaks): string => `${peaks.maxUtilization.toFixed(4)}, ${peaks.worstUtilization.toFixed(4)}`;
  return {
    ...Object.fromEntries(methods.map((row) => [row.method, describe(row)])),
    bound: describe(bound),
    seconds: seconds.toFixed(1),
  };
}

export function measureAugments(method: MethodName): Measure {
  return async (pool, unrouted) => {
    const project = await routeProject(pool, unrouted, { method });
    const [{ augments }, seconds] = await measureSeconds(() => augmentLinks(pool, project));
    const gbpsOf = (wanted: BottleneckType): string =>
      formatNumber(
        sumBy(augments, ({ cure, addedGbps }) => (cure === wanted ? addedGbps : 0)),
        1,
      );
    return {
      method,
      links: augments.length,
      "only capacity Gbps": gbpsOf("capacity"),
      "routing would do Gbps": gbpsOf("routing"),
      "unknown Gbps": gbpsOf("unknown"),
      seconds: seconds.toFixed(1),
    };
  };
}
