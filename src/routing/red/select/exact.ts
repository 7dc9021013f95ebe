import { getOutArcs } from "../../../graph/digraph";
import { Model } from "../../../lp/model";
import { minus, plus, sum, times, type Term, type Variable } from "../../../lp/terms";
import { addWithin, sumBy } from "../../../model/collections";
import { InputError } from "../../../model/errors";
import { formatNumber } from "../../../model/units";
import { DELAY_SEGMENTS } from "../../network/delayCost";
import { listRuleNodes } from "../network/overlay";
import { cancelLoops } from "../../../graph/loops";
import type { TunnelPath } from "../tables/tables";
import { NoFeasibleTablesError, type RoutingProblem } from "./problem";
import { submitIncumbent, type RoutingSearch } from "./searchRouting";
import { withBackups } from "./backups";
import { dropUnusedTunnels, type Usage } from "./usage";

/** A table entry: its volume Z, and the indicator B that it is used. */
interface Entry {
  link: number;
  volume: Variable;
  used: Variable;
}

interface Program extends RoutingProblem {
  lp: Model;
  unitGbps: number;
  hops: (Entry & { destination: number; at: number; via: number })[];
  tunnels: (Entry & { tunnel: TunnelPath })[];
}

const MAX_ENTRIES = 20_000;
const MAX_SEARCH_STEPS = 2_000_000;
/** The volume of a zero-rate flow, relative to the mean flow, so that it gets table entries. */
const ZERO_RATE_VOLUME = 1e-4;
/** Smaller volumes are below the solver's feasibility tolerance. */
const MIN_VOLUME = 1e-7;

/** Section 3.3.2: Figure 3.4 with constraints 3.7 to 3.10, over every tunnel, on tables merged by destination. */
export function solveIntegerProgram(search: RoutingSearch): void {
  const { problem } = search;
  search.report("Solving the integer program");
  using lp = new Model();
  const program = addEntryVariables(lp, problem);
  addConservationConstraints(program);
  addTunnelConstraints(program);
  addDelayCost(program);
  addTableSizeConstraints(program);
  addLatencyConstraints(program);
  const submitSolution = (values: Float64Array): void => {
    const usage = readUsage(program, values);
    submitIncumbent(search, usage, () => withBackups(problem, usage));
  };
  const seconds = (search.deadlineMs - performance.now()) / 1000;
  const solution = lp.solve({
    seconds,
    gap: 1e-7,
    onImprovement: submitSolution,
    tuning: { mip_feasibility_tolerance: 1e-9 },
  });
  if (solution.feasible) submitSolution(solution.values);
  if (solution.status === "infeasible")
    search.infeasibleError = new NoFeasibleTablesError("No routing keeps these rule budgets and latency limits");
  search.lowerBound = Math.max(search.lowerBound ?? 0, solution.bound * program.unitGbps);
}

/** Constraints 3.7 and 3.10. Big M is the maximum volume that the entry could carry. */
function addEntryVariables(lp: Model, problem: RoutingProblem): Program {
  const { overlay, flows } = problem;
  const unitGbps = sumBy(flows, ({ gbps }) => gbps) / flows.length || 1;
  const entry = (link: number, carried: readonly { gbps: number }[]): Entry => {
    if (lp.variableCount > 2 * MAX_ENTRIES) throw createSizeError();
    const [volume, used] = [lp.addVariable(), lp.addVariable({ upper: 1, integer: true })];
    lp.addLessEqual(sum([volume]), times(sumVolume(carried, unitGbps), used));
    return { link, volume, used };
  };
  const { from, to } = overlay.graph;
  const hops = [...Map.groupBy(flows, ({ target }) => target)].flatMap(([destination, incoming]) =>
    [...from.keys()]
      .filter((link) => from[link] !== destination)
      .map((link) => ({ ...entry(link, incoming), destination, at: from[link], via: to[link] })),
  );
  const total = [{ gbps: sumVolume(flows, unitGbps) * unitGbps }];
  const tunnels = enumerateTunnels(problem).map((tunnel) => ({
    ...entry(overlay.getLink(tunnel.from, tunnel.to), total),
    tunnel,
  }));
  return { ...problem, lp, unitGbps, hops, tunnels };
}

function sumVolume(flows: readonly { gbps: number }[], unitGbps: number): number {
  return sumBy(flows, ({ gbps }) => (gbps > 0 ? Math.max(gbps / unitGbps, MIN_VOLUME) : ZERO_RATE_VOLUME));
}

function enumerateTunnels({ network: { graph, isBig, bigNodes }, overlay }: RoutingProblem): TunnelPath[] {
  const tunnels: TunnelPath[] = [];
  const visited = new Uint8Array(graph.nodeCount);
  let steps = 0;
  const extendPath = (node: number, arcs: number[]): void => {
    if (++steps > MAX_SEARCH_STEPS || tunnels.length > MAX_ENTRIES) throw createSizeError();
    visited[node] = 1;
    for (const arc of getOutArcs(graph, node)) {
      const next = graph.to[arc];
      if (visited[next]) continue;
      if (isBig[next]) tunnels.push(overlay.internTunnel([...arcs, arc]));
      else extendPath(next, [...arcs, arc]);
    }
    visited[node] = 0;
  };
  for (const node of bigNodes) extendPath(node, []);
  return tunnels;
}

function createSizeError(): InputError {
  return new InputError(
    `This network has too many possible tunnels and next hops for exact selection (over ${formatNumber(MAX_ENTRIES)}): use tuned`,
  );
}

