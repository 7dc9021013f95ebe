import { toPairKey, sumBy } from "../../model/collections";
import { indexById } from "../../model/project";
import type { Demand, IgpRouting, SegmentList } from "../../model/schema";
import {
  checkCongestion,
  formatLatencyViolation,
  listDemandsByMatrix,
  SPLIT_RATIO_TOLERANCE,
  TOLERANCE_MS,
  type VerificationContext,
} from "./commonChecks";
import { EcmpSimulator } from "./ecmpSimulator";

const MAX_METRIC = 65535;

/** A fraction of a demand, and its source, waypoints and destination in order. */
interface SegmentRoute {
  endpoints: string[];
  share: number;
}

/**
 * Checks that the metrics and segment lists are well formed, satisfy latency limits, and give the stated `phi` and
 * peak.
 */
export function checkShortestPaths(context: VerificationContext<IgpRouting>): void {
  const { project, routing, violations } = context;
  const lists = Map.groupBy(routing.segments ?? [], ({ from, to }) => toPairKey(from, to));
  checkMetrics(context);
  for (const pairLists of lists.values()) checkLists(context, pairLists);
  if (violations.length > 0) return;

  const paths = new EcmpSimulator(project, routing.metrics);
  const configuredPaths = new EcmpSimulator(project);
  const sendDemand = (demand: Demand): void => {
    const { from, to, gbps, maxLatencyMs = Infinity } = demand;
    let slowestMs = 0;
    for (const { endpoints, share } of listSegmentRoutes(
      paths,
      demand,
      lists.size > 0 ? lists.get(toPairKey(from, to)) : undefined,
    )) {
      let [ms, segmentGbps] = [0, gbps * share];
      for (let segment = 1; segment < endpoints.length; segment++) {
        if (segment > 1) segmentGbps *= paths.getDeliveredFraction(endpoints[segment - 2], endpoints[segment - 1]);
        paths.addTraffic(endpoints[segment - 1], endpoints[segment], segmentGbps);
        if (maxLatencyMs < Infinity) ms += paths.getMaxLatencyMs(endpoints[segment - 1], endpoints[segment]);
      }
      slowestMs = Math.max(slowestMs, ms);
    }
    // A limit that the configured metrics also violate is not the routing's violation.
    const limitMs = maxLatencyMs + TOLERANCE_MS;
    if (slowestMs > limitMs && configuredPaths.getMaxLatencyMs(from, to) <= limitMs)
      violations.push(formatLatencyViolation(context, demand, slowestMs));
  };
  const loadsByMatrix = listDemandsByMatrix(context).map((demands) => {
    demands.forEach(sendDemand);
    return paths.flushLoads();
  });
  if (violations.length === 0) checkCongestion(context, loadsByMatrix, "The shortest paths");
}

function checkMetrics({ project, routing, names, violations }: VerificationContext<IgpRouting>): void {
  const links = indexById(project.links);
  for (const [id, metrics] of Object.entries(routing.metrics ?? {})) {
    if (!links.has(id)) violations.push(`There are metrics for the link "${id}", which does not exist`);
    else if (!metrics.every((metric) => Number.isInteger(metric) && metric >= 1 && metric <= MAX_METRIC))
      violations.push(
        `The metrics of ${names.link(id)}, ${metrics.join(" and ")}, are not whole numbers from 1 to 65,535`,
      );
  }
}

function checkLists(
  { project, names, violations }: VerificationContext<IgpRouting>,
  lists: readonly SegmentList[],
): void {
  const [{ from, to }] = lists;
  const subject = `The segments from ${names.node(from)} to ${names.node(to)}`;
  const named = [from, to, ...lists.flatMap(({ via }) => via)];
  const unknown = named.find((id) => !project.nodes.some((node) => node.id === id));
  const total = sumBy(lists, ({ share }) => share);
  if (unknown !== undefined) violations.push(`${subject} name the node "${unknown}", which does not exist`);
  else if (lists.some(({ share }) => share < 0)) violations.push(`${subject} have a share below 0`);
  else if (Math.abs(total - 1) >= SPLIT_RATIO_TOLERANCE)
    violations.push(`${subject} have shares that add up to ${total}, not 1`);
}

/**
 * Empty for a disconnected demand. A list with an unreachable waypoint is invalid, and falls back to the shortest path.
 */
function listSegmentRoutes(
  paths: EcmpSimulator,
  { from, to }: Demand,
  lists: readonly SegmentList[] | undefined,
): SegmentRoute[] {
  if (!paths.isReachable(from, to)) return [];
  if (!lists) return [{ endpoints: [from, to], share: 1 }];
  return lists.flatMap(({ via, share }): SegmentRoute | [] => {
    const endpoints = [from, ...via, to];
    const isValid = endpoints.slice(1).every((endpoint, segment) => paths.isReachable(endpoints[segment], endpoint));
    return share > 0 ? { endpoints: isValid ? endpoints : [from, to], share } : [];
  });
}
