import { describe, expect, it } from "vitest";
import { createSeededRandom } from "../../../model/random";
import { createDemand } from "../../red/testing/networks";
import { aggregateFlows } from "../../network/flows";
import { describePaths } from "../../network/forwarding";
import { buildNetwork } from "../../network/network";
import { IGP_FORWARDER } from "../forwarder";
import { IncrementalAreaRoutes } from "../search/incrementalAreaRoutes";
import { computeSegmentTraffic } from "../search/peaks";
import { createRandomAreaNetwork, planVerified, createWeightedNetwork, withLinkFields } from "../testing/networks";
import { computeReferenceLoads } from "../testing/referenceRouters";
import { computeLoads } from "./loads";
import { EcmpRoutes } from "./routes";
import { createIgpState } from "./state";

const [AREA_1, AREA_2] = [{ ospfArea: "1" }, { ospfArea: "2" }];
const [LEVEL_1, BOTH_LEVELS] = [{ isisLevels: [1] }, { isisLevels: [1, 2] }];
/** FENWAY_RUNS overrides `count`. */
const listSeeds = (count) => Array.from({ length: Number(process.env.FENWAY_RUNS ?? count) }, (_, seed) => seed);

function withRouting(project, options = {}) {
  return { ...project, routing: planVerified(project, options).routing };
}

/** The converged paths of one demand, such as "ABC". Each link is its metric and its other fields. */
function listPaths(links, from, to, { nodes = {}, failed = {} } = {}) {
  const mapLinks = (index) => Object.fromEntries(Object.keys(links).map((id) => [id, links[id][index]]));
  const project = withRouting(
    withLinkFields(createWeightedNetwork(mapLinks(0), [createDemand(from, to, 1)], nodes), mapLinks(1)),
  );
  const { routed, recoverGlobally } = IGP_FORWARDER.simulateFailure(project, failed);
  const [flow] = routed.offered;
  return describePaths(routed.network, flow, recoverGlobally().listLargestPaths(flow), 1)
    .map((path) => path.nodes.join(""))
    .sort();
}

function expectSameLoads(actual, expected) {
  expect(Math.max(...expected.map((gbps, arc) => Math.abs(gbps - actual[arc])))).toBeLessThan(1e-9);
}

describe("OSPF", () => {
  it("prefers an intra-area path to a cheaper one through the backbone, until the area is partitioned", () => {
    const links = { "S-T": [100, AREA_1], "S-A": [1, AREA_1], "A-B": [1], "B-T": [1, { ospfArea: "0.0.0.1" }] };
    expect(listPaths(links, "S", "T")).toEqual(["ST"]);
    expect(listPaths(links, "S", "T", { failed: { links: ["S-T"] } })).toEqual(["SABT"]);
  });

  it("leaves by the border router with the lowest total cost, not the nearest", () => {
    const links = { "S-A": [1, AREA_1], "S-B": [5, AREA_1], "A-C": [10], "B-C": [1], "C-T": [1, AREA_2] };
    expect(listPaths(links, "S", "T")).toEqual(["SBCT"]);
  });

  it("uses no other area as a shortcut, nor a router that joins two areas without the backbone", () => {
    const links = { "S-A": [1, AREA_1], "A-B": [50], "B-T": [1, AREA_2], "S-X": [1, AREA_1], "X-T": [1, AREA_2] };
    expect(listPaths(links, "S", "T")).toEqual(["SABT"]);
    expect(listPaths(links, "S", "T", { failed: { links: ["A-B"] } })).toEqual(["S"]);
  });

  it("is diverted by a transit border router that has an intra-area route", () => {
    const links = { "S-A": [1], "A-B": [1], "B-T": [1, AREA_1], "A-T": [90, AREA_1], "S-B": [9] };
    expect(listPaths(links, "S", "T")).toEqual(["SAT"]);
  });
});

