import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sumBy } from "../../../model/collections";
import { aggregateFlows } from "../../network/flows";
import { buildNetwork, sumOver } from "../../network/network";
import { computeCapacityFractions } from "../../network/outage";
import { createDemand } from "../../red/testing/networks";
import { IGP_FORWARDER } from "../forwarder";
import { createRandomNetwork, createWeightedNetwork } from "../testing/networks";
import { computeArcFractions, computeLossFractions, computeMaxLatencies } from "./pathAlgebra";
import { computeLoads } from "./loads";
import { createIgpState, recoverIgp } from "./state";
import { listLargestPaths } from "./paths";

function simulateStages(project, failed = {}, changes = {}) {
  const network = buildNetwork(project);
  return {
    network,
    flows: aggregateFlows(network),
    ...recoverIgp(createIgpState(network, changes), computeCapacityFractions(project, failed)),
  };
}

/** Loads by "from>to", and what is delivered. */
function getLoads(project, stage = "converged", failed = {}, changes = {}) {
  const {
    network,
    flows,
    [stage]: state,
  } = simulateStages(project, failed, changes) as ReturnType<typeof simulateStages> & Record<string, never>;
  const { arrivingGbps, deliveredGbps } = computeLoads(state, flows);
  const byHop = { delivered: deliveredGbps };
  arrivingGbps.forEach((gbps, arc) => {
    const hop = [network.graph.from[arc], network.graph.to[arc]].map((node) => project.nodes[node].id).join(">");
    if (gbps > 0) byHop[hop] = (byHop[hop] ?? 0) + gbps;
  });
  return byHop;
}

describe("shortest paths", () => {
  it("split evenly at each hop, over links and not over paths or neighbours", () => {
    const project = createWeightedNetwork({ "S-A": 1, "S-A-2": 1, "S-B": 1, "A-T": 2, "B-T": 2, "B-C": 1, "C-T": 1 }, [
      createDemand("S", "T", 12),
    ]);
    expect(getLoads(project)).toEqual({ "S>A": 8, "S>B": 4, "A>T": 8, "B>T": 2, "B>C": 2, "C>T": 2, delivered: 12 });
  });

  it("use per-direction metrics and overrides, and tie despite rounding", () => {
    const project = createWeightedNetwork({ "S-T": [0.3, 9], "S-A": 0.1, "A-T": 0.2 }, [
      createDemand("S", "T", 2),
      createDemand("T", "S", 4),
    ]);
    expect(getLoads(project)).toEqual({ "S>T": 1, "S>A": 1, "A>T": 1, "T>A": 4, "A>S": 4, delivered: 6 });
    expect(getLoads(project, "converged", {}, { metrics: { "S-A": [20, 20] } })).toEqual({
      "S>T": 2,
      "T>S": 4,
      delivered: 6,
    });
  });

  it("are loop-free with metrics of 0, and reject metrics out of numeric range", () => {
    expect(getLoads(createWeightedNetwork({ "S-A": 0, "S-T": 5, "A-T": 5 }, [createDemand("S", "T", 2)]))).toEqual({
      "S>T": 2,
      delivered: 2,
    });
    expect(() => getLoads(createWeightedNetwork({ "S-A": 1, "A-T": 1e30 }, []))).toThrow(/links row 2.*too large/);
  });

  it("start and end at a router with the overload bit, but never pass through it", () => {
    const demands = [createDemand("S", "T", 1), createDemand("S", "A", 2), createDemand("A", "T", 4)];
    const project = createWeightedNetwork({ "S-A": 1, "A-T": 1, "S-T": 9 }, demands, { A: { overloadBit: true } });
    expect(getLoads(project)).toEqual({ "S>T": 1, "S>A": 2, "A>T": 4, delivered: 7 });
    expect(getLoads(project, "converged", { links: ["S-T"] })).toEqual({ "S>A": 2, "A>T": 4, delivered: 6 });
  });
});

