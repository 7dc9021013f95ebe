import { describe, expect, test } from "vitest";
import { getSolver } from "../lp/solver";
import { sumCounts } from "../model/equipment";
import { loadExample } from "../model/testing/examples";
import { exportMip } from "./exact/export";
import { listUnprotectedTraffic } from "./operation/unprotected";
import { createNetwork } from "./testing/networks";
import { solve } from "./testing/solve";

const twoSites = loadExample("two-sites");
const [{ from, to }] = twoSites.demands;
const withSettings = (project, settings) => ({ ...project, settings: { ...project.settings, ...settings } });
const NO_FAILURES = { failures: { spans: false, routers: false } };

async function solveToOptimality(project, options?) {
  const { cost, lowerBound, verificationResult } = await solve(project, options);
  expect(verificationResult.faults).toEqual([]);
  expect(lowerBound).toBe(cost);
  return cost;
}

describe("Table 2.1", () => {
  test.each([
    ["pure-optical", 2, 2, 2],
    ["legacy", 4, 2, 4],
    ["pure-ip", 4, 3, 0],
    ["separate", 4, 4, 0],
    ["optimal", 4, 2, 0],
    ["greedy", 4, 2, 0],
    ["simple", 4, 2, 0],
    ["auto", 4, 2, 0],
  ])(
    "%s buys %i tails and %i regens, and does not survive %i failures",
    async (algorithm, tails, regens, unsurvived) => {
      const design = await solve(twoSites, { algorithm });
      expect([sumCounts(design.tails), sumCounts(design.regens), design.verificationResult.unsurvived.length]).toEqual([
        tails,
        regens,
        unsurvived,
      ]);
      expect(design.verificationResult.onlyUnsurvived).toBe(true);
    },
  );
});

test.each([
  ["4node-600", 172],
  ["4node-priced", 73],
  ["awkward", 297],
])("%s has the proven optimum %i", async (name, cost) => {
  expect(await solveToOptimality(loadExample(name))).toBe(cost);
});

test("optimality is proven on a small network whose LP relaxation is 36", async () => {
  const spans = ["A-B 644", "B-C 724", "C-D 612", "D-B 628", "A-C 1271"];
  const demands = Object.entries({ AB: 95.2, AC: 195, AD: 166.3, BC: 95.5, BD: 81.4, CD: 166.7 }).flatMap(
    ([[a, b], gbps]) => [
      { from: a, to: b, gbps },
      { from: b, to: a, gbps },
    ],
  );
  const project = createNetwork(spans, { A: 2, B: 2, C: 2, D: 2 }, demands, { settings: { reachKm: 1609 } });
  expect(await solveToOptimality(project)).toBe(37);
});

describe("model features", () => {
  test("zero demand has zero cost", async () => {
    expect(await solveToOptimality(createNetwork([], {}, []))).toBe(0);
    expect(await solveToOptimality({ ...twoSites, demands: [] })).toBe(0);
  });

  test("installed equipment is free", async () => {
    const { tails, regens } = await solve(twoSites);
    expect(await solveToOptimality({ ...twoSites, installed: { tails } })).toBe(2);
    expect(await solveToOptimality({ ...twoSites, installed: { tails, regens } })).toBe(0);
  });

  test("an edge switch's traffic counts at its home", async () => {
    const nodes = [...twoSites.nodes, { id: "E", home: from }];
    expect(await solveToOptimality({ ...twoSites, nodes, demands: [{ from: "E", to, gbps: 150 }] })).toBe(12);
  });

  test("a noRegens node relays through its router", async () => {
    const line = createNetwork(["A-B 900", "B-C 900"], { A: 1, B: 1, C: 1 }, [{ from: "A", to: "C", gbps: 100 }]);
    expect(await solveToOptimality(line)).toBe(3);
    expect(await solveToOptimality({ ...line, nodes: line.nodes.map((node) => ({ ...node, noRegens: true })) })).toBe(
      4,
    );
  });

  test("unprotectable traffic is listed with its cause", () => {
    const stub = createNetwork(["A-B 100"], { A: 2, B: 1 }, [{ from: "A", to: "B", gbps: 40 }]);
    expect(listUnprotectedTraffic(stub)).toMatchObject([
      { failed: { spans: ["s0"] }, gbps: 40, cause: "No fibre joins A to the other routers" },
      { failed: { routers: ["B#1"] }, gbps: 40, cause: "B has no working router" },
    ]);
  });

  test("pathStretch excludes a regen on a longer path", async () => {
    const spans = ["A-M 900", "M-B 900", "A-F 1000", "F-B 1000"];
    const project = createNetwork(spans, { A: 1, B: 1 }, [{ from: "A", to: "B", gbps: 100 }], {
      installed: { regens: { F: 1 } },
      settings: NO_FAILURES,
    });
    expect((await solve(project)).cost).toBe(2);
    expect((await solve(project, { algorithm: "optimal", pathStretch: 1.05, timeLimit: 1 })).regens).toEqual({
      M: 1,
      F: 1,
    });
  });
});

