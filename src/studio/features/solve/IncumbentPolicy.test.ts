import { afterEach, expect, test } from "vitest";
import { updateSettings } from "../../../model/edits/settings";
import { hashInputs } from "../../../model/inputsHash";
import { loadExample } from "../../../model/testing/examples";
import { useNotices } from "../../state/notices";
import { editProject, getProject, openProject, undo } from "../../state/project";
import { getCurrentResult, recordVerification } from "../../state/resultStatus";
import { IncumbentPolicy } from "./IncumbentPolicy";

const network = loadExample("two-sites");
const createDesign = (cost) => ({ algorithm: "auto", cost, scenarios: [], inputsHash: hashInputs(network, "design") });
const createOutcome = (cost, ending, violations = []) => ({ result: cost && createDesign(cost), ending, violations });
const cost = () => getProject().design.cost;
let policy;

/** Starts a solve of a project with a design of cost 10. Without `violations`, that design is still unverified. */
function startSolve(violations, previous = createDesign(10)) {
  openProject({ ...network, design: previous }, { kind: "file" });
  if (violations) recordVerification(getProject(), "design", violations);
  policy = new IncumbentPolicy(getProject(), "design");
}

afterEach(() => {
  policy.close();
  useNotices.setState({ notices: [] });
});

test("a running solve's results are stored only once they beat the previous one", () => {
  startSolve([]);
  policy.submitIncumbent(createDesign(14));
  expect(cost()).toBe(10);
  policy.submitIncumbent(createDesign(9));
  expect(policy.finish(createOutcome(8, "stopped"))).toBe("new");
  expect(getCurrentResult("design").cost).toBe(8);
});

test.each([
  ["stopped", createOutcome(14, "stopped")],
  ["stopped with nothing", createOutcome(undefined, "stopped")],
  ["stopped with a cheaper design that is not valid", createOutcome(5, "stopped", ["It does not survive"])],
  ["failed", createOutcome(14, "failed")],
])("the previous design is retained after a solve that %s", (_, outcome) => {
  startSolve([]);
  expect(policy.finish(outcome)).toBe("previous");
  expect(getCurrentResult("design").cost).toBe(10);
});

test("a more expensive design found at the time limit can be adopted as an undo step", () => {
  startSolve([]);
  policy.finish(createOutcome(14, "time-limit"));
  expect(cost()).toBe(10);
  useNotices.getState().notices[0].actions[0].run();
  expect(getCurrentResult("design").cost).toBe(14);
  expect(useNotices.getState().notices).toEqual([]);
  undo();
  expect(cost()).toBe(10);
});

test("a stale design is replaced at once", () => {
  startSolve(undefined, { ...createDesign(10), inputsHash: "of other inputs" });
  policy.submitIncumbent(createDesign(14));
  expect(cost()).toBe(14);
});

test.each([
  [[], 10],
  [["Too few tails"], 14],
])("the final result waits until the previous design is verified: %j", async (violations, expected) => {
  startSolve();
  policy.submitIncumbent(createDesign(14));
  expect(cost()).toBe(10);
  const finished = policy.waitUntilPreviousVerified().then(() => policy.finish(createOutcome(14, "stopped")));
  await Promise.resolve();
  recordVerification(getProject(), "design", violations);
  await finished;
  expect(cost()).toBe(expected);
});

test("undoing the edit that stopped a solve restores the better design", () => {
  startSolve([]);
  editProject("Reach", (project) => updateSettings(project, { reachKm: 900 }));
  policy.finish(createOutcome(14, "stopped"));
  undo();
  expect(getCurrentResult("design").cost).toBe(10);
});
