import FlatQueue from "flatqueue";
import { getRegenResource } from "../../problem/backbone";
import { isSameSequence } from "../../problem/route";
import type { Lightpath } from "./lightpaths";
import type { LightpathCandidate, ResidualNetwork } from "./residualNetwork";

/** Lightpaths with the same terminals, mode and regeneration nodes. */
interface LightpathGroup {
  candidate: LightpathCandidate;
  /** The regen resources of those nodes. */
  resources: number[];
  count: number;
  /** The existing lightpaths of the group, of which the first `count` are retained. */
  lightpaths: Lightpath[];
}

/** A node costs 1, plus `history` per iteration in which it was overloaded, times a growing factor while it is full. */
const COST = { history: 0.6, full: 4, fullGrowth: 1.25 };

/** An iteration counts as progress if it reduces the minimum excess so far by this fraction. */
const PROGRESS = 0.1;

const queue = new FlatQueue<number>();

/**
 * Reroutes failed lightpaths between the same terminals by negotiated congestion, so that IP paths are unchanged. A
 * lightpath is regenerated on a regen or on two spare tails. The cost of overloaded nodes rises in each iteration,
 * which displaces the lightpaths that have an alternative, including working ones that are not pinned.
 */
export class LightpathRestoration {
  /** By regen resource. */
  private readonly residual: Int32Array;
  private readonly history: Float64Array;
  private readonly predecessor: Int32Array;
  private readonly unvisited: Int32Array;
  private readonly groups: LightpathGroup[] = [];
  private fullCost = COST.full;

  /** `network` contains the surviving lightpaths. */
  constructor(private readonly network: ResidualNetwork) {
    const { backbone, reach } = network.outage;
    this.residual = new Int32Array(backbone.transceiverCount * backbone.nodeCount);
    this.history = new Float64Array(this.residual.length);
    this.predecessor = new Int32Array(backbone.nodeCount);
    this.unvisited = new Int32Array(reach.wordsPerNode);
  }

  /** After `maxStallIterations` iterations without progress, lightpaths that exceed capacity are dropped. */
  restore(broken: readonly Lightpath[], maxStallIterations: number): void {
    const { network, groups, residual } = this;
    this.computeResidual(broken);
    for (const group of this.groupLightpaths(
      network.lightpaths.filter((each) => !each.isPinned && each.regens.length > 0),
      true,
    ))
      groups.push(group);
    for (const { candidate, count } of this.groupLightpaths(broken, false)) this.routeLightpaths(candidate, count);
    for (let [minExcess, stallCount] = [Infinity, 0]; ; stallCount++) {
      let excess = 0;
      for (let resource = 0; resource < residual.length; resource++) {
        if (residual[resource] >= 0) continue;
        excess -= residual[resource];
        this.history[resource] += COST.history;
      }
      if (excess === 0) break;
      if (excess < (1 - PROGRESS) * minExcess) [minExcess, stallCount] = [excess, 0];
      this.fullCost = stallCount < maxStallIterations ? this.fullCost * COST.fullGrowth : Infinity;
      // Iterate in reverse, so that restored lightpaths move before working ones.
      for (let index = groups.length - 1; index >= 0; index--) this.rerouteExcess(groups[index]);
    }
    network.removeLightpaths(
      groups.flatMap(({ lightpaths, count }) => (count < lightpaths.length ? lightpaths.slice(count) : [])),
    );
    for (const { candidate, count, lightpaths } of groups) {
      if (lightpaths.length === 0 && count > 0) network.addLightpaths(candidate, count);
    }
  }

  /** Rips up and reroutes as many of the group's lightpaths as the maximum excess at its nodes. */
  private rerouteExcess(group: LightpathGroup): void {
    const { candidate, resources } = group;
    let excess = 0;
    for (const resource of resources) excess = Math.max(excess, -this.residual[resource]);
    const count = Math.min(excess, group.count);
    if (count === 0) return;
    this.consume(resources, -count);
    group.count -= count;
    this.routeLightpaths(candidate, count, group);
  }

