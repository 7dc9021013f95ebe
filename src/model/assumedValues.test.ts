import { expect, test } from "vitest";
import { scaleDemands, updateDemands } from "./edits/demands";
import { updateSettings } from "./edits/settings";
import { generateUniformDemands } from "./gravity";
import { isAssumedValue, markAssumed } from "./assumedValues";
import { createEmptyProject } from "./project";
import { parseProject, serializeProject } from "./projectFile";
import { hashInputs } from "./inputsHash";
import { loadExample } from "./testing/examples";

const nodes = [{ id: "A" }, { id: "B" }];
const generated = { ...createEmptyProject(), nodes, demands: generateUniformDemands(nodes, 200) };
const listAssumedFlags = ({ demands }) => demands.map((demand) => isAssumedValue(demand, "gbps"));

test("generated traffic stays assumed through scaling and saving, until its rate is edited", () => {
  const scaled = parseProject(serializeProject(scaleDemands(generated, 1.5)), "saved");
  expect(listAssumedFlags(scaled)).toEqual([true, true]);
  const edited = updateDemands(scaled, [0], { gbps: 7 });
  expect(edited.demands[0]).toEqual({ from: "A", to: "B", gbps: 7 });
  expect(listAssumedFlags(updateDemands(edited, [0, 1], { gbps: 150 }))).toEqual([false, true]);
});

test("a value changed by another program is not assumed", () => {
  expect(isAssumedValue({ ...generated.demands[0], gbps: 7 }, "gbps")).toBe(false);
});

test("each default setting is assumed until it changes", () => {
  const { settings } = updateSettings(generated, { costs: { tail: 9, regen: 1, port: 0 } });
  expect(Object.keys(settings.madeUp)).toEqual(["reachKm", "wavelengthGbps"]);
});

test.each(["design", "routing"] as const)("assumed marks do not make a %s stale", (kind) => {
  const project = loadExample(kind === "design" ? "us40" : "isp114");
  const marked = {
    ...project,
    settings: markAssumed(project.settings, "costs"),
    nodes: project.nodes.map((node) => markAssumed(node, "routers")),
    links: project.links.map((link) => markAssumed(link, "gbps")),
    demands: project.demands.map((demand) => markAssumed(demand, "gbps")),
  };
  expect(hashInputs(marked, kind)).toBe(hashInputs(project, kind));
});
