import { afterAll, expect, test } from "vitest";
import { designNetwork } from "../../api/design/designNetwork";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { NO_TIMEOUT } from "../../api/testing/solving";
import { createEmptyProject } from "../../model/project";
import { countModeSlots } from "../../model/spectrum";
import { findProblems } from "../../optics/problems";
import { buildWavelengthPlanTable } from "./wavelengthPlan";

const pool = createInlinePool();
afterAll(() => pool.close());

const mode = { id: "400G", gbps: 400, widthGhz: 68, reachKm: 500 };
const { settings, ...empty } = createEmptyProject();
const createProject = (spectrum = {}) => ({
  ...empty,
  settings: {
    ...settings,
    transceivers: [{ id: "card", tail: 1, regen: 2, modes: [mode] }],
    spectrum: { bandGhz: 4800, slotGhz: 6.25, ...spectrum },
    failures: { spans: false, routers: false },
  },
  nodes: ["A", "B"].map((id) => ({ id, routers: 1 })),
  spans: [{ id: "s", a: "A", b: "B", km: 100 }],
  demands: [{ from: "A", to: "B", gbps: 800 }],
});
const solveDesign = async (project) => ({
  ...project,
  design: (await designNetwork(pool, project, NO_TIMEOUT)).design,
});
const getChannels = (project) =>
  buildWavelengthPlanTable(project)
    .rows.map((row) => row.slice(-2))
    .sort();

test.each([
  [3.125, 24],
  [6.25, 12],
  [12.5, 6],
  [18.75, 4],
  [50, 2],
  [34, 2],
])("68 GHz in slots of %d GHz occupies %d slots", (slotGhz, slotCount) => {
  expect(countModeSlots({ bandGhz: 4800, slotGhz }, mode)).toBe(slotCount);
});

test("channels on a 6.25 GHz grid are 75 GHz wide, adjacent, and centred on the ITU grid", async () => {
  expect(getChannels(await solveDesign(createProject({ startThz: 192 })))).toEqual([
    [75, 192.0375],
    [75, 192.1125],
  ]);
});

test("a design packed at 68.75 GHz is not exported, and a new design is on the grid", async () => {
  const project = await solveDesign(createProject());
  project.design.scenarios[0].links[0].slots = [[0], [11]];
  expect(() => buildWavelengthPlanTable(project)).toThrow("Design it again");
  expect(getChannels(await solveDesign(project))).toEqual([
    [75, 191.3625],
    [75, 191.4375],
  ]);
});

test("a slot width off the ITU grid causes a warning", () => {
  const hasWarning = (slotGhz) =>
    findProblems(createProject({ slotGhz })).some(({ where }) => where === "settings spectrum");
  expect([6.25, 50, 3.125, 10].map(hasWarning)).toEqual([false, false, true, true]);
});
