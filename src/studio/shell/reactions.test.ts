import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { addDemands, updateDemands } from "../../model/edits/demands";
import { updateNodes } from "../../model/edits/nodes";
import { removeRows } from "../../model/edits/remove";
import { updateSettings } from "../../model/edits/settings";
import { loadExample } from "../../model/testing/examples";
import { startReactions } from "./reactions";
import { resumeReplan } from "../features/solve/replan";
import { solve } from "../features/solve/solve";
import { useSaveState } from "../features/storage/saveState";
import { getFailure, setFailure } from "../state/failure";
import { showPersistentNotice, useNotices } from "../state/notices";
import { usePreferences } from "../state/preferences";
import { editProject, getProject, openProject, redo, undo } from "../state/project";
import { useRuns } from "../state/runs";
import { selectItems, getSelectedIds } from "../state/selection";
import { getCurrentResult, useResultStatuses } from "../state/resultStatus";

/** The design solves that have been started. Each ends when the test finishes it, or when it is aborted. */
const solves = vi.hoisted(() => {
  globalThis.matchMedia = () => ({ matches: false });
  return [];
});

vi.mock("../features/storage/autosave");
vi.mock("../state/pool", () => ({}));
vi.mock("../features/solve/solvers", () => ({
  SOLVERS: {
    design: (project, { signal, isReplan, onProgress }) =>
      new Promise((resolve) => {
        const end = (ending, result) =>
          resolve({ ending, result, violations: [], seconds: 1, cost: null, lowerBound: null });
        signal.addEventListener("abort", () => end("stopped"));
        const improve = (cost) => onProgress({ result: { cost, scenarios: [] }, cost, lowerBound: null, seconds: 1 });
        solves.push({ project, signal, isReplan, improve, finish: (cost) => end("optimal", { cost, scenarios: [] }) });
      }),
  },
}));

const demands = [10, 20, 30].map((gbps) => ({ from: "I1", to: "I2", gbps }));
const open = () => openProject({ ...loadExample("two-sites"), demands }, { kind: "example" });
const setReach = (reachKm) => editProject("Reach", (project) => updateSettings(project, { reachKm }));
const selectDemand = (index) => selectItems([{ kind: "demand", id: String(index) }]);

async function finish(cost) {
  solves.at(-1).finish(cost);
  await vi.runAllTimersAsync();
}

async function improve(cost) {
  solves.at(-1).improve(cost);
  await vi.runAllTimersAsync();
}

async function solveAt(cost) {
  void solve("design");
  await finish(cost);
  solves.length = 0;
}

startReactions();

beforeEach(() => {
  vi.useFakeTimers();
  open();
  solves.length = 0;
  usePreferences.setState({ replans: true });
  useNotices.setState({ notices: [] });
});

afterEach(() => vi.useRealTimers());

test("a burst of edits makes the design stale at once, and starts one re-plan", async () => {
  await solveAt(6);
  setReach(900);
  expect(useResultStatuses.getState().design.status).toBe("stale");
  setReach(800);
  await vi.runAllTimersAsync();
  expect(solves.map(({ project, isReplan }) => [project.settings.reachKm, isReplan])).toEqual([[800, true]]);
  await finish(9);
  expect(getCurrentResult("design").cost).toBe(9);
});

test("undo stops a re-plan and restores the previous design immediately", async () => {
  await solveAt(6);
  setReach(900);
  await vi.runAllTimersAsync();
  undo();
  expect(getCurrentResult("design").cost).toBe(6);
  expect(solves[0].signal.aborted).toBe(true);
  expect(useNotices.getState().notices).toEqual([]);
  await vi.runAllTimersAsync();
  expect(solves).toHaveLength(1);
});

test("a run reports a cost only once its design is in the project and saved", async () => {
  const getDisplayedCost = () => useRuns.getState().design.history.at(-1)?.cost;
  void solve("design");
  await improve(23.4);
  solves[0].improve(19);
  expect([getDisplayedCost(), getProject().design.cost]).toEqual([23.4, 23.4]);
  useSaveState.setState({ status: "saving" });
  await vi.runAllTimersAsync();
  expect([getDisplayedCost(), getProject().design.cost]).toEqual([23.4, 19]);
  useSaveState.setState({ status: "saved" });
  await vi.runAllTimersAsync();
  expect(getDisplayedCost()).toBe(19);
});

