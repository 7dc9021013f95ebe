import { estimateDemands } from "../../src/studies/estimate/estimateDemands";
import { computeLoads } from "../../src/routing/igp/forward/loads";
import { createIgpState } from "../../src/routing/igp/forward/state";
import { sumBy, sumValues } from "../../src/model/collections";
import { createSeededRandom } from "../../src/model/random";
import type { Project } from "../../src/model/schema";
import { formatPercent } from "../../src/model/units";
import { aggregateFlows } from "../../src/routing/network/flows";
import { buildNetwork } from "../../src/routing/network/network";
import type { Measurements } from "../suite";
import { measureSeconds } from "../timing";

const NOISE = 0.05;
const NOISY_TRIALS = 5;

/** Hides a project's demands, estimates them from the counters that they give, and compares the worst-case loads. */
export async function measureEstimates(input: Project): Promise<Measurements> {
  const fromSpans = input.spans.map(({ id, a, b, km }) => ({ id, a, b, km, gbps: 1000, metric: Math.ceil(km) }));
  const project = { ...input, links: input.links.length > 0 ? input.links : fromSpans };
  const trueGbps = computeWorstLoads(project);
  const errorOf = (counted: Project): number => {
    const estimatedGbps = computeWorstLoads({ ...project, demands: estimateDemands(counted).demands });
    return sumBy(trueGbps.keys(), (arc) => Math.abs(estimatedGbps[arc] - trueGbps[arc])) / sumValues(trueGbps);
  };
  const exact = withCounters(project, 0, 1);
  const [, seconds] = await measureSeconds(() => estimateDemands(exact));
  const noisy = Array.from({ length: NOISY_TRIALS }, (_, seed) => errorOf(withCounters(project, NOISE, seed + 1)));
  const percent = (share: number): string => formatPercent(share, 2);
  return {
    "worst-case error": percent(errorOf(exact)),
    "with 5% noise": `mean ${percent(sumValues(noisy) / NOISY_TRIALS)}, highest ${percent(Math.max(...noisy))}`,
    "links' counters alone": percent(errorOf({ ...exact, nodes: project.nodes })),
    "gravity alone": percent(errorOf({ ...exact, links: project.links })),
    seconds: seconds.toFixed(2),
  };
}

/** Each counter errs on its own, normally distributed with `noise` as its standard deviation. */
function withCounters(project: Project, noise: number, seed: number): Project {
  const random = createSeededRandom(seed);
  const read = (gbps: number): number =>
    gbps * Math.max(0, 1 + noise * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()));
  const network = buildNetwork(project);
  const { arrivingGbps } = computeLoads(createIgpState(network), aggregateFlows(network));
  const totalAt = (end: "from" | "to", id: string): number =>
    sumBy(project.demands, (demand) => (demand[end] === id ? demand.gbps : 0));
  return {
    ...project,
    nodes: project.nodes.map((node) => ({
      ...node,
      sentGbps: read(totalAt("from", node.id)),
      receivedGbps: read(totalAt("to", node.id)),
    })),
    links: project.links.map((link, row) => ({
      ...link,
      measuredGbps: read(arrivingGbps[2 * row]),
      reverseMeasuredGbps: read(arrivingGbps[2 * row + 1]),
    })),
    demands: [],
  };
}

/** By arc, over the normal state and each link's failure. */
function computeWorstLoads(project: Project): Float64Array {
  const network = buildNetwork(project);
  const [state, flows] = [createIgpState(network), aggregateFlows(network)];
  return project.links.reduce((worstGbps, _, link) => {
    const { arrivingGbps } = computeLoads(
      { ...state, routes: state.routes.withoutArcs([2 * link, 2 * link + 1]) },
      flows,
    );
    return worstGbps.map((gbps, arc) => Math.max(gbps, arrivingGbps[arc]));
  }, computeLoads(state, flows).arrivingGbps);
}
