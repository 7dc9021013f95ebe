import { beforeEach, expect, test } from "vitest";
import { InputError } from "../../model/errors";
import { loadExample } from "../../model/testing/examples";
import { sweepFailures } from "../../studies/routing/savedRouting";
import { findBaselines } from "../../studies/comparison/baselines";
import { createDemand, createNetwork, planRed, withRedRouting } from "./testing/networks";
import { startCountingClock } from "../../model/testing/clock";

beforeEach(startCountingClock);

const createSquare = (firstGbps: number, scale = 1) =>
  createNetwork(
    [["A-B", firstGbps * scale, 100], ...["B-C", "C-D", "D-A", "B-D"].map((id) => [id, 100 * scale, 100] as never)],
    [createDemand("A", "C", 90 * scale), createDemand("D", "B", 50 * scale)],
  );

test("a capacity of Number.MAX_VALUE is treated as unlimited", () => {
  const links = ["A-C", "C-B"].map((id) => [id, Number.MAX_VALUE] as never);
  expect(planRed(createNetwork(links, [createDemand("A", "B", 10)]))).toMatchObject({
    routing: { phi: 20 },
    ending: "optimal",
  });
});

test.each([1e12, 1e15, Number.MAX_VALUE])(
  "a link of %d Gbps gives the same results as any non-binding capacity",
  (gbps) => {
    const computeFigures = (project) => [
      project.routing.phi,
      ...sweepFailures(project).scenarios.map(({ servedShare }) => servedShare),
      findBaselines(project).at(-1).maxUtilization,
    ];
    const expected = computeFigures(withRedRouting(createSquare(1000))).map((figure) => expect.closeTo(figure, 4));
    expect(computeFigures(withRedRouting(createSquare(gbps)))).toEqual(expected);
  },
);

test.each([1e-90, 1e90])("phi scales linearly with a traffic unit of %d", (scale) => {
  expect(withRedRouting(createSquare(100, scale)).routing.phi / scale).toBeCloseTo(
    withRedRouting(createSquare(100)).routing.phi,
    4,
  );
});

test("a negligible capacity can be swept, but is rejected by the minimum-peak LP", () => {
  const project = withRedRouting(createSquare(1e-30));
  expect(sweepFailures(project).scenarios[3].servedShare).toBeCloseTo(50 / 140);
  expect(() => findBaselines(project)).toThrow('links row 1 ("A-B"): a capacity of 1e-30 Gbps');
});

test.each([
  ['links row 1 ("A-B"): a capacity of 5e-324 Gbps', { reverseGbps: 5e-324 }, {}],
  ['links row 1 ("A-B"): a length of 150000000000 km', { km: 1.5e11 }, { maxLatencyMs: 3 }],
  ['links row 1 ("A-B"): a metric of 1e+30', { metric: 1e30 }, {}],
  ["demands row 1: 1e+308 Gbps", {}, { gbps: 1e308 }],
  ["demands row 1: 5e-324 Gbps", {}, { gbps: 5e-324 }],
])("throws an InputError that names the row: %s", (message, link, traffic) => {
  const project = createNetwork(["A-B", "B-C"], [createDemand("A", "C", 10, traffic)]);
  Object.assign(project.links[0], link);
  const runStudy = () => findBaselines(withRedRouting(project));
  expect(runStudy).toThrow(message);
  expect(runStudy).toThrow(InputError);
});

test("with timeLimit 0, the lower bound is at least the shortest-path cost", () => {
  const project = loadExample("isp114");
  const idle = { ...project, links: project.links.map((link) => ({ ...link, gbps: 1e9, reverseGbps: 1e9 })) };
  const shortest = withRedRouting(idle).routing.phi;
  expect(planRed(project, { timeLimit: 0 }).lowerBound).toBeGreaterThanOrEqual(shortest * (1 - 1e-9));
});
