import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import sirv from "sirv";
import { getCell, openProject, openPage } from "./dock";
import { expect, getFigure, fill, openExample, getResultStatus, runCommand, solve, test as base } from "./studio";

const BUILD_DIRECTORY = "/tools/fenway";

/** A plain host, with the studio under a sub-path. A test may put other pages before it, or close it. */
const test = base.extend({
  host: async ({ page }, use) => {
    const serve = sirv("dist/studio", { dev: true });
    const pages = new Map();
    const server = createServer((request, response) => {
      if (!request.url.startsWith(`${BUILD_DIRECTORY}/`)) return response.writeHead(404).end();
      request.url = request.url.slice(BUILD_DIRECTORY.length);
      const other = pages.get(request.url.split("?")[0]);
      if (other) response.writeHead(200, { "content-type": "text/html" }).end(other);
      else serve(request, response);
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const address = `http://127.0.0.1:${server.address().port}${BUILD_DIRECTORY}/`;
    const close = () => server.close().closeAllConnections();
    await page.goto(`${address}?open=examples/4node-600.json`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await use({ address, pages, close });
    close();
  },
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("stands aside for another program at its address, and works offline once nothing answers", async ({
    page,
    host,
  }) => {
    host.pages.set("/", "<title>Another program</title>").set("/icon.svg", "Its own icon");
    await page.goto(host.address);
    await expect(page).toHaveTitle("Another program");
    expect(await page.evaluate(async () => (await fetch("icon.svg")).text())).toBe("Its own icon");

    host.close();
    await page.goto(`${host.address}?open=examples/two-sites.json`);
    await expect(page.getByLabel("Project name")).toHaveValue("two-sites");
    await solve(page);
    await expect(getFigure(page, "Cost")).toHaveText("6");
  });

  test("offers a new version, which opens with the last edit", async ({ page, host }) => {
    host.pages.set("/", readFileSync("dist/studio/index.html", "utf8").replace('.css"', '.css?next"'));
    await page.evaluate(() => window.dispatchEvent(new Event("focus")));
    await expect(page.getByText("A new version of Fenway is ready")).toBeVisible();
    await page.getByLabel("Project name").fill("Still being typed");
    await page.getByRole("button", { name: "Save and reload" }).click();
    await expect(page.locator('link[href$="?next"]')).toBeAttached();
    await expect(page.getByLabel("Project name")).toHaveValue("Still being typed");
  });
});

test("a part that cannot be loaded takes nothing else with it, and can be tried again", async ({ page, context }) => {
  let missing = /\.wasm/;
  await context.route("**/assets/*", (route) =>
    missing?.test(route.request().url()) ? route.fulfill({ status: 404 }) : route.continue(),
  );
  const tryAgain = async (part) => {
    const alert = page.getByRole("alert").filter({ hasText: `${part} could not be loaded` });
    await expect(alert).toBeVisible();
    missing = undefined;
    await alert.getByRole("button", { name: "Try again" }).click();
  };
  await openProject(page, JSON.parse(readFileSync("e2e/releases/666de44/files/designed.json", "utf8")));
  await tryAgain("The check of the design");
  await expect(getResultStatus(page)).toHaveText("Verified");

  missing = /TableView/;
  await openPage(page, "Nodes");
  await expect(page.getByRole("tabpanel")).toContainText("could not be loaded");
  await expect(await openPage(page, "Snapshots")).toContainText("Keep a result");
  await fill(page, "Project name", "Still editable");
  await openPage(page, "Nodes");
  await tryAgain("This part");
  await expect(getCell(page, 1, 1)).toHaveText("N0");

  missing = /Help/;
  await runCommand(page, "Terms and shortcuts");
  await tryAgain('"Terms and shortcuts"');
  await expect(page.getByRole("dialog")).toContainText("Terms");

  missing = /countries/;
  await openExample(page, "us40");
  const arrival = page.waitForResponse((response) => response.url().includes("countries") && response.ok());
  await tryAgain("The basemap");
  await arrival;
});
