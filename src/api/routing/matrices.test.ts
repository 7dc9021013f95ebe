import { afterAll, describe, expect, test } from "vitest";
import { getPeakTotalGbps } from "../../model/project";
import { parseProject, serializeProject } from "../../model/projectFile";
import { METHOD_NAMES } from "../../model/routing";
import { getResultState } from "../../model/inputsHash";
import { createDemand, createNetwork } from "../../routing/red/testing/networks";
import { withAugments } from "../../studies/augment/withAugments";
import { verifyRouting } from "../../verify/routing/verifyRouting";
import { measureAvailability } from "../availability/measureAvailability";
import { exportFile } from "../files/exportFile";
import { simulateProjectFailure } from "../failures/simulateProjectFailure";
import { sweepProject } from "../failures/sweepProject";
import { compareProjectBaselines } from "./baselines";
import { measureRoutingLatencies } from "./latency";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { augmentLinks } from "../augment/augmentLinks";
import { compareMethods } from "./compareMethods";
import { routeNetwork } from "./routeNetwork";
import { freezeClock } from "../testing/solving";

freezeClock();
const pool = createInlinePool();
afterAll(() => pool.close());

async function route(project, method = "igp", options = {}) {
  const { routing, error } = await routeNetwork(pool, project, { method, ...options });
  expect(error).toBeUndefined();
  return { ...project, routing };
}

// All traffic crosses the two S-T links: 70 Gbps by day and 130 by night, but 190 if the matrices are added.
const project = createNetwork(
  [
    ["S-T-1", 100, 100],
    ["S-T-2", 100, 100],
    ["P-S", 1000, 100],
  ],
  [
    createDemand("P", "T", 60, { matrix: "day" }),
    createDemand("S", "T", 120, { matrix: "night" }),
    createDemand("S", "T", 10),
  ],
);

describe.each(METHOD_NAMES)("%s", (method) => {
  test("routes and augments for the worst matrix", async () => {
    const routed = await route(project, method);
    expect(routed.routing.maxUtilization).toBeCloseTo(0.65, 1);
    const plan = await augmentLinks(pool, routed, { stepGbps: 10 });
    expect(plan.augments).toMatchObject([
      { addedGbps: 30, matrix: "night", cure: "capacity" },
      { addedGbps: 30, matrix: "night", cure: "capacity" },
    ]);
    for (const result of [routed, withAugments(routed, plan)]) {
      const saved = parseProject(serializeProject(result), "saved");
      expect([verifyRouting(saved).faults, getResultState(saved, "routing")]).toEqual([[], "current"]);
    }
  });
});

test("Red's lower bound holds for the worst matrix", async () => {
  const [all, night] = await Promise.all([undefined, "night"].map((matrix) => routeNetwork(pool, project, { matrix })));
  expect(all.lowerBound).toBeCloseTo(night.lowerBound);
  expect(all.routing.phi).toBeCloseTo(night.routing.phi);
});

test("the sweep has one entry for each failure, with the worst of each figure", async () => {
  const { scenarios, worstCase } = await sweepProject(pool, await route(project), {});
  expect(scenarios).toMatchObject([
    { maxUtilization: 1.3, matrix: "night", deliveredShare: 1 },
    { maxUtilization: 1.3, matrix: "night", deliveredShare: 1 },
    { maxUtilization: 0.65, matrix: "night", deliveredShare: 1 / 7, disconnectedGbps: 60 },
  ]);
  expect(worstCase.map(({ forward }) => [forward.gbps, forward.matrix])).toEqual([
    [130, "night"],
    [130, "night"],
    [60, "day"],
  ]);
});

test("a routing for one matrix is swept for that one", async () => {
  const { scenarios } = await sweepProject(pool, await route(project, "igp", { matrix: "day" }), {});
  expect(scenarios[0].maxUtilization).toBe(0.7);
});

test("a failure is simulated in its worst matrix", async () => {
  const routed = await route(project);
  const simulateLinkFailure = (link) => simulateProjectFailure(pool, routed, { link: [link] });
  expect(await simulateLinkFailure("S-T-1")).toMatchObject({ matrix: "night", global: { offeredGbps: 130 } });
  expect(await simulateLinkFailure("P-S")).toMatchObject({ matrix: "day", global: { offeredGbps: 70 } });
});

test("baselines, bounds and latencies take each matrix alone", async () => {
  const routed = await route(project);
  const { baselines } = await compareProjectBaselines(pool, routed, {});
  expect(baselines.at(0).maxUtilization).toBe(0.65);
  expect(baselines.at(-1).maxUtilization).toBeCloseTo(0.65);
  const { bound } = await compareMethods(pool, routed);
  expect(bound).toMatchObject({ maxUtilization: expect.closeTo(0.65), worstUtilization: expect.closeTo(1.3) });
  expect((await measureRoutingLatencies(pool, routed, {})).latencies.map((row) => row.demand)).toEqual([0, 1, 2]);
});

test("two equal matrices are as available as one", async () => {
  const measure = async (matrices) => {
    const demands = matrices.map((matrix) => createDemand("S", "T", 80, { matrix }));
    return (await measureAvailability(pool, await route({ ...project, demands }), "routing")).network.low;
  };
  expect(await measure(["day", "night"])).toBeCloseTo(await measure([undefined]), 10);
});

test("the report states the worst matrix, which is not the first", async () => {
  const { content } = await exportFile(pool, await route(project), "report");
  expect(content).toContain("the busiest link runs at 65%");
  expect(content).toContain("The highest load is 130%");
});

test("exported loads have rows for each matrix", async () => {
  const { content } = await exportFile(pool, await route(project), "loads");
  expect(content).toContain("routing,day,S-T-1,S,T,100,35,0.35,70,0.7");
  expect(content).toContain("routing,night,S-T-1,S,T,100,65,0.65,130,1.3");
});

test("the total traffic is that of the largest matrix", () => {
  expect(getPeakTotalGbps(project.demands)).toBe(130);
});

test("a stored routing of summed matrices opens as stale", async () => {
  const { perMatrix, ...routing } = (await route(project)).routing;
  const stored = JSON.stringify({ ...project, routing: { ...routing, maxUtilization: 0.95 } });
  expect(getResultState(parseProject(stored, "stored"), "routing")).toBe("stale");
});