const sumVolumeTerms = (entries: readonly Entry[] = []): Term[] => sum(entries.map(({ volume }) => volume));
const sumIndicatorTerms = (entries: readonly Entry[] = []): Term[] => sum(entries.map(({ used }) => used));

/** Equations 3.1 to 3.3: flow conservation at each big node, per destination. */
function addConservationConstraints({ lp, network, flows, hops, unitGbps }: Program): void {
  for (const [destination, entries] of Map.groupBy(hops, (hop) => hop.destination)) {
    const [outgoing, incoming] = [Map.groupBy(entries, ({ at }) => at), Map.groupBy(entries, ({ via }) => via)];
    for (const node of network.bigNodes) {
      if (node === destination) continue;
      const sourceFlows = flows.filter(({ source, target }) => source === node && target === destination);
      lp.addEqual(
        minus(sumVolumeTerms(outgoing.get(node)), sumVolumeTerms(incoming.get(node))),
        sumVolume(sourceFlows, unitGbps),
      );
    }
  }
}

/** The volume on an overlay link's tunnels equals that of its next hop entries, over all destinations. */
function addTunnelConstraints({ lp, hops, tunnels }: Program): void {
  const sent = Map.groupBy(hops, ({ link }) => link);
  for (const [link, bundle] of Map.groupBy(tunnels, (entry) => entry.link))
    lp.addEqual(sumVolumeTerms(bundle), sumVolumeTerms(sent.get(link)));
}

/** Equations 3.4 to 3.6. */
function addDelayCost({ lp, network, tunnels, unitGbps }: Program): void {
  const crossing = new Map<number, Entry[]>();
  for (const entry of tunnels)
    for (const arc of entry.tunnel.arcs) crossing.getOrInsertComputed(arc, () => []).push(entry);
  for (const [arc, entries] of crossing) {
    const capacity = network.capacityGbps[arc] / unitGbps;
    const segments = DELAY_SEGMENTS.map(({ from, to, slope }) =>
      lp.addVariable({ cost: slope, upper: (to - from) * capacity }),
    );
    lp.addEqual(sumVolumeTerms(entries), sum(segments));
  }
}

/** Constraints 3.8 and 3.9, and each switch's rule budget. */
function addTableSizeConstraints({ lp, network, overlay, limits, hops, tunnels }: Program): void {
  for (const [link, bundle] of Map.groupBy(tunnels, (entry) => entry.link))
    lp.addLessEqual(sumIndicatorTerms(bundle), limits.k2[overlay.graph.from[link]]);
  for (const table of Map.groupBy(hops, ({ destination, at }) => `${destination} ${at}`).values())
    lp.addLessEqual(sumIndicatorTerms(table), limits.k1[table[0].at]);
  limits.maxRules.forEach((budget, node) => {
    if (budget === Infinity) return;
    const labels = tunnels.filter(({ tunnel }) => listRuleNodes(network, tunnel).includes(node));
    lp.addLessEqual(plus(sumIndicatorTerms(labels), sumIndicatorTerms(hops.filter(({ at }) => at === node))), budget);
  });
}

/** A node's latency to a destination is at least that through each used next hop, over its slowest used tunnel. */
function addLatencyConstraints({ lp, flows, hops, tunnels }: Program): void {
  const limited = Map.groupBy(
    flows.filter(({ maxLatencyMs }) => maxLatencyMs < Infinity),
    ({ target }) => target,
  );
  if (limited.size === 0) return;
  const linkMs = new Map<number, Variable>();
  const slowestTunnelMs = tunnels.reduce((max, { tunnel }) => Math.max(max, tunnel.latencyMs), 0);
  for (const { link, used, tunnel } of tunnels) {
    const delay = linkMs.getOrInsertComputed(link, () => lp.addVariable());
    lp.addGreaterEqual(sum([delay]), times(tunnel.latencyMs, used));
  }
  for (const [destination, incoming] of limited) {
    const entries = hops.filter((hop) => hop.destination === destination);
    const bigMMs = slowestTunnelMs * (new Set(entries.map(({ at }) => at)).size + 1);
    const nodeMs = new Map<number, Variable>();
    const getNodeLatency = (node: number): Variable => nodeMs.getOrInsertComputed(node, () => lp.addVariable());
    for (const { link, at, via, used } of entries) {
      const excessMs = minus(sum([linkMs.get(link)!, getNodeLatency(via)]), sum([getNodeLatency(at)]));
      // Big M: `excessMs` ≤ 0 if the entry is used, and unconstrained otherwise.
      lp.addLessEqual(plus(excessMs, times(bigMMs, used)), bigMMs);
    }
    for (const { source, maxLatencyMs } of incoming) lp.addLessEqual(sum([getNodeLatency(source)]), maxLatencyMs);
  }
}

function readUsage({ overlay, hops, tunnels, unitGbps }: Program, values: Float64Array): Usage {
  const usage: Usage = { hops: new Map(), tunnels: new Map() };
  const isUsed = ({ volume, used }: Entry): boolean => values[used] > 0.5 && values[volume] > 1e-9;
  for (const { link, tunnel, volume } of tunnels.filter(isUsed))
    addWithin(usage.tunnels, link, tunnel, values[volume] * unitGbps);
  // A volume near the solver's tolerance may appear in a next hop and in none of its tunnels.
  for (const { destination, at, via, volume } of hops.filter((hop) => isUsed(hop) && usage.tunnels.has(hop.link))) {
    const table = usage.hops.getOrInsertComputed(destination, () => new Map());
    addWithin(table, at, via, values[volume] * unitGbps);
  }
  for (const table of usage.hops.values()) cancelLoops(table);
  dropUnusedTunnels(overlay, usage);
  return usage;
}
