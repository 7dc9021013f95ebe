import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { designNetwork } from "../../src/api/design/designNetwork";
import { sweepOverloads } from "../../src/api/multilayer/sweepOverloads";
import type { WorkerPool } from "../../src/workers/pool";
import { recoverRouting } from "../../src/api/routing/recoverRouting";
import { routeNetwork } from "../../src/api/routing/routeNetwork";
import { runExperiments } from "../../src/api/switchUpgrades/experiments";
import { recommendUpgrades } from "../../src/api/switchUpgrades/upgrades";
import { sweepRouting } from "../../src/api/routing/sweepRouting";
import { minBy } from "../../src/model/collections";
import { createNames } from "../../src/model/names";
import { serializeProject } from "../../src/model/projectFile";
import type { Project, Routing } from "../../src/model/schema";
import { formatNumber, formatPercent } from "../../src/model/units";
import type { Resilience } from "../../src/studies/switchUpgrades/results";
import type { RoutingRequest } from "../../src/studies/routing/options";
import { recoverLocally } from "../../src/studies/routing/savedRouting";
import { isOverCapacity } from "../../src/routing/network/delayCost";
import { computeMeanAndMax } from "../../src/studies/experiments/experiments";
import { loadProject, type Measurements } from "../suite";
import { getMedianMs, measureMs, getMaxMs, measureSeconds } from "../timing";

/** A click is timed on this many links: those that carry most, whose failure is the most work. */
const CLICKS = 20;
const DESIGN_SECONDS = 20;

export async function routeProject(
  pool: WorkerPool,
  project: Project,
  request?: RoutingRequest,
): Promise<Project & { routing: Routing }> {
  const { routing, error } = await routeNetwork(pool, project, request);
  if (!routing) throw new Error(error);
  return { ...project, routing };
}

/** The time includes starting a worker and verifying the result. */
export async function measureRouting(pool: WorkerPool, project: Project): Promise<Measurements> {
  const { routing, lowerBound, ending, elapsedSeconds } = await routeNetwork(pool, project);
  return {
    "delay cost": formatNumber(routing!.phi, 3),
    "over the unrestricted bound": formatPercent(routing!.phi / lowerBound! - 1, 3),
    peak: formatPercent(routing!.maxUtilization),
    ending,
    seconds: elapsedSeconds.toFixed(2),
  };
}

/** Tuned's delay cost as a share of stretch's. */
export async function measureTableSizes(pool: WorkerPool, project: Project): Promise<Measurements> {
  const row: Measurements = {};
  for (const [k1, k2] of [
    [1, 1],
    [1, 3],
    [2, 1],
    [2, 2],
    [3, 1],
    [3, 3],
  ]) {
    const tuned = await routeProject(pool, project, { k1, k2 });
    const stretch = await routeProject(pool, project, { k1, k2, selection: "stretch" });
    row[`tuned/stretch at ${k1},${k2}`] = formatPercent(tuned.routing.phi / stretch.routing.phi);
  }
  return row;
}

export async function measureClicks(pool: WorkerPool, unrouted: Project): Promise<Measurements> {
  const project = await routeProject(pool, unrouted);
  const busiest = recoverLocally(project, {})
    .local.links.toSorted((a, b) => b.forwardGbps + b.reverseGbps - a.forwardGbps - a.reverseGbps)
    .slice(0, CLICKS);
  const [localMs, globalMs]: number[][] = [[], []];
  for (const { id } of busiest) {
    localMs.push(await measureMs(() => recoverLocally(project, { links: [id] })));
    globalMs.push(await measureMs(() => recoverRouting(pool, project, { links: [id] })));
  }
  const spread = (timesMs: number[]): string => `median ${getMedianMs(timesMs)}, slowest ${getMaxMs(timesMs)}`;
  return { "local ms": spread(localMs), "global ms": spread(globalMs) };
}

export async function measureSweep(pool: WorkerPool, unrouted: Project): Promise<Measurements> {
  const project = await routeProject(pool, unrouted);
  const [{ scenarios, controllerShare }, seconds] = await measureSeconds(() => sweepRouting(pool, project));
  return {
    failures: scenarios.length,
    "waits for the controller": formatPercent(controllerShare),
    seconds: seconds.toFixed(2),
  };
}

export async function measureUpgrades(pool: WorkerPool, project: Project): Promise<Measurements> {
  const [{ before, steps, random }, seconds] = await measureSeconds(() =>
    recommendUpgrades(pool, project, { randomTrials: 10 }),
  );
  const describe = ({ tunnelHops, localShare, worstUtilization }: Resilience): string =>
    `${tunnelHops.toFixed(2)} hops, ${formatPercent(localShare)} local, worst peak ${formatPercent(worstUtilization)}`;
  return {
    before: describe(before),
    [`${steps.length} recommended`]: describe(steps.at(-1) ?? before),
    [`${steps.length} at random`]: describe(random ?? before),
    seconds: seconds.toFixed(1),
  };
}

