import { afterAll, describe, expect, test } from "vitest";
import { bundleLinks } from "../../model/edits/bundles";
import { updateLinks } from "../../model/edits/links";
import { parseProject, serializeProject } from "../../model/projectFile";
import { METHOD_NAMES } from "../../model/routing";
import { getResultState } from "../../model/inputsHash";
import { createDemand, getForwardLoads, createNetwork } from "../../routing/red/testing/networks";
import { withAugments } from "../../studies/augment/withAugments";
import { findDemandDelivery, sweepFailures } from "../../studies/routing/savedRouting";
import { verifyRouting } from "../../verify/routing/verifyRouting";
import { shouldRetainPrevious } from "../verify/resultPrecedence";
import { exportFile } from "../files/exportFile";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { augmentLinks } from "../augment/augmentLinks";
import { compareMethods } from "./compareMethods";
import { recoverRouting } from "./recoverRouting";
import { routeNetwork } from "./routeNetwork";
import { traceDemandRoute, listLinkDemands } from "./drillDown";
import { freezeClock } from "../testing/solving";

freezeClock();
const pool = createInlinePool();
afterAll(() => pool.close());

async function withSolvedRouting(project, method, options = {}) {
  const { routing, error } = await routeNetwork(pool, project, { method, ...options });
  expect(error).toBeUndefined();
  return { ...project, routing: routing! };
}

// Shortest paths send all 150 Gbps over S-T, though there are two other paths.
const threePaths = createNetwork(
  ["S-T", "S-A", "A-T", "S-B", "B-C", "C-T", ["P-S", 1000], ["Q-S", 1000]],
  [createDemand("P", "T", 75), createDemand("Q", "T", 75)],
);

describe.each(METHOD_NAMES)("%s", (method) => {
  test("survives a save, and goes stale with a metric only if it reads metrics", async () => {
    const project = parseProject(serializeProject(await withSolvedRouting(threePaths, method)), "saved");
    expect(getResultState(project, "routing")).toBe("current");
    const edited = updateLinks(project, ["B-C"], { reverseMetric: 7 });
    expect(getResultState(edited, "routing")).toBe(method === "red" ? "current" : "stale");
  });

  test("supports recovery, drill-down and the report for a failure", async () => {
    const project = await withSolvedRouting(threePaths, method);
    const failed = { links: ["S-T"], nodes: ["A"] };
    const { global } = await recoverRouting(pool, project, failed);
    expect(getForwardLoads(global)).toMatchObject({ "S-B": 150, "C-T": 150 });
    expect(await listLinkDemands(pool, project, "B-C", failed)).toHaveLength(2);
    expect((await traceDemandRoute(pool, project, 0, failed)).paths[0].nodes).toEqual(["P", "S", "B", "C", "T"]);
    const { delivered, served } = findDemandDelivery(project, failed);
    expect([delivered[0], served[0]]).toEqual([1, expect.closeTo(2 / 3)]);
    expect([...findDemandDelivery(project, { nodes: ["P"] }).delivered]).toEqual([0, 1]);
    expect((await exportFile(pool, project, "report")).content).toContain("Worst failures");
  });

  test("meets the utilization ceiling once augmented, and not with one step fewer", async () => {
    const project = await withSolvedRouting(threePaths, method);
    const plan = await augmentLinks(pool, project, { maxUtilization: 0.6, stepGbps: 10 });
    const getWorstUtilization = (candidate) =>
      Math.max(...sweepFailures(candidate).worstCase.map(({ forward }) => forward.utilization));
    const enlarged = withAugments(project, plan);
    expect([verifyRouting(enlarged).faults, getResultState(enlarged, "routing")]).toEqual([[], "current"]);
    expect(getWorstUtilization(enlarged)).toBeLessThanOrEqual(0.6 + 1e-6);
    for (const { link } of plan.augments)
      expect(getWorstUtilization(updateLinks(enlarged, [link], ({ gbps }) => ({ gbps: gbps - 10 })))).toBeGreaterThan(
        0.6,
      );
  });
});

test("fast reroute detours traffic at the failure, and convergence removes the detour", async () => {
  const ring = createNetwork(["S-A", "A-T", "S-B", "B-C", "C-T"], [createDemand("S", "T", 10)]);
  const { instant, local, global } = await recoverRouting(pool, await withSolvedRouting(ring, "igp"), {
    links: ["A-T"],
  });
  expect([instant, local, global].map(({ deliveredShare, phi }) => [deliveredShare, phi])).toEqual([
    [0, 10],
    [1, 50],
    [1, 30],
  ]);
});

