import { describe, expect, test } from "vitest";
import { loadExample } from "../../model/testing/examples";
import { findDemandRoute, recoverLocally } from "../../studies/routing/savedRouting";
import { verifyRouting } from "../../verify/routing/verifyRouting";
import { listSwitchTables } from "./inspect/switchTables";
import { buildNetwork } from "../network/network";
import { findShortfalls } from "../simulation/shortfalls";
import { TunnelSearch } from "./select/tunnelSearch";
import {
  createDemand,
  getForwardLoads,
  createNetwork,
  planRed,
  withRedRouting,
  WAYPOINT,
  type LinkSpec,
} from "./testing/networks";

const getLoads = (project, view = {}) => getForwardLoads(recoverLocally(project, {}, view).local);
const THREE_PATHS = ["S-A", "A-T", "S-B", "B-T", "S-C", "C-T"];
const ALL_WAYPOINTS = { A: WAYPOINT, B: WAYPOINT, C: WAYPOINT };

describe.each(["tuned", "stretch", "exact"] as const)("%s selection", (selection) => {
  // 90 Gbps over two links: 30 a path costs 6 × 30, 45 costs 4 × (135 − 200/3), and 90 costs 2 × (900 − 1600/3).
  test.each([
    [3, 180],
    [2, 820 / 3],
    [1, 2200 / 3],
  ])("with a limit of %i paths, phi is %d", (k, phi) => {
    const demands = [createDemand("S", "T", 90)];
    expect(withRedRouting(createNetwork(THREE_PATHS, demands), { selection, k2: k }).routing.phi).toBeCloseTo(phi);
    expect(
      withRedRouting(createNetwork(THREE_PATHS, demands, ALL_WAYPOINTS), { selection, k1: k }).routing.phi,
    ).toBeCloseTo(phi);
    expect(
      withRedRouting(createNetwork(THREE_PATHS, demands, { S: { k2: k } }), { selection, k2: 2 }).routing.phi,
    ).toBeCloseTo(phi);
    expect(
      withRedRouting(createNetwork(THREE_PATHS, demands, { ...ALL_WAYPOINTS, S: { k1: k } }), { selection, k1: 2 })
        .routing.phi,
    ).toBeCloseTo(phi);
  });

  test("satisfies a big node's maxRules with one next hop and two tunnels", () => {
    const project = withRedRouting(createNetwork(THREE_PATHS, [createDemand("S", "T", 90)], { S: { maxRules: 3 } }), {
      selection,
    });
    expect(project.routing.phi).toBeCloseTo(820 / 3);
    expect(listSwitchTables(project)[0]).toMatchObject({ node: "S", rules: 3, maxRules: 3, k1Used: 1, k2Used: 2 });
  });

  test("routes the smaller demand around a little node with maxRules 1", () => {
    const links = ["S-X", "X-T", "S-A", "A-B", "B-T"];
    const project = withRedRouting(
      createNetwork(links, [createDemand("S", "T", 20), createDemand("T", "S", 10)], { X: { maxRules: 1 } }),
      {
        selection,
      },
    );
    expect(project.routing.phi).toBeCloseTo(2 * 20 + 3 * 10);
  });

  test("fails if maxRules is infeasible", () => {
    const outcome = planRed(createNetwork(["S-T"], [createDemand("S", "T", 1)], { S: { maxRules: 1 } }), { selection });
    expect(outcome).toMatchObject({ ending: "failed", noFit: true, error: expect.stringMatching(/budget/) });
  });

  test("uses parallel links and per-direction capacity, and reports overload as a result", () => {
    const project = createNetwork(["S-T", "S-T-2"], [createDemand("S", "T", 200), createDemand("T", "S", 220)]);
    project.links[0].reverseGbps = 10;
    const { links, maxUtilization } = recoverLocally(withRedRouting(project, { selection }), {}).local;
    expect(links.map(({ forwardGbps }) => forwardGbps)).toEqual([expect.closeTo(100), expect.closeTo(100)]);
    expect(maxUtilization).toBeGreaterThanOrEqual(2 - 1e-9);
  });

  test("avoids a minimum-hop path that violates a latency limit", () => {
    const links: LinkSpec[] = [
      ["S-T", 100, 2000],
      ["S-A", 100, 100],
      ["A-T", 100, 100],
    ];
    for (const nodes of [{}, { A: WAYPOINT }]) {
      const project = withRedRouting(createNetwork(links, [createDemand("S", "T", 80, { maxLatencyMs: 5 })], nodes), {
        selection,
        k1: 1,
        k2: 1,
      });
      expect(getLoads(project)).toEqual({ "S-A": 80, "A-T": 80 });
      expect(findDemandRoute(project, 0).latencyMs).toBeCloseTo(1);
    }
  });

  test("satisfies a latency limit where other traffic shares the table", () => {
    const links: LinkSpec[] = [
      ["S-W", 100, 100],
      ["W-T", 100, 100],
      ["W-T-2", 100, 2000],
    ];
    const project = createNetwork(links, [createDemand("S", "T", 1, { maxLatencyMs: 5 }), createDemand("W", "T", 79)]);
    expect(getLoads(withRedRouting(project, { selection }))).toEqual({ "S-W": 1, "W-T": 80 });
  });

  test("routes one matrix or each, and serves the others on the same tables", () => {
    const demands = [
      createDemand("S", "T", 10, { matrix: "day" }),
      createDemand("T", "U", 20, { matrix: "night" }),
      createDemand("S", "T", 1),
    ];
    const project = createNetwork(["S-T", "T-U"], demands);
    expect(withRedRouting(project, { selection }).routing.phi).toBeCloseTo(21);
    const byDay = withRedRouting(project, { selection, matrix: "day" });
    expect(byDay.routing).toMatchObject({ matrix: "day", phi: expect.closeTo(11) });
    expect(getLoads(byDay, { matrix: "night" })).toEqual({ "S-T": 1, "T-U": 20 });
  });

  test("routes the connected demands of a partitioned network, and accepts no demands", () => {
    const project = createNetwork(["S-T", "U-V"], [createDemand("S", "T", 10), createDemand("S", "V", 5)]);
    expect(withRedRouting(project, { selection }).routing.phi).toBe(10);
    expect(findShortfalls(project).unroutable).toEqual([{ demand: 1, from: "S", to: "V", gbps: 5 }]);
    expect(withRedRouting({ ...project, demands: [] }, { selection }).routing).toMatchObject({ phi: 0, nextHops: [] });
  });
});

