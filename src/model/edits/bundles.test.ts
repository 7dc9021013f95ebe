import { expect, test } from "vitest";
import { findStructuralProblems } from "../problems";
import { createEmptyProject } from "../project";
import { parseProject, serializeProject } from "../projectFile";
import { bundleLinks, unbundleLinks } from "./bundles";
import { copyFragment, pasteFragment } from "./fragment";
import { addLink, updateLinks } from "./links";
import { renameNode } from "./nodes";
import { removeRows } from "./remove";
import { renameEdges } from "./renameEdges";
import { splitSpan } from "./splitSpan";

const parallel = {
  ...createEmptyProject(),
  nodes: ["A", "B", "C"].map((id) => ({ id, routers: 1 })),
  spans: ["s1", "s2"].map((id) => ({ id, a: "A", b: "B", km: 10 })),
  links: [
    { id: "one", a: "A", b: "B", gbps: 100, km: 10, spans: ["s1"], routers: ["A#1", "B#1"], circuit: "kept" },
    { id: "two", a: "B", b: "A", gbps: 40, reverseGbps: 300, km: 30, spans: ["s2"] },
    { id: "other", a: "B", b: "C", gbps: 10 },
  ],
  riskGroups: [{ id: "card", links: ["two"] }],
};
const bundled = bundleLinks(parallel);
const [{ id }] = bundled.links;

test("bundling parallel links of either orientation is reversible", () => {
  expect(bundled.links).toMatchObject([{ a: "A", b: "B", gbps: 400, reverseGbps: 140, km: 30 }, { id: "other" }]);
  expect(unbundleLinks(parseProject(serializeProject(bundled), "saved"))).toEqual(parallel);
  expect(bundleLinks(parallel, ["one", "other"])).toBe(parallel);
});

test("unbundling replaces a bundle with its members in risk groups", () => {
  const { riskGroups } = unbundleLinks({ ...bundled, riskGroups: [{ id: "all", links: [id] }] });
  expect(riskGroups).toEqual([{ id: "all", links: ["one", "two"] }]);
});

test("every edit updates bundle members", () => {
  const edited = {
    doubled: updateLinks(bundled, [id], { gbps: 800 }),
    moved: updateLinks(bundled, [id], { b: "C" }),
    renamed: renameNode(bundled, "A", "Z"),
    respanned: renameEdges(bundled, "spans", bundled.spans, (span) => ({ id: `${span.id}x` })),
    split: splitSpan(bundled, "s2", { id: "M" }),
    cut: removeRows(bundled, { spans: ["s1"] }),
    pasted: pasteFragment(bundled, copyFragment(bundled, ["A", "B"]), () => ({})),
  };
  for (const project of Object.values(edited)) expect(findStructuralProblems(project)).toEqual([]);
  expect(edited.doubled.links[0].memberLinks).toMatchObject([
    { gbps: 200, reverseGbps: 100 },
    { gbps: 40, reverseGbps: 600 },
  ]);
  expect(edited.renamed.links[0].memberLinks[0].routers).toEqual(["Z#1", "B#1"]);
  expect(edited.split.links[0].memberLinks[1].spans).toHaveLength(2);
  expect(edited.cut.riskGroups).toEqual(parallel.riskGroups);
  expect(() => addLink(bundled, { id: "two", a: "A", b: "C" })).toThrow("already");
});

test("a bundle whose capacity is not the sum of its members' is rejected", () => {
  const text = serializeProject({ ...bundled, links: [{ ...bundled.links[0], gbps: 500 }] });
  expect(() => parseProject(text, "net.json")).toThrow(
    'net.json: links row 1: The bundle states 500 Gbps from "A", but its members add up to 400',
  );
});
