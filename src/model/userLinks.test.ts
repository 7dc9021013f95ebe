import { expect, test } from "vitest";
import { applyEdit, hasDesignedLinks, replaceLinks, restoreUserLinks, storeUserLinks } from "./userLinks";
import { createEmptyProject } from "./project";
import { parseProject, serializeProject } from "./projectFile";

const original = {
  ...createEmptyProject(),
  nodes: ["A", "B", "C"].map((id) => ({ id, routers: 1 })),
  links: [
    { id: "lAB", a: "A", b: "B", gbps: 100, metric: 7, measuredGbps: 5, routers: ["A#1", "B#1"] },
    { id: "lBC", a: "B", b: "C", gbps: 100 },
  ],
  riskGroups: [{ id: "duct", links: ["lAB", "lBC"] }],
};
const designLinks = [{ id: "A#1--B#1", a: "A", b: "B", gbps: 400, routers: ["A#1", "B#1"] }];
const routing = { method: "igp", phi: 0, maxUtilization: 0 };
const onDesign = { ...replaceLinks(storeUserLinks(original), designLinks), routing };

test("a file stores the user's links in links and the design's in routing.links, and round-trips", () => {
  const text = serializeProject(onDesign);
  expect(JSON.parse(text)).toMatchObject({
    links: original.links,
    riskGroups: original.riskGroups,
    routing: { links: designLinks },
  });
  expect(parseProject(text, "plan.json")).toEqual(onDesign);
  expect(restoreUserLinks(onDesign)).toEqual(original);
});

test("a link with routers is user-defined unless a design generated it", () => {
  expect([original, onDesign].map(hasDesignedLinks)).toEqual([false, true]);
  expect(storeUserLinks({ ...original, links: designLinks }).ownLinks).toBeUndefined();
});

test("removing a node restores the user's links, and editing a demand does not", () => {
  const removeC = (project) => ({
    ...project,
    nodes: project.nodes.slice(0, 2),
    links: project.links.filter(({ b }) => b !== "C"),
  });
  expect(applyEdit(onDesign, removeC).links).toEqual([original.links[0]]);
  const addDemand = (project) => ({ ...project, demands: [{ from: "A", to: "B", gbps: 1 }] });
  expect(applyEdit(onDesign, addDemand)).toMatchObject({ links: designLinks, ownLinks: { links: original.links } });
});