describe("section 4.2", () => {
  test("a class with survivingShare 0 needs capacity only without failures", async () => {
    const demands = [...twoSites.demands, { from, to, gbps: 100, class: "spare" }];
    expect(await solveToOptimality({ ...twoSites, demands, classes: [{ id: "spare", survivingShare: 0 }] })).toBe(7);
  });

  test("matrices that peak at different times share their equipment", async () => {
    const demands = [
      { from: "A", to: "B", gbps: 200, matrix: "day" },
      { from: "A", to: "C", gbps: 200, matrix: "night" },
    ];
    const star = createNetwork(["A-B 100", "A-C 100"], { A: 1, B: 1, C: 1 }, demands);
    expect(await solveToOptimality(star)).toBe(6);
    expect(await solveToOptimality({ ...star, demands: demands.map(({ matrix, ...always }) => always) })).toBe(8);
  });

  test("maxUtilization increases the required capacity", async () => {
    expect(await solveToOptimality(withSettings(twoSites, { maxUtilization: 0.5 }))).toBe(12);
  });

  test("topClassSurvivesRerouting requires disjoint no-failure links", async () => {
    const { cost, verificationResult } = await solve(withSettings(twoSites, { topClassSurvivesRerouting: true }));
    expect([cost, verificationResult.valid]).toEqual([7, true]);
  });

  describe("latency", () => {
    // The short path (1,800 km, 9 ms) needs a new regen; the long path has one installed.
    const withLatencyLimit = (maxLatencyMs) =>
      createNetwork(
        ["A-M 900", "M-B 900", "A-F 1000", "F-B 1000"],
        { A: 1, B: 1 },
        [{ from: "A", to: "B", gbps: 100, maxLatencyMs }],
        {
          installed: { regens: { F: 1 } },
          settings: NO_FAILURES,
        },
      );

    test.each(["auto", "optimal", "greedy", "simple", "legacy"])(
      "a latency limit makes %s choose the short path",
      async (algorithm) => {
        const { cost, verificationResult } = await solve(withLatencyLimit(9.5), { algorithm, timeLimit: 0.3 });
        expect([cost, verificationResult.valid]).toEqual([3, true]);
      },
    );

    test.each(["auto", "optimal"])(
      "%s meets a latency limit that is relaxed only in a router failure",
      async (algorithm) => {
        const project = withSettings(withLatencyLimit(9.5), { failures: { spans: false } });
        const nodes = project.nodes.map((node) => (node.id === "M" ? { ...node, routers: 1, noRegens: true } : node));
        const { cost, verificationResult } = await solve({ ...project, nodes }, { algorithm, timeLimit: 0.3 });
        expect([cost, verificationResult.faults]).toEqual([4, []]);
      },
    );

    test("an infeasible latency limit is reported with the minimum latency", () => {
      expect(listUnprotectedTraffic(withLatencyLimit(5))).toMatchObject([
        { demands: [0], bestLatencyMs: expect.closeTo(9, 0) },
      ]);
    });
  });
});

describe("the exact MIP", () => {
  test("finds the optimum with no warm start", async () => {
    expect(await solveToOptimality(twoSites, { algorithm: "optimal", warmStart: false })).toBe(6);
  });

  test("rejects an oversized network and suggests auto", async () => {
    await expect(solve(loadExample("us40"), { algorithm: "optimal" })).rejects.toThrow(/variables.*"auto"/);
  });

  test("exports a model with the same optimum and no user ids", () => {
    const text = exportMip(twoSites, "lp");
    expect(getSolver().solve(text).ObjectiveValue).toBeCloseTo(6);
    expect(text).not.toContain(from);
    expect(exportMip(twoSites, "mps")).toContain("tails_1_2");
  });
});
