import { getOutArcs } from "../../graph/digraph";
import { addTo, sortKeysByValueDescending, minBy, sumBy } from "../../model/collections";
import { InputError } from "../../model/errors";
import { listFailedLinks } from "../../model/failures";
import { listLinksAndMembers } from "../../model/linkBundles";
import { indexById } from "../../model/project";
import { createSeededRandom, toShuffled } from "../../model/random";
import type { Project } from "../../model/schema";
import { getBigNodeIds } from "../../routing/network/network";
import { RED_FORWARDER } from "../../routing/red/forwarder";
import type { PlanOptions } from "../../routing/red/options";
import type { UpgradeOptions } from "./options";
import { planForMatrices } from "../../routing/red/planForMatrices";
import { sweepRouting } from "../../routing/simulation/sweep";
import type { RoutingSweep, RoutingSweepEntry, StepProgress } from "../../routing/network/results";
import type { Resilience, UpgradePlan } from "./results";
import { computeLoads } from "../../routing/red/tables/forwarding";
import { getRoutedNetwork } from "../../routing/red/tables/routedNetwork";

/** The candidates evaluated per step, and the limit if none of those is an improvement. */
const SHORTLIST_SIZE = 6;
const MAX_CANDIDATES = 24;

/** A smaller gain is below the display precision. */
const MIN_GAINS = { tunnels: 0.01, local: 0.001, load: 0.001 };
/** As a fraction of the minimum gain. */
const GAIN_TOLERANCE = 1e-3;

/** Each goal's weights for tunnel length, controller traffic and worst utilization. Small weights break ties. */
const WEIGHTS: Record<UpgradeOptions["goal"], [number, number, number]> = {
  balanced: [1, 1, 1],
  tunnels: [1, 0.01, 0.01],
  local: [0.01, 1, 0.01],
  load: [0.01, 0.01, 1],
};

/** A floor on the baseline fraction of controller traffic, which is a denominator in the score. */
const MIN_CONTROLLER_FRACTION = 0.05;

interface Trial {
  project: Project;
  sweep: RoutingSweep;
  resilience: Resilience;
}

export function withWaypoints(project: Project, ids: readonly string[]): Project {
  const selected = new Set(ids);
  return {
    ...project,
    nodes: project.nodes.map((node) => (selected.has(node.id) ? { ...node, role: "waypoint" } : node)),
  };
}

/**
 * Greedily upgrades one little node at a time: the best of a shortlist, each rerouted and swept over all single
 * failures. Stops before `budget` if no candidate improves `goal`.
 */
export function planUpgrades(
  project: Project,
  options: UpgradeOptions & PlanOptions,
  onStep?: (step: StepProgress) => void,
): UpgradePlan {
  const { goal } = options;
  const big = getBigNodeIds(project);
  const linked = new Set(project.links.flatMap(({ a, b }) => [a, b]));
  const little = project.nodes.map(({ id }) => id).filter((id) => linked.has(id) && !big.has(id));
  const budget = Math.min(options.budget, little.length);
  let total = 1 + budget * SHORTLIST_SIZE + options.randomTrials;
  let done = 0;
  const evaluateUpgrade = (upgraded: Project): Trial | string => {
    onStep?.({ done: done++, total });
    const { routing, error } = planForMatrices(upgraded, options);
    if (!routing) return error!;
    const routed = { ...upgraded, routing };
    const sweep = sweepRouting(RED_FORWARDER, routed);
    return { project: routed, sweep, resilience: computeResilience(routed, sweep) };
  };
  const isTrial = (trial: Trial | string): trial is Trial => typeof trial !== "string";

  const start = evaluateUpgrade(project);
  if (!isTrial(start)) throw new InputError(start);
  const before = start.resilience;
  const steps: UpgradePlan["steps"] = [];
  let triedInVain: number | undefined;
  for (let current = start; steps.length < budget;) {
    const candidates = rankCandidateNodes(current).slice(0, MAX_CANDIDATES);
    const improvements: (Trial & { node: string })[] = [];
    for (const [index, node] of candidates.entries()) {
      if (index >= SHORTLIST_SIZE && improvements.length > 0) break;
      if (index >= SHORTLIST_SIZE) total++;
      const trial = evaluateUpgrade(withWaypoints(current.project, [node]));
      if (isTrial(trial) && isImprovement(goal, current.resilience, trial.resilience))
        improvements.push({ node, ...trial });
    }
    const best = minBy(improvements, ({ resilience }) => computePenalty(resilience, before, goal));
    if (!best) {
      triedInVain = candidates.length;
      break;
    }
    steps.push({ node: best.node, ...best.resilience });
    current = best;
  }

  const random = createSeededRandom(options.seed);
  const picks = Array.from({ length: steps.length > 0 ? options.randomTrials : 0 }, () =>
    toShuffled(little, random).slice(0, steps.length),
  );
  const trials = picks.map((ids) => evaluateUpgrade(withWaypoints(project, ids))).filter(isTrial);
  const computeMean = (figure: keyof Resilience): number =>
    sumBy(trials, ({ resilience }) => resilience[figure]) / trials.length;
  const average = {
    tunnelHops: computeMean("tunnelHops"),
    localShare: computeMean("localShare"),
    worstUtilization: computeMean("worstUtilization"),
  };
  return { goal, before, steps, triedInVain, ...(trials.length > 0 && { random: average }) };
}

