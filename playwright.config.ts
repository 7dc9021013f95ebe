import { defineConfig } from "@playwright/test";
import { CHROMIUM_ARGS, findChromium } from "./.ci/find-chromium.js";

const port = Number(process.env.FENWAY_TEST_PORT ?? 4173);
const build = process.env.FENWAY_BUILD ?? ".";

/** `npm test` runs these, to stay short. `npm run test:more` runs the rest. */
const MAIN_JOURNEYS = "{commandLine,outputs,storage,releases,firstScreen,firstPlan,drawing}.spec.ts";

export default defineConfig({
  testDir: "e2e",
  projects: process.env.FENWAY_RECORD
    ? [{ testMatch: "releases/record.ts" }]
    : [
        { name: "main", testMatch: MAIN_JOURNEYS },
        { name: "more", testIgnore: MAIN_JOURNEYS },
      ],
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    // Otherwise every journey would fetch the whole site for offline use.
    serviceWorkers: "block",
    launchOptions: { executablePath: findChromium(), args: CHROMIUM_ARGS },
  },
  webServer: { command: `node ${build}/dist/node/cli.js studio --port ${port}`, port },
});
