// Compatibility: what each release stored, and a script that follows the last release's docs.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { openPage } from "../dock";
import { expect, exportText, openFile, getResultStatus, runCommand, test } from "../studio";
import { listFlags, runScript } from "./interface.js";

const RELEASES = readdirSync(import.meta.dirname, { withFileTypes: true }).filter((entry) => entry.isDirectory());
const VIEWS = { design: "Design", routing: "Traffic" };

/** The open project holds every stored field, and its results are verified for the inputs as they stand. */
async function expectWholeAndCurrent(page, { version, ...stored }) {
  await expect(page.getByLabel("Project name")).toHaveValue(stored.name);
  for (const [kind, view] of Object.entries(VIEWS).filter(([kind]) => stored[kind])) {
    await page.getByRole("radio", { name: view, exact: true }).click();
    await expect(getResultStatus(page), kind).toHaveText(/^Verified/);
  }
  // Release 666de44 could prove too much where a risk group holds a router, so such a bound is dropped.
  if (!stored.design?.proofVersion && stored.riskGroups?.some(({ routers }) => routers?.length))
    delete stored.design?.lowerBound;
  expect(JSON.parse(await exportText(page, "Project file"))).toMatchObject(stored);
}

for (const { name: release } of RELEASES) {
  const directory = `${import.meta.dirname}/${release}`;
  const browser = JSON.parse(readFileSync(`${directory}/browser.json`, "utf8"));

  test.describe(`release ${release}`, () => {
    test("its files verify, and open whole and current", async ({ page }) => {
      await page.goto("./?open=examples/two-sites.json");
      await expect(page.getByLabel("Project name")).toHaveValue("two-sites");
      for (const file of readdirSync(`${directory}/files`)) {
        const path = `${directory}/files/${file}`;
        expect(spawnSync(process.execPath, ["dist/node/cli.js", "verify", path]).status, file).toBe(0);
        const text = readFileSync(path, "utf8");
        await openFile(page, file, text);
        await expectWholeAndCurrent(page, JSON.parse(text));
      }
    });

    test.describe("in a browser that it has used", () => {
      test.use({
        storageState: ({ baseURL }, use) =>
          use({ cookies: [], origins: [{ ...browser.storage, origin: new URL(baseURL).origin }] }),
      });

      test("its projects, snapshots and preferences are all there", async ({ page }) => {
        await page.goto("./");
        await expect(page.getByLabel("Project name")).toHaveValue(browser.projects.at(-1).project.name);
        await expect(page.locator("html")).toHaveAttribute("data-theme", browser.preferences.theme);
        await runCommand(page, "Project settings");
        await expect(page.getByLabel("Show lengths in")).toHaveValue(browser.preferences.lengthUnit);
        await page.getByRole("button", { name: "Done" }).click();

        await openPage(page, "Snapshots");
        for (const { project, snapshot } of browser.projects) {
          await runCommand(page, "Saved projects");
          await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(browser.projects.length);
          await page.getByRole("button", { name: new RegExp(`^${project.name}`) }).click();
          await expectWholeAndCurrent(page, project);
          await expect(page.getByLabel("Snapshot name")).toHaveValue(snapshot.name);
          await page.getByRole("button", { name: "Go back to this snapshot" }).click();
          await expectWholeAndCurrent(page, snapshot.project);
        }
      });
    });
  });
}

test("a script that follows the last release's docs runs", async () => {
  await expect(runScript(`${import.meta.dirname}/script.js`, ".", test.info().outputPath())).resolves.toBeUndefined();
});

test("commands keep the last release's flags and choices", async () => {
  const expected = JSON.parse(readFileSync(`${import.meta.dirname}/flags.json`, "utf8"));
  const actual = await listFlags(".", Object.keys(expected));
  for (const [command, flags] of Object.entries(expected)) {
    expect(actual[command], command).toEqual(expect.arrayContaining(flags));
  }
});
