import { expect, test } from "vitest";
import { parseProject } from "../../../model/projectFile";
import { hashInputs } from "../../../model/inputsHash";
import { loadExample } from "../../../model/testing/examples";
import { getRoutingOptions, getSolveOptions, setSolveOptions } from "./options";

const network = loadExample("two-sites");

test("solve options survive a save and a load, and change no result hash", () => {
  const edited = setSolveOptions(setSolveOptions(network, "design", { k1: 2 }), "routing", { forFailures: true });
  const loaded = parseProject(JSON.stringify(edited), "saved");
  expect(getSolveOptions(loaded, "design")).toEqual({ k1: 2 });
  expect(getRoutingOptions(loaded, "metrics")).toEqual({ method: "metrics", forFailures: true });
  expect(getRoutingOptions(loaded, "red")).toEqual({ method: "red" });
  for (const kind of ["design", "routing"]) expect(hashInputs(loaded, kind)).toBe(hashInputs(network, kind));
});

test("a project with no solve options takes those that its results record, until they are reset", () => {
  const solved = { ...network, design: { k1: 2 }, routing: { method: "metrics", forFailures: true } };
  expect(getSolveOptions(solved, "design")).toEqual({ k1: 2 });
  expect(getSolveOptions(solved, "routing")).toEqual({ forFailures: true });
  expect(getSolveOptions({ ...network, routing: { k1: 3, k2: 1 } }, "routing")).toEqual({ k2: 1 });
  expect(getSolveOptions(setSolveOptions(solved, "routing", {}), "routing")).toEqual({});
});

test.each([null, "fast", { design: 7 }, { design: { k1: 0, gap: "1%", unknown: 1 } }])(
  "invalid solveOptions select the defaults: %j",
  (solveOptions) => expect(getSolveOptions({ ...network, solveOptions }, "design")).toEqual({}),
);
