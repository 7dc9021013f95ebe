import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { parseProject, serializeProject } from "../../model/projectFile";
import { importFiles } from "../files/importFiles";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { designNetwork } from "./designNetwork";

const grid = parseProject(readFileSync("public/examples/4node-600.json", "utf8"), "grid");
const withRestoration = (project, restoration) => ({ ...project, settings: { ...project.settings, restoration } });

/** With `repeatable`, the time limit counts work, so results do not depend on the machine. */
async function solveRepeatably(project, options = {}) {
  const activities = new Set();
  const onProgress = ({ activity }) => activities.add(activity);
  const { design, error } = await designNetwork(
    createInlinePool(),
    project,
    { repeatable: true, timeLimit: 2, ...options },
    { onProgress },
  );
  expect(error).toBeUndefined();
  return { project: parseProject(serializeProject({ ...project, design }), "saved"), design, activities };
}

test("a repeatable solve does not depend on Date.now", async () => {
  const { design } = await solveRepeatably(grid, { seed: 5 });
  let nowMs = Date.now();
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (nowMs += 60_000));
  const again = await solveRepeatably(grid, { seed: 5 }).finally(() => clock.mockRestore());
  expect(again.design).toEqual(design);
});

test("a valid warm start is retained with its bound at timeLimit 0, unless fresh is set", async () => {
  const first = await solveRepeatably(grid, { gap: 0.05 });
  const again = await solveRepeatably(first.project, { timeLimit: 0 });
  const coldStart = await solveRepeatably(first.project, { timeLimit: 0, fresh: true });
  expect(again.design.cost).toBe(first.design.cost);
  expect(again.design.lowerBound).toBeGreaterThan(coldStart.design.lowerBound);
  expect(coldStart.design.cost).toBeGreaterThan(first.design.cost);
});

test("after an edit, the warm start is repaired and the initial heuristic is skipped", async () => {
  const { project } = await solveRepeatably(grid, { gap: 0.05 });
  const demands = project.demands.map((demand, row) => (row === 0 ? { ...demand, gbps: demand.gbps + 150 } : demand));
  const { design, activities } = await solveRepeatably({ ...project, demands }, { gap: 0.05 });
  expect(design.cost).toBeLessThanOrEqual(1.05 * design.lowerBound);
  expect(activities).not.toContain("Finding a first design");
});

test("a longer reach gives the optimum, even from a warm start with other paths", async () => {
  const { project } = await importFiles(createInlinePool(), [
    { name: "europe15.csv", bytes: readFileSync("docs/europe15.csv") },
  ]);
  const previous = await solveRepeatably(project, { gap: 0.05 });
  const { design } = await solveRepeatably(
    { ...previous.project, settings: { ...project.settings, reachKm: 2500 } },
    { timeLimit: 60 },
  );
  expect([design.cost, design.lowerBound]).toEqual([76, 76]);
});

test("relaxing the restoration policy never raises the cost of a warm start", async () => {
  const fixed = await solveRepeatably(withRestoration(grid, "none"));
  const looser = await solveRepeatably(withRestoration(fixed.project, "broken"), { timeLimit: 0 });
  expect(looser.design.cost).toBeLessThanOrEqual(fixed.design.cost);
});

test("with fixed links and no time to search, a warm start costs less than a cold start", async () => {
  const { project } = await solveRepeatably(withRestoration(grid, "none"));
  const demands = project.demands.map((demand) => ({ ...demand, gbps: 0.99 * demand.gbps }));
  const [warm, cold] = [
    await solveRepeatably({ ...project, demands }, { timeLimit: 0.005 }),
    await solveRepeatably({ ...project, demands }, { timeLimit: 0.005, fresh: true }),
  ];
  expect(warm.design.cost).toBeLessThan(cold.design.cost);
  expect(warm.design.cost).toBeLessThanOrEqual(project.design.cost);
});

test("a re-solve with a tighter gap minimizes teardown at the same cost", async () => {
  const sites = parseProject(readFileSync("public/examples/4node-450.json", "utf8"), "grid");
  const quick = await solveRepeatably(sites, { gap: 0.01, timeLimit: 30 });
  const thorough = await solveRepeatably(quick.project, { gap: 0.0099, timeLimit: 30 });
  expect([quick.design.tearDownLessened, thorough.design.tearDownLessened]).toEqual([undefined, true]);
  expect(thorough.design.cost).toBe(quick.design.cost);
});
