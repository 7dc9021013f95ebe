import { expect, test } from "vitest";
import { bundleLinks } from "../../../model/edits/bundles";
import { loadExample } from "../../../model/testing/examples";
import { recoverFully, sweepFailures } from "../../../studies/routing/savedRouting";
import { verifyRouting } from "../../../verify/routing/verifyRouting";
import {
  createDemand,
  getForwardLoads,
  createNetwork,
  withRedRouting,
  WAYPOINT,
  withTables,
} from "../testing/networks";
import { planControllerChanges } from "./controllerPlan";

/** A bundle of 100 and 300 Gbps carries all traffic, and the detour through W is unused. */
function createBundleWithDetour(demands = [createDemand("A", "T", 200)], nodes = {}) {
  const links = bundleLinks(createNetwork(["A-T", ["A-T-2", 300], "A-W", "W-T"], demands, { W: WAYPOINT, ...nodes }));
  return withTables(links, [["A", "T", 1]], [["A-T", 1]]);
}
const bigMember = { links: ["A-T-2"] };

test("a bundle is one tunnel, and the verifier checks its capacity against its members", () => {
  const project = withRedRouting(bundleLinks(createNetwork(["A-T", "A-T-2", "A-T-3"], [createDemand("A", "T", 240)])), {
    k2: 1,
  });
  expect(project.routing.maxUtilization).toBeCloseTo(0.8);
  const links = project.links.map((link) => ({ ...link, memberLinks: link.memberLinks.slice(1) }));
  expect(verifyRouting({ ...project, links }).faults[0]).toContain("more capacity than its members");
});

test("a member failure drops its fraction of the traffic, until local recovery moves it to the other members", () => {
  const { instant, local, global, relieved, ...recovery } = recoverFully(createBundleWithDetour(), bigMember);
  expect(recovery).toMatchObject({
    recovery: "local",
    hitGbps: 150,
    downLinks: [],
    shrunkLinks: ["A--T bundle"],
    affected: [{ case: 1 }],
  });
  expect([instant, local, global].map((stage) => [stage.servedGbps, stage.maxUtilization])).toEqual([
    [50, 0.5],
    [100, 2],
    [100, 2],
  ]);
  expect(getForwardLoads(relieved)).toEqual({ "A--T bundle": 100, "A-W": 100, "W-T": 100 });
  expect(relieved.maxUtilization).toBeLessThanOrEqual(1);
});

test("a sweep fails each member, and measures a bundle's utilization against its surviving capacity", () => {
  const { scenarios, worstCase } = sweepFailures(createBundleWithDetour(), { relieve: true });
  expect(scenarios.map(({ failed }) => failed.links[0])).toEqual(["A-T", "A-T-2", "A-W", "W-T"]);
  expect(scenarios[1]).toMatchObject({ maxUtilization: 2, relieved: { maxUtilization: expect.closeTo(1, 5) } });
  expect(worstCase[0].forward).toEqual({ gbps: 200, utilization: 2, failed: bigMember });
});

test("relief satisfies k1 and latency limits", () => {
  const getRelievedPeak = (project) => recoverFully(project, bigMember).relieved.maxUtilization;
  expect(getRelievedPeak(createBundleWithDetour(undefined, { A: { k1: 1 } }))).toBe(2);
  const limited = createBundleWithDetour([createDemand("A", "T", 200, { maxLatencyMs: 1 })]);
  const links = limited.links.map((link) => ({ ...link, km: link.memberLinks ? 10 : 1000 }));
  expect(getRelievedPeak({ ...limited, links })).toBe(2);
});

test("the controller's plan lists entries downstream first", () => {
  expect(planControllerChanges(createBundleWithDetour(), bigMember).steps).toMatchObject([
    { action: "steer", at: "W", source: "A", destination: "T", tunnels: [{ via: "T", share: 1 }] },
    { action: "steer", at: "A", tunnels: [{ share: expect.closeTo(0.5) }, { share: expect.closeTo(0.5) }] },
  ]);
});

test("on isp114 without N10–N11, relief and replanning both reach the minimum peak", () => {
  const project = withRedRouting(loadExample("isp114"));
  const { id } = project.links.find(({ a, b }) => [a, b].sort().join() === "N10,N11");
  const { global, relieved, strandedGbps } = recoverFully(project, { links: [id] });
  const replanned = withRedRouting({ ...project, links: project.links.filter((link) => link.id !== id) }).routing;
  expect(strandedGbps).toBe(0);
  expect([global, relieved, replanned].map(({ maxUtilization }) => maxUtilization.toFixed(2))).toEqual([
    "1.73",
    "1.20",
    "1.20",
  ]);
});

test("an unavoidable overload is balanced across links", () => {
  const { routing } = withRedRouting(createNetwork(["A-T", ["A-T-2", 20]], [createDemand("A", "T", 240)]));
  expect(routing.maxUtilization).toBeCloseTo(2, 4);
});
