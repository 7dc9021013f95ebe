import type { Model } from "../../lp/model";
import { minus, sum, type Expression, type Variable } from "../../lp/terms";
import { sumBy } from "../../model/collections";
import type { Flow } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { WAVELENGTH } from "../problem/modes";
import { ArcFlow } from "./arcFlow";

/** X: the wavelengths between terminals a < b. */
export interface LinkSize {
  a: number;
  b: number;
  wavelengths: Expression;
}

/** Y by source node. Aggregating commodities by source preserves the optimum with far fewer variables. */
export type TrafficFlow = Map<number, ArcFlow>;

export function addTrafficConstraints(
  lp: Model,
  context: ProblemContext,
  scenario: Scenario,
  links: readonly LinkSize[],
): TrafficFlow {
  const demands = groupDemandsBySource(context, scenario);
  const flows: TrafficFlow = new Map([...demands.keys()].map((source) => [source, new ArcFlow()]));

  for (const { a, b, wavelengths } of links) {
    addCapacityConstraint(lp, context, flows, { from: a, to: b }, wavelengths);
    addCapacityConstraint(lp, context, flows, { from: b, to: a }, wavelengths);
  }
  for (const [source, flow] of flows) addFlowConservation(lp, context, source, flow, demands.get(source)!);
  return flows;
}

/** Equation 2.6: the load in one direction is at most the link's capacity. Arcs into a flow's source are omitted. */
function addCapacityConstraint(
  lp: Model,
  { backbone }: ProblemContext,
  flows: TrafficFlow,
  { from, to }: { from: number; to: number },
  wavelengths: Expression,
): void {
  const load: Variable[] = [];
  for (const [source, flow] of flows) {
    if (backbone.terminals[to].node === source) continue;
    const variable = lp.addVariable();
    flow.add(from, to, variable);
    load.push(variable);
  }
  lp.addLessEqual(sum(load), wavelengths);
}

/** Equations 2.4 and 2.5: a node's net inflow equals its demand, summed over its routers. */
function addFlowConservation(
  lp: Model,
  { backbone }: ProblemContext,
  source: number,
  flow: ArcFlow,
  demand: Float64Array,
): void {
  backbone.terminalsAt.forEach((nodeTerminals, node) => {
    if (node === source || nodeTerminals.length === 0) return;
    const netInflows = nodeTerminals.map((terminal) => minus(flow.getInflow(terminal), flow.getOutflow(terminal)));
    lp.addEqual(netInflows.flat(), demand[node]);
    if (nodeTerminals.length > 1) for (const terms of netInflows) lp.addGreaterEqual(terms, 0);
  });
}

function groupDemandsBySource(
  { backbone, commodities }: ProblemContext,
  { traffic }: Scenario,
): Map<number, Float64Array> {
  const demands = new Map<number, Float64Array>();
  commodities.forEach(({ from, to }, commodity) => {
    if (traffic.amounts[commodity] === 0) return;
    demands.getOrInsertComputed(from, () => new Float64Array(backbone.nodeCount))[to] +=
      traffic.amounts[commodity] / WAVELENGTH;
  });
  return demands;
}

/** Decomposes a solution's arc flows into paths. Mutates `values`. */
export function readFlows(
  context: ProblemContext,
  { traffic }: Scenario,
  flows: TrafficFlow,
  values: Float64Array,
): Flow[] {
  const { terminals, terminalsAt } = context.backbone;
  const sumValues = (terms: Expression): number => sumBy(terms, ([variable]) => values[variable]);
  return context.commodities.flatMap(({ from, to }, commodity) => {
    const flow = flows.get(from)!;
    const isSource = (terminal: number): boolean => terminals[terminal].node === from;
    const paths: Flow[] = [];
    for (const target of traffic.amounts[commodity] > 0 ? terminalsAt[to] : []) {
      for (;;) {
        const remaining =
          paths.reduce((required, { amount }) => required - amount, traffic.amounts[commodity]) / WAVELENGTH;
        const maxAmount = Math.min(remaining, sumValues(flow.getInflow(target)) - sumValues(flow.getOutflow(target)));
        const path = maxAmount > 1e-6 ? flow.extractPath(values, { isSource, target, maxAmount }) : undefined;
        if (!path) break;
        // Rounding to eight decimals removes numerical noise that would register as overload.
        paths.push({ commodity, amount: Math.round(path.amount * 1e8) * (WAVELENGTH / 1e8), terminals: path.vertices });
      }
    }
    return paths;
  });
}
