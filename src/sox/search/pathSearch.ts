import FlatQueue from "flatqueue";
import { getRegenResource } from "../problem/backbone";
import type { Outage } from "../problem/outage";
import { createRoute, type Route } from "../problem/route";
import { WAVELENGTH } from "../problem/modes";
import type { HopPrices } from "./hopPrices";
import type { SolutionState, Wavelength } from "./solutionState";
import type { Lookahead } from "./lookahead";
import type { Prices } from "./prices";
import { LOAD_WEIGHT } from "./tuning";

export interface PathRequest {
  /** Nodes. */
  from: number;
  to: number;
  /** A lit link with less residual capacity than this counts as full. */
  minResidual: number;
  /** The traffic that would share the price of a new wavelength. */
  sharedAmount: number;
  limitKm: number;
  /** Per wavelength of traffic. More expensive paths are pruned. */
  maxCost: number;
}

type Goal = Pick<PathRequest, "to" | "limitKm">;

export interface FoundPath {
  terminals: number[];
  /** The wavelengths to light for it. */
  newRoutes: Route[];
}

const START = -1;
/** To add capacity to a link, the search tries copies of this many of its wavelengths. Most are identical. */
const WAVELENGTHS_COPIED = 2;

/**
 * One shortest-path search over both layers: residual capacity on lit links, or new wavelengths at the resource prices.
 * Its states are the terminals, then one optical state per mode and node, for a signal leaving that node.
 */
export class PathSearch {
  private readonly cost: Float64Array;
  private readonly km: Float64Array;
  private readonly previous: Int32Array;
  /** By terminal: the route that its label has to light, where that is not found hop by hop. */
  private readonly incomingRoutes: (Route | undefined)[];
  /** By mode and node: the minimum cost of an optical arrival. */
  private readonly arrival: Float64Array;
  /** The traffic that would share the price of a new wavelength, and the weight of the load cost. */
  private sharedAmount = WAVELENGTH;
  private loadWeight = LOAD_WEIGHT;
  /** By state: the estimated cost to the target. */
  private costToGo: Float64Array;
  private readonly noEstimates: Float64Array;
  /** The cost of the best path to the target so far. Labels at or above it are pruned. */
  private upperBound = Infinity;
  private readonly isSettled: Uint8Array;
  private readonly liveTerminals: number[][];
  private readonly queue = new FlatQueue<number>();

  constructor(
    private readonly solutionState: SolutionState,
    private readonly prices: Prices,
    private readonly outage: Outage,
    private readonly lookahead: Lookahead,
    /** Only where spectrum has a limit. */
    private readonly hopPrices?: HopPrices,
  ) {
    const { nodeCount, terminalsAt, modes } = solutionState.backbone;
    this.cost = new Float64Array(solutionState.terminalCount + modes.length * nodeCount);
    this.km = new Float64Array(this.cost.length);
    this.previous = new Int32Array(this.cost.length);
    this.incomingRoutes = Array<undefined>(this.cost.length).fill(undefined);
    this.arrival = new Float64Array(modes.length * nodeCount);
    this.costToGo = this.noEstimates = new Float64Array(this.cost.length);
    this.isSettled = new Uint8Array(this.cost.length);
    this.liveTerminals = terminalsAt.map((nodeTerminals) =>
      nodeTerminals.filter((terminal) => outage.isLive(terminal)),
    );
  }

  findPath(request: PathRequest): FoundPath | undefined {
    const { queue, isSettled, solutionState } = this;
    const { terminalCount } = solutionState;
    this.reset(this.lookahead.getEstimates(request.to), request.sharedAmount, LOAD_WEIGHT);
    this.upperBound = request.maxCost;
    for (const terminal of this.liveTerminals[request.from]) this.relaxLabel(terminal, 0, 0, START);
    while (queue.length > 0) {
      const state = queue.pop()!;
      if (isSettled[state]) continue;
      isSettled[state] = 1;
      if (state >= terminalCount) this.expandOpticalState(state, request);
      else if (solutionState.backbone.terminals[state].node === request.to)
        return this.tracePath(state, request.limitKm < Infinity);
      else this.expandTerminal(state, request);
    }
    return undefined;
  }

  /**
   * The cheapest new wavelength with `minCapacity` between terminals at different nodes. If that is 0, the most
   * cost-effective one for `sharedAmount`.
   */
  findRoute(a: number, b: number, minCapacity: number, sharedAmount = minCapacity || WAVELENGTH): Route | undefined {
    const { queue, solutionState, isSettled } = this;
    const { terminalCount, backbone } = solutionState;
    const request = { to: backbone.terminals[b].node, limitKm: Infinity };
    // The estimates are load costs, to any terminal of the target node.
    const usesLookahead = !minCapacity && backbone.collapsed && backbone.modes.length > 1;
    this.reset(
      usesLookahead ? this.lookahead.getEstimates(request.to) : this.noEstimates,
      sharedAmount,
      minCapacity ? 0 : LOAD_WEIGHT,
    );
    this.relaxLabel(a, 0, 0, START);
    this.relaxOpticalStates(a, minCapacity);
    for (let mode = 0; mode < backbone.modes.length; mode++)
      this.arrival[mode * backbone.nodeCount + backbone.terminals[a].node] = 0;
    while (queue.length > 0 && queue.peekValue()! < this.cost[b]) {
      const state = queue.pop()!;
      if (state >= terminalCount && !isSettled[state]) this.expandOpticalState(state, request);
      isSettled[state] = 1;
    }
    return this.cost[b] < Infinity ? this.tracePath(b, false).newRoutes[0] : undefined;
  }

