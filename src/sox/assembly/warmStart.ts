import { getFailureKey, type Failure } from "../../model/failures";
import { isInternal, subtractWavelengths } from "../../model/ipLinks";
import type { Design, IpLink, ScenarioPlan } from "../../model/schema";
import { readWitness } from "../../model/witness";
import type { Backbone } from "../problem/backbone";
import { WAVELENGTH } from "../problem/modes";
import { toPlacement, type Placement } from "../problem/placement";
import { packDraft, type Flow, type Plan } from "../problem/plan";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { expandToRoutes } from "./ipLinks";
import type { PlanCache } from "./planCache";
import { decomposeTables } from "./tableFlows";

/** The reusable parts of a previous design, whose project may have been edited since. They may be infeasible. */
export class WarmStart {
  readonly placement: Placement;
  private readonly planCache?: PlanCache;
  private scenarios?: Map<string, ScenarioPlan>;
  /** By matrix, then by commodity: the traffic that the design was made for. */
  private readonly previousAmounts = new Map<string | undefined, Float64Array | undefined>();
  /** Indexed by from * nodeCount + to. */
  private readonly commoditiesBySitePair: number[][] = [];

  constructor(
    private readonly context: ProblemContext,
    private readonly design: Design,
    planCache?: PlanCache,
  ) {
    const { backbone, commodities } = context;
    this.placement = toPlacement(backbone, design).map((count, item) =>
      Math.max(count, backbone.items[item].installed),
    );
    if (planCache?.isValidFor(design, context)) this.planCache = planCache;
    commodities.forEach(({ from, to }, commodity) =>
      (this.commoditiesBySitePair[from * backbone.nodeCount + to] ??= []).push(commodity),
    );
  }

  /** The previous links of `scenario` that are still feasible, without their slots. */
  getFeasibleLinks(scenario: Scenario): IpLink[] {
    const links = this.findScenarioPlan(scenario.outage.failure, scenario.matrix)?.links ?? [];
    return links.flatMap(({ slots: _slots, ...link }) =>
      !isInternal(link) && isFeasibleLink(this.context.backbone, link) ? [link] : [],
    );
  }

  /** An initial plan for the search, or undefined if the design has none for `scenario`. */
  getInitialPlan(scenario: Scenario): Plan | undefined {
    if (this.planCache) return this.planCache.getPlan(scenario);
    const { backbone } = this.context;
    const scenarioPlan = this.findScenarioPlan(scenario.outage.failure, scenario.matrix);
    const flows = scenarioPlan && this.recoverFlows(scenario, scenarioPlan);
    if (!flows) return undefined;
    const { links, spareLinks } = scenarioPlan;
    // Without a spectrum limit, the search reroutes a lightpath whose spans no longer exist.
    const usable = (spareLinks ? subtractWavelengths(links, spareLinks) : links).filter((link) =>
      (backbone.maxSlotWidth > 0 ? isFeasibleLink : hasValidNodes)(backbone, link),
    );
    return packDraft(backbone, expandToRoutes(backbone, usable), flows);
  }

  private findScenarioPlan(failure: Failure, matrix: string | undefined): ScenarioPlan | undefined {
    this.scenarios ??= new Map(
      this.design.scenarios.map((each) => [getFailureKey(each.failed) + (each.matrix ?? ""), each]),
    );
    return this.scenarios.get(getFailureKey(failure) + (matrix ?? ""));
  }

  /** From the witness if there is one, and otherwise from the forwarding tables. */
  private recoverFlows({ traffic, matrix }: Scenario, scenarioPlan: ScenarioPlan): Flow[] | undefined {
    if (scenarioPlan.routing !== undefined) return this.decodeFlows(scenarioPlan.routing);
    if (!scenarioPlan.nextHops || !this.context.backbone.collapsed) return undefined;
    // Traffic that has grown since would overload the links on which its tables split it.
    const previous = this.previousAmounts.getOrInsertComputed(matrix, () => this.sumNoFailureFlows(matrix));
    const amounts = traffic.amounts.map((amount, commodity) => Math.min(amount, previous?.[commodity] ?? Infinity));
    return decomposeTables(this.context, scenarioPlan.nextHops, amounts);
  }

  private sumNoFailureFlows(matrix: string | undefined): Float64Array | undefined {
    const witness = this.findScenarioPlan({}, matrix)?.routing;
    if (witness === undefined) return undefined;
    const amounts = new Float64Array(this.context.commodities.length);
    for (const { commodity, amount } of this.decodeFlows(witness)) amounts[commodity] += amount;
    return amounts;
  }

  private decodeFlows(witness: string): Flow[] {
    const { backbone, commodities } = this.context;
    const { routers, nodeCount, fastestGbps, project } = backbone;
    const usableGbps = fastestGbps * (project.settings.maxUtilization ?? 1);
    return readWitness(witness).flatMap(({ routers: path, gbps, maxLatencyMs }) => {
      const terminals = path.map((router) => routers[router]?.terminal);
      if (!(gbps > 0) || terminals.some((terminal, hop) => terminal === undefined || terminals.indexOf(terminal) < hop))
        return [];
      const commodity = this.commoditiesBySitePair[
        routers[path[0]].node * nodeCount + routers[path.at(-1)!].node
      ]?.find((each) => commodities[each].maxLatencyMs === maxLatencyMs);
      return commodity === undefined
        ? []
        : [{ commodity, amount: Math.round((gbps / usableGbps) * WAVELENGTH), terminals }];
    });
  }
}

function hasValidNodes({ routerIndex, nodeIndex, allowsRegens }: Backbone, { a, b, regens }: IpLink): boolean {
  return routerIndex.has(a) && routerIndex.has(b) && regens.every((node) => allowsRegens[nodeIndex.get(node) ?? -1]);
}

/** Whether the spans of `link` form a path between its endpoints, and every segment is within its mode's reach. */
function isFeasibleLink(backbone: Backbone, link: IpLink): boolean {
  const { routers, routerIndex, nodeIndex, spanIndex, fibre, modes, spanKm, spanNoise } = backbone;
  if (!hasValidNodes(backbone, link)) return false;
  if (isInternal(link)) return link.spans.length === 0;
  const mode = modes.find(({ ids }) => ids.transceiver === link.transceiver && ids.mode === link.mode);
  let [node, regens, km, noise] = [routers[routerIndex.get(link.a)!].node, 0, 0, 0];
  for (const id of link.spans) {
    const span = spanIndex.get(id) ?? -1;
    const [from, to] = [fibre.from[2 * span], fibre.to[2 * span]];
    [km, noise] = [km + spanKm[span], noise + spanNoise[span]];
    if (!mode || (node !== from && node !== to) || km > mode.limits.km || noise > mode.limits.noise) return false;
    node = from + to - node;
    if (node === nodeIndex.get(link.regens[regens])) [regens, km, noise] = [regens + 1, 0, 0];
  }
  return node === routers[routerIndex.get(link.b)!].node && regens === link.regens.length;
}
