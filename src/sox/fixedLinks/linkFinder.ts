import FlatQueue from "flatqueue";
import { minBy } from "../../model/collections";
import { getRegenResource } from "../problem/backbone";
import type { Problem } from "../problem/problem";
import type { Route } from "../problem/route";
import type { SitePair } from "./sitePairs";
import type { PricedInventory } from "./pricedInventory";

/** A wavelength on its own routers and fibre. */
export interface FixedRoute extends Route {
  routers: [number, number];
}

export interface FoundRoute {
  route: FixedRoute;
  /** At the requested prices. */
  cost: number;
  /** The dual weights of the scenarios in which it fails, as the search counted them. */
  loss: number;
}

export interface LinkSearchOptions {
  /** By item. */
  prices: Float64Array;
  /**
   * Makes cost plus loss a lower bound over all real wavelengths. A scenario's weight is divided among its failed
   * components, and a signal may be regenerated anywhere at the lowest price, so that no route need pass a span twice.
   */
  isForBound?: boolean;
  /** A scenario that it must survive. */
  requiredScenario?: number;
}

/** A partial lightpath, whose last step is a span or a regen. */
interface Label {
  node: number;
  weight: number;
  km: number;
  noise: number;
  span: number;
  predecessor?: Label;
}

const REGEN = -1;
/** In cost units. Of equally good routes, the shortest fails least often. */
const TIE_BREAK_PER_KM = 1e-9;

/** Finds the wavelength that minimises its cost plus the dual weights of the scenarios in which it fails. */
export class LinkFinder {
  /** By scenario: what fails in it. */
  private readonly failing: { spans: number[]; routers: number[] }[];
  private readonly spanLoss: Float64Array;
  private readonly routerLoss: Float64Array;
  /** By node. */
  private readonly settledLabels: Label[][];
  private readonly queue = new FlatQueue<Label>();

  constructor(
    private readonly problem: Problem,
    private readonly inventory: PricedInventory,
  ) {
    const { spanIndex, spanKm, routers, nodeCount } = problem.backbone;
    this.failing = problem.scenarios.map(({ outage }) => ({
      spans: [...outage.reach.cutSpans].flatMap((id) => spanIndex.get(id) ?? []),
      routers: [...outage.deadRouters],
    }));
    this.spanLoss = new Float64Array(spanKm.length);
    this.routerLoss = new Float64Array(routers.length);
    this.settledLabels = Array.from({ length: nodeCount }, () => []);
  }

  /** `dualWeights` are by scenario. Returns undefined unless cost plus loss is below `upperBound`. */
  findRoute(
    { a, b }: SitePair,
    mode: number,
    dualWeights: Float64Array,
    options: LinkSearchOptions,
    upperBound = Infinity,
  ): FoundRoute | undefined {
    const { backbone, clock } = this.problem;
    const { terminals, modes } = backbone;
    clock.recordWork("linkFound", backbone.nodeCount);
    this.distributeWeights(dualWeights, options);
    const getTailPrice = (router: number): number =>
      options.prices[backbone.routers[router].tailItems[modes[mode].transceiver]];
    const [from, to] = [a, b].map((site) =>
      minBy(terminals[site].routers, (router) => getTailPrice(router) + this.routerLoss[router])!,
    );
    let loss = this.routerLoss[from] + this.routerLoss[to];
    const start = {
      node: terminals[a].node,
      weight: getTailPrice(from) + getTailPrice(to) + loss,
      km: 0,
      noise: 0,
      span: REGEN,
    };
    const end = this.searchLabels(start, terminals[b].node, mode, options, upperBound);
    if (!end) return undefined;
    const [regens, spans]: number[][] = [[], []];
    for (let label = end; label.predecessor; label = label.predecessor) {
      if (label.span === REGEN) regens.unshift(label.node);
      else {
        spans.unshift(label.span);
        loss += this.spanLoss[label.span];
      }
    }
    return { route: { a, b, mode, regens, spans, routers: [from, to] }, cost: Math.max(0, end.weight - loss), loss };
  }

