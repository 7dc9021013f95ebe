import { beforeEach, expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { startCountingClock } from "../../model/testing/clock";
import { resolvePlanOptions } from "../../routing/red/options";
import { routeRequiredFirst } from "./requiredTraffic";

beforeEach(startCountingClock);

test("a lower class gets the top class's residual capacity, although they share tables", () => {
  const project = {
    ...createEmptyProject(),
    nodes: [{ id: "A" }, { id: "B" }, { id: "C" }],
    classes: [
      { id: "gold", survivingShare: 1 },
      { id: "bronze", survivingShare: 0.5 },
    ],
    demands: [
      { from: "B", to: "C", gbps: 200, class: "gold" },
      { from: "B", to: "C", gbps: 400, class: "bronze" },
    ],
  };
  // These carry 300 Gbps from B to C.
  const links = [
    { id: "AB", a: "A", b: "B", gbps: 200 },
    { id: "BC", a: "B", b: "C", gbps: 100 },
    { id: "AC", a: "A", b: "C", gbps: 200 },
  ];
  const { stage } = routeRequiredFirst(project, links, { spans: ["cut"] }, resolvePlanOptions({}));
  expect(stage.classes.map(({ servedGbps }) => Math.round(servedGbps))).toEqual([200, 100]);
});
