import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { requireImportedProject } from "../../src/io/draft/outcome";
import { importFiles } from "../../src/api/files/importFiles";
import { routeOnDesign } from "../../src/api/multilayer/routeOnDesign";
import { withNodePool } from "../../src/workers/nodePool";
import { generateUniformDemands } from "../../src/model/gravity";
import { createNames } from "../../src/model/names";
import { createEmptyProject } from "../../src/model/project";
import type { Project } from "../../src/model/schema";
import { designProject, routeProject } from "../routing/measures";
import { getExamplePath, loadProject, type Measurements, type Suite } from "../suite";
import { getMedianMs, measureMs, getMaxMs } from "../timing";
import { startSolving, waitForMap, waitForStatus, withStudio } from "./browser";
import {
  measureFrameRate,
  measureHeapMb,
  measureTimeUntilGone,
  getPoints,
  RECOVERED,
  measureLoadTime,
  measureReplanTime,
  measureTimeToShow,
  watchLongTasks,
} from "./probes";

const WATCHED_SOLVE_MS = 20_000;
const SETTLE_MS = 2000;
const ROUNDS = 100;
const CUTS = 10;
const EDITS = 15;
const VISITS = 5;

/** What a click shows before any worker has answered. */
const FIRST_ANSWER = { span: '[aria-label="Set up"]', link: '[aria-label="Affected demands"]' };

export const studioSuite: Suite = (dataDirectory) => {
  const kdl = join(dataDirectory ?? "", "topology-zoo/Kdl.graphml");
  const rf1755 = join(dataDirectory ?? "", "cases/rf1755.json");
  return [
    { name: "first-screen", run: measureFirstScreen },
    { name: "us40-solving", run: measureSolve },
    { name: "us40-replan", run: measureReplans },
    { name: "us40-fail-restore", run: () => failAndRestore("us40", "span") },
    { name: "us40-both-layers", run: measureBothLayers },
    { name: "isp114-full-fail-restore", run: () => failAndRestore("isp114-full", "link") },
    ...(dataDirectory && existsSync(kdl) ? [{ name: "Kdl", run: () => measureLargeMap(kdl) }] : []),
    ...(dataDirectory && existsSync(rf1755) ? [{ name: "rf1755-metric-edit", run: () => editMetrics(rf1755) }] : []),
    { name: "100000-demands", run: measureLargeTable },
  ].map(({ name, run }) => ({ name, run: async () => ({ ...(await run()), "peak MB": "not measured" }) }));
};

/** First visits, each in a new browser: until the example's design is drawn, until no figure is awaited, and its first cut. */
async function measureFirstScreen(): Promise<Measurements> {
  const [solvedMs, wholeMs, cutMs]: number[][] = [[], [], []];
  for (let visit = 0; visit < VISITS; visit++) {
    await withStudio(undefined, async (page, address) => {
      solvedMs.push(await measureLoadTime(page, address, ".invitation"));
      wholeMs.push(await measureTimeUntilGone(page, ".answer", "…"));
      cutMs.push(await measureTimeToShow(page, "click", () => page.locator(".invitation button").click(), RECOVERED));
    });
  }
  return {
    "median ms to a solved network": getMedianMs(solvedMs),
    "median ms to its last figure": getMedianMs(wholeMs),
    "median ms for its first cut": getMedianMs(cutMs),
    "script kB gzipped": await measureInitialScriptsKb(),
    "example kB gzipped": Math.round(gzipSync(await readFile(getExamplePath("us40-400g"))).length / 1000),
  };
}

/** The scripts that the page names: it draws the first screen with no others. */
async function measureInitialScriptsKb(): Promise<number> {
  const html = await readFile("dist/studio/index.html", "utf8");
  const scripts = [...html.matchAll(/(?:src|href)="([^"]+\.js)"/g)].map(([, path]) =>
    readFile(join("dist/studio", path)),
  );
  const bytes = (await Promise.all(scripts)).reduce((sum, script) => sum + gzipSync(script).length, 0);
  return Math.round(bytes / 1000);
}

async function open(page: Page, address: string, project: Project): Promise<void> {
  await page.goto(address);
  await waitForMap(page, project.nodes.length);
  await page.waitForTimeout(SETTLE_MS);
}

async function solveFor(page: Page, timeoutMs: number): Promise<void> {
  await startSolving(page);
  await Promise.race([waitForStatus(page, "Verified"), page.waitForTimeout(timeoutMs)]);
  await page.keyboard.press("ControlOrMeta+.");
  await waitForStatus(page, "Verified");
}