  /** The items that a wavelength uses, and the amount of each. */
  listItemUsage({ mode, regens, spans, routers }: FixedRoute): [item: number, amount: number][] {
    const { backbone } = this.problem;
    const { transceiver, slots } = backbone.modes[mode];
    const fibres = slots > 0 ? spans.map((span) => backbone.resourceItems[backbone.firstSpanResource + span][0]) : [];
    return [
      ...routers.map((router): [number, number] => [backbone.routers[router].tailItems[transceiver], 1]),
      ...regens.map((node): [number, number] => [
        backbone.resourceItems[getRegenResource(backbone, transceiver, node)][0],
        1,
      ]),
      ...fibres.map((item): [number, number] => [item, slots / this.inventory.units[item]]),
    ];
  }

  /** By scenario. */
  computeSurvival({ spans, routers }: FixedRoute): Uint8Array {
    return Uint8Array.from(this.failing, (failing) =>
      Number(
        !failing.spans.some((span) => spans.includes(span)) &&
          !failing.routers.some((router) => routers.includes(router)),
      ),
    );
  }

  private distributeWeights(dualWeights: Float64Array, { isForBound, requiredScenario }: LinkSearchOptions): void {
    this.spanLoss.fill(0);
    this.routerLoss.fill(0);
    for (let scenario = 0; scenario < dualWeights.length; scenario++) {
      const weight = scenario === requiredScenario ? Infinity : dualWeights[scenario];
      if (weight === 0) continue;
      const { spans, routers } = this.failing[scenario];
      const componentWeight = isForBound ? weight / (spans.length + Math.min(2, routers.length)) : weight;
      for (const span of spans) this.spanLoss[span] += componentWeight;
      for (const router of routers) this.routerLoss[router] += componentWeight;
    }
  }

  /**
   * Label-setting search in order of weight. A label is dominated unless it has less length or noise since its last
   * regen than each settled label at its node.
   */
  private searchLabels(
    start: Label,
    target: number,
    mode: number,
    { prices, isForBound }: LinkSearchOptions,
    upperBound: number,
  ): Label | undefined {
    const { settledLabels, queue, spanLoss } = this;
    const { backbone } = this.problem;
    const { fibre, spanKm, spanNoise, resourceItems, firstSpanResource, costUnit } = backbone;
    const { limits, slots, transceiver } = backbone.modes[mode];
    const getRegenPrice = (node: number): number =>
      prices[resourceItems[getRegenResource(backbone, transceiver, node)][0]] ?? Infinity;
    const lowestRegenPrice = isForBound ? Math.min(...settledLabels.map((_, node) => getRegenPrice(node))) : undefined;
    const isDominated = (node: number, km: number, noise: number): boolean => {
      for (const label of settledLabels[node]) if (label.km <= km && label.noise <= noise) return true;
      return false;
    };
    for (const labels of settledLabels) labels.length = 0;
    queue.clear();
    for (let label = start.weight < upperBound ? start : undefined; label; label = queue.pop()) {
      const { node } = label;
      if (node === target) return label;
      if (isDominated(node, label.km, label.noise)) continue;
      if (settledLabels[node].push(label) === 1 && label !== start) {
        const weight = label.weight + (lowestRegenPrice ?? getRegenPrice(node));
        if (weight < upperBound) queue.push({ node, weight, km: 0, noise: 0, span: REGEN, predecessor: label }, weight);
      }
      for (let slot = fibre.firstOut[node]; slot < fibre.firstOut[node + 1]; slot++) {
        const span = fibre.outArcs[slot] >> 1;
        const next = fibre.to[fibre.outArcs[slot]];
        const km = limits.km < Infinity ? label.km + spanKm[span] : 0;
        const noise = limits.noise < Infinity ? label.noise + spanNoise[span] : 0;
        if (spanKm[span] === Infinity || km > limits.km || noise > limits.noise || isDominated(next, km, noise))
          continue;
        const item = slots > 0 ? resourceItems[firstSpanResource + span][0] : -1;
        const spectrum = slots > 0 ? (prices[item] * slots) / this.inventory.units[item] : 0;
        const weight =
          label.weight + spanLoss[span] + spectrum + (isForBound ? 0 : TIE_BREAK_PER_KM * costUnit * spanKm[span]);
        if (!(weight < upperBound)) continue;
        if (next === target) upperBound = weight;
        queue.push({ node: next, weight, km, noise, span, predecessor: label }, weight);
      }
    }
    return undefined;
  }
}
