import { expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { searchStates } from "./searchStates";
import { mergePartitions } from "./mergePartitions";

test("availability is that of the worst matrix, however much traffic the others have", () => {
  const project = {
    ...createEmptyProject(),
    settings: { ...createEmptyProject().settings, reliability: { routerFailuresPerYear: 0 } },
    nodes: [{ id: "A" }, { id: "B" }, { id: "C" }],
    links: [
      { id: "AB", a: "A", b: "B", gbps: 1000, availability: 0.999 },
      { id: "AC", a: "A", b: "C", gbps: 1000, availability: 0.9 },
    ],
    demands: [
      { from: "A", to: "B", gbps: 900, matrix: "day" },
      { from: "A", to: "C", gbps: 1, matrix: "night" },
    ],
    routing: { method: "igp", phi: 0, maxUtilization: 0 },
  };
  const request = { of: "routing", partition: { index: 0, count: 1 }, gap: 0, deadlineMs: Infinity };
  const { network, demands } = mergePartitions(project, "routing", [searchStates(project, request, () => {})]);
  expect([network.low, network.high, ...demands.map(({ low }) => low)]).toEqual([0.9, 0.9, 0.999, 0.9]);
});