async function measureSolve(): Promise<Measurements> {
  const project = await loadProject(getExamplePath("us40"));
  return withStudio(project, async (page, address) => {
    await open(page, address, project);
    const longTasks = await watchLongTasks(page);
    await solveFor(page, WATCHED_SOLVE_MS);
    const lengthsMs = await longTasks();
    return {
      "longest task ms": lengthsMs.length > 0 ? getMaxMs(lengthsMs) : "under 50",
      "tasks over 100 ms": lengthsMs.filter((length) => length > 100).length,
    };
  });
}

/** One edit after another to a solved network, each timed until its design is within 1% of its bound. */
async function measureReplans(): Promise<Measurements> {
  const project = await loadProject(getExamplePath("us40"));
  return withStudio(project, async (page, address) => {
    await open(page, address, project);
    await solveFor(page, WATCHED_SOLVE_MS);
    const longTasks = await watchLongTasks(page);
    const secondsAfter = async (eventType: string, act: () => Promise<void>): Promise<string> => {
      const elapsedMs = await measureReplanTime(page, eventType, act);
      await waitForStatus(page, "Verified");
      await page.waitForTimeout(SETTLE_MS);
      return (elapsedMs / 1000).toFixed(1);
    };
    const row: Measurements = {};

    await choose(page, "Show demands");
    await page.getByLabel("Filter demands").fill("Dallas");
    await page.getByRole("gridcell", { name: "Dallas" }).first().click();
    await page.keyboard.press("ControlOrMeta+a");
    await choose(page, "Scale traffic");
    await page.getByRole("textbox", { name: "Factor" }).fill("1.2");
    await page.keyboard.press("Tab");
    const scale = page.getByRole("dialog").getByRole("button", { name: "Scale" });
    row["s after a site grows"] = await secondsAfter("click", () => scale.click());

    await page.getByRole("button", { name: "Fold the panel" }).click();
    await choose(page, "Denver–Omaha", "span");
    row["s after a span goes"] = await secondsAfter("keydown", () => page.keyboard.press("Delete"));
    await page.keyboard.down("ControlOrMeta");
    const undo = (): Promise<void> => page.keyboard.press("z");
    row["ms to undo"] = Math.round(await measureTimeToShow(page, "keydown", undo, ".answer .badge.good"));
    const lengthsMs = await longTasks();
    return { ...row, "longest task ms": lengthsMs.length > 0 ? getMaxMs(lengthsMs) : "under 50" };
  });
}

async function failAndRestore(name: string, kind: "span" | "link"): Promise<Measurements> {
  const project = await loadProject(getExamplePath(name));
  return withStudio(project, async (page, address) => {
    await open(page, address, project);
    await solveFor(page, WATCHED_SOLVE_MS / 2);
    await page.keyboard.press("x");
    const points = await getPoints(page, kind);
    const round = async (number: number, isShown: string): Promise<number> => {
      const elapsedMs = await measureTimeToShow(
        page,
        "mouseup",
        () => page.mouse.click(...points[(7 * number) % points.length]),
        isShown,
      );
      await page.locator(RECOVERED).waitFor();
      await page.keyboard.press("r");
      return elapsedMs;
    };
    for (let number = 0; number < 5; number++) await round(number, RECOVERED);
    const heapBefore = await measureHeapMb(page);
    const [drawnMs, recoveredMs]: number[][] = [[], []];
    for (let number = 0; number < ROUNDS; number += 2) {
      drawnMs.push(await round(number, FIRST_ANSWER[kind]));
      recoveredMs.push(await round(number + 1, RECOVERED));
    }
    const heapAfter = await measureHeapMb(page);
    await page.mouse.click(...points[0]);
    await page.locator(RECOVERED).waitFor();
    const doubleMs = await measureTimeToShow(
      page,
      "mouseup",
      () => page.mouse.click(...points[points.length >> 1]),
      RECOVERED,
    );
    return {
      [kind === "span" ? "median ms to its plan" : "median ms to local recovery"]: getMedianMs(drawnMs),
      "median ms to all loads": getMedianMs(recoveredMs),
      "ms for a double failure": Math.round(doubleMs),
      "heap MB before": heapBefore,
      [`after ${ROUNDS} rounds`]: heapAfter,
    };
  });
}