  private reset(costToGo: Float64Array, sharedAmount: number, loadWeight: number): void {
    this.costToGo = costToGo;
    this.sharedAmount = sharedAmount;
    this.loadWeight = loadWeight;
    this.upperBound = Infinity;
    this.isSettled.fill(0);
    this.cost.fill(Infinity);
    this.arrival.fill(Infinity);
    this.queue.clear();
  }

  private relaxLabel(state: number, cost: number, km: number, previous: number): boolean {
    const estimate = cost + this.costToGo[state];
    if (estimate >= this.upperBound || cost >= this.cost[state] || this.isSettled[state]) return false;
    if (this.costToGo[state] === 0 && this.costToGo !== this.noEstimates) this.upperBound = cost;
    this.cost[state] = cost;
    this.km[state] = km;
    this.previous[state] = previous;
    this.incomingRoutes[state] = undefined;
    this.queue.push(state, estimate);
    return true;
  }

  /** The traffic's cost at `resource` for a new wavelength of `capacity`. */
  private getResourceCost(resource: number, capacity: number, amount = 1): number {
    const { prices } = this;
    return (
      WAVELENGTH *
      (prices.getMarginalPrice(resource, amount) / Math.min(this.sharedAmount, capacity) +
        (this.loadWeight * prices.resourcePrices[resource]) / capacity)
    );
  }

  private getWavelengthCost({ resources, spans, slots, capacity }: Wavelength): number {
    const { firstSpanResource, maxSlotWidth } = this.solutionState.backbone;
    let price = 0;
    for (const resource of resources) price += this.getResourceCost(resource, capacity);
    for (const span of spans)
      price += (this.getResourceCost(firstSpanResource + span, capacity, slots) * slots) / maxSlotWidth;
    return price;
  }

  private getSetUpCost(capacity: number): number {
    return (WAVELENGTH * this.prices.setUpCost) / Math.min(this.sharedAmount, capacity);
  }

  private expandTerminal(from: number, { to, minResidual, limitKm }: PathRequest): void {
    const { solutionState } = this;
    const { residualCapacity, terminalCount, backbone } = solutionState;
    const { linkPrices } = this.prices;
    const cost = this.cost[from];
    const km = this.km[from];
    const target = backbone.terminalsAt[to][0];
    // A full table allows no new next hop, only more wavelengths to those that it holds.
    const fullTables = solutionState.tables?.isFull(from, target) ? solutionState.tables : undefined;
    for (const next of solutionState.neighbours[from]) {
      const arc = from * terminalCount + next;
      // Adding capacity to a link costs about its load cost or more, so this prunes both cases.
      const loadCost = cost + LOAD_WEIGHT * linkPrices[arc];
      if (loadCost >= this.cost[next] || loadCost + this.costToGo[next] >= this.upperBound) continue;
      if (fullTables ? !fullTables.hasNextHop(from, next, target) : residualCapacity[arc] < minResidual) continue;
      const nextKm = limitKm < Infinity ? km + solutionState.getLinkKm(arc) : 0;
      if (limitKm < Infinity && nextKm + this.outage.getMinKm(to, backbone.terminals[next].node) > limitKm) continue;
      if (residualCapacity[arc] >= minResidual) {
        this.relaxLabel(next, loadCost, nextKm, from);
        continue;
      }
      const lit = solutionState.wavelengthsByArc[arc];
      for (let index = lit.length - 1; index >= Math.max(0, lit.length - WAVELENGTHS_COPIED); index--) {
        const price = this.getSetUpCost(lit[index].capacity) + this.getWavelengthCost(lit[index]);
        if (this.relaxLabel(next, cost + price, nextKm, from)) this.incomingRoutes[next] = lit[index];
      }
    }
    for (const idle of solutionState.idleByTerminal[from]) {
      const next = idle.a + idle.b - from;
      if (this.isSettled[next] || cost + this.costToGo[next] >= this.upperBound) continue;
      if (limitKm < Infinity && km + idle.km + this.outage.getMinKm(to, backbone.terminals[next].node) > limitKm)
        continue;
      if (fullTables && !fullTables.hasNextHop(from, next, target)) continue;
      if (this.relaxLabel(next, cost + this.getWavelengthCost(idle), km + idle.km, from))
        this.incomingRoutes[next] = idle;
    }
    this.relaxPorts(from);
    if (!fullTables) this.relaxOpticalStates(from, 0);
  }

