import { computeShortestPaths } from "../../graph/shortestPaths";
import type { Model } from "../../lp/model";
import { sum, type Term, type Variable } from "../../lp/terms";
import { isLinkSurviving } from "../../model/ipLinks";
import type { IpLink } from "../../model/schema";
import { listLinkItems, computeRequiredPlacement, toRoute } from "../assembly/ipLinks";
import { addEquipment } from "../exact/equipment";
import { addTrafficConstraints, type LinkSize } from "../exact/trafficFlow";
import type { Backbone } from "../problem/backbone";
import { buildCandidateLayer, getNodeVertex } from "../problem/ipLayer";
import { getInstalledPlacement, type Placement } from "../problem/placement";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";

/** Links that must be retained, and equipment that is already paid for. */
export interface ExistingInventory {
  links: readonly IpLink[];
  owned: Placement;
}

export function getInitialInventory(backbone: Backbone): ExistingInventory {
  return { links: [], owned: getInstalledPlacement(backbone) };
}

/** The MIP for fixed IP links: each has dedicated tails and regens, and fails if any of its components fails. */
export class FixedLinkMip {
  private readonly counts: Variable[];
  private readonly equipment: Variable[];

  /** The candidates are `built.links`, whose counts are lower bounds and may be 0. */
  constructor(
    private readonly lp: Model,
    private readonly context: ProblemContext,
    private readonly built: ExistingInventory,
  ) {
    const { backbone } = context;
    const { links: candidates, owned } = built;
    this.equipment = addEquipment(lp, backbone, computeRequiredPlacement(backbone, candidates, owned));
    this.counts = candidates.map(({ count }) => lp.addVariable({ lower: count, integer: true }));
    this.addEquipmentConstraints();
  }

  /** Constrains the links that survive `scenario` to carry its traffic. */
  addScenario(scenario: Scenario): void {
    const sizes = new Map<string, LinkSize & { wavelengths: Term[] }>();
    this.built.links.forEach((link, index) => {
      if (!isLinkSurviving(link, scenario.outage.failure)) return;
      const { a, b } = toRoute(this.context.backbone, link);
      sizes
        .getOrInsertComputed(`${a} ${b}`, () => ({ a, b, wavelengths: [] }))
        .wavelengths.push([this.counts[index], 1]);
    });
    addTrafficConstraints(this.lp, this.context, scenario, [...sizes.values()]);
  }

  /** Rounds the LP relaxation up, which gives a feasible solution much sooner than the MIP. */
  solveRounded(seconds: number): IpLink[] | undefined {
    const integerVariables = [...this.counts, ...this.equipment];
    for (const variable of integerVariables) this.lp.setInteger(variable, false);
    const { status, values } = this.lp.solve({ seconds });
    for (const variable of integerVariables) this.lp.setInteger(variable, true);
    return status === "optimal" ? this.readLinks(values) : undefined;
  }

  /** `start` has one entry per candidate, in order. */
  solve(start: readonly IpLink[], options: { seconds: number; gap: number; seed: number }): IpLink[] | undefined {
    const placement = computeRequiredPlacement(this.context.backbone, start, this.built.owned);
    const values = new Map([
      ...this.counts.map((count, index): [Variable, number] => [count, start[index].count]),
      ...this.equipment.map((count, item): [Variable, number] => [count, placement[item]]),
    ]);
    const solution = this.lp.solve({ ...options, start: values });
    return solution.feasible ? this.readLinks(solution.values) : undefined;
  }

  /** Equations 2.1 and 2.3 summed over all links, since a failed link does not release its equipment. */
  private addEquipmentConstraints(): void {
    const { backbone } = this.context;
    const usageTerms = backbone.items.map((): Variable[] => []);
    this.built.links.forEach((link, index) => {
      for (const item of listLinkItems(backbone, link)) usageTerms[item].push(this.counts[index]);
    });
    usageTerms.forEach((counts, item) => {
      if (counts.length > 0) this.lp.addLessEqual(sum(counts), sum([this.equipment[item]]));
    });
  }

  private readLinks(values: Float64Array): IpLink[] {
    return this.built.links.map((link, index) => ({
      ...link,
      count: Math.max(0, Math.ceil(values[this.counts[index]] - 1e-5)),
    }));
  }
}

/** Returns `scenario` without the commodities that the surviving `candidates` do not connect. */
export function filterRoutableTraffic(
  { backbone, commodities }: ProblemContext,
  scenario: Scenario,
  candidates: readonly IpLink[],
): Scenario {
  const surviving = candidates.filter((link) => isLinkSurviving(link, scenario.outage.failure));
  const { graph, noTransit } = buildCandidateLayer(backbone, surviving);
  const zeroWeights = new Float64Array(graph.from.length);
  const reached: Float64Array[] = [];
  const amounts = scenario.traffic.amounts.map((amount, commodity) => {
    const [from, to] = [commodities[commodity].from, commodities[commodity].to].map((node) =>
      getNodeVertex(backbone, node),
    );
    return (reached[from] ??= computeShortestPaths(graph, zeroWeights, from, { noTransit }).distance)[to] === 0
      ? amount
      : 0;
  });
  return { ...scenario, traffic: { ...scenario.traffic, amounts } };
}