/** A balanced upgrade gains on some figure and loses on none. Any other must gain on the figure of its goal. */
function isImprovement(goal: UpgradeOptions["goal"], before: Resilience, after: Resilience): boolean {
  const gains = {
    tunnels: (before.tunnelHops - after.tunnelHops) / MIN_GAINS.tunnels,
    local: (after.localShare - before.localShare) / MIN_GAINS.local,
    load: (before.worstUtilization - after.worstUtilization) / MIN_GAINS.load,
  };
  const relevantGains = goal === "balanced" ? Object.values(gains) : [gains[goal]];
  return Math.max(...relevantGains) >= 1 && Math.min(...relevantGains) > -GAIN_TOLERANCE;
}

function computePenalty(current: Resilience, before: Resilience, goal: UpgradeOptions["goal"]): number {
  const [tunnels, local, load] = WEIGHTS[goal];
  return (
    (tunnels * current.tunnelHops) / before.tunnelHops +
    (local * (1 - current.localShare)) / Math.max(1 - before.localShare, MIN_CONTROLLER_FRACTION) +
    (load * current.worstUtilization) / before.worstUtilization
  );
}

function listLoadedTunnels(project: Project): { arcs: number[]; gbps: number }[] {
  const { network, tables, flows } = getRoutedNetwork(project);
  const { bundleGbps } = computeLoads(network, { tables }, flows);
  return tables.bundles.flatMap(({ tunnels }, bundle) =>
    tunnels.map(({ tunnel, splitRatio: share }) => ({ arcs: tunnel.arcs, gbps: share * bundleGbps[bundle] })),
  );
}

function computeResilience(project: Project, { scenarios, controllerShare }: RoutingSweep): Resilience {
  const tunnels = listLoadedTunnels(project);
  const normalPeak = project.routing!.maxUtilization;
  return {
    tunnelHops: sumBy(tunnels, ({ arcs, gbps }) => arcs.length * gbps) / (sumBy(tunnels, ({ gbps }) => gbps) || 1),
    localShare: 1 - controllerShare,
    worstUtilization: scenarios.reduce((worst, { maxUtilization }) => Math.max(worst, maxUtilization), normalPeak),
  };
}

/** The candidate little nodes, interleaved from a heuristic ranking for each figure. */
function rankCandidateNodes({ project, sweep }: Trial): string[] {
  const { graph, isBig, nodeIndex } = getRoutedNetwork(project).network;
  const inLongTunnels = new Map<number, number>();
  for (const { arcs, gbps } of listLoadedTunnels(project)) {
    for (let step = 1; step < arcs.length && gbps > 0; step++) {
      const node = graph.from[arcs[step]];
      // A waypoint of degree 2 has no standby, and strands traffic that a longer tunnel would save.
      const standbyWeight = getOutArcs(graph, node).length > 2 ? 1 : 0.1;
      addTo(inLongTunnels, node, standbyWeight * gbps * step * (arcs.length - step));
    }
  }
  const links = indexById(listLinksAndMembers(project.links));
  const listWorstLinkEnds = (getImpact: (entry: RoutingSweepEntry) => number): number[] =>
    sweep.scenarios
      .filter((entry) => getImpact(entry) > 0)
      .sort((one, other) => getImpact(other) - getImpact(one))
      .flatMap(({ failed }) => listFailedLinks(project, failed).map((id) => links.get(id)!))
      .flatMap(({ a, b }) => [nodeIndex.get(a)!, nodeIndex.get(b)!])
      .filter((node) => !isBig[node]);
  const forTunnels = sortKeysByValueDescending(inLongTunnels);
  const forLocal = listWorstLinkEnds(({ strandedGbps }) => strandedGbps);
  const forLoad = listWorstLinkEnds(({ maxUtilization }) => maxUtilization);
  const interleaved = project.nodes.flatMap((_, rank) => [
    forTunnels[2 * rank],
    forTunnels[2 * rank + 1],
    forLocal[rank],
    forLoad[rank],
  ]);
  return [...new Set(interleaved)].flatMap((node) => (node === undefined ? [] : [project.nodes[node].id]));
}