test("shortest paths report a missed latency bound, though a faster path exists", async () => {
  const project = createNetwork(
    [
      ["S-T", 100, 1000],
      ["S-A", 100, 100],
      ["A-T", 100, 100],
    ],
    [createDemand("S", "T", 10, { maxLatencyMs: 2 })],
  );
  const { unmetLatency } = await routeNetwork(pool, project, { method: "igp" });
  expect(unmetLatency).toMatchObject([{ demand: 0, bestLatencyMs: expect.closeTo(5, 0) }]);
});

test("an option of another method is rejected", async () => {
  await expect(routeNetwork(pool, threePaths, { forFailures: true })).rejects.toThrow("not of red");
  await expect(routeNetwork(pool, threePaths, { method: "igp", maxChanges: 1 })).rejects.toThrow("not of igp");
  await expect(routeNetwork(pool, threePaths, { method: "metrics", k1: 2 })).rejects.toThrow("of the method red");
});

test("a better routing by another method is not retained over the requested one", async () => {
  const [red, igp] = [await withSolvedRouting(threePaths, "red"), await withSolvedRouting(threePaths, "igp")];
  expect(shouldRetainPrevious(red.routing, igp.routing, "stopped")).toBe(false);
});

test("changes are exported as a table, which Red does not have", async () => {
  const project = await withSolvedRouting(threePaths, "metrics", { maxChanges: 1 });
  const { content } = await exportFile(pool, project, "routing-changes");
  expect(content).toContain("metric,S,T,S-T,1,2");
  await expect(exportFile(pool, project, "forwarding")).rejects.toThrow("not part of a routing by metrics");
  await expect(exportFile(pool, await withSolvedRouting(threePaths, "red"), "routing-changes")).rejects.toThrow(
    "by red",
  );
});

test("the comparison bounds every method, normally and in the worst failure", async () => {
  const { methods, bound } = await compareMethods(pool, threePaths);
  expect(bound).toMatchObject({ maxUtilization: expect.closeTo(0.5, 3), worstUtilization: expect.closeTo(0.75, 3) });
  expect(methods.map(({ method }) => method)).toEqual(METHOD_NAMES);
  expect(methods[0]).toMatchObject({ changes: 0, maxUtilization: 1.5, worstUtilization: 1.5 });
  for (const { maxUtilization } of methods.slice(1)) expect(maxUtilization).toBeLessThanOrEqual(0.75);
});

describe("augments", () => {
  const listAugmentRows = async (project, request) => {
    const { augments } = await augmentLinks(pool, await withSolvedRouting(project, "igp"), request);
    return augments.map(({ link, year, addedGbps, failed, cure }) => [link, year, addedGbps, failed.links?.[0], cure]);
  };
  const withThinAccess = updateLinks(threePaths, ["P-S"], { gbps: 50 });

  test("name each augment's failure and bottleneck type", async () => {
    expect(await listAugmentRows(withThinAccess, {})).toEqual([
      ["S-T", 0, 50, undefined, "routing"],
      ["P-S", 0, 50, undefined, "capacity"],
      ["S-A", 0, 50, "S-T", "routing"],
      ["A-T", 0, 50, "S-T", "routing"],
    ]);
  });

  test("have an unknown bottleneck type at timeLimit 0", async () => {
    expect(new Set((await listAugmentRows(withThinAccess, { timeLimit: 0 })).map((row) => row[4]))).toEqual(
      new Set(["unknown"]),
    );
  });

  test("are scheduled by year as traffic grows", async () => {
    const stub = createNetwork(["S-T"], [createDemand("S", "T", 50)]);
    expect(await listAugmentRows(stub, { growth: 100, years: 3 })).toEqual([
      ["S-T", 2, 100, undefined, "capacity"],
      ["S-T", 3, 200, undefined, "capacity"],
    ]);
  });

  test("add enough members to a bundle to survive the loss of any one", async () => {
    const project = await withSolvedRouting(
      bundleLinks(createNetwork(["S-T", "S-T-2"], [createDemand("S", "T", 250)])),
      "igp",
    );
    const enlarged = withAugments(project, await augmentLinks(pool, project));
    expect(enlarged.links[0].memberLinks!.map(({ gbps }) => gbps)).toEqual([100, 100, 100, 100]);
    expect(parseProject(serializeProject(enlarged), "saved").links[0].gbps).toBe(400);
  });

  test("require a valid routing", async () => {
    await expect(augmentLinks(pool, threePaths)).rejects.toThrow("holds no routing");
    const stale = updateLinks(await withSolvedRouting(threePaths, "igp"), ["S-T"], { metric: 9 });
    await expect(augmentLinks(pool, stale)).rejects.toThrow("Route it first");
  });
});