/** A routing on a design: one cut after another through every stage, and then the report. */
async function measureBothLayers(): Promise<Measurements> {
  const network = await loadProject(getExamplePath("us40"));
  const { project } = await withNodePool(async (pool) => routeOnDesign(pool, await designProject(pool, network)));
  return withStudio(project, async (page, address) => {
    await open(page, address, project);
    await waitForStatus(page, "Verified");
    const cutsMs: number[] = [];
    for (let cut = 0; cut < CUTS; cut++) {
      const span = project.spans[(7 * cut) % project.spans.length];
      await choose(page, createNames(project).span(span.id), "span");
      await page.getByRole("radio", { name: "Traffic" }).click();
      await waitForStatus(page, "Verified");
      await page.waitForTimeout(SETTLE_MS / 2);
      cutsMs.push(await measureTimeToShow(page, "keydown", () => page.keyboard.press("Shift+X"), RECOVERED));
      await page.keyboard.press("r");
    }
    const download = page.waitForEvent("download");
    const reportMs = await measureMs(() => choose(page, "Report (HTML)").then(() => download));
    return {
      "median cut ms": getMedianMs(cutsMs),
      "slowest cut ms": getMaxMs(cutsMs),
      "report s": (reportMs / 1000).toFixed(1),
    };
  });
}

/** From the Enter that commits a link's metric until the frame that shows the new loads. */
async function editMetrics(path: string): Promise<Measurements> {
  const network = await loadProject(path);
  const project = await withNodePool((pool) => routeProject(pool, network, { method: "igp" }));
  return withStudio(project, async (page, address) => {
    await open(page, address, project);
    await waitForStatus(page, "Verified");
    const editsMs: number[] = [];
    for (let edit = 0; edit < EDITS; edit++) {
      const { id, metric = 1 } = project.links[(7 * edit) % project.links.length];
      await choose(page, createNames(project).link(id), "link");
      await page.getByRole("textbox", { name: "IGP metric" }).fill(String(3 * metric));
      await page.waitForTimeout(SETTLE_MS / 2);
      editsMs.push(await measureTimeToShow(page, "keydown", () => page.keyboard.press("Enter"), '[aria-label="Load"]'));
    }
    return { "median edit ms": getMedianMs(editsMs), "slowest edit ms": getMaxMs(editsMs) };
  });
}

/** Picks the palette's best match. */
async function choose(page: Page, label: string, kind = ""): Promise<void> {
  await page.keyboard.press("ControlOrMeta+k");
  await page.getByRole("combobox", { name: "Search" }).fill(label);
  await page.getByRole("dialog").getByRole("option").filter({ hasText: kind }).first().click();
}

async function measureLargeMap(path: string): Promise<Measurements> {
  const files = [{ name: path, bytes: await readFile(path) }];
  const project = requireImportedProject(await withNodePool((pool) => importFiles(pool, files)));
  return withStudio(project, async (page, address) => {
    await open(page, address, project);
    const [before] = await getPoints(page, "node");
    const panRate = await measureFrameRate(page, "pan");
    const points = await getPoints(page, "node");
    if (points[0][0] === before[0]) throw new Error("The map did not pan");
    const editsMs = [];
    for (const point of points.filter(([x, y]) => x > 200 && x < 900 && y > 200 && y < 700).slice(0, 9)) {
      await page.mouse.click(...point);
      await page.waitForTimeout(300);
      editsMs.push(await measureTimeToShow(page, "keydown", () => page.keyboard.press("Delete")));
    }
    return {
      nodes: project.nodes.length,
      "pan frames/s": panRate,
      "median edit ms": getMedianMs(editsMs),
      "slowest edit ms": getMaxMs(editsMs),
    };
  });
}

async function measureLargeTable(): Promise<Measurements> {
  const nodes = Array.from({ length: 317 }, (_, index) => ({
    id: `N${index}`,
    x: 100 * (index % 20),
    y: 100 * Math.floor(index / 20),
  }));
  const project = { ...createEmptyProject(), nodes, demands: generateUniformDemands(nodes, 1e6) };
  return withStudio(project, async (page, address) => {
    await open(page, address, project);
    await choose(page, "Show demands");
    await page.getByRole("grid").waitFor();
    await page.waitForTimeout(SETTLE_MS);
    return { demands: project.demands.length, "scroll frames/s": await measureFrameRate(page, "scroll") };
  });
}
