import { beforeEach, expect, test } from "vitest";
import { resolveOptions } from "../../model/options";
import { startCountingClock } from "../../model/testing/clock";
import { ROUTE_OPTIONS } from "../../routing/red/options";
import { createDemand, createNetwork } from "../../routing/red/testing/networks";
import { planUpgrades } from "./planUpgrades";

beforeEach(startCountingClock);

test("the first upgrade is the middle of a long tunnel, and the budget may exceed the little nodes", () => {
  const project = createNetwork(["S-A", "A-B", "B-C", "C-T"], [createDemand("S", "T", 10)]);
  const upgrade = (budget: number) =>
    planUpgrades(project, { ...resolveOptions(ROUTE_OPTIONS), goal: "balanced", budget, randomTrials: 2, seed: 1 });
  expect(upgrade(1)).toMatchObject({ before: { tunnelHops: 4 }, steps: [{ node: "B", tunnelHops: 2 }] });
  expect(upgrade(9)).toMatchObject({ steps: [{}, {}, { tunnelHops: 1 }], random: { tunnelHops: 1 } });
});

test("an upgrade is recommended only if it helps the goal", () => {
  const upgrade = (project, goal) =>
    planUpgrades(project, { ...resolveOptions(ROUTE_OPTIONS), goal, budget: 3, randomTrials: 1, seed: 1 });
  // A waypoint on a ring shortens one tunnel, but has no way back when the link after it fails.
  const ring = createNetwork(["S-A", "A-T", "S-B", "B-C", "C-T"], [createDemand("S", "T", 10)]);
  expect(upgrade(ring, "tunnels").steps).toEqual([
    { node: "A", tunnelHops: 1, localShare: 0.5, worstUtilization: 0.1 },
  ]);
  for (const goal of ["balanced", "local", "load"]) {
    const plan = upgrade(ring, goal);
    expect([plan.steps, plan.random, plan.before.localShare]).toEqual([[], undefined, 1]);
    expect(plan.triedInVain).toBeGreaterThan(0);
  }
});
