import type { Model } from "../../lp/model";
import { plus, sum, type Term, type Variable } from "../../lp/terms";
import { addTo } from "../../model/collections";
import { getRegenResource } from "../problem/backbone";
import type { ScenarioGroup } from "../problem/scenarioGroups";
import { WAVELENGTH } from "../problem/modes";
import { listLiveItems } from "../problem/placement";
import {
  isIntraNode,
  listRouteResources,
  createRoute,
  getRouteCapacity,
  listRouteNodes,
  type Route,
} from "../problem/route";
import type { ProblemContext } from "../problem/problem";
import { TransparentSegmentTree } from "../problem/transparentSegmentTree";
import { createChannels } from "../problem/assignSlots";
import { ArcFlow } from "./arcFlow";
import type { LinkSize } from "./trafficFlow";

/** X in the dissertation: the wavelengths of one mode between two terminals. */
interface WavelengthVariable {
  ends: Route;
  count: Variable;
  sourceFlow?: SourceFlow;
}

/**
 * The lightpaths of one mode from one node, as an integer flow on the reach graph: R in section 2.3.2, aggregated by
 * source.
 */
interface SourceFlow {
  source: number;
  mode: number;
  links: WavelengthVariable[];
  hops: ArcFlow;
  byKey: Map<string, Variable>;
}

/**
 * The IP links of one scenario group on the shared equipment. Spectrum has a capacity constraint, but no continuity
 * constraint.
 */
export class LightpathVariables {
  readonly sizes: LinkSize[] = [];
  private readonly links: WavelengthVariable[] = [];
  private readonly sourceFlows = new Map<string, SourceFlow>();
  /** With a spectrum limit, each hop has one variable per transparent segment. */
  private readonly spansByVariable = new Map<Variable, number[]>();
  private readonly segmentTrees: TransparentSegmentTree[] = [];
  /** By resource. */
  private readonly usageTerms: Term[][];

  constructor(
    private readonly lp: Model,
    private readonly context: ProblemContext,
    private readonly group: ScenarioGroup,
    equipment: readonly Variable[],
  ) {
    this.usageTerms = context.backbone.resourceItems.map(() => []);
    this.addLinks();
    for (const sourceFlow of this.sourceFlows.values()) {
      this.addHops(sourceFlow);
      this.addConservationConstraints(sourceFlow);
    }
    this.addResourceConstraints(equipment);
  }

  /** The values of the integer variables that represent `routes`. */
  toVariableValues(routes: readonly Route[]): Map<Variable, number> {
    const { backbone } = this.context;
    const hops = [...this.sourceFlows.values()].flatMap(({ byKey }) => [...byKey.values()]);
    const values = new Map([...this.links.map(({ count }) => count), ...hops].map((variable) => [variable, 0]));
    const getKey = ({ a, b, mode }: Route): string => `${a} ${b} ${mode}`;
    const links = new Map(this.links.map((link) => [getKey(link.ends), link]));
    for (const route of routes) {
      const { count, sourceFlow } = links.get(getKey(route))!;
      const [stops, channels] = [listRouteNodes(backbone, route), createChannels(backbone, route)];
      addTo(values, count, 1);
      for (let hop = 1; hop < stops.length; hop++) {
        const variable = sourceFlow!.byKey.get(getHopKey(stops[hop - 1], stops[hop], channels[hop - 1]?.spans ?? []));
        if (variable !== undefined) addTo(values, variable, 1);
      }
    }
    return values;
  }

  /** Decomposes a solution into routes. Mutates `values`. */
  readRoutes(values: Float64Array): Route[] {
    for (const { hops } of this.sourceFlows.values())
      for (const { variable } of hops.arcs) values[variable] = Math.round(values[variable]);
    return this.links.flatMap(({ ends, count, sourceFlow }) =>
      Array.from({ length: Math.round(values[count]) }, () => {
        if (!sourceFlow) return ends;
        const pathQuery = {
          isSource: (node: number) => node === sourceFlow.source,
          target: this.getNode(ends.b),
          maxAmount: 1,
        };
        const { vertices, variables } = sourceFlow.hops.extractPath(values, pathQuery)!;
        return {
          ...ends,
          regens: vertices.slice(1, -1),
          spans: variables.flatMap((hop) => this.spansByVariable.get(hop)!),
        };
      }),
    );
  }

  private getNode(terminal: number): number {
    return this.context.backbone.terminals[terminal].node;
  }

  private addLinks(): void {
    const { backbone } = this.context;
    const live = [...backbone.terminals.keys()].filter((terminal) => this.group.dominant.outage.isLive(terminal));
    for (const a of live) {
      for (const b of live.filter((other) => other > a)) {
        const modes = isIntraNode(backbone, { a, b }) ? [0] : [...backbone.modes.keys()];
        const links = modes.map((mode) => this.addWavelengths(createRoute(a, b, mode)));
        this.sizes.push({
          a,
          b,
          wavelengths: links.map(({ ends, count }) => [count, getRouteCapacity(backbone, ends) / WAVELENGTH]),
        });
      }
    }
  }