describe("a failure", () => {
  const ring = createWeightedNetwork({ "S-A": 1, "A-T": 1, "S-W": 2, "W-T": 2 }, [createDemand("S", "T", 6)]);

  it("drops traffic, then repairs it at the adjacent router, then converges", () => {
    const failed = { links: ["A-T"] };
    expect(getLoads(ring, "instant", failed)).toEqual({ "S>A": 6, "A>T": 6, delivered: 0 });
    expect(getLoads(ring, "rerouted", failed)).toEqual({ "S>A": 6, "A>S": 6, "S>W": 6, "W>T": 6, delivered: 6 });
    expect(getLoads(ring, "converged", failed)).toEqual({ "S>W": 6, "W>T": 6, delivered: 6 });
  });

  it("of a waypoint strands its traffic until the source falls back to the shortest path", () => {
    const changes = { segments: [{ from: "S", to: "T", via: ["W"], share: 1 }] };
    expect(getLoads(ring, "converged", {}, changes)).toEqual({ "S>W": 6, "W>T": 6, delivered: 6 });
    expect(getLoads(ring, "rerouted", { nodes: ["W"] }, changes)).toEqual({ "S>A": 6, "A>T": 6, delivered: 0 });
    expect(getLoads(ring, "converged", { nodes: ["W"] }, changes)).toEqual({ "S>A": 6, "A>T": 6, delivered: 6 });
  });

  it("of one waypoint invalidates the whole list", () => {
    const project = createWeightedNetwork({ "S-V": 1, "V-W": 1, "W-T": 1, "S-W": 3, "S-T": 1 }, [
      createDemand("S", "T", 50),
    ]);
    const changes = { segments: [{ from: "S", to: "T", via: ["V", "W"], share: 1 }] };
    expect(getLoads(project, "converged", { nodes: ["V"] }, changes)).toEqual({ "S>T": 50, delivered: 50 });
    const stale = { segments: [{ from: "S", to: "T", via: ["removed", "W"], share: 1 }] };
    expect(getLoads(project, "converged", {}, stale)).toEqual({ "S>T": 50, delivered: 50 });
  });

  it("of several links can cut the repair that was precomputed for one", () => {
    const project = createWeightedNetwork({ "S-P": 1, "P-T": 1, "P-A": 1, "A-T": 1, "P-B": 5, "B-T": 5 }, [
      createDemand("S", "T", 50),
    ]);
    const routed = { ...project, routing: { method: "igp", phi: 100, maxUtilization: 0.5 } as const };
    const cutsRepair = { links: ["P-T", "A-T"] };
    expect(getLoads(project, "rerouted", cutsRepair)).toEqual({ "S>P": 50, "P>A": 50, delivered: 0 });
    expect(getLoads(project, "converged", cutsRepair)).toEqual({ "S>P": 50, "P>B": 50, "B>T": 50, delivered: 50 });
    expect(IGP_FORWARDER.simulateFailure(routed, cutsRepair)).toMatchObject({ recovery: "global", strandedGbps: 50 });
    expect(IGP_FORWARDER.simulateFailure(routed, { links: ["P-T", "B-T"] })).toMatchObject({
      recovery: "local",
      strandedGbps: 0,
    });
  });

  it("of a router cuts the share of a repair that passes through it", () => {
    const metrics = { "P-N": 1, "N-T": 1, "P-A": 1, "A-N": 1, "P-B": 1, "B-T": 2 };
    const project = createWeightedNetwork(metrics, [createDemand("P", "T", 8)]);
    expect(getLoads(project, "rerouted", { nodes: ["N"] })).toEqual({ "P>A": 4, "P>B": 4, "B>T": 4, delivered: 4 });
  });

  it("gives loads, losses and latencies that match the enumerated paths", () => {
    const checkSeed = (seed) => {
      const project = createRandomNetwork(seed, 5);
      const [{ from, to }] = project.demands;
      const [first, second] = project.nodes.map(({ id }) => id);
      const segments = [[first, second], [second]].map((via) => ({ from, to, via, share: 0.5 }));
      const failed = seed % 2 ? { links: [project.links[0].id] } : { nodes: [first] };
      const { network, flows, rerouted, converged } = simulateStages(project, failed, { segments });
      for (const state of [rerouted, converged]) {
        const paths = flows.map((flow) => listLargestPaths(state, flow));
        if (paths.some(({ length }) => length === 16)) continue;
        const getCrossingFraction = (arc, flow) =>
          sumBy(paths[flow], ({ arcs, splitRatio }) => splitRatio * arcs.filter((each) => each === arc).length);
        computeLoads(state, flows).arrivingGbps.forEach((gbps, arc) =>
          expect(gbps).toBeCloseTo(sumBy(flows.keys(), (flow) => flows[flow].gbps * getCrossingFraction(arc, flow))),
        );
        if (state === rerouted) continue;
        const [lost, maxLatenciesMs] = [computeLossFractions(state, flows), computeMaxLatencies(state, flows)];
        computeArcFractions(state, flows, 3).forEach((splitRatio, flow) => {
          const delivered = paths[flow].filter(({ arcs }) => arcs.length > 0);
          expect(splitRatio).toBeCloseTo(getCrossingFraction(3, flow));
          expect(lost[flow]).toBeCloseTo(1 - sumBy(delivered, (path) => path.splitRatio));
          expect(maxLatenciesMs[flow]).toBeCloseTo(
            Math.max(...delivered.map(({ arcs }) => sumOver(arcs, network.latencyMs))),
          );
        });
      }
    };
    fc.assert(fc.property(fc.nat(), checkSeed), { seed: 1, numRuns: 100 });
  });
});
