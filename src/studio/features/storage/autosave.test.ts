import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { loadExample } from "../../../model/testing/examples";
import { startReactions } from "../../shell/reactions";
import { useNotices } from "../../state/notices";
import { editProject, getProject, setResult, openProject, undo } from "../../state/project";
import { useRuns } from "../../state/runs";
import { openSavedProject, restoreMissingRecord, flushSaves } from "./autosave";
import { deleteProject, listProjects, readProjectText, saveProject } from "./savedProjects";
import { useSaveState } from "./saveState";

const database = vi.hoisted(() => {
  globalThis.matchMedia = () => ({ matches: false });
  return { records: new Map(), error: undefined, leasedId: undefined };
});

vi.mock("../../state/results/verification");
vi.mock("../../state/pool", () => ({}));
vi.mock("./leases", () => ({ setLease() {}, isLeasedByOtherTab: (id) => id === database.leasedId }));
vi.mock("./database", () => ({
  createRecordId: () => crypto.randomUUID(),
  async writeRecords(entries) {
    if (database.error) throw database.error;
    for (const [key, value] of Object.entries(entries)) database.records.set(key, structuredClone(value));
  },
  deleteRecordsByPrefix: async () => {},
  readRecord: async (key) => database.records.get(key),
  readRecordsByPrefix: async (prefix) =>
    [...database.records].filter(([key]) => key.startsWith(prefix)).map(([, value]) => value),
  async deleteRecordsIf(keys, predicate) {
    if (predicate(database.records.get(keys[0]))) for (const key of keys) database.records.delete(key);
  },
}));

const network = loadExample("two-sites");
const rename = (name) => editProject("Rename", (project) => ({ ...project, name }));
const storeDesign = (cost) => setResult({ design: { cost, scenarios: [] } });
const getStatus = () => useSaveState.getState().status;
const listNotices = () => useNotices.getState().notices.map(({ message }) => message);

/** Advances the fake clock by `ms`, then returns the stored projects. */
async function readProjectsAfter(ms) {
  await vi.advanceTimersByTimeAsync(ms);
  return Promise.all((await listProjects()).map(async (saved) => JSON.parse(await readProjectText(saved))));
}

const renameAndSave = (name) => rename(name) && vi.advanceTimersByTimeAsync(0);
const readNamesAfter = async (ms) => (await readProjectsAfter(ms)).map(({ name }) => name).sort();
const readCostAfter = async (ms) => (await readProjectsAfter(ms))[0].design?.cost;

startReactions();

beforeEach(() => {
  vi.useFakeTimers();
  openProject(network, { kind: "example" });
  database.records.clear();
  database.error = undefined;
  useNotices.setState({ notices: [] });
});

afterEach(() => vi.useRealTimers());

test("an example is not stored for being opened, and a file is", async () => {
  expect([await readProjectsAfter(60_000), getStatus()]).toEqual([[], "untouched"]);
  openProject(network, { kind: "file" });
  expect(await readProjectsAfter(0)).toEqual([network]);
});

test("an edit is saved at once, and so is its undo, in one record", async () => {
  rename("Edited");
  expect(getStatus()).toBe("saving");
  expect([await readNamesAfter(0), getStatus()]).toEqual([["Edited"], "saved"]);
  undo();
  expect(await readNamesAfter(0)).toEqual([network.name]);
});

test("a result is saved at once, even that of an unedited example while its solve runs", async () => {
  useRuns.setState({ design: { history: [] } });
  storeDesign(7);
  expect([getStatus(), await readCostAfter(0), getStatus()]).toEqual(["saving", 7, "saved"]);
});

test("a pending result is saved to its own project when another is opened", async () => {
  await renameAndSave("First");
  storeDesign(6);
  openProject({ ...network, name: "Second" }, { kind: "file" });
  const costs = Object.fromEntries((await readProjectsAfter(0)).map(({ name, design }) => [name, design?.cost]));
  expect(costs).toEqual({ First: 6, Second: undefined });
});

test("an edit is not lost when another project opens in the same task", async () => {
  rename("First");
  openProject(network, { kind: "example" });
  expect(await readNamesAfter(0)).toEqual(["First"]);
});

test("a reopened project replaces its previous record once it is edited", async () => {
  await renameAndSave("Monday");
  await openSavedProject((await listProjects())[0]);
  expect(getProject().name).toBe("Monday");
  rename("Tuesday");
  expect(await readNamesAfter(0)).toEqual(["Tuesday"]);
});

test("if another tab has saved the project meanwhile, both versions are kept", async () => {
  await renameAndSave("Shared");
  const [saved] = await listProjects();
  await openSavedProject(saved);
  await saveProject({ ...saved, revision: saved.revision + 1 }, { ...network, name: "Theirs" });
  rename("Ours");
  expect(await readNamesAfter(0)).toEqual(["Ours", "Theirs"]);
  expect(listNotices()).toEqual([expect.stringMatching(/Another tab/)]);
});

test.each([
  ["opened from Saved projects", true],
  ["saved by this tab", false],
])("a record that another tab has open survives edits to the project %s", async (_, isReopened) => {
  await renameAndSave("Shared");
  const [saved] = await listProjects();
  if (isReopened) await openSavedProject(saved);
  database.leasedId = saved.id;
  await renameAndSave("First edit");
  rename("Second edit");
  expect(await readNamesAfter(0)).toEqual(["Second edit", "Shared"]);
});

test("the open project is saved again only if another tab has deleted its record", async () => {
  await renameAndSave("Shared");
  await restoreMissingRecord();
  const [saved] = await listProjects();
  expect([saved.revision, listNotices()]).toEqual([1, []]);
  await deleteProject(saved);
  await restoreMissingRecord();
  expect([await readNamesAfter(0), getStatus()]).toEqual([["Shared"], "saved"]);
});

test("full storage is reported once, and the next save that succeeds holds every edit", async () => {
  database.error = new DOMException("Quota exceeded", "QuotaExceededError");
  rename("Lost?");
  expect(await flushSaves()).toBe(false);
  expect([getStatus(), listNotices()]).toEqual(["failed", [expect.stringMatching(/storage is full/)]]);
  database.error = undefined;
  expect(await flushSaves()).toBe(true);
  expect(await readNamesAfter(0)).toEqual(["Lost?"]);
});
