import { expect, test } from "vitest";
import { removeClasses } from "../../../model/edits/classes";
import { removeRows } from "../../../model/edits/remove";
import { createEmptyProject } from "../../../model/project";
import { describeDeletions } from "./deletions";

const project = {
  ...createEmptyProject(),
  nodes: [{ id: "A", routers: 2 }, { id: "B", routers: 2 }, { id: "C" }, { id: "edge", home: "A" }],
  spans: [
    { id: "ab", a: "A", b: "B", km: 1 },
    { id: "ac", a: "A", b: "C", km: 1 },
    { id: "cb", a: "C", b: "B", km: 1 },
  ],
  links: [{ id: "l1", a: "A", b: "B", gbps: 100, spans: ["ac", "cb"] }],
  demands: [
    { from: "A", to: "B", gbps: 1, class: "gold" },
    { from: "B", to: "C", gbps: 1 },
  ],
  riskGroups: [
    { id: "duct", spans: ["ab", "cb"] },
    { id: "bridge", spans: ["ab"] },
  ],
  classes: [
    { id: "gold", survivingShare: 1 },
    { id: "bulk", survivingShare: 0 },
  ],
  installed: { tails: { "A#1": 4, "B#1": 2 } },
};

test.each([
  [
    removeRows(project, { nodes: ["A"] }),
    "Deleted 1 node, 2 spans, 1 link, 1 demand, 1 risk group and 4 installed tails. This also removed the home of 1 node and members of 1 risk group.",
  ],
  [removeRows(project, { spans: ["ac"] }), "Deleted 1 span. This also removed the fibre route of 1 link."],
  [removeClasses(project, ["gold", "bulk"]), "Deleted 2 classes. This also removed the class of 1 demand."],
  [project, ""],
])("counts deleted rows and lost references by kind (%#)", (after, expected) => {
  expect(describeDeletions(project, after)).toBe(expected);
});
