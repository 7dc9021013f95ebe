import { getNodeName } from "../../../model/project";
import { getPairKey } from "../../network/network";
import { listRuleNodes } from "../network/overlay";
import type { TunnelPath } from "../tables/tables";
import { createCandidateSet, createCandidateFinder, type CandidateSet } from "./candidateSet";
import { NoFeasibleTablesError, type RoutingProblem } from "./problem";
import { countRules, type Usage } from "./usage";

interface Rule {
  gbps: number;
  drop(candidates: CandidateSet): void;
}

/**
 * Each switch over `maxRules` loses its least-used rules that no flow depends on. Returns undefined if none is over.
 */
export function applyRuleBudgets(
  problem: RoutingProblem,
  candidates: CandidateSet,
  usage: Usage,
): CandidateSet | undefined {
  const { network, overlay, limits } = problem;
  if (limits.maxRules.every((budget) => budget === Infinity)) return undefined;
  const counts = countRules(overlay, usage);
  const overBudgetNodes = [...counts.keys()].filter((node) => counts[node] > limits.maxRules[node]);
  if (overBudgetNodes.length === 0) return undefined;
  let restricted = candidates;
  for (const node of overBudgetNodes) {
    const rules = [...listTunnelRules(problem, usage, node), ...listHopRules(problem, usage, node)].sort(
      (a, b) => a.gbps - b.gbps,
    );
    restricted = dropRules(problem, restricted, rules, Math.ceil((counts[node] - limits.maxRules[node]) / 2));
  }
  if (restricted !== candidates) return restricted;
  const [node] = overBudgetNodes;
  const name = getNodeName(network.project.nodes[node]);
  throw new NoFeasibleTablesError(
    `No routing was found that keeps ${name} to its budget of ${limits.maxRules[node]} rules; the closest needs ${counts[node]}`,
  );
}

/**
 * Drops up to `dropCount` of `rules`, in order. Halves the batch size whenever a batch would leave a flow without a
 * route.
 */
function dropRules(
  problem: RoutingProblem,
  candidates: CandidateSet,
  rules: readonly Rule[],
  dropCount: number,
): CandidateSet {
  for (let next = 0, batchSize = dropCount; dropCount > 0 && next < rules.length;) {
    const batch = rules.slice(next, next + Math.min(batchSize, dropCount));
    const trial = createCandidateSet(candidates);
    for (const rule of batch) rule.drop(trial);
    if (canRouteAllFlows(problem, trial))
      [candidates, dropCount, next] = [trial, dropCount - batch.length, next + batch.length];
    else if (batch.length > 1) batchSize = batch.length >> 1;
    else next++;
  }
  return candidates;
}

function canRouteAllFlows({ network, overlay, flows }: RoutingProblem, candidates: CandidateSet): boolean {
  const search = createCandidateFinder(overlay, candidates).createSearch(network.latencyMs);
  return flows.every((flow) => {
    const found = search(flow);
    return found !== undefined && !found.violatesLatency;
  });
}

function listTunnelRules({ network, overlay }: RoutingProblem, usage: Usage, node: number): Rule[] {
  const entries = [...usage.tunnels.values()]
    .flatMap((volumes) => [...volumes])
    .filter(([tunnel]) => listRuleNodes(network, tunnel).includes(node));
  return entries.map(([tunnel, gbps]) => ({
    gbps,
    drop(candidates) {
      const retained = new Set<TunnelPath>(candidates.tunnelsByNode.get(node) ?? entries.map(([other]) => other));
      retained.delete(tunnel);
      candidates.tunnelsByNode.set(node, retained);
      // Remove the restrictions that may have left this tunnel as the only candidate.
      candidates.tunnels.delete(overlay.getLink(tunnel.from, tunnel.to));
      for (const destination of usage.hops.keys()) {
        const key = getPairKey(network, destination, tunnel.from);
        if (candidates.nextHops.get(key)?.includes(tunnel.to)) candidates.nextHops.delete(key);
      }
    },
  }));
}

function listHopRules({ network }: RoutingProblem, usage: Usage, node: number): Rule[] {
  return [...usage.hops].flatMap(([destination, volumes]) => {
    const key = getPairKey(network, destination, node);
    const used = volumes.get(node) ?? new Map<number, number>();
    return Array.from(used, ([via, gbps]) => ({
      gbps,
      drop(candidates: CandidateSet) {
        const listed = candidates.nextHops.get(key);
        candidates.nextHops.set(
          key,
          [...used.keys()].filter((other) => other !== via && listed?.includes(other) !== false),
        );
      },
    }));
  });
}
