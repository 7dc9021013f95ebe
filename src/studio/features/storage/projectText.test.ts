import { expect, test } from "vitest";
import { setInstalled } from "../../../model/edits/installed";
import { renameNode } from "../../../model/edits/nodes";
import { parseProject } from "../../../model/projectFile";
import { loadExample } from "../../../model/testing/examples";
import { serializeProjectChunks } from "./projectText";

const serializeProject = (project) => serializeProjectChunks(project).join("");

test("stored text follows each edit and keeps unknown fields and ids such as __proto__", () => {
  const project = { ...loadExample("two-sites"), note: null, design: undefined };
  expect(serializeProject(project)).toBe(JSON.stringify(project));
  const edited = setInstalled(renameNode(project, "O2", "__proto__"), { kind: "regens", place: "__proto__" }, 2);
  expect(serializeProject(edited)).toBe(JSON.stringify(edited));
  expect(Object.entries(parseProject(serializeProject(edited), "saved").installed.regens)).toEqual([["__proto__", 2]]);
});

test("a design is serialized completely, in one chunk per scenario", () => {
  const scenarios = [[], ["s1"]].map((spans) => ({ failed: { spans }, links: [] }));
  const project = {
    ...loadExample("two-sites"),
    design: { cost: 6, lowerBound: null, scenarios, inputsHash: undefined },
  };
  expect(serializeProject(project)).toBe(JSON.stringify(project));
});