  private addWavelengths(ends: Route): WavelengthVariable {
    const link: WavelengthVariable = { ends, count: this.lp.addVariable({ integer: true }) };
    this.links.push(link);
    for (const resource of listRouteResources(this.context.backbone, ends))
      this.usageTerms[resource].push([link.count, 1]);
    const [source, target, mode] = [this.getNode(ends.a), this.getNode(ends.b), ends.mode];
    if (source === target) return link;
    // The stretch limit depends on both endpoints, so flows are then not aggregated by source.
    const key = `${source} ${mode} ${this.context.pathStretch < Infinity ? target : ""}`;
    link.sourceFlow = this.sourceFlows.getOrInsertComputed(key, () => ({
      source,
      mode,
      links: [],
      hops: new ArcFlow(),
      byKey: new Map(),
    }));
    link.sourceFlow.links.push(link);
    return link;
  }

  /** Adds a variable for each hop within reach that leaves `source` or a node that allows regens. */
  private addHops({ source, mode, links, hops, byKey }: SourceFlow): void {
    const { backbone, pathStretch } = this.context;
    const { transceiver, slots } = backbone.modes[mode];
    const { outage } = this.group.dominant;
    const targets = new Set(links.map(({ ends }) => this.getNode(ends.b)));
    const relays = backbone.allowsRegens.map(
      (holds, node) => holds && outage.isWithinStretch(source, node, this.getNode(links[0].ends.b), pathStretch),
    );
    for (let from = 0; from < backbone.nodeCount; from++) {
      if (from !== source && !relays[from]) continue;
      for (const { to, spans } of this.listHops(mode, from)) {
        if (to === source || !(relays[to] || targets.has(to))) continue;
        const variable = this.lp.addVariable({ integer: true });
        hops.add(from, to, variable);
        byKey.set(getHopKey(from, to, spans), variable);
        this.spansByVariable.set(variable, spans);
        // Equation 2.3 counts physical regens: one serves both directions, and none is needed at the source.
        if (from !== source) this.usageTerms[getRegenResource(backbone, transceiver, from)].push([variable, 1]);
        for (const span of spans) this.usageTerms[backbone.firstSpanResource + span].push([variable, slots]);
      }
    }
  }

  private listHops(mode: number, from: number): { to: number; spans: number[] }[] {
    const { backbone } = this.context;
    const { reach } = this.group.dominant.outage;
    if (backbone.maxSlotWidth === 0) {
      return backbone.allowsRegens.flatMap((_, to) => (reach.hasHop(mode, from, to) ? [{ to, spans: [] }] : []));
    }
    const segments = (this.segmentTrees[from] ??= new TransparentSegmentTree(backbone).search(from, {
      arcKm: reach.arcKm,
      maxPerNode: Infinity,
    }));
    return Array.from({ length: segments.count - 1 }, (_, index) => index + 1)
      .filter((segment) => segments.isFeasible(segment, backbone.modes[mode]))
      .map((segment) => ({ to: segments.node[segment], spans: segments.traceSpans(segment).reverse() }));
  }

  /** Section 2.3.2, flow conservation: a lightpath that enters a node is regenerated or terminates there. */
  private addConservationConstraints({ source, links, hops }: SourceFlow): void {
    for (let node = 0; node < this.context.backbone.nodeCount; node++) {
      const terminating = sum(links.filter(({ ends }) => this.getNode(ends.b) === node).map(({ count }) => count));
      const [arriving, leaving] = [hops.getInflow(node), plus(hops.getOutflow(node), terminating)];
      if (node !== source && arriving.length + leaving.length > 0) this.lp.addEqual(arriving, leaving);
    }
  }

  /**
   * Equations 2.1 and 2.3, extended to ports and spectrum: resource usage is at most the capacity of the live items.
   */
  private addResourceConstraints(equipment: readonly Variable[]): void {
    const { items } = this.context.backbone;
    this.usageTerms.forEach((usageTerms, resource) => {
      const liveItems =
        usageTerms.length > 0 ? this.group.members.map(({ outage }) => listLiveItems(outage, resource)) : [];
      for (const live of new Map(liveItems.map((each) => [each.join(), each])).values()) {
        this.lp.addLessEqual(
          usageTerms,
          live.map((item): Term => [equipment[item], items[item].units]),
        );
      }
    });
  }
}

function getHopKey(from: number, to: number, spans: readonly number[]): string {
  return `${from} ${to} ${spans.join()}`;
}
