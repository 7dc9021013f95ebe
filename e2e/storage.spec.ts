import { getCell, openPage, typeInto } from "./dock";
import { expect, fill, openExample, preventSolveCompletion, getResultStatus, runCommand, solve, test } from "./studio";

const getSavedProjects = (page) => page.getByRole("dialog").getByRole("listitem");

test("a reload in the middle of a solve loses no edit", async ({ page }) => {
  await preventSolveCompletion(page);
  await openExample(page, "two-sites");
  await openPage(page, "Demands");
  await typeInto(getCell(page, 1, 3), "777");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(getResultStatus(page)).toContainText("Solving");
  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await openPage(page, "Demands");
  await expect(getCell(page, 1, 3)).toHaveText("777");
});

test("keeps several projects, and both versions of one that two tabs edit", async ({ page, context }) => {
  await openExample(page, "4node-450");
  await openExample(page, "two-sites");
  await fill(page, "Project name", "Shared");
  await expect(page.getByRole("button", { name: "Saved" })).toBeVisible();
  const other = await context.newPage();
  await other.goto("./");
  await expect(other.getByLabel("Project name")).toHaveValue("Shared");
  await fill(other, "Project name", "Theirs");
  await expect(other.getByRole("button", { name: "Saved" })).toBeVisible();
  await fill(page, "Project name", "Mine");
  await expect(page.getByText("Another tab has its own version of this project")).toBeVisible();

  await other.close();
  await runCommand(page, "Saved projects");
  await expect(getSavedProjects(page)).toHaveText([/^Mine/, /^Theirs/, /^4node-450/]);
  await page.getByRole("button", { name: "Delete 4node-450" }).click();
  await page.getByRole("button", { name: "Delete for good" }).click();
  await expect(getSavedProjects(page)).toHaveCount(2);
  await page.getByRole("button", { name: /^Theirs/ }).click();
  await expect(page.getByLabel("Project name")).toHaveValue("Theirs");
});

test("a solved version that one tab has open survives an edit in another", async ({ page, context }) => {
  await openExample(page, "two-sites");
  await solve(page);
  const other = await context.newPage();
  await other.goto("./");
  await fill(other, "Project name", "Edited");
  await expect(other.getByText("Another tab has its own version")).toBeVisible();
  await other.close();
  await page.reload();
  await expect(page.getByLabel("Project name")).toHaveValue("two-sites");
  await fill(page, "Project name", "Solved");
  await runCommand(page, "Saved projects");
  await expect(getSavedProjects(page)).toHaveText([/^Solved.*design costs 6/, /^Edited/]);
});

for (const [isPromised, status] of [
  [true, "Saved"],
  [false, "Saved for now"],
]) {
  test(`asks the browser to keep what is saved, and then says "${status}"`, async ({ page }) => {
    await page.addInitScript((answer) => {
      navigator.storage.persist = async () => {
        window.wasAsked = true;
        return answer;
      };
    }, isPromised);
    await openExample(page, "two-sites");
    await page.waitForFunction(() => window.wasAsked);
    await page.getByRole("button", { name: status, exact: true }).click();
    await expect(getSavedProjects(page)).toHaveCount(1);
    await expect(page.getByText("would not promise to keep")).toHaveCount(isPromised ? 0 : 1);
  });
}

for (const [state, method, error] of [
  ["full", "IDBObjectStore.put", "QuotaExceededError"],
  ["blocked", "IDBFactory.open", "SecurityError"],
]) {
  test(`says plainly that storage is ${state}, and goes on working`, async ({ page }) => {
    await page.addInitScript(
      ([[type, name], errorName]) => {
        window[type].prototype[name] = () => {
          throw new DOMException("Refused", errorName);
        };
      },
      [method.split("."), error],
    );
    await openExample(page, "two-sites");
    await fill(page, "Project name", "Unsaved");
    await expect(page.getByRole("alert")).toContainText(`storage is ${state}, so your changes are not being saved`);
    await expect(page.getByRole("button", { name: "Not saved" })).toBeVisible();
    await expect(page).toHaveTitle(/Unsaved/);
  });
}
