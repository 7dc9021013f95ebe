import { expect, test } from "vitest";
import { estimateDemands } from "../../studies/estimate/estimateDemands";
import { createWeightedNetwork, withLinkFields } from "../../routing/igp/testing/networks";
import { getPendingChanges, markMetricsConfigured, withNewMetrics } from "../../model/routingChanges";
import { createDemand } from "../../routing/red/testing/networks";
import { exportFile } from "../files/exportFile";
import { writeReport } from "../report/writeReport";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { routeNetwork } from "./routeNetwork";

const pool = createInlinePool();
const nodes = { S: { name: "Seville" }, T: { name: "Turin" }, A: { name: "Arles" } };
const triangle = createWeightedNetwork({ "S-T": 1, "S-A": 1, "A-T": 1 }, [createDemand("S", "T", 80)], nodes);
const createRouting = (fields) => ({ method: "metrics", phi: 0, maxUtilization: 0, ...fields });
const adoptMetrics = (project, metrics) => withNewMetrics(project, createRouting({ metrics }));
const routeByIgp = async (project) => ({
  ...project,
  routing: (await routeNetwork(pool, project, { method: "igp" })).routing,
});
const exportRows = async (project) =>
  String((await exportFile(pool, project, "routing-changes")).content)
    .trim()
    .split("\r\n")
    .slice(1);

test("adopted metrics stay in the report and the export until they are configured", async () => {
  const adopted = await routeByIgp(adoptMetrics(triangle, { "S-T": [2, 1] }));
  expect(adopted.routing.maxUtilization).toBe(0.4);
  expect(await exportRows(adopted)).toEqual(["metric,S,T,S-T,1,2,,,Seville,Turin,Seville-Turin,"]);
  const report = await writeReport(pool, adopted);
  expect(report).toContain("<h3>Changes to make</h3>");
  expect(report).toContain("Configure new metrics on 1 link");

  const configured = markMetricsConfigured(adopted);
  expect(await exportRows(configured)).toEqual([]);
  expect(await writeReport(pool, configured)).not.toContain("Changes to make");
});

test("a later tuning is listed against the metrics in service", () => {
  const adopted = adoptMetrics(triangle, { "S-T": [2, 1], "S-A": [5, 5] });
  const metrics = { "S-T": [7, 1], "S-A": [1, 1] };
  const pending = getPendingChanges(adopted, createRouting({ metrics })).metrics;
  expect(pending).toMatchObject([{ link: { id: "S-T" }, before: [1, 1], after: [7, 1] }]);
  expect(adoptMetrics(adopted, metrics).links.map((link) => link.metricsInService)).toEqual([
    [1, 1],
    undefined,
    undefined,
  ]);
});

test("demands are estimated under the metrics in service", () => {
  const idle = { measuredGbps: 0, reverseMeasuredGbps: 0 };
  const measured = withLinkFields(
    { ...triangle, demands: [] },
    { "S-T": { ...idle, measuredGbps: 80 }, "S-A": idle, "A-T": idle },
  );
  const { demands } = estimateDemands(adoptMetrics(measured, { "S-T": [9, 9] }));
  expect(demands).toMatchObject([{ from: "S", to: "T", gbps: expect.closeTo(80, 1) }]);
});

test("a segment list is exported with its nodes' names", async () => {
  const segments = [{ from: "S", to: "T", via: ["A"], share: 1 }];
  const routing = createRouting({ method: "segments", segments, phi: 533.33, maxUtilization: 0.8 });
  expect(await exportRows({ ...triangle, routing })).toEqual(["segments,S,T,,,,A,1,Seville,Turin,,Arles"]);
});
