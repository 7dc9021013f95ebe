import { beforeEach, expect, test } from "vitest";
import { updateNodes } from "../../model/edits/nodes";
import { updateSettings } from "../../model/edits/settings";
import { InputError } from "../../model/errors";
import { hashInputs } from "../../model/inputsHash";
import { loadExample } from "../../model/testing/examples";
import { useNotices } from "./notices";
import { editProject, getProject, setResult, openProject, redo, undo } from "./project";
import { getCurrentResult, recordVerification, getResultStatus } from "./resultStatus";

function storeDesign(cost) {
  setResult({ design: { cost, scenarios: [], inputsHash: hashInputs(getProject(), "design") } });
  recordVerification(getProject(), "design", []);
}

const setReach = (reachKm) => editProject("Reach", (project) => updateSettings(project, { reachKm }));
const getStatus = () => getResultStatus(getProject(), "design").status;

beforeEach(() => openProject(loadExample("two-sites"), { kind: "example" }));

test.each([
  ["edit", () => setReach(900)],
  ["project", () => openProject(loadExample("two-sites"), { kind: "example" })],
])("the error of a rejected edit is shown until the next %s", (_, act) => {
  editProject("Rename", () => {
    throw new InputError("That name is taken");
  });
  expect(useNotices.getState().notices).toHaveLength(1);
  act();
  expect(useNotices.getState().notices).toEqual([]);
});

test("undo and redo restore the result that matches the inputs", () => {
  storeDesign(6);
  setReach(900);
  expect(getStatus()).toBe("stale");
  storeDesign(9);
  undo();
  expect(getCurrentResult("design").cost).toBe(6);
  redo();
  expect(getCurrentResult("design").cost).toBe(9);
});

test("undoing a move keeps a result found after it", () => {
  editProject("Move", (project) => updateNodes(project, ["I1"], { x: 5 }));
  storeDesign(6);
  undo();
  expect(getProject().nodes[0].x).toBe(0);
  expect(getStatus()).toBe("current");
});

test("undoing past a result keeps it, as stale", () => {
  setReach(900);
  storeDesign(9);
  undo();
  expect([getStatus(), getProject().design.cost, getCurrentResult("design")]).toEqual(["stale", 9, undefined]);
});

test.each(["design", "routing"])("undoing an edit that replaced the %s restores the previous one", (kind) => {
  const [previous, replacement] = [1, 2].map((seed) => ({
    seed,
    scenarios: [],
    inputsHash: hashInputs(getProject(), kind),
  }));
  setResult({ [kind]: previous });
  editProject("Go back to a snapshot", (project) => ({ ...project, [kind]: replacement }));
  undo();
  expect(getProject()[kind]).toBe(previous);
  redo();
  expect(getProject()[kind]).toBe(replacement);
});

test("a result with no inputsHash is verified, and becomes stale after an edit", () => {
  openProject({ ...getProject(), design: { cost: 6, scenarios: [] } }, { kind: "file" });
  expect(getStatus()).toBe("checking");
  recordVerification(getProject(), "design", []);
  expect(getStatus()).toBe("current");
  setReach(900);
  expect(getStatus()).toBe("stale");
});

test("a rejected edit changes nothing", () => {
  const before = getProject();
  expect(setReach(-1)).toBe(false);
  expect(getProject()).toBe(before);
});

test("the history retains the latest large designs, and drops the oldest", () => {
  for (const reachKm of [1000, 1100, 1200, 1300]) {
    const scenarios = new Array(700_000);
    setResult({ design: { cost: reachKm, scenarios, inputsHash: hashInputs(getProject(), "design") } });
    setReach(reachKm);
  }
  const costsAfterUndo = [1, 2, 3].map(() => (undo(), getProject().design.cost));
  expect([costsAfterUndo, getStatus()]).toEqual([[1300, 1200, 1200], "stale"]);
});
