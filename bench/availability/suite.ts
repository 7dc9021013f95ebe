import { measureAvailability } from "../../src/api/availability/measureAvailability";
import { designNetwork } from "../../src/api/design/designNetwork";
import { withNodePool } from "../../src/workers/nodePool";
import type { WorkerPool } from "../../src/workers/pool";
import { updateSettings } from "../../src/model/edits/settings";
import { RESTORATIONS } from "../../src/model/restoration";
import type { Project, Settings } from "../../src/model/schema";
import { formatPercent } from "../../src/model/units";
import type { Range } from "../../src/studies/availability/results";
import { formatMinutes } from "../../src/studies/availability/summary";
import { createCases, type Measure, type Measurements, type Suite } from "../suite";
import { sumOverAllStates, createTenElementNetwork } from "./tenElements";

const FIRST_FIGURES_MS = 5000;

export const availabilitySuite: Suite = () => [
  { name: "ten-elements", run: () => withNodePool(compareWithEnumeration) },
  ...RESTORATIONS.flatMap((restoration) =>
    createCases(`us40-${restoration}`, "us40", measureConvergence({ restoration })),
  ),
];

async function designProject(pool: WorkerPool, project: Project): Promise<Project> {
  return { ...project, design: (await designNetwork(pool, project)).design };
}

async function compareWithEnumeration(pool: WorkerPool): Promise<Measurements> {
  const row: Measurements = {};
  for (const restoration of RESTORATIONS) {
    const project = await designProject(pool, createTenElementNetwork(restoration));
    const { low, high } = (await measureAvailability(pool, project, "design")).network;
    const sum = sumOverAllStates(project);
    row[`error, ${restoration}`] = Math.max(Math.abs(low - sum), Math.abs(high - sum)).toExponential(1);
  }
  return row;
}

function measureConvergence(settings: Partial<Settings>): Measure {
  return async (pool, network) => {
    const project = await designProject(pool, updateSettings(network, settings));
    const startMs = Date.now();
    let firstMs: number | undefined;
    let early: Range | undefined;
    const onProgress = ({ network: soFar }: { network: Range }): void => {
      firstMs ??= Date.now() - startMs;
      if (Date.now() - startMs <= FIRST_FIGURES_MS) early = soFar;
    };
    const { network: last, statesTried } = await measureAvailability(pool, project, "design", {}, { onProgress });
    return {
      "first figures s": ((firstMs ?? NaN) / 1000).toFixed(1),
      "minutes lost at 5 s": early ? formatMinutes(early) : "none",
      "at 60 s": formatMinutes(last),
      "higher over lower": formatPercent((1 - last.low) / (1 - last.high) - 1),
      states: statesTried,
    };
  };
}
