import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createEmptyProject } from "../project";
import { parseProject, serializeProject } from "../projectFile";
import { loadExample } from "../testing/examples";
import { addDemands, mirrorDemands, scaleDemands } from "./demands";
import { copyFragment, pasteFragment } from "./fragment";
import { setInstalled } from "./installed";
import { addLink, updateLinks } from "./links";
import { addNode, renameNode, updateNodes } from "./nodes";
import { removeRows } from "./remove";
import { updateSettings } from "./settings";
import { addSpan, updateSpans } from "./spans";
import { splitSpan } from "./splitSpan";

const awkward = loadExample("awkward");

function createNodePair() {
  const nodes = [
    { id: "A", x: 0, y: 0 },
    { id: "B", x: 300, y: 400 },
  ];
  return addSpan({ ...createEmptyProject(), nodes }, { a: "A", b: "B" });
}

describe("a drawn span's length", () => {
  test("follows its ends and the detour factor", () => {
    expect(createNodePair().spans[0].km).toBe(650);
    expect(updateNodes(createNodePair(), ["B"], { y: 0 }).spans[0].km).toBe(390);
    expect(updateSettings(createNodePair(), { detourFactor: 2 }).spans[0].km).toBe(1000);
  });

  test("is constant once overridden, until it is estimated again", () => {
    const moved = updateNodes(updateSpans(createNodePair(), ["A--B"], { km: 42 }), ["B"], { y: 0 });
    expect(moved.spans[0]).toEqual({ id: "A--B", a: "A", b: "B", km: 42 });
    expect(updateSpans(moved, ["A--B"], { estimated: true }).spans[0].km).toBe(390);
  });
});

test("removing a node removes what depended on it, and nothing else", () => {
  const project = removeRows(awkward, { nodes: ["N2"] });
  expect(project.spans).toHaveLength(awkward.spans.length - 5);
  expect(project.demands).toHaveLength(awkward.demands.length - 8);
  expect(project.riskGroups).toEqual([]);
  expect(project.nodes.find(({ id }) => id === "Access")).not.toHaveProperty("home");
  expect(project.installed).toEqual(awkward.installed);
});

test("removing routers removes their installed equipment and risk group entries", () => {
  const project = updateNodes(awkward, ["N1", "N2"], ({ id }) => ({ routers: id === "N1" ? 0 : 1 }));
  expect(project.installed).toEqual({ tails: {}, regens: { N6: 6 } });
  expect(project.riskGroups[1].routers).toEqual(["N2#1"]);
});

test("renaming a node is reversible, for any name", () => {
  for (const id of ["N1", "N2", "N6"]) {
    for (const name of ["__proto__", "A#1"])
      expect(renameNode(renameNode(awkward, id, name), name, id)).toEqual(awkward);
  }
});

describe("the routers that a link ends on", () => {
  const nodes = ["A", "B", "C"].map((id) => ({ id, routers: 2 }));
  const linked = addLink({ ...createEmptyProject(), nodes }, { a: "A", b: "B", routers: ["A#2", "B#1"] });

  test.each([
    ["follow a renamed node", renameNode(linked, "A", "Z"), ["Z#2", "B#1"]],
    ["follow a pasted copy", pasteFragment(linked, copyFragment(linked, ["A", "B"]), () => ({})), ["A 2#2", "B 2#1"]],
    ["lose one that is removed", updateNodes(linked, ["A"], { routers: 1 }), ["B#1"]],
    ["lose one that the link leaves", updateLinks(linked, ["A--B"], { b: "C" }), ["A#2"]],
  ])("%s", (_, project, routers) => {
    expect(project.links.at(-1).routers).toEqual(routers);
  });
});

test("both halves of a split span stay in its risk group and on its links' routes, in order", () => {
  const withLink = addLink(awkward, { a: "N3", b: "N0", spans: ["N2--N3", "twin"] });
  const project = splitSpan(withLink, "twin", { id: "M" });
  expect(project.spans.slice(-2).map(({ km }) => km)).toEqual([490.5, 490.5]);
  expect(project.riskGroups[0].spans).toEqual(["N0--N2", "N0--M", "M--N2"]);
  expect(project.links[0].spans).toEqual(["N2--N3", "M--N2", "N0--M"]);
});

test("mirroring adds only the missing reverse demands", () => {
  expect(mirrorDemands(awkward).demands.slice(awkward.demands.length)).toEqual([
    { from: "N3", to: "Stub", gbps: 130 },
    { from: "Access", to: "N1", gbps: 45 },
  ]);
});

test.each([
  [() => addNode(createNodePair(), { id: "A" }), 'There is already a node "A"'],
  [() => addSpan(createNodePair(), { a: "A", b: "A" }), "A span needs two different nodes"],
  [() => updateSpans(createNodePair(), ["A--B"], { km: -1 }), "A span cannot have that km"],
  [() => updateNodes(createNodePair(), ["A"], { routers: 1.5 }), "A node cannot have that routers"],
  [() => addDemands(createNodePair(), [{ from: "A", to: "C", gbps: 1 }]), 'There is no node "C"'],
  [() => setInstalled(createNodePair(), { kind: "tails", place: "A#1" }, 1), 'There is no router "A#1"'],
])("an invalid edit is rejected with its cause: %#", (change, message) => {
  expect(change).toThrow(message);
});

test("a project round-trips through its file after any sequence of edits", () => {
  const pickId = (rows, number) => rows[number % rows.length].id;
  const edits = [
    (project, n) => removeRows(project, { nodes: [pickId(project.nodes, n)] }),
    (project, n) => updateNodes(project, [pickId(project.nodes, n)], { routers: n % 3 }),
    (project, n, step) => renameNode(project, pickId(project.nodes, n), `R#${step}`),
    (project, n) => addLink(project, { a: pickId(project.nodes, n), b: pickId(project.nodes, n + 1) }),
    (project, n) => addSpan(project, { a: pickId(project.nodes, n), b: pickId(project.nodes, n + 1) }),
    (project, n, step) =>
      project.spans.length ? splitSpan(project, pickId(project.spans, n), { id: `S${step}` }) : project,
    (project, n) =>
      pasteFragment(
        project,
        copyFragment(project, [pickId(project.nodes, n), pickId(project.nodes, n + 2)]),
        () => ({}),
      ),
    (project, n) => scaleDemands(project, n / 7),
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), fc.nat(50)), { maxLength: 8 });
  fc.assert(
    fc.property(steps, (selected) => {
      const project = selected.reduce((edited, [change, n], step) => change(edited, n, step), awkward);
      expect(parseProject(serializeProject(project), "edited")).toEqual(project);
    }),
    { seed: 1 },
  );
});
