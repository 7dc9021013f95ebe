import { beforeEach, expect, test } from "vitest";
import { countIpWavelengths } from "../../model/ipLinks";
import { startCountingClock } from "../../model/testing/clock";
import { loadExample } from "../../model/testing/examples";
import { createNetwork } from "../testing/networks";
import { solve } from "../testing/solve";
import { simulateFailure } from "./simulateFailure";
import { sweepFailures } from "./sweep";

const RING = ["A-B 400", "B-C 400", "C-D 400", "D-A 400"];
const getDeliveredFractions = ({ instant, rerouted, replaced }) =>
  [instant, rerouted, replaced].map(({ deliveredShare }) => deliveredShare);

beforeEach(startCountingClock);

test("a cut link is restored on the opposite side of the ring, and no other link changes", async () => {
  const { project } = await solve(createNetwork(RING, { A: 1, B: 1 }, [{ from: "A", to: "B", gbps: 100 }]));
  const operation = simulateFailure(project, { spans: ["s0"] }, undefined);
  expect(getDeliveredFractions(operation)).toEqual([0, 0, 1]);
  expect(operation).toMatchObject({ planned: true, tearDown: [], setUp: [{ count: 1, spans: ["s3", "s2", "s1"] }] });
  expect(simulateFailure(project, { spans: ["s2"] }, undefined)).toMatchObject({ down: [], tearDown: [], setUp: [] });
});

test("no-failure flows are recomputed when the demands change", async () => {
  const { project } = await solve(createNetwork(RING, { A: 1, B: 1 }, [{ from: "A", to: "B", gbps: 100 }]));
  const getMaxUtilization = (gbps) =>
    simulateFailure({ ...project, demands: [{ from: "A", to: "B", gbps }] }, {}, undefined).instant.maxUtilization;
  expect([100, 40, 100].map(getMaxUtilization)).toEqual([1, 0.4, 1]);
});

test("an unplanned failure maximizes throughput on the equipment, higher classes first", async () => {
  const demands = [
    { from: "A", to: "B", gbps: 100, class: "gold" },
    { from: "A", to: "B", gbps: 100, class: "bronze" },
  ];
  const classes = [
    { id: "gold", survivingShare: 1 },
    { id: "bronze", survivingShare: 1 },
  ];
  // Three routers have one tail each, so losing two leaves one wavelength.
  const { project } = await solve(createNetwork(RING, { A: 3, B: 3 }, demands, { classes }));
  const { planned, replaced, deliverableGbps } = simulateFailure(project, { routers: ["A#1", "A#2"] }, undefined);
  expect([planned, deliverableGbps]).toEqual([false, 100]);
  expect(replaced.traffic.map((each) => [each.class, Math.round(each.deliveredGbps)])).toEqual([
    ["gold", 100],
    ["bronze", 0],
  ]);
});

test("cutting every span delivers nothing and reports the cause", async () => {
  const { project } = await solve(loadExample("two-sites"));
  const operation = simulateFailure(project, { spans: project.spans.map(({ id }) => id) }, undefined);
  expect(getDeliveredFractions(operation)).toEqual([0, 0, 0]);
  expect(operation.unprotected).toMatchObject([{ cause: expect.stringContaining("No fibre") }]);
});

test("the sweep matches the simulation of each failure, and rerouting alone delivers at least half", async () => {
  const { project } = await solve(loadExample("4node-450"));
  const entries = [];
  sweepFailures(project, (entry) => entries.push(entry));
  expect(entries).toHaveLength(20);
  for (const { failed, transientShare, deliveredShare, wavelengthsSetUp } of entries) {
    const { rerouted, setUp } = simulateFailure(project, failed, undefined);
    expect(transientShare).toBeCloseTo(rerouted.deliveredShare, 4);
    expect(transientShare).toBeGreaterThanOrEqual(0.5);
    expect([deliveredShare, wavelengthsSetUp]).toEqual([1, countIpWavelengths(setUp)]);
  }
});