test("reports an infeasible latency limit with the minimum latency, computed from node coordinates", () => {
  const project = createNetwork(["S-T"], [createDemand("S", "T", 1, { maxLatencyMs: 2 })], {
    S: { x: 0, y: 0 },
    T: { x: 600, y: 800 },
  });
  expect(withRedRouting(project).routing.phi).toBe(1);
  expect(findShortfalls(project).unmetLatency).toEqual([{ demand: 0, failed: {}, maxLatencyMs: 2, bestLatencyMs: 5 }]);
});

test("a higher class is served first when capacity is insufficient", () => {
  const demands = [createDemand("S", "T", 150, { class: "gold" }), createDemand("B", "T", 100, { class: "bronze" })];
  const classes = [
    { id: "gold", survivingShare: 1 },
    { id: "bronze", survivingShare: 0 },
  ];
  const { local } = recoverLocally(withRedRouting({ ...createNetwork(["S-T", "S-B", "B-T"], demands), classes }), {});
  expect(local.classes).toMatchObject([
    { class: "gold", deliveredGbps: 150, servedGbps: expect.closeTo(150) },
    { class: "bronze", deliveredGbps: 100, servedGbps: expect.closeTo(50) },
  ]);
});

test("stretch prunes an unused next hop that tuned retains as a backup", () => {
  const project = createNetwork(["S-T", "S-A", "A-T"], [createDemand("S", "T", 10)], { A: WAYPOINT });
  const listHopsAtS = (selection) =>
    withRedRouting(project, { selection }).routing.nextHops.filter(({ at }) => at === "S");
  expect(listHopsAtS("stretch")).toMatchObject([{ via: "T", share: 1 }]);
  expect(listHopsAtS("tuned")).toMatchObject([
    { via: "T", share: 1 },
    { via: "A", share: 0 },
  ]);
});

test("dpm trades length for disjointness, and no path is chosen twice", () => {
  const project = createNetwork(["S-A", "A-B", "B-T", "B-T-2", "S-C", "C-D", "D-E", "E-T"], []);
  const indexed = buildNetwork(project);
  const listPathLengths = (count, dpm) =>
    new TunnelSearch(indexed).findDiversePaths(0, indexed.nodeIndex.get("T")!, count, dpm).map((arcs) => arcs.length);
  expect(listPathLengths(2, 1)).toEqual([3, 3]);
  expect(listPathLengths(2, 2)).toEqual([3, 4]);
  expect(listPathLengths(9, 1)).toEqual([3, 3, 4]);
});

test("isp114 reaches the unrestricted optimum, and is too large for the integer program", () => {
  const project = loadExample("isp114");
  expect(withRedRouting(project).routing.phi).toBeCloseTo(60533.82, 1);
  expect(() => planRed(project, { selection: "exact", k1: 1, k2: 1, timeLimit: 0 })).toThrow(/use tuned/);
});

test("timeLimit 0 gives a valid routing with status time-limit", () => {
  const project = loadExample("isp114");
  const { routing, ending } = planRed(project, { timeLimit: 0 });
  expect([ending, verifyRouting({ ...project, routing }).faults]).toEqual(["time-limit", []]);
});

test("avoidOverload serves the higher class in full, even if its detour overloads three links", () => {
  const bronze = ["SA", "AB", "BT"].map(([from, to]) => createDemand(from, to, 100, { class: "bronze" }));
  const project = createNetwork([["S-T", 50], "S-A", "A-B", "B-T"], [createDemand("S", "T", 100), ...bronze]);
  const classes = [{ id: "bronze", survivingShare: 0 }];
  const { local } = recoverLocally(withRedRouting({ ...project, classes }, { avoidOverload: true }), {});
  expect(local.classes[0].servedGbps).toBeCloseTo(100);
});
