import type { ResourceCounts } from "../problem/placement";
import { packPlan, type Flow, type Plan } from "../problem/plan";
import { getRouteKm, isSameSequence, type Route } from "../problem/route";
import type { ProblemContext } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { WAVELENGTH } from "../problem/modes";
import { countReservedSlots, listSlotsPerFibre } from "../problem/assignSlots";
import { HopPrices } from "./hopPrices";
import { HopTables } from "./hopTables";
import { SolutionState, type Wavelength } from "./solutionState";
import { Lookahead } from "./lookahead";
import { PathSearch } from "./pathSearch";
import { Prices } from "./prices";
import { LOAD_WEIGHT } from "./tuning";

/** Traffic that has lost its path. */
export interface DisplacedTraffic {
  commodity: number;
  amount: number;
}

/** The operations that modify a plan, with their accumulated cost at current prices. */
export class LocalSearchState {
  readonly solutionState: SolutionState;
  readonly prices: Prices;
  /** The cost of the changes since the last `commit` or `rollBack`. */
  cost = 0;
  displaced: DisplacedTraffic[] = [];
  private readonly lookahead: Lookahead;
  private readonly search: PathSearch;
  private readonly minCapacity: number;
  /** Lightpaths added since the last commit, whose links may have become longer. */
  private readonly addedLightpaths: Wavelength[] = [];

  constructor(
    readonly context: ProblemContext,
    readonly scenario: Scenario,
    capacity: ResourceCounts,
    resourcePrices: Float64Array,
  ) {
    const tables = context.k1 === undefined ? undefined : new HopTables(context);
    this.solutionState = new SolutionState(
      context.backbone,
      (route) => (context.hasLengthLimits ? getRouteKm(context.backbone, scenario.outage.reach, route) : 0),
      context.commodities.length,
      tables,
    );
    const { modes, collapsed, portCapacity } = context.backbone;
    this.minCapacity = Math.min(...modes.map((mode) => mode.capacity), collapsed ? Infinity : portCapacity);
    this.prices = new Prices(this.solutionState, capacity.slice(), resourcePrices, scenario.outage);
    const hopPrices = context.backbone.maxSlotWidth > 0 ? new HopPrices(this.prices, scenario.outage) : undefined;
    this.lookahead = new Lookahead(this.prices, scenario.outage, hopPrices);
    this.search = new PathSearch(this.solutionState, this.prices, scenario.outage, this.lookahead, hopPrices);
  }

  toPlan(capacity = this.prices.capacity): Plan {
    return packPlan(
      this.context.backbone,
      this.solutionState.listWavelengths(),
      this.solutionState.listFlows(),
      capacity,
    );
  }

  /** Reserves the slots that a full span is likely to lose to fragmentation. */
  reserveSpans(): void {
    const { backbone } = this.context;
    listSlotsPerFibre(backbone).forEach((slots, span) => {
      const resource = backbone.firstSpanResource + span;
      this.prices.capacity[resource] = Math.max(
        this.solutionState.pinnedUsage[resource],
        this.prices.capacity[resource] - countReservedSlots(backbone, slots),
      );
    });
  }

  /** Sets the capacity slightly below the current usage on each span whose slot assignment exceeded `capacity`. */
  reduceSpanCapacity({ usage }: Plan, capacity: ResourceCounts): void {
    const { firstSpanResource, maxSlotWidth } = this.context.backbone;
    for (let resource = firstSpanResource; resource < usage.length; resource++) {
      if (usage[resource] > capacity[resource])
        this.prices.capacity[resource] = Math.max(
          this.solutionState.pinnedUsage[resource],
          this.solutionState.usage[resource] - Math.ceil(maxSlotWidth / 2),
        );
    }
  }

  /** Commits the changes if `isAccepted` and they violate no limit, and otherwise rolls them back. */
  commitOrRollBack(isAccepted: boolean): boolean {
    const { solutionState, prices } = this;
    const isCommitted =
      isAccepted && this.meetsLengthLimits() && (!prices.isStrict || solutionState.isWithinCapacity(prices.capacity));
    if (isCommitted) this.commit();
    else this.rollBack();
    return isCommitted;
  }

  commit(): void {
    this.solutionState.commit();
    this.cost = this.displaced.length = this.addedLightpaths.length = 0;
  }

