import { beforeEach, expect, test } from "vitest";
import { startCountingClock } from "../../model/testing/clock";
import { createDemand, createNetwork, WAYPOINT } from "../../routing/red/testing/networks";
import { runWaypointExperiments, computeNeighbourDistances } from "./experiments";

beforeEach(startCountingClock);

test("the three tunnel lengths of Figure 3.8", () => {
  const project = createNetwork(["S-W", "W-A", "A-B", "B-T"], [createDemand("S", "T", 1)], { W: WAYPOINT });
  expect(computeNeighbourDistances(project)).toEqual({ avgAvg: (1 + 2 + 3) / 3, avgMax: (1 + 3 + 3) / 3, maxMax: 3 });
});

test("experiments repeat with their seed, and never beat the load they were scaled to", () => {
  const project = createNetwork(
    ["S-A", "A-T", "S-B", "B-T", "A-B"],
    [createDemand("S", "T", 10), createDemand("A", "S", 5)],
  );
  const run = (seed: number) =>
    runWaypointExperiments(project, { selection: "stretch", trials: 2, edges: 3, load: 0.4, seed });
  const { peaks, tunnelLengths } = run(1);
  expect(run(1).peaks).toEqual(peaks);
  expect(run(2).peaks).not.toEqual(peaks);
  expect(peaks).toHaveLength(10);
  for (const { normal, failures } of peaks) {
    expect([normal.length, failures.length]).toEqual([2, 10]);
    expect(normal[0]).toBeGreaterThanOrEqual(0.4 - 1e-6);
  }
  expect(tunnelLengths.at(-1)).toMatchObject({ waypointProbability: 1, avgAvg: 1, maxMax: 1 });
});
