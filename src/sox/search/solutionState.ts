import type { Backbone } from "../problem/backbone";
import { isWithinCapacity, type ResourceCounts } from "../problem/placement";
import type { Flow } from "../problem/plan";
import { isSameRoute, listRouteResources, getRouteCapacity, type Route } from "../problem/route";
import type { HopTables } from "./hopTables";

export interface Wavelength extends Route {
  /** Equipment resources. It also uses `slots` on each of its spans. */
  readonly resources: readonly number[];
  readonly slots: number;
  readonly capacity: number;
  /** 0 where lengths do not matter. */
  readonly km: number;
  /** Whether it was lit before the failure, so that using it needs no set-up. */
  readonly isSurviving: boolean;
}

const enum Change {
  LightpathAdded,
  LightpathRemoved,
  FlowAdded,
  FlowRemoved,
}

/**
 * The wavelengths and flows of a plan under repair, with the search's indexes and an undo log. The arc from terminal i
 * to j has index i * terminalCount + j. A link is identified by its arc from the lower terminal.
 */
export class SolutionState {
  readonly terminalCount: number;
  /** By resource. */
  readonly usage: Int32Array;
  readonly wavelengthsByResource: Wavelength[][];
  /** By arc: capacity less load. */
  readonly residualCapacity: Float64Array;
  readonly flowsByArc: Flow[][];
  /** By arc. Both arcs of a link share one list. */
  readonly wavelengthsByArc: Wavelength[][];
  /** By terminal: the terminals that it has wavelengths to. */
  readonly neighbours: number[][];
  /** By commodity. */
  readonly flowsByCommodity: Flow[][];
  /** By terminal: its surviving wavelengths that the plan does not use. */
  readonly idleByTerminal: Wavelength[][];
  /** By resource: the usage of pinned wavelengths. */
  readonly pinnedUsage: Int32Array;
  /** Pinned wavelengths that carry nothing. */
  private readonly bypassed: Wavelength[] = [];
  /** The number of lit wavelengths that are not surviving ones. */
  setUpCount = 0;
  private readonly changes: Change[] = [];
  private readonly changed: (Wavelength | Flow)[] = [];
  private committed = 0;