test("a run ends only once its last design is saved", async () => {
  void solve("design");
  useSaveState.setState({ status: "saving" });
  await finish(6);
  expect(useRuns.getState().design.ending).toBeUndefined();
  useSaveState.setState({ status: "saved" });
  await vi.runAllTimersAsync();
  expect(useRuns.getState().design.ending).toBe("optimal");
});

test("a resumed re-plan keeps the saved design unless it finds a cheaper one", async () => {
  await solveAt(19);
  resumeReplan();
  await finish(20);
  expect([solves[0].isReplan, getCurrentResult("design").cost]).toEqual([true, 19]);
});

test("an edit re-plans a project that was opened with a stale design", async () => {
  const design = { cost: 6, scenarios: [], inputsHash: "of other inputs" };
  openProject({ ...getProject(), design }, { kind: "storage" });
  setReach(900);
  await vi.runAllTimersAsync();
  expect(solves.map(({ isReplan }) => isReplan)).toEqual([true]);
});

test("a solve that replaces a design is one undo step, and its run does not describe the restored design", async () => {
  await solveAt(9);
  void solve("design");
  await improve(8);
  await finish(7);
  undo();
  expect([getCurrentResult("design").cost, useRuns.getState().design]).toEqual([9, undefined]);
  redo();
  expect(getCurrentResult("design").cost).toBe(7);
});

test("undoing a running solve stops it", async () => {
  await solveAt(9);
  void solve("design");
  await improve(8);
  undo();
  await finish(7);
  expect([getCurrentResult("design").cost, solves[0].signal.aborted]).toEqual([9, true]);
});

test("a re-plan adds no undo step to the edit that caused it", async () => {
  await solveAt(6);
  const { reachKm } = getProject().settings;
  setReach(900);
  await vi.runAllTimersAsync();
  await finish(9);
  undo();
  expect([getProject().settings.reachKm, getCurrentResult("design").cost]).toEqual([reachKm, 6]);
});

test("an edit that no result depends on keeps the design, and starts nothing", async () => {
  await solveAt(6);
  editProject("Rename", (project) => updateNodes(project, ["I1"], { name: "Denver" }));
  await vi.runAllTimersAsync();
  expect([getCurrentResult("design").cost, solves]).toEqual([6, []]);
});

test("an edit stops a solve, and notifies the user if no re-plan follows", () => {
  usePreferences.setState({ replans: false });
  void solve("design");
  setReach(900);
  expect(solves[0].signal.aborted).toBe(true);
  expect(useNotices.getState().notices[0].message).toMatch(/the solve stopped/);
});

test("opening a project resets the solve, the failure and the selection", async () => {
  void solve("design");
  setFailure({ spans: [getProject().spans[0].id] });
  selectDemand(1);
  open();
  await finish(6);
  expect([getProject().design, getFailure(), getSelectedIds("demand")]).toEqual([undefined, {}, []]);
});

test("a deleted span is removed from the displayed failure", () => {
  const [first, second] = getProject().spans.map(({ id }) => id);
  setFailure({ spans: [first, second] });
  editProject("Delete", (project) => removeRows(project, { spans: [first] }));
  expect(getFailure().spans).toEqual([second]);
});

test("a demand stays selected while it is edited and others are appended", () => {
  selectDemand(1);
  editProject("Edit", (project) => updateDemands(project, [1], { gbps: 25 }));
  editProject("Add", (project) => addDemands(project, [demands[0]]));
  expect(getSelectedIds("demand")).toEqual(["1"]);
});

test("the selection never moves to another demand when a row is deleted or restored", () => {
  selectDemand(1);
  editProject("Delete", (project) => removeRows(project, { demands: [0] }));
  expect(getSelectedIds("demand")).toEqual([]);
  selectDemand(0);
  undo();
  expect(getSelectedIds("demand")).toEqual([]);
});

test("opening a project dismisses the notices about the previous one", () => {
  showPersistentNotice({ message: "Estimated 72 demands", tone: "info", isProjectScoped: true });
  showPersistentNotice({ message: "A new version is ready", tone: "info" });
  open();
  expect(useNotices.getState().notices.map(({ message }) => message)).toEqual(["A new version is ready"]);
});
