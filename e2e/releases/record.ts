// Records a release, from the build in this checkout or in FENWAY_BUILD. docs/architecture.md has the command.
import { writeFileSync } from "node:fs";
import { openPage } from "../dock";
import { expect, exportText, fill, openExample, getResultStatus, runCommand, solve, test } from "../studio";
import { listFlags, runScript } from "./interface.js";

const directory = `${import.meta.dirname}/${process.env.FENWAY_RECORD}`;
const build = process.env.FENWAY_BUILD ?? ".";

test("its flags, and that the script runs on it", async () => {
  await runScript(`${import.meta.dirname}/script.js`, build, test.info().outputPath());
  writeFileSync(`${import.meta.dirname}/flags.json`, `${JSON.stringify(await listFlags(build))}\n`);
});

test("what it stores in a browser", async ({ page, context }) => {
  const projects = [
    await plan(page, "4node-450", "Grid", { isRouted: false }),
    await plan(page, "4node-priced", "Priced ports", { isRouted: true }),
    await plan(page, "two-sites", "Zürich to Genève", { isRouted: true }),
  ];
  const preferences = { theme: "dark", lengthUnit: "mi" };
  await runCommand(page, "Switch light and dark");
  await runCommand(page, "Project settings");
  await page.getByLabel("Show lengths in").selectOption(preferences.lengthUnit);
  const [{ origin, ...storage }] = (await context.storageState({ indexedDB: true })).origins;
  writeFileSync(`${directory}/browser.json`, `${JSON.stringify({ storage, preferences, projects })}\n`);
});

/** Solves an example, keeps a snapshot, and solves it again at another price. It gives both as the release exports them. */
async function plan(page, example, name, { isRouted }) {
  const solved = async () => {
    await page.getByRole("radio", { name: "Design", exact: true }).click();
    await solve(page);
    if (isRouted) {
      await runCommand(page, "Route on the design");
      await expect(page.getByRole("heading", { name: "Routing" })).toBeVisible();
      await expect(getResultStatus(page)).toHaveText("Verified");
    }
    return JSON.parse(await exportText(page, "Project file"));
  };
  await openExample(page, example);
  await fill(page, "Project name", name);
  const snapshot = { name: `${name} at list prices`, project: await solved() };
  await (await openPage(page, "Snapshots")).getByRole("button", { name: "Keep a snapshot" }).click();
  await fill(page, "Snapshot name", snapshot.name);
  await runCommand(page, "Project settings");
  await fill(page, "Regen", "10");
  await page.getByRole("button", { name: "Done" }).click();
  const project = await solved();
  await expect(page.getByRole("button", { name: /^Saved/ })).toBeVisible();
  return { project, snapshot };
}