  rollBack(): void {
    this.solutionState.rollBack();
    this.commit();
  }

  addLightpath(route: Route): void {
    const { solutionState, prices } = this;
    const wavelength = solutionState.getOrCreateWavelength(route);
    const arc = route.a * solutionState.terminalCount + route.b;
    if (
      solutionState.flowsByArc[arc].length +
        solutionState.flowsByArc[route.b * solutionState.terminalCount + route.a].length ===
      0
    ) {
      prices.priceLink(wavelength);
    }
    solutionState.addLightpath(wavelength);
    this.cost += prices.getRemovalSaving(wavelength);
    this.addedLightpaths.push(wavelength);
  }

  removeLightpath(wavelength: Wavelength): void {
    this.cost -= this.prices.getRemovalSaving(wavelength);
    this.solutionState.removeLightpath(wavelength);
  }

  /** Adds the cheapest lightpath with `minCapacity` between two terminals, if there is one. */
  addCheapestLightpath({ a, b }: Route, minCapacity: number): boolean {
    const route = this.search.findRoute(a, b, Math.max(0, minCapacity));
    if (route) this.addLightpath(route);
    return route !== undefined;
  }

  /** Adds the most cost-effective lightpath for `amount`, which may have less capacity than that. */
  addBestValueLightpath({ a, b }: Route, amount: number): boolean {
    const route = this.search.findRoute(a, b, 0, amount);
    if (route) this.addLightpath(route);
    return route !== undefined;
  }

  /** Takes `amount` of a flow off its path, and removes the lightpaths that become idle. */
  displaceFlow(flow: Flow, amount: number): void {
    const { commodity, terminals } = flow;
    this.solutionState.removeFlow(flow);
    if (amount < flow.amount) this.solutionState.addFlow({ commodity, amount: flow.amount - amount, terminals });
    this.cost -= this.getLoadCost(terminals, amount);
    const existing = this.displaced.find((piece) => piece.commodity === commodity);
    if (existing) existing.amount += amount;
    else this.displaced.push({ commodity, amount });
    for (let hop = 1; hop < terminals.length; hop++) this.removeIdleLightpaths(terminals[hop - 1], terminals[hop]);
  }

  removeIdleLightpaths(a: number, b: number): void {
    const { solutionState, prices } = this;
    for (
      let spare = solutionState.getSpareCapacity(a, b);
      spare >= this.minCapacity;
      spare = solutionState.getSpareCapacity(a, b)
    ) {
      let mostExpensive: Wavelength | undefined;
      let max = -Infinity;
      for (const wavelength of solutionState.wavelengthsByArc[a * solutionState.terminalCount + b]) {
        const saved =
          wavelength.capacity <= spare && !wavelength.pinnedSlots ? prices.getRemovalSaving(wavelength) : -Infinity;
        if (saved > max) [mostExpensive, max] = [wavelength, saved];
      }
      if (!mostExpensive) return;
      this.removeLightpath(mostExpensive);
    }
  }

  /** Routes traffic on its cheapest paths. Returns false if there is none, or once the cost exceeds `budget`. */
  routeTraffic(
    commodity: number,
    amount: number,
    minResidual: number,
    pendingAmount: number,
    budget: number,
    limitKm = this.scenario.traffic.limitsKm[commodity],
  ): boolean {
    const { from, to } = this.context.commodities[commodity];
    for (let remaining = amount; remaining > 0;) {
      const sharedAmount = Math.min(WAVELENGTH, remaining + pendingAmount);
      const path = this.search.findPath({
        from,
        to,
        minResidual: Math.min(remaining, minResidual),
        sharedAmount,
        limitKm,
        maxCost: ((budget - this.cost) * WAVELENGTH) / Math.min(remaining, WAVELENGTH),
      });
      if (!path || this.solutionState.tables?.canAddPath(path.terminals) === false) return false;
      for (const route of path.newRoutes) this.addLightpath(route);
      const carried = Math.min(remaining, this.getPathResidual(path.terminals));
      this.addFlow(commodity, carried, path.terminals);
      // A faster wavelength may leave a slower one idle.
      for (const { a, b } of path.newRoutes) this.removeIdleLightpaths(a, b);
      if (this.cost > budget) return false;
      if (limitKm < Infinity && this.solutionState.getPathKm(path.terminals) > limitKm) return false;
      remaining -= carried;
    }
    return true;
  }

