import type { ImportOutcome } from "../draft/outcome";
import { estimateRemainingDemands } from "../../studies/estimate/estimateDemands";
import { toPairKey, sumBy } from "../../model/collections";
import { isInputError } from "../../model/errors";
import { withScaledRate } from "../../model/assumedValues";
import { hasTotals, isEstimated, isMeasured } from "../../model/measured";
import type { Demand, Project } from "../../model/schema";
import { roundFloatError } from "../../model/units";
import { isPoorFit, summarizeEstimate } from "../../studies/estimate/summary";
import { formatCount } from "../../text/phrases";
import { requireRoutable } from "../../model/preconditions";

/**
 * Re-estimates demands if an import added counters to `previous`, a project whose demands were estimated from older
 * counters. Demands that the user typed or imported are unchanged.
 */
export function refreshEstimate(outcome: ImportOutcome, previous: Project | undefined): ImportOutcome {
  const { project, files, assumptions, problems } = outcome;
  if (!project?.demands.some(isEstimated) || !previous?.demands.some(isEstimated)) return outcome;
  if (!files.some(({ loads }) => loads) && !hasNewCounters(project, previous)) return outcome;
  const addWarning = (message: string): ImportOutcome["problems"] => [...problems, { severity: "warning", message }];
  try {
    requireRoutable(project);
    const estimate = estimateRemainingDemands(project, selectKnownDemands(project.demands));
    const estimatedCount = project.demands.filter(isEstimated).length;
    const statedCount = project.demands.length - estimatedCount;
    const retention = statedCount > 0 ? ` Kept ${formatCount(statedCount, "demand")} that you stated.` : "";
    const message = `The counters are new. ${summarizeEstimate(estimate, estimatedCount)}${retention}`;
    return {
      ...outcome,
      project: { ...project, demands: replaceEstimates(project.demands, estimate.demands) },
      ...(isPoorFit(estimate) ? { problems: addWarning(message) } : { assumptions: [...assumptions, { message }] }),
    };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return {
      ...outcome,
      problems: addWarning(`The estimated demands still follow the old counters: ${error.message}`),
    };
  }
}

function hasNewCounters(project: Project, previous: Project): boolean {
  const listCounters = ({ links, nodes }: Project): string[] =>
    [
      ...links.filter(isMeasured).map((link) => ["link", link.id, link.measuredGbps, link.reverseMeasuredGbps]),
      ...nodes.filter(hasTotals).map((node) => ["node", node.id, node.sentGbps, node.receivedGbps]),
    ].map((counter) => JSON.stringify(counter));
  const previousCounters = new Set(listCounters(previous));
  return listCounters(project).some((counter) => !previousCounters.has(counter));
}

function getPairId({ from, to }: Demand): string {
  return toPairKey(from, to);
}

/**
 * The stated demands that replace a pair's estimate, and so are included in the counters. A stated demand is additional
 * traffic if its pair also has an estimate, or if one of its endpoints has none.
 */
function selectKnownDemands(demands: Demand[]): Demand[] {
  const estimated = demands.filter(isEstimated);
  const estimatedPairs = new Set(estimated.map(getPairId));
  const estimatedEnds = new Set(estimated.flatMap(({ from, to }) => [from, to]));
  const matrices = new Set([undefined, ...estimated.map(({ matrix }) => matrix)]);
  return demands.filter(
    (demand) =>
      !estimatedPairs.has(getPairId(demand)) &&
      matrices.has(demand.matrix) &&
      [demand.from, demand.to].every((end) => estimatedEnds.has(end)),
  );
}

/** Gives estimated rows their pair's new rate. They keep their order, class, matrix and latency bound. */
function replaceEstimates(demands: Demand[], estimates: Demand[]): Demand[] {
  const rowsByPair = Map.groupBy(demands.filter(isEstimated), getPairId);
  const gbpsByPair = new Map(estimates.map((estimate) => [getPairId(estimate), estimate.gbps]));
  const updated = demands.flatMap((demand) => {
    if (!isEstimated(demand)) return demand;
    const gbps = gbpsByPair.get(getPairId(demand));
    const previousGbps = getPeakGbps(rowsByPair.get(getPairId(demand))!);
    return gbps === undefined ? [] : withScaledRate(demand, roundFloatError(gbps * (demand.gbps / previousGbps || 1)));
  });
  return [...updated, ...estimates.filter((estimate) => !rowsByPair.has(getPairId(estimate)))];
}

/** The total of `rows` in their heaviest matrix. */
function getPeakGbps(rows: Demand[]): number {
  const getTotal = (name: string | undefined): number =>
    sumBy(rows, ({ matrix = name, gbps }) => (matrix === name ? gbps : 0));
  return Math.max(...rows.map(({ matrix }) => getTotal(matrix)));
}
