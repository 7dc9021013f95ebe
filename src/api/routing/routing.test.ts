import { afterAll, expect, test } from "vitest";
import { getResultState } from "../../model/inputsHash";
import { loadExample } from "../../model/testing/examples";
import type { RoutingProgress } from "../../routing/network/results";
import { createDemand, createNetwork } from "../../routing/red/testing/networks";
import { verifyRouting } from "../../verify/routing/verifyRouting";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { recoverRouting } from "./recoverRouting";
import { routeNetwork } from "./routeNetwork";
import { runExperiments } from "../switchUpgrades/experiments";
import { recommendUpgrades } from "../switchUpgrades/upgrades";
import { compareBaselines } from "./baselines";
import { traceDemandRoute, listLinkDemands } from "./drillDown";
import { sweepRouting } from "./sweepRouting";
import { freezeClock } from "../testing/solving";

freezeClock();
const pool = createInlinePool();
afterAll(() => pool.close());

const triangle = createNetwork(["S-T", "S-A", "A-T"], [createDemand("S", "T", 10), createDemand("S", "Island", 10)], {
  Island: {},
});

test("a new routing is current, lists unroutable demands, and supports every study", async () => {
  const { routing, ending, unroutable } = await routeNetwork(pool, triangle);
  const project = { ...triangle, routing };
  expect([ending, getResultState(project, "routing"), unroutable.length]).toEqual(["optimal", "current", 1]);
  const failed = { links: ["S-T"] };
  expect(await recoverRouting(pool, project, failed)).toMatchObject({
    recovery: "local",
    global: { deliveredShare: 0.5, phi: 20 },
  });
  expect((await sweepRouting(pool, project)).scenarios.map(({ recovery }) => recovery)).toEqual([
    "local",
    "none",
    "none",
  ]);
  expect(await listLinkDemands(pool, project, "S-A", failed)).toMatchObject([{ demand: 0, forwardGbps: 10 }]);
  expect((await traceDemandRoute(pool, project, 0, failed)).paths).toMatchObject([{ nodes: ["S", "A", "T"] }]);
  expect(await compareBaselines(pool, project)).toHaveLength(5);
  expect((await recommendUpgrades(pool, project, { budget: 1 })).before.localShare).toBe(1);
  expect((await runExperiments(pool, project, { trials: 1 })).peaks).toHaveLength(10);
});

test("an abort returns the best routing so far", async () => {
  const project = loadExample("isp114");
  const controller = new AbortController();
  const onProgress = ({ routing }: RoutingProgress) => routing && controller.abort();
  const { routing, ending } = await routeNetwork(pool, project, {}, { signal: controller.signal, onProgress });
  expect([ending, verifyRouting({ ...project, routing }).valid]).toEqual(["stopped", true]);
});

test("invalid input is rejected with its cause", async () => {
  await expect(routeNetwork(pool, triangle, { k1: 0 })).rejects.toThrow("k1 must be a whole number");
  await expect(routeNetwork(pool, triangle, { matrix: "day" })).rejects.toThrow('no traffic matrix "day"');
  await expect(routeNetwork(pool, { ...triangle, links: [] })).rejects.toThrow("no IP links");
  await expect(sweepRouting(pool, triangle)).rejects.toThrow("holds no routing");
});