  addFlow(commodity: number, amount: number, terminals: readonly number[]): void {
    const existing = this.solutionState.flowsByCommodity[commodity].find((flow) =>
      isSameSequence(flow.terminals, terminals),
    );
    if (existing) this.solutionState.removeFlow(existing);
    this.solutionState.addFlow({ commodity, amount: amount + (existing?.amount ?? 0), terminals });
    this.cost += this.getLoadCost(terminals, amount);
  }

  getPathResidual(terminals: readonly number[]): number {
    const { residualCapacity, terminalCount } = this.solutionState;
    let min = Infinity;
    for (let hop = 1; hop < terminals.length; hop++) {
      min = Math.min(min, residualCapacity[terminals[hop - 1] * terminalCount + terminals[hop]]);
    }
    return min;
  }

  /** Whether the added lightpaths meet the stretch limit and every flow's latency limit. */
  meetsLengthLimits(): boolean {
    if (!this.context.hasLengthLimits) return true;
    const { flowsByArc: flowsOn, terminalCount } = this.solutionState;
    const exceedsLatencyLimit = (flow: Flow): boolean => this.exceedsLatencyLimit(flow);
    return (
      this.addedLightpaths.every(
        (wavelength) =>
          this.meetsStretchLimit(wavelength) &&
          !flowsOn[wavelength.a * terminalCount + wavelength.b].some(exceedsLatencyLimit) &&
          !flowsOn[wavelength.b * terminalCount + wavelength.a].some(exceedsLatencyLimit),
      ) && this.listLatencyViolations().length === 0
    );
  }

  /** The destination nodes for which the tables allow a path that exceeds a latency limit. */
  listLatencyViolations(): number[] {
    const { solutionState, context, scenario } = this;
    const { tables, terminalCount } = solutionState;
    if (!tables || !context.hasLengthLimits) return [];
    const { terminalsAt } = context.backbone;
    const { amounts, limitsKm } = scenario.traffic;
    const paths: ((from: number) => number)[] = [];
    const violatedTargets = new Set<number>();
    context.commodities.forEach(({ from, to }, commodity) => {
      if (limitsKm[commodity] === Infinity || amounts[commodity] === 0) return;
      paths[to] ??= tables.createLongestPathLookup(terminalsAt[to][0], (a, b) =>
        solutionState.getLinkKm(a * terminalCount + b),
      );
      if (paths[to](terminalsAt[from][0]) > limitsKm[commodity]) violatedTargets.add(to);
    });
    return [...violatedTargets];
  }

  exceedsLatencyLimit({ commodity, terminals }: Flow): boolean {
    const limitKm = this.scenario.traffic.limitsKm[commodity];
    return limitKm < Infinity && this.solutionState.getPathKm(terminals) > limitKm;
  }

  /** Section 2.5.5: no regen may make a link more than `pathStretch` times its shortest path. */
  meetsStretchLimit({ a, b, regens }: Route): boolean {
    const { pathStretch, backbone } = this.context;
    return regens.every((node) =>
      this.scenario.outage.isWithinStretch(backbone.terminals[a].node, node, backbone.terminals[b].node, pathStretch),
    );
  }

  /** The load cost of one wavelength on a path, minus the minimum that ignores link capacities. */
  getDetourCost(terminals: readonly number[]): number {
    const target = this.context.backbone.terminals[terminals[terminals.length - 1]].node;
    return this.getLoadCost(terminals, WAVELENGTH) - this.lookahead.getEstimates(target)[terminals[0]];
  }

  /** The load cost of `amount`, ignoring link capacities. */
  getMinLoadCost(commodity: number, amount: number): number {
    const { from, to } = this.context.commodities[commodity];
    return (this.lookahead.getEstimates(to)[this.context.backbone.terminalsAt[from][0]] * amount) / WAVELENGTH;
  }

  private getLoadCost(terminals: readonly number[], amount: number): number {
    const { linkPrices } = this.prices;
    let price = 0;
    for (let hop = 1; hop < terminals.length; hop++) {
      price += linkPrices[terminals[hop - 1] * this.solutionState.terminalCount + terminals[hop]];
    }
    return (LOAD_WEIGHT * price * amount) / WAVELENGTH;
  }
}
