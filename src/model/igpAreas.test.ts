import { expect, test } from "vitest";
import { bundleLinks } from "./edits/bundles";
import { copyFragment, pasteFragment } from "./edits/fragment";
import { addLink } from "./edits/links";
import { renameNode } from "./edits/nodes";
import { createEmptyProject } from "./project";

function createProject(...links) {
  return {
    ...createEmptyProject(),
    nodes: [..."ABCDE"].map((id) => ({ id })),
    links: links.map(([[a, b], fields], index) => ({ id: `l${index}`, a, b, gbps: 100, ...fields })),
  };
}

test.each([
  ["ospfArea", "1"],
  ["isisLevels", [1]],
])("a new link takes the %s that its ends share", (field, value) => {
  const project = createProject(["AB", { [field]: value }], ["BC", { [field]: value }], ["CD", {}]);
  const getField = ([a, b]: string) => addLink(project, { a, b }).links.at(-1)[field];
  expect(["AC", "AE", "AD", "CD"].map(getField)).toEqual([value, value, undefined, undefined]);
});

test("a bundle keeps its members' area and metrics, and never joins two areas", () => {
  const fields = { isisLevels: [1, 2], metric: 10 };
  const { links } = bundleLinks(
    createProject(["AB", fields], ["BA", { ...fields, level1Metrics: [3, 20], metricsInService: [30, 4] }], ["AB", {}]),
  );
  expect(links).toMatchObject([
    { ...fields, gbps: 200, level1Metrics: [10, 3], metricsInService: [4, 10] },
    { id: "l2" },
  ]);
});

test("maxMetricFrom is updated by a rename and a paste", () => {
  const project = createProject(["AB", { maxMetricFrom: "A" }]);
  expect(renameNode(project, "A", "Z").links[0].maxMetricFrom).toBe("Z");
  const pasted = pasteFragment(project, copyFragment(project, ["A", "B"]), () => ({}));
  expect(pasted.links[1].maxMetricFrom).toBe("A 2");
});