  constructor(
    readonly backbone: Backbone,
    private readonly getRouteKm: (route: Route) => number,
    commodityCount: number,
    /** Only when the plan has to fit forwarding tables. */
    readonly tables?: HopTables,
  ) {
    const size = (this.terminalCount = backbone.terminals.length);
    const createLists = <T>(length: number): T[][] => Array.from({ length }, () => []);
    this.usage = new Int32Array(backbone.resourceItems.length);
    this.pinnedUsage = this.usage.slice();
    this.wavelengthsByResource = createLists(backbone.resourceItems.length);
    this.residualCapacity = new Float64Array(size * size);
    this.flowsByArc = createLists(size * size);
    this.wavelengthsByArc = createLists(size * size);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < a; b++) this.wavelengthsByArc[a * size + b] = this.wavelengthsByArc[b * size + a];
    }
    this.neighbours = createLists(size);
    this.idleByTerminal = createLists(size);
    this.flowsByCommodity = createLists(commodityCount);
  }

  addSurvivingRoute(route: Route): void {
    const wavelength = this.createWavelength(route, true);
    this.idleByTerminal[route.a].push(wavelength);
    this.idleByTerminal[route.b].push(wavelength);
  }

  /**
   * Adds a lightpath that cannot be removed. With `isBypassed`, it uses equipment and slots but adds no capacity to its
   * link.
   */
  pinRoute(route: Route, isBypassed: boolean): Wavelength {
    const wavelength = this.createWavelength(route, true, route.pinnedSlots);
    this.updateUsage(this.pinnedUsage, wavelength, 1);
    if (isBypassed) {
      this.updateUsage(this.usage, wavelength, 1);
      this.bypassed.push(wavelength);
    } else this.applyWavelength(wavelength, 1);
    return wavelength;
  }

  /** An idle surviving wavelength on this route if there is one, or else a new one. */
  getOrCreateWavelength(route: Route): Wavelength {
    for (const idle of this.idleByTerminal[route.a]) if (isSameRoute(idle, route)) return idle;
    return this.createWavelength(route, false);
  }

  isLit(wavelength: Wavelength): boolean {
    return this.wavelengthsByArc[wavelength.a * this.terminalCount + wavelength.b].includes(wavelength);
  }

  /** The smaller residual capacity of a link's two directions. */
  getSpareCapacity(a: number, b: number): number {
    return Math.min(
      this.residualCapacity[a * this.terminalCount + b],
      this.residualCapacity[b * this.terminalCount + a],
    );
  }

  /** Traffic may take any of a link's wavelengths, so the longest one counts. */
  getLinkKm(arc: number): number {
    let km = 0;
    for (const wavelength of this.wavelengthsByArc[arc]) km = Math.max(km, wavelength.km);
    return km;
  }

  getPathKm(terminals: readonly number[]): number {
    let km = 0;
    for (let hop = 1; hop < terminals.length; hop++)
      km += this.getLinkKm(terminals[hop - 1] * this.terminalCount + terminals[hop]);
    return km;
  }

  isWithinCapacity(capacity: ResourceCounts): boolean {
    return isWithinCapacity(this.usage, capacity);
  }

  listWavelengths(): Wavelength[] {
    const all = [...this.bypassed];
    this.neighbours.forEach((others, a) => {
      for (const b of others) if (a < b) all.push(...this.wavelengthsByArc[a * this.terminalCount + b]);
    });
    return all;
  }

  listFlows(): Flow[] {
    const all: Flow[] = [];
    for (const flows of this.flowsByCommodity) for (const flow of flows) all.push(flow);
    return all;
  }

  addLightpath(wavelength: Wavelength): void {
    this.applyWavelength(wavelength, 1);
    this.logChange(Change.LightpathAdded, wavelength);
  }

  removeLightpath(wavelength: Wavelength): void {
    this.applyWavelength(wavelength, -1);
    this.logChange(Change.LightpathRemoved, wavelength);
  }

  addFlow(flow: Flow): void {
    this.applyFlow(flow, 1);
    this.logChange(Change.FlowAdded, flow);
  }

  removeFlow(flow: Flow): void {
    this.applyFlow(flow, -1);
    this.logChange(Change.FlowRemoved, flow);
  }

  commit(): void {
    this.committed = this.changes.length;
  }

  /** Undoes everything since the last commit. */
  rollBack(): void {
    this.undoUntil(this.committed);
  }

  /** Commits, and saves the state that `restoreCheckpoint` returns to. */
  saveCheckpoint(): void {
    this.changes.length = this.changed.length = this.committed = 0;
  }

  restoreCheckpoint(): void {
    this.undoUntil((this.committed = 0));
  }

  private undoUntil(changeCount: number): void {
    while (this.changes.length > changeCount) {
      const change = this.changes.pop();
      const target = this.changed.pop();
      if (change === Change.LightpathAdded) this.applyWavelength(target as Wavelength, -1);
      else if (change === Change.LightpathRemoved) this.applyWavelength(target as Wavelength, 1);
      else this.applyFlow(target as Flow, change === Change.FlowAdded ? -1 : 1);
    }
  }

  private createWavelength(route: Route, isSurviving: boolean, pinnedSlots?: readonly number[]): Wavelength {
    const { backbone } = this;
    const { a, b, mode, regens, spans } = route;
    return {
      a,
      b,
      mode,
      regens,
      spans,
      resources: listRouteResources(backbone, route),
      slots: backbone.modes[mode].slots,
      capacity: getRouteCapacity(backbone, route),
      km: this.getRouteKm(route),
      isSurviving,
      pinnedSlots,
    };
  }

  private logChange(change: Change, target: Wavelength | Flow): void {
    this.changes.push(change);
    this.changed.push(target);
  }

  private updateUsage(usage: Int32Array, { resources, spans, slots }: Wavelength, sign: number): void {
    for (const resource of resources) usage[resource] += sign;
    for (const span of spans) usage[this.backbone.firstSpanResource + span] += sign * slots;
  }

  private applyWavelength(wavelength: Wavelength, sign: number): void {
    const { a, b, resources, spans, capacity } = wavelength;
    const onLink = this.wavelengthsByArc[a * this.terminalCount + b];
    this.residualCapacity[a * this.terminalCount + b] += sign * capacity;
    this.residualCapacity[b * this.terminalCount + a] += sign * capacity;
    this.updateUsage(this.usage, wavelength, sign);
    for (const resource of resources) updateList(this.wavelengthsByResource[resource], wavelength, sign);
    for (const span of spans)
      updateList(this.wavelengthsByResource[this.backbone.firstSpanResource + span], wavelength, sign);
    if (!wavelength.isSurviving) this.setUpCount += sign;
    else if (!wavelength.pinnedSlots) {
      updateList(this.idleByTerminal[a], wavelength, -sign);
      updateList(this.idleByTerminal[b], wavelength, -sign);
    }
    updateList(onLink, wavelength, sign);
    if (onLink.length !== (sign > 0 ? 1 : 0)) return;
    updateList(this.neighbours[a], b, sign);
    updateList(this.neighbours[b], a, sign);
  }

  private applyFlow(flow: Flow, sign: number): void {
    const { terminals, amount } = flow;
    for (let hop = 1; hop < terminals.length; hop++) {
      const arc = terminals[hop - 1] * this.terminalCount + terminals[hop];
      this.residualCapacity[arc] -= sign * amount;
      updateList(this.flowsByArc[arc], flow, sign);
    }
    updateList(this.flowsByCommodity[flow.commodity], flow, sign);
    this.tables?.applyFlow(flow, sign);
  }
}

/** Adds to or removes from a list whose order does not matter. */
function updateList<T>(list: T[], member: T, sign: number): void {
  if (sign > 0) {
    list.push(member);
    return;
  }
  let index = list.length - 1;
  while (list[index] !== member) index--;
  list[index] = list[list.length - 1];
  list.pop();
}