export async function designProject(pool: WorkerPool, project: Project): Promise<Project> {
  return { ...project, design: (await designNetwork(pool, project, { timeLimit: DESIGN_SECONDS })).design };
}

/** Each figure is from the shell, so it includes start-up, and reading and writing the files. */
export async function measureOnDesign(pool: WorkerPool, network: Project): Promise<Measurements> {
  const directory = await mkdtemp(join(tmpdir(), "fenway-bench-"));
  const [input, plan, out] = ["designed.json", "plan.json", "out"].map((name) => join(directory, name));
  const secondsFor = async (...args: string[]): Promise<string> =>
    ((await measureMs(() => promisify(execFile)(process.execPath, ["dist/node/cli.js", ...args]))) / 1000).toFixed(1);
  try {
    await writeFile(input, serializeProject(await designProject(pool, network)));
    const routeSeconds = await secondsFor("route", input, "--on-design", "-o", plan);
    const { links, routing, spans } = await loadProject(plan);
    return {
      links: links.length,
      peak: formatPercent(routing!.maxUtilization),
      "route s": routeSeconds,
      // It exits with 1, and so fails the case, if any scenario overloads.
      "no overload in any scenario, s": await secondsFor("overloads", plan, "-o", out),
      "report s": await secondsFor("export", plan, "--as", "report", "-o", out),
      "change plan s": await secondsFor("export", plan, "--as", "change-plan", "--span", spans[0].id, "-o", out),
      "peak MB": "not measured",
    };
  } finally {
    await rm(directory, { recursive: true });
  }
}

/** The failure that leaves the highest peak once the controller has rerouted, and what its relief makes of that. */
export async function measureRelief(pool: WorkerPool, unrouted: Project): Promise<Measurements> {
  const project = await routeProject(pool, unrouted);
  const [{ scenarios }, seconds] = await measureSeconds(() => sweepRouting(pool, project, {}, { relieve: true }));
  const worst = minBy(scenarios, ({ maxUtilization }) => -maxUtilization)!;
  const links = project.links.filter(({ id }) => !worst.failed.links!.includes(id));
  const overloading = (peaks: number[]): number => peaks.filter(isOverCapacity).length;
  return {
    "worst failure": createNames(project).failure(worst.failed),
    rerouted: formatPercent(worst.maxUtilization),
    relieved: formatPercent(worst.relieved!.maxUtilization),
    afresh: formatPercent((await routeProject(pool, { ...unrouted, links })).routing.maxUtilization),
    "failures that overload": overloading(scenarios.map(({ maxUtilization }) => maxUtilization)),
    "after relief": overloading(scenarios.map(({ relieved }) => relieved!.maxUtilization)),
    "sweep s": seconds.toFixed(2),
  };
}

/** With one next hop, which is tighter than the design's tables. */
export async function measureOverloads(pool: WorkerPool, network: Project): Promise<Measurements> {
  const project = await designProject(pool, network);
  const [{ scenarios, offer }, seconds] = await measureSeconds(() => sweepOverloads(pool, project, { k1: 1 }));
  return {
    "design cost": project.design!.cost,
    overloaded: `${scenarios.filter(({ overloaded }) => overloaded.length > 0).length} of ${scenarios.length}`,
    "offer price": offer ? `${offer.price}${offer.complete ? "" : " (incomplete)"}` : "none",
    seconds: seconds.toFixed(1),
  };
}

/** Section 3.5. Peaks are the mean and the highest, normally and then in failures. */
export async function measureExperiments(pool: WorkerPool, project: Project): Promise<Measurements> {
  const { peaks, tunnelLengths } = await runExperiments(pool, project);
  return Object.fromEntries([
    ...peaks.map(({ k1, k2, waypointProbability, normal, failures }) => [
      `peaks at k ${k1}, ${k2} and ${formatPercent(waypointProbability)}`,
      [normal, failures]
        .flatMap(computeMeanAndMax)
        .map((peak) => formatPercent(peak))
        .join(" / "),
    ]),
    ...tunnelLengths.map(({ edges, waypointProbability, avgAvg, avgMax, maxMax }) => [
      `tunnels at ${edges} edges and ${formatPercent(waypointProbability)}`,
      [avgAvg, avgMax, maxMax].map((hops) => hops.toFixed(1)).join(" / "),
    ]),
  ]);
}
