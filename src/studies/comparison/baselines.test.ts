import { beforeEach, expect, test } from "vitest";
import { startCountingClock } from "../../model/testing/clock";
import {
  createDemand,
  getForwardLoads,
  createNetwork,
  withRedRouting,
  WAYPOINT,
  type LinkSpec,
} from "../../routing/red/testing/networks";
import { findBaselines } from "./baselines";

beforeEach(startCountingClock);

test("ECMP splits hop by hop, by each direction's metric", () => {
  const project = createNetwork(["S-A", "A-T", "A-T-2", "S-B", "B-T"], [createDemand("S", "T", 40)]);
  expect(getForwardLoads(findBaselines(project)[0])).toEqual({
    "S-A": 20,
    "A-T": 10,
    "A-T-2": 10,
    "S-B": 20,
    "B-T": 20,
  });
  project.links = project.links.with(0, { ...project.links[0], metric: 5, reverseMetric: 1 });
  expect(getForwardLoads(findBaselines(project)[0])).toEqual({ "S-B": 40, "B-T": 40 });
});

test("a waypoint gives Red paths that edge-to-edge tunnels lack", () => {
  const links: LinkSpec[] = [["S-W", 300], "W-A", "A-T", "W-B", "B-T"];
  const project = createNetwork(links, [createDemand("S", "T", 60)], { W: WAYPOINT, S: { k2: 1 } });
  expect(findBaselines(withRedRouting(project)).map(({ name, phi }) => [name, Math.round(phi)])).toEqual([
    ["red", 180],
    ["ecmp", 180],
    ["edge-to-edge", 287],
    ["least-delay", 180],
    ["least-peak", 180],
  ]);
});
