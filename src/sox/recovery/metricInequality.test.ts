import { expect, test } from "vitest";
import { createProblem } from "../problem/problem";
import { createRoute } from "../problem/route";
import { createNetwork } from "../testing/networks";
import { violatesMetricInequality } from "./metricInequality";

test.each([
  [100, false],
  [130, true],
])("with %i Gbps in transit over a link of 100 Gbps, a violation is %s", (gbps, expected) => {
  const project = createNetwork(["X-Y 100", "Y-Z 100"], { X: 1, Y: 1, Z: 1 }, [{ from: "X", to: "Z", gbps }]);
  const problem = createProblem(project);
  const routes = [createRoute(0, 1), createRoute(0, 1), createRoute(1, 2)];
  expect(violatesMetricInequality(problem, problem.scenarios[0].traffic, routes)).toBe(expected);
});
