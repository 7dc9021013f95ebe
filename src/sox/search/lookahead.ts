import { getRegenResource } from "../problem/backbone";
import { OpticalPathTree, type OpticalWeights } from "../problem/opticalPathTree";
import type { Outage } from "../problem/outage";
import type { HopPrices } from "./hopPrices";
import type { Prices } from "./prices";
import { LOAD_WEIGHT } from "./tuning";

/**
 * Prices change slowly, so estimates are cached for this many price rounds. With several modes they cost far more to
 * compute.
 */
const CACHE_ROUNDS = { singleMode: 5, withModes: 35 };

/** The A* heuristic of the path search: the load cost from each state to a node, ignoring link capacities. */
export class Lookahead {
  private readonly tree: OpticalPathTree;
  private readonly weights: OpticalWeights;
  private pricedInRound = -Infinity;
  /** By target node, then state. */
  private readonly estimates: Float64Array[] = [];
  private readonly isCached: Uint8Array;

  constructor(
    private readonly prices: Prices,
    private readonly outage: Outage,
    hopPrices?: HopPrices,
  ) {
    const { nodeCount, transceiverCount } = outage.backbone;
    this.tree = new OpticalPathTree(outage.backbone);
    this.weights = {
      passing: new Float64Array(transceiverCount * nodeCount),
      terminating: new Float64Array(transceiverCount * nodeCount),
      getHopWeights: hopPrices && ((state) => hopPrices.getRow(state).loadPrices),
    };
    this.isCached = new Uint8Array(nodeCount);
  }

  getEstimates(target: number): Float64Array {
    const cacheRounds = this.outage.backbone.modes.length > 1 ? CACHE_ROUNDS.withModes : CACHE_ROUNDS.singleMode;
    if (this.prices.round - this.pricedInRound >= cacheRounds) this.readPrices();
    if (this.isCached[target]) return this.estimates[target];
    const { terminals } = this.outage.backbone;
    // Path costs are symmetric.
    const { distance, arrival } = this.tree.search(target, this.outage.reach, this.weights);
    const estimates = (this.estimates[target] ??= new Float64Array(terminals.length + arrival.length));
    for (let state = 0; state < arrival.length; state++)
      estimates[terminals.length + state] = LOAD_WEIGHT * arrival[state];
    for (let terminal = 0; terminal < terminals.length; terminal++)
      estimates[terminal] = LOAD_WEIGHT * distance[terminals[terminal].node];
    this.isCached[target] = 1;
    return estimates;
  }

  private readPrices(): void {
    const { backbone } = this.outage;
    const { terminals, allowsRegens, nodeCount } = backbone;
    const { resourcePrices, round } = this.prices;
    const { passing, terminating } = this.weights;
    terminating.fill(Infinity);
    for (const { node, tailResources } of terminals) {
      tailResources.forEach((resource, transceiver) => {
        const location = getRegenResource(backbone, transceiver, node);
        terminating[location] = Math.min(terminating[location], resourcePrices[resource]);
      });
    }
    for (let resource = 0; resource < passing.length; resource++) {
      passing[resource] = Math.min(
        allowsRegens[resource % nodeCount] ? resourcePrices[resource] : Infinity,
        2 * terminating[resource],
      );
    }
    this.isCached.fill(0);
    this.pricedInRound = round;
  }
}