describe("IS-IS", () => {
  const twoExits = { "S-A": [1, LEVEL_1], "S-B": [5, LEVEL_1], "A-T": [100], "B-T": [1] };

  it("prefers a level 1 route, at level 1's metrics", () => {
    expect(listPaths({ "S-T": [1], "S-A": [9, LEVEL_1], "A-T": [9, BOTH_LEVELS] }, "S", "T")).toEqual(["SAT"]);
    const links = { "S-T": [1, { ...BOTH_LEVELS, level1Metrics: [50, 1] }], "S-A": [9, LEVEL_1], "A-T": [9, LEVEL_1] };
    expect([listPaths(links, "S", "T"), listPaths(links, "T", "S")]).toEqual([["SAT"], ["TS"]]);
  });

  it("leaves an area by the nearest attached router, and enters by the lowest total cost", () => {
    expect([listPaths(twoExits, "S", "T"), listPaths(twoExits, "T", "S")]).toEqual([["SAT"], ["TBS"]]);
  });

  it("takes the next exit when the nearest is overloaded or reaches no other area", () => {
    expect(listPaths(twoExits, "S", "T", { nodes: { A: { overloadBit: true } } })).toEqual(["SBT"]);
    const links = { ...twoExits, "A-C": [1, BOTH_LEVELS] };
    expect(listPaths(links, "S", "T", { failed: { links: ["A-T"] } })).toEqual(["SBT"]);
  });

  it("applies an overload bit only in its level", () => {
    const links = { "A-B": [10], "B-C": [10], "A-C": [100], "B-D": [10, LEVEL_1] };
    const withOverload = (overloadLevel) => ({ nodes: { B: { overloadBit: true, overloadLevel } } });
    expect([1, 2, undefined].flatMap((level) => listPaths(links, "A", "C", withOverload(level)))).toEqual([
      "ABC",
      "AC",
      "AC",
    ]);
  });

  it("excludes only the direction that has the maximum metric", () => {
    const links = { "A-B": [10], "B-C": [10], "A-C": [10, { maxMetricFrom: "C" }] };
    expect([listPaths(links, "A", "C"), listPaths(links, "C", "A")]).toEqual([["AC"], ["CBA"]]);
    expect(listPaths(links, "C", "A", { failed: { links: ["A-B"] } })).toEqual(["C"]);
  });

  it("is not tuned towards an exit that drops the traffic", () => {
    const project = withLinkFields(
      createWeightedNetwork({ "S-A": 1, "S-B": 2, "A-T": 1, "B-X": 1 }, [createDemand("S", "T", 90)]),
      {
        "S-A": LEVEL_1,
        "S-B": LEVEL_1,
      } as never,
    );
    expect(withRouting(project, { method: "metrics" }).routing).toMatchObject({ maxUtilization: 0.9, metrics: {} });
  });
});

describe.each(["ospf", "isis"] as const)("random %s networks", (protocol) => {
  it("have the loads of a per-router implementation, normally and after failures", () => {
    for (const seed of listSeeds(25)) {
      const project = withRouting(createRandomAreaNetwork(seed, protocol));
      for (const failedLinks of [[], [seed % 16], [seed % 7, 7 + (seed % 9)]]) {
        const failureState = IGP_FORWARDER.simulateFailure(project, {
          links: failedLinks.map((link) => project.links[link].id),
        });
        const { arrivingGbps, deliveredGbps } = failureState
          .recoverGlobally()
          .computeLoads(failureState.routed.offered);
        const expected = computeReferenceLoads(project, failedLinks);
        expectSameLoads(arrivingGbps, expected.loadGbps);
        expect(deliveredGbps).toBeCloseTo(expected.deliveredGbps);
        expect(failureState.listAffectedDemands(failureState.local).length > 0).toBe(failureState.hitGbps > 0);
      }
    }
  });

  it("have correct incremental loads after metric changes and rollbacks", () => {
    for (const seed of listSeeds(10)) {
      const network = buildNetwork(createRandomAreaNetwork(seed, protocol));
      const [state, flows, random] = [createIgpState(network), aggregateFlows(network), createSeededRandom(seed)];
      const incremental = new IncrementalAreaRoutes(
        state.routes,
        state.routes.areas!,
        computeSegmentTraffic(state, flows),
      );
      for (let step = 0; step < 30; step++) {
        incremental.setMetric(Math.floor(random() * 32), random() < 0.25 ? Infinity : Math.ceil(random() * 5));
        if (random() < 0.3) incremental.rollback();
        if (random() < 0.5) incremental.commit();
        const routes = new EcmpRoutes(network, incremental.metrics);
        expectSameLoads(incremental.loadGbps, computeLoads({ ...state, routes }, flows).arrivingGbps);
      }
    }
  });

  it.each(["metrics", "segments"])("are tuned by %s to the peak that the search reports", (method) => {
    for (const seed of listSeeds(1)) {
      const { maxUtilization, tradeoff } = withRouting(createRandomAreaNetwork(seed, protocol, 6), { method }).routing;
      expect(maxUtilization).toBeCloseTo(tradeoff.at(-1).peak);
      expect(maxUtilization).toBeLessThanOrEqual(tradeoff[0].peak + 1e-6);
    }
  });
});
