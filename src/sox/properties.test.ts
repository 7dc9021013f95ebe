import { expect, test } from "vitest";
import { verifyDesign } from "../verify/design/verifyDesign";
import { canReconfigureLinks } from "./options";
import { computeTwoSiteOptimum } from "./testing/bruteForce";
import { createSparseRing, createNetwork, createRandomNetwork } from "./testing/networks";
import { listSeeds } from "./testing/seeds";
import { solve } from "./testing/solve";

const EXACT = { algorithm: "optimal", warmStart: false };
const hasLatencyLimits = ({ demands }) => demands.some(({ maxLatencyMs }) => maxLatencyMs);

test.each(listSeeds(12))("the exact program agrees with brute force, seed %i", async (seed) => {
  const project = createRandomNetwork(seed, 2);
  const { cost, lowerBound } = await solve(project, EXACT);
  expect([cost, lowerBound]).toEqual([computeTwoSiteOptimum(project), cost]);
});

// Seed 8 has priced ports. Seed 1 does too, but its exact MIP takes as long as all of these together.
test.each(listSeeds(9, 2))(
  "every design verifies and is consistent with the optimum and the bounds, seed %i",
  async (seed) => {
    const project = createRandomNetwork(seed, 3, true);
    const optimal = await solve(project, EXACT);
    expect(optimal.verificationResult.faults).toEqual([]);
    // The MIP relaxes latency, so with latency limits its bound may not be attained.
    if (!hasLatencyLimits(project)) expect(optimal.lowerBound).toBe(optimal.cost);
    for (const algorithm of ["auto", "greedy", "simple", "legacy", "pure-ip"]) {
      const { cost, lowerBound, verificationResult } = await solve(project, { algorithm, timeLimit: 0.2, seed });
      expect(
        canReconfigureLinks(algorithm) ? verificationResult.valid : verificationResult.onlyUnsurvived,
        verificationResult.faults[0],
      ).toBe(true);
      expect(lowerBound ?? 0).toBeLessThanOrEqual(optimal.cost);
      if (verificationResult.valid) expect(cost).toBeGreaterThanOrEqual(optimal.lowerBound);
    }
  },
);

test.each(listSeeds(3))("more traffic never makes the optimum cheaper, seed %i", async (seed) => {
  const project = createRandomNetwork(100 + seed, 3);
  const demands = project.demands.map((demand, row) => ({ ...demand, gbps: demand.gbps + 25 * ((row + seed) % 3) }));
  const [before, after] = [await solve(project, EXACT), await solve({ ...project, demands }, EXACT)];
  expect(after.lowerBound).toBeGreaterThanOrEqual(before.cost);
});

// Seed 25 has regens only off the shortest detour. Seed 46 has an existing detour that violates a latency limit.
test.each([...listSeeds(3), 25, 46])("the top class can be protected with every option on, seed %i", async (seed) => {
  const project = createRandomNetwork(200 + seed, 3, true);
  project.settings.topClassSurvivesRerouting = true;
  expect((await solve(project, { timeLimit: 0.2 })).verificationResult.faults).toEqual([]);
});

/** Solves under `none` and verifies every candidate, as a real run does: one invalid candidate fails it. */
async function solveWithFixedLinks({ settings, ...rest }, options = {}) {
  const project = { ...rest, settings: { ...settings, restoration: "none" } };
  const violations = [];
  const { cost } = await solve(project, { timeLimit: 0.3, ...options }, (design) =>
    violations.push(...verifyDesign({ ...project, design }).faults),
  );
  return { cost, violations };
}

test.each(listSeeds(24))(
  "under none, the tables of every candidate use only links that exist, seed %i",
  async (seed) => {
    expect((await solveWithFixedLinks(createSparseRing(seed), { seed })).violations).toEqual([]);
  },
);

test("under none, tables add no cost to a ring that free splitting protects for 14", async () => {
  const project = createNetwork(
    ["A-B 200", "B-C 700", "C-D 700", "D-E 500", "E-A 200"],
    { A: 2, B: 2, C: 2, D: 3 },
    [
      { from: "A", to: "D", gbps: 10 },
      { from: "C", to: "A", gbps: 100 },
      { from: "D", to: "B", gbps: 100 },
    ],
    { settings: { reachKm: 800, failures: { routers: false } } },
  );
  expect(await solveWithFixedLinks(project, { timeLimit: 5 })).toEqual({ cost: 14, violations: [] });
});

test("under none, a demand below the solver's tolerance still gets a link", async () => {
  const project = createNetwork(["A-B 200", "B-C 200", "C-A 200"], { A: 2, B: 2, C: 2 }, [
    { from: "A", to: "B", gbps: 100 },
    { from: "C", to: "A", gbps: 2e-7 },
  ]);
  expect((await solveWithFixedLinks(project)).violations).toEqual([]);
});