  /** Tails at the endpoints of failed lightpaths are reserved first. */
  private computeResidual(broken: readonly Lightpath[]): void {
    const { backbone } = this.network.outage;
    const { terminals, modes } = backbone;
    const spare = this.network.spare.slice();
    for (const { a, b, mode } of broken) {
      spare[terminals[a].tailResources[modes[mode].transceiver]]--;
      spare[terminals[b].tailResources[modes[mode].transceiver]]--;
    }
    this.residual.set(spare.subarray(0, this.residual.length));
    for (const { node, tailResources } of terminals) {
      tailResources.forEach(
        (resource, kind) =>
          (this.residual[getRegenResource(backbone, kind, node)] += Math.max(0, spare[resource] >> 1)),
      );
    }
  }

  private routeLightpaths(candidate: LightpathCandidate, count: number, from?: LightpathGroup): void {
    for (let remaining = count; remaining > 0;) {
      const regens = this.findCheapestRegens(candidate);
      if (!regens) return;
      let group = from;
      if (!group || !isSameSequence(regens, group.candidate.regens)) {
        group = this.createGroup({ a: candidate.a, b: candidate.b, mode: candidate.mode, regens });
        this.groups.push(group);
      }
      let batchSize = remaining;
      for (const resource of group.resources)
        if (this.residual[resource] > 0) batchSize = Math.min(batchSize, this.residual[resource]);
      this.consume(group.resources, batchSize);
      group.count += batchSize;
      remaining -= batchSize;
    }
  }

  /** Dijkstra's algorithm. Costs are on nodes, so a node's first label is final. */
  private findCheapestRegens({ a, b, mode }: LightpathCandidate): number[] | undefined {
    const { residual, history, predecessor, unvisited } = this;
    const { backbone, reach } = this.network.outage;
    const { neighbours, wordsPerNode } = reach;
    const [source, target] = [backbone.terminals[a].node, backbone.terminals[b].node];
    const firstResource = getRegenResource(backbone, backbone.modes[mode].transceiver, 0);
    unvisited.fill(-1);
    unvisited[source >> 5] ^= 1 << source;
    queue.clear();
    queue.push(source, 0);
    while (queue.length > 0) {
      const cost = queue.peekValue()!;
      const from = queue.pop()!;
      const row = (mode * backbone.nodeCount + from) * wordsPerNode;
      if (neighbours[row + (target >> 5)] & (1 << target)) {
        const stops: number[] = [];
        for (let node = from; node !== source; node = predecessor[node]) stops.push(node);
        return stops.reverse();
      }
      for (let word = 0; word < wordsPerNode; word++) {
        let bits = neighbours[row + word] & unvisited[word];
        for (unvisited[word] ^= bits; bits !== 0; bits ^= bits & -bits) {
          const node = 32 * word + 31 - Math.clz32(bits & -bits);
          const resource = firstResource + node;
          const nodeCost =
            (1 + history[resource]) * (residual[resource] > 0 ? 1 : this.fullCost * (1 - residual[resource] / 4));
          predecessor[node] = from;
          if (nodeCost < Infinity) queue.push(node, cost + nodeCost);
        }
      }
    }
    return undefined;
  }

  private consume(resources: readonly number[], count: number): void {
    for (const resource of resources) this.residual[resource] -= count;
  }

  private createGroup(candidate: LightpathCandidate): LightpathGroup {
    const { backbone } = this.network.outage;
    const firstResource = getRegenResource(backbone, backbone.modes[candidate.mode].transceiver, 0);
    return {
      candidate,
      resources: firstResource === 0 ? candidate.regens : candidate.regens.map((node) => firstResource + node),
      count: 0,
      lightpaths: [],
    };
  }

  /** Lightpaths that were created together share one `regens` array, whose identity defines a group. */
  private groupLightpaths(lightpaths: readonly Lightpath[], areLit: boolean): LightpathGroup[] {
    const groups: LightpathGroup[] = [];
    for (const lightpath of lightpaths) {
      const { a, b, mode, regens } = lightpath;
      if (regens !== groups.at(-1)?.candidate.regens) groups.push(this.createGroup({ a, b, mode, regens }));
      const group = groups[groups.length - 1];
      group.count++;
      if (areLit) group.lightpaths.push(lightpath);
    }
    return groups;
  }
}
