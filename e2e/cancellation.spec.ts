import {
  listDrawnElements,
  expect,
  getFigure,
  fill,
  openExample,
  preventSolveCompletion,
  getRegion,
  getResultStatus,
  runCommand,
  solve,
  stopReplanning,
  test,
} from "./studio";

test("an edit re-plans by itself and shows what it costs, and undo brings the old design back", async ({ page }) => {
  await openExample(page, "two-sites");
  await solve(page);
  await runCommand(page, "Scale traffic");
  await fill(page, "Factor", "2");
  await page.getByRole("dialog").getByRole("button", { name: "Scale" }).click();
  await expect(getResultStatus(page)).toHaveText("Verified");
  await expect(getRegion(page, "Since the edit")).toContainText("+6");
  await page.getByRole("button", { name: "Equipment moved at 4 places" }).click();
  await expect(getRegion(page, "Since the edit")).toContainText("O2+1 regen");

  await page.keyboard.press("ControlOrMeta+z");
  await expect(getFigure(page, "Cost")).toHaveText("6");
  await expect(getRegion(page, "Since the edit")).toBeHidden();
  // A design that was made again would come with the time that it took.
  await expect(getRegion(page, "Result")).not.toContainText("Proven optimal in");
});

test("an example's backbone is solved live, and can be stopped, edited or left for another", async ({ page }) => {
  const allowCompletion = await preventSolveCompletion(page);
  await openExample(page, "two-sites");
  await runCommand(page, "US backbone, 40 cities");
  await expect(page.getByLabel("Project name")).toHaveValue("us40");
  await expect(getRegion(page, "Result").getByText(/\d tails/)).toBeVisible();
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(getResultStatus(page)).toHaveText("Verified");
  await expect(getRegion(page, "Result")).toContainText("Stopped after");

  await stopReplanning(page);
  await page.keyboard.press("ControlOrMeta+Enter");
  await runCommand(page, "Denver");
  await fill(page, "Routers", "3");
  await expect(page.getByText("The network changed, so the solve stopped")).toBeVisible();
  await expect(getResultStatus(page)).toHaveText("Stale");
  expect(await listDrawnElements(page, "ipLink")).toEqual([]);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(getResultStatus(page)).toHaveText("Verified");

  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(getResultStatus(page)).toContainText("Solving");
  await allowCompletion();
  await runCommand(page, "Two sites");
  await expect(getFigure(page, "Cost")).toHaveText("6");
  await expect(getResultStatus(page)).toHaveText("Verified");
});

test("stopping at once leaves the studio ready to solve again", async ({ page }) => {
  await openExample(page, "two-sites");
  let release;
  const pending = new Promise((resolve) => (release = resolve));
  await page.context().route("**/*.wasm", (route) => pending.then(() => route.continue()));
  await page.keyboard.press("ControlOrMeta+Enter");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(getResultStatus(page)).not.toHaveText("Solving");
  release();
  await solve(page);
  await expect(getFigure(page, "Cost")).toHaveText("6");
});

test("undoing past a result makes it stale, and redoing brings it back", async ({ page }) => {
  await openExample(page, "two-sites");
  await stopReplanning(page);
  await runCommand(page, "Project settings");
  await fill(page, "Regen", "10");
  await page.getByRole("button", { name: "Done" }).click();
  await solve(page);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(getResultStatus(page)).toHaveText("Stale");
  await expect(getFigure(page, "Cost")).toBeHidden();
  await page.getByRole("button", { name: "Redo" }).click();
  await expect(getFigure(page, "Cost")).toHaveText("24");
});

test("failing everything delivers nothing in either view, and all of it comes back", async ({ page }) => {
  await openExample(page, "two-sites");
  await solve(page);
  await runCommand(page, "Route on the design");
  await expect(getFigure(page, "Delivered")).toHaveText("100%");
  const minutes = getRegion(page, "Failure timeline").getByRole("button", { name: /^Links move/ });
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Shift+X");
  await expect(minutes).toContainText("Links move0% delivered");
  await page.keyboard.press("r");
  await expect(getFigure(page, "Delivered")).toHaveText("100%");

  await page.getByRole("radio", { name: "Design" }).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("Shift+X");
  await expect(minutes).toContainText("Links move0% delivered");
});

test("solving an empty network says what it needs", async ({ page }) => {
  await openExample(page, "two-sites");
  await runCommand(page, "New project");
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await expect(page.getByText("To solve, the network needs two or more nodes, fibre between them")).toBeVisible();
  await page.getByRole("radio", { name: "Traffic" }).click();
  await page.getByRole("button", { name: "Solve", exact: true }).click();
  await expect(page.getByText("To solve, the network needs two or more nodes, IP links between them")).toBeVisible();
  await expect(getResultStatus(page)).toHaveText("Not solved");
});
