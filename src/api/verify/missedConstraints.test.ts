import { afterAll, expect, test } from "vitest";
import { simulateFailure } from "../../sox/operation/simulateFailure";
import { createNetwork } from "../../sox/testing/networks";
import { solve } from "../../sox/testing/solve";
import { verifyProjectConstraints } from "./missedConstraints";
import { routeOnDesign } from "../multilayer/routeOnDesign";
import { writeReport } from "../report/writeReport";
import { routeNetwork } from "../routing/routeNetwork";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { freezeClock } from "../testing/solving";

freezeClock();
const pool = createInlinePool(1);
afterAll(() => pool.close());

/** A to B takes 0.5 ms directly, and 3 ms through C. */
const createTriangle = (demands, settings = {}) =>
  createNetwork(["A-B 100", "A-C 300", "C-B 300"], { A: 1, B: 1 }, demands, {
    settings: { failures: { routers: false }, ...settings },
  });
const createDemands = (...bounds) => bounds.map((maxLatencyMs) => ({ from: "A", to: "B", gbps: 10, maxLatencyMs }));
const countMatches = (html, text) => html.split(text).length - 1;

test.each([true, false])("a valid design counts the latency bounds that it misses (tables: %s)", async (tables) => {
  const auditDesign = async (...bounds) =>
    (await verifyProjectConstraints(pool, (await solve(createTriangle(createDemands(...bounds)), { tables })).project))
      .design;
  expect(await auditDesign(0.4, 1, 5)).toMatchObject({
    valid: true,
    missedConstraints: [
      "1 of 3 latency bounds is missed with nothing down",
      "2 of 3 latency bounds are missed in some failure",
    ],
  });
  expect((await auditDesign(3, 5)).missedConstraints).toEqual([]);
});

test("a bundle's longest wavelength gives a demand its one latency, in the report and on the map", async () => {
  const fixed = createTriangle([{ from: "A", to: "B", gbps: 10, maxLatencyMs: 1 }], { restoration: "none" });
  const { project } = await solve(fixed, { timeLimit: 0.3 });
  const [{ paths }] = simulateFailure(project, {}, undefined).replaced.traffic;
  expect(paths.map(({ latencyMs }) => latencyMs)).toEqual(paths.map(() => expect.closeTo(3)));

  const { project: routed } = await routeOnDesign(pool, project);
  for (const html of [await writeReport(pool, project), await writeReport(pool, routed)]) {
    expect(html).toContain('<p class="omission">1 of 1 latency bound is missed with nothing down.');
    expect(countMatches(html, "<h3>Latency</h3>")).toBe(1);
    expect(html.match(/[\d.]+ ms/g)).toEqual(["1 ms", "3 ms", "3 ms"]);
  }
});

test("the report gives the summary's bound for the plan's own restoration policy", async () => {
  const { project } = await solve(createTriangle(createDemands(undefined)));
  const design = { ...project.design, lowerBound: 1.25 };
  const html = await writeReport(pool, { ...project, design }, {}, { studies: ["restoration"] });
  expect(html).toContain("no design costs less than 1.25");
  expect(html.match(/\(this plan\).*?<\/tr>/)[0]).toContain("at least 1.25");
});

test.each([
  { gbps: 95, maxLatencyMs: 5, expected: ["Utilization of 95% exceeds the 90% ceiling with nothing down"] },
  { gbps: 76, maxLatencyMs: 5, expected: ["Utilization of 95% exceeds the 90% ceiling in the worst failure"] },
  { gbps: 72, maxLatencyMs: 1, expected: ["1 of 1 latency bound is missed in some failure"] },
  { gbps: 72, maxLatencyMs: 0.4, expected: ["1 of 1 latency bound is missed with nothing down"] },
  { gbps: 72, maxLatencyMs: 3, expected: [] },
])("a routing of $gbps Gbps within $maxLatencyMs ms reports what it misses", async ({ expected, ...demand }) => {
  const triangle = createTriangle([{ from: "A", to: "B", ...demand }], { maxUtilization: 0.9 });
  const links = triangle.spans.map((span, index) => ({ ...span, id: `l${index}`, gbps: index === 0 ? 100 : 80 }));
  const { routing } = await routeNetwork(pool, { ...triangle, links }, { method: "igp" });
  const project = { ...triangle, links, routing };
  expect((await verifyProjectConstraints(pool, project)).routing).toMatchObject({
    valid: true,
    missedConstraints: expected,
  });
  const html = await writeReport(pool, project);
  for (const miss of expected) expect(html).toContain(`<p class="omission">${miss}.`);
});
