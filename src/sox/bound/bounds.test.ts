import { expect, test } from "vitest";
import { getSolver } from "../../lp/solver";
import { exportMip } from "../exact/export";
import { createNetwork } from "../testing/networks";
import { computeReferenceOptimum } from "../testing/reference";
import { listSeeds } from "../testing/seeds";
import { solve } from "../testing/solve";
import { createTinyOpticalProject, createTinyProject } from "../testing/tinyProject";

const roundCost = (cost) => Number(cost.toPrecision(9));

// Seed 21 has a risk group with a router, and at 2339 a restart of HiGHS's search gave a false bound.
test.each([...listSeeds(22), 2339])("every bound holds against a program with no reductions, seed %i", async (seed) => {
  const project = createTinyProject(seed);
  const optimum = roundCost(computeReferenceOptimum(project));
  const hasExtraConstraints =
    project.settings.topClassSurvivesRerouting || project.demands.some((row) => row.maxLatencyMs);

  const exact = await solve(project, {
    algorithm: "optimal",
    warmStart: false,
    timeLimit: hasExtraConstraints ? 2 : 60,
  });
  if (!hasExtraConstraints) expect([exact.lowerBound, exact.cost].map(roundCost)).toEqual([optimum, optimum]);

  const reductions = seed % 2 ? { collapseRouters: true } : { pathStretch: 1.2 };
  const others = [
    { algorithm: "auto", k1: 1 + (seed % 3) },
    { algorithm: ["greedy", "simple", "optimal"][seed % 3], ...reductions },
  ];
  const designs = [exact];
  for (const options of others) designs.push(await solve(project, { ...options, timeLimit: 0.3, seed }));
  for (const { cost, lowerBound, verificationResult } of designs) {
    expect(verificationResult.faults).toEqual([]);
    expect(lowerBound).toBeTypeOf("number");
    expect(roundCost(lowerBound)).toBeLessThanOrEqual(optimum);
    expect(roundCost(cost)).toBeGreaterThanOrEqual(optimum);
  }
});

test.each(listSeeds(11))("so does every bound over modes and spectrum, seed %i", async (seed) => {
  const project = createTinyOpticalProject(seed);
  const optimum = roundCost(computeReferenceOptimum(project));
  const hasExtraConstraints = project.settings.spectrum || project.demands.some((row) => row.maxLatencyMs);

  const exact = await solve(project, { algorithm: "optimal", warmStart: false });
  if (!hasExtraConstraints) expect(roundCost(exact.cost)).toBe(optimum);
  // The bound is rounded up to a multiple of the cost step only where the step exceeds the solver's tolerance.
  if (optimum < Infinity) expect(exact.lowerBound).toBeGreaterThanOrEqual(0.999 * optimum);

  const algorithm = seed % 4 === 0 ? "greedy" : "auto";
  for (const design of [exact, await solve(project, { algorithm, k1: 1 + (seed % 3), timeLimit: 0.3, seed })]) {
    expect(design.verificationResult.faults).toEqual([]);
    expect(design.lowerBound).toBeTypeOf("number");
    expect(roundCost(design.lowerBound)).toBeLessThanOrEqual(optimum);
    if (design.spectrumError?.includes("cannot hold")) expect(optimum).toBe(Infinity);
    if (!design.spectrumError) expect(roundCost(design.cost)).toBeGreaterThanOrEqual(optimum);
  }
});

test.each(listSeeds(5))("so does the bound under each stricter policy, seed %i", async (seed) => {
  const { settings, ...rest } = (seed % 3 ? createTinyProject : createTinyOpticalProject)(seed);
  for (const restoration of ["none", "broken"]) {
    const project = { ...rest, settings: { ...settings, restoration, topClassSurvivesRerouting: false } };
    const optimum = roundCost(computeReferenceOptimum(project));
    const design = await solve(project, { k1: 1 + (seed % 4), timeLimit: 0.5, seed });
    expect(design.verificationResult.faults).toEqual([]);
    expect(roundCost(design.lowerBound)).toBeLessThanOrEqual(optimum);
    if (design.spectrumError?.includes("cannot hold")) expect(optimum).toBe(Infinity);
    if (!design.spectrumError) expect(roundCost(design.cost)).toBeGreaterThanOrEqual(optimum);
  }
});

test.each(listSeeds(5))("so does a bound that starts from another project's design, seed %i", async (seed) => {
  const createProject = seed % 3 ? createTinyProject : createTinyOpticalProject;
  const restoration = seed % 4 ? "all" : "broken";
  const withPolicy = ({ settings, ...rest }) => ({
    ...rest,
    settings: { ...settings, restoration, topClassSurvivesRerouting: false },
  });
  const project = withPolicy(createProject(seed));
  // Tiny projects share their ids, so one's design is a stale design of any other.
  const edited = {
    ...project,
    spans: project.spans.slice(seed % 2),
    riskGroups: [],
    demands: project.demands.map((row) => ({ ...row, gbps: 1.7 * row.gbps })),
  };
  const optimum = roundCost(computeReferenceOptimum(project));
  for (const other of [edited, withPolicy(createProject(seed + 1))]) {
    const { design: previous } = (await solve(other, { timeLimit: 0.2, seed })).project;
    const design = await solve({ ...project, design: previous }, { timeLimit: 0.3, seed });
    expect(design.verificationResult.faults).toEqual([]);
    expect(roundCost(design.lowerBound)).toBeLessThanOrEqual(optimum);
    if (!design.spectrumError) expect(roundCost(design.cost)).toBeGreaterThanOrEqual(optimum);
  }
});

const createSymmetricDemands = (gbps) => [
  { from: "X", to: "Y", gbps },
  { from: "Y", to: "X", gbps },
];

test.each([
  {
    failure: "a span and a router",
    project: createNetwork(["X-Y 800", "X-A 800", "A-Y 800"], { X: 1, Y: 1, A: 2 }, createSymmetricDemands(400), {
      riskGroups: [{ id: "room", spans: ["s0"], routers: ["A#1"] }],
      settings: { costs: { tail: 1, regen: 3, port: 0 } },
    }),
    optimum: 16,
  },
  {
    // Each group leaves one relay its tails, but no one plan suits both.
    failure: "routers at two sites",
    project: createNetwork(
      ["X-A 800", "A-Y 800", "X-B 800", "B-Y 800"],
      { X: 1, Y: 1, A: 2, B: 2 },
      createSymmetricDemands(100),
      {
        riskGroups: [
          { id: "first", routers: ["A#1", "B#1"] },
          { id: "second", routers: ["A#2", "B#2"] },
        ],
        installed: { tails: { "A#1": 2, "B#2": 2 } },
        settings: { costs: { tail: 1, regen: 3, port: 0 }, failures: { spans: false, routers: false } },
      },
    ),
    optimum: 2,
  },
])("a risk group that holds $failure leaves the optimum at $optimum", async ({ project, optimum }) => {
  expect(computeReferenceOptimum(project)).toBe(optimum);
  for (const algorithm of ["auto", "optimal"]) {
    expect(await solve(project, { algorithm })).toMatchObject({ cost: optimum, lowerBound: optimum });
  }
  expect(getSolver().solve(exportMip(project, "lp")).ObjectiveValue).toBeCloseTo(optimum);
});
