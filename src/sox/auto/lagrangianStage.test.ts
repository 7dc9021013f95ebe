import { describe, expect, test } from "vitest";
import { verifyDesign } from "../../verify/design/verifyDesign";
import { BendersBoundSolver } from "../bound/bendersBoundSolver";
import { createProblem } from "../problem/problem";
import { createNetwork } from "../testing/networks";
import { listSeeds } from "../testing/seeds";
import { solve } from "../testing/solve";
import { createTinyOpticalProject } from "../testing/tinyProject";
import { runLagrangianStage, suitsLagrangianMethod } from "./lagrangianStage";

/** `auto` skips the stage on networks as small as these, so this runs it alone. */
async function solveByLagrangianStage(project, options = {}) {
  const violations = [];
  const result = await solve(
    project,
    { timeLimit: 0.5, ...options },
    (design) => violations.push(...verifyDesign({ ...project, design }).faults),
    async (run) => {
      using boundSolver = new BendersBoundSolver(run);
      await runLagrangianStage(run, boundSolver, run.deadlineMs);
      run.publish();
    },
  );
  return { ...result, violations };
}

const withSettings = (project, settings) => ({ ...project, settings: { ...project.settings, ...settings } });

function createSuitableProject(seed, restoration) {
  const { settings, demands, ...project } = createTinyOpticalProject(seed);
  return {
    ...project,
    demands: demands.map(({ maxLatencyMs, ...demand }) => ({ ...demand, gbps: 3 * demand.gbps })),
    settings: { ...settings, restoration, costs: { ...settings.costs, port: 0 } },
  };
}

describe.each(["all", "broken"])("under %s", (restoration) => {
  test.each(listSeeds(16))("its designs verify, and its bound holds for rip-up's designs, seed %i", async (seed) => {
    const project = createSuitableProject(seed, restoration);
    const lagrangian = await solveByLagrangianStage(project, { k1: 1 + (seed % 3) });
    const ripUp = await solve(withSettings(project, { restoration: "all" }), { timeLimit: 0.2 });
    expect(lagrangian.verificationResult.faults).toEqual([]);
    if (lagrangian.spectrumError || ripUp.spectrumError) return;
    expect(lagrangian.violations.filter((violation) => !/fibre/.test(violation))).toEqual([]);
    expect(lagrangian.lowerBound).toBeLessThanOrEqual(ripUp.cost);
    expect(lagrangian.cost).toBeGreaterThanOrEqual(ripUp.lowerBound);
  });
});

describe("on a ring of four sites", () => {
  const sites = ["A", "B", "C", "D"];
  const pluggable = {
    id: "pluggable",
    tail: 1,
    regen: 1.8,
    modes: [{ id: "100G", gbps: 100, widthGhz: 50, reachKm: 900 }],
  };
  const embedded = {
    id: "embedded",
    tail: 2.5,
    regen: 4,
    modes: [{ id: "400G", gbps: 400, widthGhz: 100, reachKm: 500 }],
  };
  const ring = createNetwork(
    ["A-B 400", "B-C 400", "C-D 400", "D-A 400"],
    Object.fromEntries(sites.map((site) => [site, 2])),
    sites.flatMap((from, row) =>
      sites.flatMap((to, column) => (from === to ? [] : [{ from, to, gbps: 310 + 170 * row + 90 * column }])),
    ),
    { settings: { transceivers: [pluggable, embedded] } },
  );

  test("it comes within 10% of the bound, and a second transceiver lowers the cost", async () => {
    const both = await solveByLagrangianStage(ring, { timeLimit: 5 });
    const alone = await solve(withSettings(ring, { transceivers: [pluggable] }), { timeLimit: 0.5 });
    expect(both.cost).toBeLessThan(1.1 * both.lowerBound);
    expect(both.cost).toBeLessThan(alone.lowerBound);
  });

  test("a looser policy is at most 2% more expensive", async () => {
    const all = await solveByLagrangianStage(ring, { timeLimit: 5 });
    const broken = await solveByLagrangianStage(withSettings(ring, { restoration: "broken" }), { timeLimit: 5 });
    const none = await solve(withSettings(ring, { restoration: "none" }), { timeLimit: 1 });
    expect(all.cost).toBeLessThanOrEqual(1.02 * broken.cost);
    expect(broken.cost).toBeLessThanOrEqual(1.02 * none.cost);
  });

  test("a repeatable run gives the same design twice", async () => {
    const options = { repeatable: true, timeLimit: 0.3 };
    const [first, second] = [await solveByLagrangianStage(ring, options), await solveByLagrangianStage(ring, options)];
    expect(second.project.design).toEqual(first.project.design);
  });

  test("one mode, light traffic, priced ports and latency limits are left to rip-up", () => {
    const isSuitable = (project) => suitsLagrangianMethod(createProblem(project));
    expect(isSuitable(ring)).toBe(true);
    expect(isSuitable(withSettings(ring, { transceivers: [pluggable] }))).toBe(false);
    expect(isSuitable(withSettings(ring, { costs: { tail: 1, regen: 1, port: 0.25 } }))).toBe(false);
    expect(isSuitable({ ...ring, demands: ring.demands.slice(0, 2) })).toBe(false);
    expect(isSuitable({ ...ring, demands: ring.demands.map((demand) => ({ ...demand, maxLatencyMs: 9 })) })).toBe(
      false,
    );
  });
});
