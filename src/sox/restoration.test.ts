import { beforeEach, expect, test } from "vitest";
import { startCountingClock } from "../model/testing/clock";
import { simulateFailure } from "./operation/simulateFailure";
import { createNetwork, createRandomNetwork } from "./testing/networks";
import { solve } from "./testing/solve";

beforeEach(startCountingClock);

const withPolicy = (project, restoration) => ({ ...project, settings: { ...project.settings, restoration } });
const createSymmetricDemands = (gbps) => [
  { from: "X", to: "Y", gbps },
  { from: "Y", to: "X", gbps },
];

/** Three disjoint paths from X to Y, none of which needs a regen. */
const theta = createNetwork(
  ["X-Y 300", "X-A 300", "A-Y 300", "X-B 300", "B-Y 300"],
  { X: 1, Y: 1 },
  createSymmetricDemands(400),
);

test("fixed links share spare capacity over disjoint paths, and optical restoration needs none", async () => {
  const designs = [];
  for (const restoration of ["none", "broken", "all"]) designs.push(await solve(withPolicy(theta, restoration)));
  expect(
    designs.map(({ cost, lowerBound, verificationResult }) => [cost, lowerBound, verificationResult.faults]),
  ).toEqual([
    [12, 12, []],
    [8, 8, []],
    [8, 8, []],
  ]);
});

test("restoration of an unplanned failure respects the policy", async () => {
  const failure = { spans: ["s0", "s1"] };
  const fixed = simulateFailure((await solve(withPolicy(theta, "none"))).project, failure, undefined);
  expect([fixed.setUp, fixed.tearDown, fixed.replaced.deliveredShare]).toEqual([[], [], expect.closeTo(0.5)]);
  const restored = simulateFailure((await solve(withPolicy(theta, "broken"))).project, failure, undefined);
  expect([restored.tearDown, restored.replaced.deliveredShare]).toEqual([[], expect.closeTo(1)]);
});

test.each([
  ["optimal", "broken"],
  ["greedy", "none"],
  ["separate", "none"],
])("%s rejects the policy %s", async (algorithm, restoration) => {
  await expect(solve(withPolicy(theta, restoration), { algorithm })).rejects.toThrow(
    `cannot honour the restoration policy "${restoration}"`,
  );
});

test.each(["none", "broken"])("latency limits hold under %s", async (restoration) => {
  const { verificationResult } = await solve(withPolicy(createRandomNetwork(4, 3, true), restoration), {
    timeLimit: 0.3,
  });
  expect(verificationResult.faults).toEqual([]);
});
