import { Model } from "../../lp/model";
import { enlargeLinks } from "../../model/edits/enlargeLinks";
import { getFailureKey } from "../../model/failures";
import { findParentLinkId } from "../../model/linkBundles";
import type { Project } from "../../model/schema";
import { BottleneckFinder } from "../../routing/multicommodity/bottlenecks";
import { listUnconstrainedFlows } from "../../routing/multicommodity/optima";
import type { AggregateFlow } from "../../routing/network/flows";
import { buildNetwork } from "../../routing/network/network";
import { applyFailure } from "../../routing/network/outage";
import type { LinkOverload, SizingOptions } from "./sizing";
import type { BottleneckType } from "./results";

/**
 * Solves the unrestricted multicommodity flow for each overloaded scenario. While that exceeds `maxUtilization`, the
 * links of the binding cut get their augments and it is solved again. Better routing can replace the remaining
 * augments.
 */
export function classifyBottlenecks(
  project: Project,
  overloads: readonly LinkOverload[],
  steps: ReadonlyMap<string, number>,
  { maxUtilization, stepGbps }: SizingOptions,
  deadlineMs: number,
): (target: string) => BottleneckType {
  const requiredSteps = new Map<string, number>();
  // In descending utilization: the first scenarios find the majority of the cuts, which shortens the rest.
  const scenarios = Map.groupBy(overloads, ({ failed, matrix }) => JSON.stringify([getFailureKey(failed), matrix]));
  let network = buildNetwork(project);
  const flowsByMatrix = new Map<string | undefined, AggregateFlow[]>();
  const getFlows = (matrix: string | undefined): AggregateFlow[] =>
    flowsByMatrix.getOrInsertComputed(matrix, () => listUnconstrainedFlows(network, matrix));
  const findConnected = ({ failed, matrix }: LinkOverload): boolean[] => {
    const { getMinLatencyMs: bestLatencyMs } = applyFailure(network, failed);
    return getFlows(matrix).map((flow) => bestLatencyMs(flow) < Infinity);
  };
  // An LP has a fixed set of flows, so scenarios share one only if they leave the same flows connected.
  const batches = Map.groupBy(scenarios.values(), ([first]) =>
    JSON.stringify([first.matrix, findConnected(first).flatMap((isConnected, index) => (isConnected ? [] : index))]),
  );
  const augmentUntilFeasible = (program: BottleneckFinder, overloaded: LinkOverload[]): boolean => {
    while (requiredSteps.size < steps.size) {
      const cut =
        performance.now() < deadlineMs &&
        program.findBottlenecks(applyFailure(network, overloaded[0].failed), deadlineMs);
      if (!cut) return false;
      const candidates = [...steps.keys()].filter(
        (id) => !requiredSteps.has(id) && cut.includes(findParentLinkId(project.links, id)),
      );
      if (candidates.length === 0) break;
      const overloadedCandidates = candidates.filter((id) => overloaded.some(({ target }) => target === id));
      for (const target of overloadedCandidates.length > 0 ? overloadedCandidates : candidates)
        requiredSteps.set(target, steps.get(target)!);
      network = buildNetwork(enlargeLinks(project, requiredSteps, stepGbps));
    }
    return true;
  };
  const isComplete = [...batches.values()].every((batch) => {
    if (requiredSteps.size === steps.size) return true;
    const [[first]] = batch;
    const isConnected = findConnected(first);
    const flows = getFlows(first.matrix).filter((_, index) => isConnected[index]);
    using lp = new Model();
    const program = new BottleneckFinder(lp, network, flows, maxUtilization);
    return batch.every((overloaded) => augmentUntilFeasible(program, overloaded));
  });
  return (target) => (requiredSteps.has(target) ? "capacity" : isComplete ? "routing" : "unknown");
}
