import { getIgpRouting, requireRouting } from "../../../model/routing";
import type { Project } from "../../../model/schema";
import { aggregateFlows, requireMatrix, type MatrixChoice } from "../../network/flows";
import type { RoutedTraffic } from "../../simulation/method";
import { buildNetwork } from "../../network/network";
import { createIgpState, type IgpState } from "./state";

// Projects are immutable and edits share unchanged tables, so a metric edit reuses the cached flows.
const getCachedFlows = createLastValueCache<RoutedTraffic["offered"]>();
const getCachedTraffic = createLastValueCache<RoutedTraffic & { state: IgpState }>();

/** A project's saved metrics and waypoints, with one matrix's traffic on them. */
export function getIgpTraffic(project: Project, view: MatrixChoice = {}): RoutedTraffic & { state: IgpState } {
  const { nodes, links, demands, classes } = project;
  const matrix = view.matrix ?? requireRouting(project).matrix;
  const { metrics, segments } = getIgpRouting(project) ?? {};
  requireMatrix(project, view.matrix);
  return getCachedTraffic(links, [nodes, demands, classes, matrix, metrics, segments], () => {
    const network = buildNetwork(project);
    const state = createIgpState(network, { metrics, segments });
    const offered = getCachedFlows(demands, [nodes, classes, matrix], () => aggregateFlows(network, matrix));
    const flows = offered.filter(({ source, target }) => state.routes.isReachable(source, target));
    return { network, matrix, offered, flows: flows.length < offered.length ? flows : offered, state };
  });
}

/** Creates a cache of one value per weakly held `owner`, recomputed when any of `inputs` changes identity. */
function createLastValueCache<Value>(): (owner: object, inputs: unknown[], compute: () => Value) => Value {
  const cache = new WeakMap<object, { inputs: unknown[]; value: Value }>();
  return (owner, inputs, compute) => {
    if (!cache.get(owner)?.inputs.every((input, index) => input === inputs[index]))
      cache.set(owner, { inputs, value: compute() });
    return cache.get(owner)!.value;
  };
}
