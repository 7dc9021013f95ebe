import { listDesignFailures, type Failure } from "../../model/failures";
import { createNames } from "../../model/names";
import { isInMatrix, listMatrices } from "../../model/project";
import type { Project } from "../../model/schema";
import { formatNumber, LATENCY_MS_PER_KM } from "../../model/units";
import { createBackbone } from "../problem/backbone";
import { Outage } from "../problem/outage";
import { createProblemContext, type ProblemContext } from "../problem/problem";
import { canCarry, type Commodity } from "../problem/traffic";
import type { UnprotectedTraffic } from "../results";

/**
 * By failure: the traffic that no equipment could deliver, or deliver within its latency limit. Traffic that is already
 * affected without a failure is listed once.
 */
export function listUnprotectedTraffic(project: Project): UnprotectedTraffic[] {
  const context = createProblemContext(createBackbone(project));
  const normal = new Outage(context.backbone, {}, context.intact);
  const findCause = createCauseFinder(context);
  const noFailureCauses = context.commodities.map((commodity) => findCause(normal, commodity)?.cause);
  return listDesignFailures(project).flatMap((failure: Failure) => {
    const outage = new Outage(context.backbone, failure, context.intact);
    const isNew = (commodity: Commodity, index: number): boolean =>
      noFailureCauses[index] === undefined ||
      (canCarry(normal, commodity) && findCause(outage, commodity)?.cause !== noFailureCauses[index]);
    const commodities = outage.isIntact ? context.commodities : context.commodities.filter(isNew);
    return listMatrices(project).flatMap((matrix) =>
      findUnprotectedInOutage({ ...context, commodities }, outage, matrix),
    );
  });
}

export function findUnprotectedInOutage(
  context: ProblemContext,
  outage: Outage,
  matrix: string | undefined,
): UnprotectedTraffic[] {
  const { demands } = context.backbone.project;
  const findCause = createCauseFinder(context);
  const byCause = new Map<string, UnprotectedTraffic>();
  for (const commodity of context.commodities) {
    const found = findCause(outage, commodity);
    if (!found) continue;
    for (const row of commodity.demands.filter((each) => isInMatrix(demands[each], matrix))) {
      const entry = byCause.getOrInsertComputed(found.cause, () => ({
        failed: outage.failure,
        matrix,
        gbps: 0,
        demands: [],
        ...found,
      }));
      entry.gbps += demands[row].gbps;
      entry.demands.push(row);
    }
  }
  return [...byCause.values()];
}

type Cause = Pick<UnprotectedTraffic, "cause" | "bestLatencyMs">;

function createCauseFinder({ backbone }: ProblemContext): (outage: Outage, commodity: Commodity) => Cause | undefined {
  const { project, routersAt } = backbone;
  const names = createNames(project);
  const getNodeName = (node: number): string => names.node(project.nodes[node].id);
  // Mention reach only if a longer reach could help.
  const mayBeReach = project.nodes.some(({ noRegens }) => noRegens) || backbone.spanKm.includes(Infinity);
  return (outage, commodity) => {
    const { from, to, maxLatencyMs = Infinity } = commodity;
    const unserved = [from, to].find((node) => !outage.served[node]);
    if (unserved !== undefined) {
      return { cause: `${getNodeName(unserved)} has no ${routersAt[unserved].length > 0 ? "working " : ""}router` };
    }
    if (!canCarry(outage, commodity)) {
      const [smaller] = [from, to]
        .map((end) =>
          [...outage.served.keys()].filter((node) => outage.served[node] && outage.getMinKm(end, node) < Infinity),
        )
        .sort((one, other) => one.length - other.length || one[0] - other[0]);
      const island =
        smaller.slice(0, 3).map(getNodeName).join(", ") + (smaller.length > 3 ? ` and ${smaller.length - 3} more` : "");
      return { cause: `No fibre ${mayBeReach ? "within reach " : ""}joins ${island} to the other routers` };
    }
    const bestLatencyMs = outage.getMinKm(from, to) * LATENCY_MS_PER_KM;
    if (bestLatencyMs <= maxLatencyMs + 1e-9) return undefined;
    const best = formatNumber(bestLatencyMs, 2);
    return {
      cause: `${getNodeName(from)} to ${getNodeName(to)} takes at least ${best} ms, over its ${maxLatencyMs} ms limit`,
      bestLatencyMs,
    };
  };
}
