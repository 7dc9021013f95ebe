import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { designNetwork } from "../../src/api/design/designNetwork";
import { operateDesign } from "../../src/api/design/operateDesign";
import { sweepDesign } from "../../src/api/design/sweepDesign";
import type { WorkerPool } from "../../src/workers/pool";
import { sumBy } from "../../src/model/collections";
import { sumCounts } from "../../src/model/equipment";
import { isInputError } from "../../src/model/errors";
import { serializeProject } from "../../src/model/projectFile";
import type { Design, Project } from "../../src/model/schema";
import { formatNumber, formatPercent } from "../../src/model/units";
import { estimateFirstDesignSeconds } from "../../src/sox/estimateRuntime";
import type { Algorithm, DesignOptions } from "../../src/sox/options";
import type { DesignOutcome, DesignProgress } from "../../src/sox/results";
import { measureDisturbance } from "../../src/studies/whatIf/disturbance";
import type { Measurements } from "../suite";
import { StageTimes } from "./stageTimes";
import { getMedianMs, measureMs, getMaxMs, measureSeconds } from "../timing";

const COMPARED_SECONDS = 20;
const COMMAND_RUNS = 5;
const DOUBLE_FAILURES = 20;

export async function solveDesign(
  ...input: Parameters<typeof designNetwork>
): Promise<DesignOutcome & { design: Design }> {
  const { design, ...outcome } = await designNetwork(...input);
  if (!design || outcome.error) throw new Error(outcome.error ?? "No design was found");
  return { ...outcome, design };
}

/** Only designs that have passed the verifier count. */
export async function measureDesign(
  pool: WorkerPool,
  project: Project,
  options: Partial<DesignOptions>,
): Promise<Measurements> {
  const found: DesignProgress[] = [];
  const stages = new StageTimes();
  const { design, ending, elapsedSeconds } = await solveDesign(pool, project, options, {
    onProgress({ design, ...progress }) {
      stages.note(progress);
      if (design) found.push(progress);
    },
  });
  const computeGap = (cost: number): number => cost / design.lowerBound! - 1;
  const within = (gap: number): string => {
    const near = found.find(({ cost }) => computeGap(cost!) <= gap);
    return near ? formatNumber(near.elapsedSeconds, 1) : "never";
  };
  const disturbance = measureDisturbance(design);
  return {
    cost: design.cost,
    bound: design.lowerBound!,
    gap: formatPercent(computeGap(design.cost), 2),
    ending,
    seconds: formatNumber(elapsedSeconds, 1),
    "first design s": formatNumber(found[0].elapsedSeconds, 2),
    "within 5% s": within(0.05),
    "2% s": within(0.02),
    "1% s": within(0.01),
    "stages s": stages.describe(elapsedSeconds),
    "worst tear-down": disturbance.most,
    "worst spare tear-down": disturbance.maxSpares ?? 0,
    "with tables": `${design.scenarios.filter(({ nextHops }) => nextHops).length} of ${design.scenarios.length}`,
    "file MB": measureFileMb({ ...project, design }),
  };
}

function measureFileMb(project: Project): string {
  try {
    return formatNumber(Buffer.byteLength(serializeProject(project)) / 1e6, 1);
  } catch (error) {
    if (isInputError(error)) return "too large to save";
    throw error;
  }
}

/** The estimated time to the first design, beside the measured one. */
export async function measureForecast(pool: WorkerPool, project: Project): Promise<Measurements> {
  const { elapsedSeconds } = await solveDesign(pool, project, { timeLimit: 0 });
  return {
    "forecast s": formatNumber(estimateFirstDesignSeconds(project)),
    "first design s": formatNumber(elapsedSeconds),
  };
}

/** From the shell, start-up included. */
export async function measureCommand(path: string): Promise<Measurements> {
  const args = ["dist/node/cli.js", "design", path, "--gap", "0", "--time-limit", String(COMPARED_SECONDS)];
  const timesMs: number[] = [];
  for (let run = 0; run < COMMAND_RUNS; run++)
    timesMs.push(await measureMs(() => promisify(execFile)(process.execPath, args)));
  return { "median ms": getMedianMs(timesMs), "peak MB": "not measured" };
}

export async function measureOperation(pool: WorkerPool, input: Project): Promise<Measurements> {
  const project = { ...input, design: (await solveDesign(pool, input)).design };
  const [{ scenarios }, sweepSeconds] = await measureSeconds(() => sweepDesign(pool, project));
  const shares = scenarios.map(({ transientShare }) => transientShare).sort((a, b) => a - b);
  const mean = (count: "wavelengthsDown" | "wavelengthsTornDown" | "sparesTornDown" | "wavelengthsSetUp"): string =>
    formatNumber(sumBy(scenarios, (scenario) => scenario[count] ?? 0) / scenarios.length, 1);

  const doubleMs: number[] = [];
  for (let pair = 0; pair < DOUBLE_FAILURES; pair++) {
    const spans = [3 * pair, 7 * pair + 1].map((index) => project.spans[index % project.spans.length].id);
    doubleMs.push(await measureMs(() => operateDesign(pool, project, { spans })));
  }
  return {
    "least rerouted": formatPercent(shares[0], 1),
    "median rerouted": formatPercent(shares[shares.length >> 1], 1),
    "fully rerouted": `${shares.filter((share) => share === 1).length} of ${shares.length}`,
    "mean wavelengths lost": mean("wavelengthsDown"),
    "torn down": mean("wavelengthsTornDown"),
    "spares torn down": mean("sparesTornDown"),
    "set up": mean("wavelengthsSetUp"),
    "sweep s": formatNumber(sweepSeconds, 1),
    "double cut median ms": getMedianMs(doubleMs),
    "slowest ms": getMaxMs(doubleMs),
  };
}

export function measureTechniques(pool: WorkerPool, project: Project): Promise<Measurements> {
  return compare(pool, project, ["pure-optical", "legacy", "pure-ip", "separate", "optimal"]);
}

export function measureAlgorithms(pool: WorkerPool, project: Project): Promise<Measurements> {
  return compare(pool, project, ["legacy", "simple", "greedy", "optimal"]);
}

async function compare(pool: WorkerPool, project: Project, algorithms: Algorithm[]): Promise<Measurements> {
  const row: Measurements = {};
  for (const algorithm of algorithms) {
    const { design, ending, unsurvived, elapsedSeconds } = await solveDesign(pool, project, {
      algorithm,
      timeLimit: COMPARED_SECONDS,
      gap: 0,
    });
    const equipment = `${sumCounts(design.tails)} tails + ${sumCounts(design.regens)} regens`;
    const failing = unsurvived.length > 0 ? `, ${unsurvived.length} failures not survived` : "";
    row[algorithm] = `${design.cost} (${equipment}${failing}; ${ending}, ${formatNumber(elapsedSeconds, 1)} s)`;
  }
  return row;
}
