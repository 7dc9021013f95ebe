import { expect, test } from "vitest";
import { updateLinks } from "../../model/edits/links";
import { updateNodes } from "../../model/edits/nodes";
import { addRiskGroup } from "../../model/edits/riskGroups";
import { updateSettings } from "../../model/edits/settings";
import { loadExample } from "../../model/testing/examples";
import { createNetwork } from "../../routing/red/testing/networks";
import { getDependencyKey, isSameKey } from "./dependencies";

const fibre = loadExample("two-sites");
const [first, second] = fibre.spans.map(({ id }) => id);
const project = {
  ...fibre,
  links: [{ id: "trunk", a: "I1", b: "I2", gbps: 100, spans: [first], routers: ["I1#1", "I2#1"] }],
};
const isUnchanged = (dependency, edited) =>
  isSameKey(getDependencyKey(project, [dependency]), getDependencyKey(edited, [dependency]));

test.each([
  ["a new risk group", addRiskGroup(project, { id: "duct", spans: [first, second] })],
  ["planning for no router failure", updateSettings(project, { failures: { routers: false } })],
  ["moving a link to other fibre", updateLinks(project, ["trunk"], { spans: [second] })],
])("%s changes failureSet, but not routingInputs", (_, edited) => {
  expect(isUnchanged("routingInputs", edited)).toBe(true);
  expect(isUnchanged("failureSet", edited)).toBe(false);
});

test("renaming a node does not change failureSet", () => {
  expect(isUnchanged("failureSet", updateNodes(project, ["I1"], { name: "Denver" }))).toBe(true);
});

test("the restoration policy changes designInputs, but not designInputsExceptPolicy", () => {
  const edited = updateSettings(project, { restoration: "none" });
  expect([isUnchanged("designInputs", edited), isUnchanged("designInputsExceptPolicy", edited)]).toEqual([false, true]);
});

const baseProject = createNetwork(["S-T"], [], { S: { routers: 2 } });
const routed = {
  ...baseProject,
  spans: ["north", "south"].map((id) => ({ id, a: "S", b: "T", km: 100 })),
  links: [{ ...baseProject.links[0], spans: ["north"] }],
};

test.each([
  ["a new risk group", { riskGroups: [{ id: "duct", spans: ["north", "south"] }] }, false],
  ["site failures", { settings: { ...routed.settings, failures: { sites: true } } }, false],
  ["no span failures", { settings: { ...routed.settings, failures: { spans: false } } }, false],
  ["another route", { links: [{ ...baseProject.links[0], spans: ["south"] }] }, false],
  ["a single router", { nodes: [{ id: "S", routers: 1 }, { id: "T" }] }, false],
  ["another name", { name: "Renamed" }, true],
])("failureSet of user-defined links after %s", (_, change, expected) => {
  const [before, after] = [routed, { ...routed, ...change }].map((version) =>
    getDependencyKey(version, ["failureSet"]),
  );
  expect(isSameKey(before, after)).toBe(expected);
});