  private relaxPorts(from: number): void {
    const { terminals, portCapacity } = this.solutionState.backbone;
    const peers = this.liveTerminals[terminals[from].node];
    if (peers.length < 2) return;
    const cost =
      this.cost[from] +
      this.getSetUpCost(portCapacity) +
      this.getResourceCost(terminals[from].portResource, portCapacity);
    for (const peer of peers) {
      const peerCost = cost + this.getResourceCost(terminals[peer].portResource, portCapacity);
      if (this.relaxLabel(peer, peerCost, this.km[from], from)) this.incomingRoutes[peer] = createRoute(from, peer);
    }
  }

  private relaxOpticalStates(from: number, minCapacity: number): void {
    const { terminalCount, backbone } = this.solutionState;
    const { modes, nodeCount } = backbone;
    const { node, tailResources } = backbone.terminals[from];
    for (let mode = 0; mode < modes.length; mode++) {
      const { capacity, transceiver } = modes[mode];
      if (capacity < minCapacity) continue;
      const cost =
        this.cost[from] + this.getSetUpCost(capacity) + this.getResourceCost(tailResources[transceiver], capacity);
      this.relaxLabel(terminalCount + mode * nodeCount + node, cost, this.km[from], from);
    }
  }

  /** A signal that reaches a node is regenerated there, or ends on one of its terminals. */
  private expandOpticalState(state: number, { to, limitKm }: Goal): void {
    const { arrival, outage, costToGo } = this;
    const { terminalCount, backbone } = this.solutionState;
    const { neighbours, wordsPerNode } = outage.reach;
    const row = state - terminalCount;
    const mode = (row / backbone.nodeCount) | 0;
    const firstRow = mode * backbone.nodeCount;
    const { capacity, transceiver } = backbone.modes[mode];
    const hops = this.hopPrices?.getRow(row);
    const marginalWeight = WAVELENGTH / Math.min(this.sharedAmount, capacity);
    const loadWeight = (WAVELENGTH * this.loadWeight) / capacity;
    const { prices } = this;
    arrival[row] = 0;
    for (let word = 0; word < wordsPerNode; word++) {
      for (let bits = neighbours[row * wordsPerNode + word]; bits !== 0; bits &= bits - 1) {
        const node = 32 * word + 31 - Math.clz32(bits & -bits);
        const cost = hops
          ? this.cost[state] + marginalWeight * hops.marginalPrices[node] + loadWeight * hops.loadPrices[node]
          : this.cost[state];
        if (!(cost < arrival[firstRow + node])) continue;
        const km = limitKm < Infinity ? this.km[state] + outage.reach.getHopKm(mode, row - firstRow, node) : 0;
        if (limitKm < Infinity && km + outage.getMinKm(to, node) > limitKm) continue;
        arrival[firstRow + node] = cost;
        const nextState = terminalCount + firstRow + node;
        if (backbone.allowsRegens[node] && cost + costToGo[nextState] < this.upperBound) {
          const resource = getRegenResource(backbone, transceiver, node);
          this.relaxLabel(
            nextState,
            cost + marginalWeight * prices.getMarginalPrice(resource) + loadWeight * prices.resourcePrices[resource],
            km,
            state,
          );
        }
        for (const terminal of this.liveTerminals[node]) {
          const resource = backbone.terminals[terminal].tailResources[transceiver];
          this.relaxLabel(
            terminal,
            cost + marginalWeight * prices.getMarginalPrice(resource) + loadWeight * prices.resourcePrices[resource],
            km,
            state,
          );
        }
      }
    }
  }

  private tracePath(end: number, hasLatencyLimit: boolean): FoundPath {
    const { previous, hopPrices } = this;
    const { terminalCount, backbone } = this.solutionState;
    const { nodeCount } = backbone;
    const terminals = [end];
    const newRoutes: Route[] = [];
    for (let at = end; previous[at] !== START; terminals.push(at)) {
      let state = previous[at];
      if (state >= terminalCount) {
        const mode = ((state - terminalCount) / nodeCount) | 0;
        const regens: number[] = [];
        const spans: number[] = [];
        for (let after = backbone.terminals[at].node; state >= terminalCount; state = previous[state]) {
          const node = (state - terminalCount) % nodeCount;
          if (hopPrices) spans.push(...hopPrices.traceCheapestSpans(mode, node, after, hasLatencyLimit));
          after = node;
          if (previous[state] >= terminalCount) regens.push(node);
        }
        newRoutes.push(createRoute(at, state, mode, regens, spans));
      } else if (this.incomingRoutes[at]) {
        newRoutes.push(this.incomingRoutes[at]!);
      }
      at = state;
    }
    return { terminals: terminals.reverse(), newRoutes };
  }
}
