import { expect, test } from "vitest";
import { getResultState } from "../model/inputsHash";
import { verifyDesign } from "../verify/design/verifyDesign";
import { createNetwork, createRandomNetwork } from "./testing/networks";
import { listSeeds } from "./testing/seeds";
import { solve } from "./testing/solve";

const NO_FAILURES = { failures: { spans: false, routers: false } };
const getMaxNextHopCount = ({ scenarios }, node?) =>
  Math.max(
    ...scenarios.flatMap(({ nextHops }) =>
      Object.values(nextHops).flatMap((table) =>
        Object.entries(table).map(([at, hops]) => (at === (node ?? at) ? Object.keys(hops).length : 0)),
      ),
    ),
  );

/** A sends 1.5 wavelengths to T. The 0.5 fits in the residual capacity through B, but only if A may split traffic. */
const triangle = createNetwork(
  ["A-T 100", "A-B 100", "B-T 100"],
  { A: 1, B: 1, T: 1 },
  [
    { from: "A", to: "T", gbps: 150 },
    { from: "A", to: "B", gbps: 50 },
    { from: "B", to: "T", gbps: 50 },
    { from: "B", to: "A", gbps: 100 },
    { from: "T", to: "B", gbps: 100 },
    { from: "T", to: "A", gbps: 100 },
  ],
  { settings: NO_FAILURES },
);

test("k1 can raise the cost, while the bound remains that of unrestricted splitting", async () => {
  const [split, single] = [await solve(triangle), await solve(triangle, { k1: 1, timeLimit: 0.3 })];
  expect([split.cost, split.k1, split.scenarios[0].nextHops.T.A]).toEqual([
    6,
    3,
    { T: expect.closeTo(2 / 3), B: expect.closeTo(1 / 3) },
  ]);
  expect([single.cost, single.lowerBound, getMaxNextHopCount(single), single.verificationResult.faults]).toEqual([
    8,
    6,
    1,
    [],
  ]);
});

test("a per-node k1 is respected, and lowering it makes the design stale", async () => {
  const withNodeK1 = (k1, project = triangle) => ({
    ...project,
    nodes: project.nodes.map((node) => (node.id === "A" ? { ...node, k1 } : node)),
  });
  const { project } = await solve(withNodeK1(1), { timeLimit: 0.3 });
  expect([
    getMaxNextHopCount(project.design, "A"),
    getResultState(project, "design"),
    getResultState(withNodeK1(2, project), "design"),
  ]).toEqual([1, "current", "current"]);
  expect(getResultState(withNodeK1(1, (await solve(triangle)).project), "design")).toBe("stale");
  expect(getResultState(withNodeK1(1, (await solve(triangle, { tables: false })).project), "design")).toBe("current");
});

test("with tables disabled, a design has no k1 or nextHops", async () => {
  const { k1, scenarios } = await solve(triangle, { tables: false });
  expect([k1, scenarios[0].nextHops]).toEqual([undefined, undefined]);
});

test.each(listSeeds(8, 2))("tables respect k1 and every latency limit, seed %i", async (seed) => {
  const k1 = 1 + ((seed % 4) >> 1);
  const design = await solve(createRandomNetwork(300 + seed, 3, true), { k1, timeLimit: 0.2, seed });
  expect([design.verificationResult.faults, design.verificationResult.warnings]).toEqual([[], []]);
  expect(getMaxNextHopCount(design)).toBeLessThanOrEqual(k1);
});

test.each([
  [{ A: { T: 1 } }, /put 150 Gbps on the 100 Gbps from A to T/],
  [{ A: { T: 0.5, B: 0.25 } }, /table for T at A has shares that do not add up/],
  [{ A: { T: 1.5, B: -0.5 } }, /share below 0/],
  [{ A: {} }, /table for T at A is empty/],
  [{ B: { T: 1, A: 0 } }, /part of a loop/],
  [{ A: { T: 0.5, X: 0.5 } }, /no IP link goes there/],
  [{ A: { T: 2 / 3, B: 1 / 3, X: 0, Y: 0 } }, /4 next hops, and room for 3/],
])("the verifier rejects the entries %j", async (entries, violation) => {
  const { project } = await solve(triangle);
  Object.assign(project.design.scenarios[0].nextHops.T, entries);
  expect(verifyDesign(project).faults).toEqual([expect.stringMatching(violation)]);
});

test("tables that split a latency-limited demand onto a slow path are valid, with a warning", async () => {
  const { project } = await solve(triangle);
  const [first, ...rest] = project.demands;
  const demands = [{ ...first, gbps: 100, maxLatencyMs: 0.6 }, { ...first, gbps: 50 }, ...rest];
  expect(verifyDesign({ ...project, demands })).toMatchObject({
    valid: true,
    warnings: ["With no failure, the tables cannot also keep A to T within 0.6 ms: some of it takes 1 ms"],
  });
  expect((await solve({ ...project, demands }, { timeLimit: 0.3 })).verificationResult).toMatchObject({
    valid: true,
    warnings: [],
  });
});
