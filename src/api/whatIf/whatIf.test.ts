import { afterAll, describe, expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { loadExample } from "../../model/testing/examples";
import { verifyDesign } from "../../verify/design/verifyDesign";
import { designNetwork } from "../design/designNetwork";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { createStudyRunner, NO_TIMEOUT } from "../testing/solving";
import { compareMatrices, computeEnvelopeDemands, priceTopClass } from "../../studies/whatIf/comparisons";
import { comparePolicies } from "../../studies/whatIf/policies";
import { describePolicies, describeSavingRange } from "../../studies/whatIf/policySummary";
import { computeCostDifference, computeSavingOverFixed } from "../../studies/whatIf/difference";
import { planGrowth } from "../../studies/growth/planGrowth";
import { sortRankedSpans, rankSpans } from "../../studies/whatIf/candidateSpans";
import { sweepParameter } from "../../studies/whatIf/parameterSweep";
import { describeCaveats, describeRange } from "../../studies/whatIf/summary";
import { describePurchases, describeShortage } from "../../studies/growth/summary";

const pool = createInlinePool();
afterAll(() => pool.close());
const runTestStudy = createStudyRunner(pool);

// Each wavelength between the two sites takes 4 tails, one to a router, and 2 regens, at O2 and O4.
const twoSites = loadExample("two-sites");
const options = { ...NO_TIMEOUT, gap: 0 };
const listCosts = (rows) => rows.map(({ cost }) => cost);
const createExactRange = (amount) => ({ found: amount, least: amount, most: amount });
const VERIFY_TRIALS = {
  onTrial: ({ project, design }) => void expect(verifyDesign({ ...project, design }).faults).toEqual([]),
};

describe("growth", () => {
  test("80 Gbps growing by 20% needs its second wavelength in year 2", async () => {
    const plan = await runTestStudy(planGrowth, twoSites, { ...options, growth: 20, years: 3 }, VERIFY_TRIALS);
    expect(listCosts(plan.years)).toEqual([6, 0, 6, 0]);
    expect(plan.years[3]).toMatchObject({ totalCost: 12, tails: 8, regens: 4, isOptimal: true });
    expect(describePurchases(plan.years[2].purchases)).toBe("4 tails, 2 regens");
    expect(describeShortage(plan)).toBe("Today's network runs out in year 2.");
  });

  test("a shortage of installed equipment in year 0 is reported", async () => {
    const plan = await runTestStudy(
      planGrowth,
      { ...twoSites, installed: { regens: { O2: 1 } } },
      { ...options, growth: 5, years: 1 },
    );
    expect(listCosts(plan.years)).toEqual([5, 0]);
    expect(describeShortage(plan)).toBe(
      "The installed equipment is short today. With today's purchases, the network lasts through year 1.",
    );
  });

  test("an abort returns the completed years", async () => {
    const controller = new AbortController();
    const plan = await runTestStudy(planGrowth, twoSites, options, {
      signal: controller.signal,
      onTrial: () => controller.abort(),
    });
    expect(plan).toMatchObject({ ending: "stopped", done: 1, total: 6, years: [{ cost: 6 }] });
  });

  test("a saved design is used for year 0, and a wide gap gives a caveat", async () => {
    const { design } = await designNetwork(pool, twoSites, options);
    const plan = await runTestStudy(
      planGrowth,
      { ...twoSites, design: { ...design, lowerBound: 3 } },
      { ...options, growth: 0, years: 1 },
    );
    expect(plan.years[0]).toMatchObject({ cost: 6, lowerBound: 3, isOptimal: false });
    expect(describeCaveats(plan)).toContain("rough: up to 50%");
  });

  test("a project with no traffic is rejected", async () => {
    await expect(runTestStudy(planGrowth, { ...twoSites, demands: [] })).rejects.toThrow("fibre, routers and traffic");
  });
});

describe("sweeps", () => {
  test.each([
    // The longer route is 3,814 km, and its two halves are under 2,300 km each.
    ["reach", 1610, 3850, [6, 5, 4]],
    ["regen-price", 0, 3, [4, 7, 10]],
    ["traffic", 1, 3, [6, 12, 18]],
  ] as const)("%s from %d to %d", async (parameter, from, to, costs) => {
    const { points } = await runTestStudy(
      (project, range) => sweepParameter(project, parameter, range),
      twoSites,
      { ...options, from, to, steps: 3 },
      VERIFY_TRIALS,
    );
    expect(listCosts(points)).toEqual(costs);
  });

  test("a reach too short to carry anything is cheap, and shows its traffic at risk", async () => {
    const { points } = await runTestStudy((project, range) => sweepParameter(project, "reach", range), twoSites, {
      ...options,
      from: 100,
      to: 1610,
      steps: 2,
    });
    expect(points).toMatchObject([
      { cost: 0, atRiskGbps: 80 },
      { cost: 6, atRiskGbps: 0 },
    ]);
  });
});

describe("candidate spans", () => {
  test("a direct span to O2 saves the regen at O4, and a cross-link saves nothing", async () => {
    const candidateSpans = [
      { id: "rung", a: "O3", b: "O5", km: 100 },
      { id: "I1--O1", a: "I1", b: "O2", km: 1500 },
    ];
    const { candidates } = await runTestStudy(
      rankSpans,
      { ...twoSites, candidateSpans },
      { ...options, availability: false },
      VERIFY_TRIALS,
    );
    expect(candidates).toMatchObject([
      { name: "I1–O2", saving: createExactRange(1) },
      { name: "O3–O5", saving: createExactRange(0) },
    ]);
  });

  test("a span that protects a stub may cost more", async () => {
    const spans = twoSites.spans.slice(0, 4);
    const detour = { id: "detour", a: "O1", b: "O2", km: 1500 };
    const { today, candidates } = await runTestStudy(
      rankSpans,
      { ...twoSites, spans, candidateSpans: [detour] },
      options,
      VERIFY_TRIALS,
    );
    expect(today).toMatchObject({ cost: 5, harmfulFailures: 4 });
    expect(candidates).toMatchObject([{ saving: createExactRange(-1), harmfulFailures: 3 }]);
    expect(candidates[0].availabilityGain.low).toBeGreaterThan(0);
    const cheap = { ...candidates[0], saving: createExactRange(5), availabilityGain: { low: 0, high: 0 } };
    expect(sortRankedSpans([cheap, candidates[0]], "availability")).toEqual([candidates[0], cheap]);
    expect(sortRankedSpans([candidates[0], cheap], "saving")).toEqual([cheap, candidates[0]]);
  });

  test("a saving within the gaps is not called proven", () => {
    const saving = computeCostDifference({ cost: 100, lowerBound: 96 }, { cost: 98, lowerBound: 95 });
    expect(saving).toEqual({ found: 2, least: -2, most: 5 });
    expect(describeRange(saving, String)).toBe("-2 to 5, so perhaps nothing");
  });
});

describe("policies", () => {
  test("fixed links need a second regen at O2", async () => {
    const comparison = await runTestStudy(comparePolicies, twoSites, options, VERIFY_TRIALS);
    const [, broken] = comparison.policies;
    expect(listCosts(comparison.policies)).toEqual([7, 6, 6]);
    expect(broken).toMatchObject({ saving: { found: 0.142857 }, disturbance: { most: 0 } });
    for (const { availability } of comparison.policies) expect(availability.high).toBeCloseTo(availability.low, 9);
    expect(describePolicies(comparison)).toContain("moving broken wavelengths saves");
  });

  test("the conclusion gives the savings, and names a policy only if its availability is provably highest", () => {
    const policy = (restoration, label, low, high, saving?) => ({
      restoration,
      label,
      availability: { low, high },
      saving,
      disturbance: { most: 0 },
    });
    const fixed = policy("none", "No wavelength moves", 0.99, 0.991);
    const conclusionAt = (low) =>
      describePolicies({
        policies: [
          fixed,
          policy("broken", "Broken wavelengths move", low, 0.999, { found: 0.1, least: 0, most: 0.19 }),
        ],
      });
    expect(conclusionAt(0.999)).toContain("saves 10% (the bounds prove 0 to 19%)");
    expect(conclusionAt(0.999)).toContain("in which broken wavelengths move loses least");
    expect(conclusionAt(0.99)).not.toContain("loses least");
  });

  test("a saving is a range if the optimality gaps are nonzero", () => {
    const saving = computeSavingOverFixed({ cost: 100, lowerBound: 90 }, { cost: 72, lowerBound: 70 });
    expect([saving.found, describeSavingRange(saving)]).toEqual([0.28, "20 to 30%"]);
  });
});

describe("comparisons", () => {
  test("one tail at A serves B by day and C by night", async () => {
    const project = {
      ...createEmptyProject(),
      settings: { ...twoSites.settings, failures: { spans: false, routers: false } },
      nodes: ["A", "B", "C"].map((id) => ({ id, routers: 1 })),
      spans: ["B", "C"].map((b) => ({ id: b, a: "A", b, km: 100 })),
      demands: [
        { from: "A", to: "B", gbps: 100, matrix: "day" },
        { from: "A", to: "C", gbps: 100, matrix: "night" },
      ],
    };
    const { sides, difference } = await runTestStudy(compareMatrices, project, options, VERIFY_TRIALS);
    expect([listCosts(sides), difference]).toEqual([[4, 3], createExactRange(1)]);
  });

  test("the covering matrix adds repeats, takes each pair's peak, and keeps what every matrix has", () => {
    const demand = (gbps, overrides) => ({ from: "A", to: "B", gbps, ...overrides });
    const day = { matrix: "day" };
    expect(
      computeEnvelopeDemands([
        demand(1),
        demand(4, day),
        demand(4, day),
        demand(7, { matrix: "night" }),
        demand(2, { ...day, class: "c" }),
      ]),
    ).toEqual([demand(1), demand(8), demand(2, { class: "c" })]);
  });

  test("surviving on rerouting alone lights both routes at once, which takes a second regen at O2", async () => {
    const { sides, difference } = await runTestStudy(priceTopClass, twoSites, options, VERIFY_TRIALS);
    expect([listCosts(sides), difference.found]).toEqual([[7, 6], 1]);
  });
});
