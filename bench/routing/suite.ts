import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { importFiles } from "../../src/api/files/importFiles";
import { withNodePool } from "../../src/workers/nodePool";
import { compareBaselines } from "../../src/api/routing/baselines";
import { createCases, type BenchCase, type Measure, type Measurements, type Suite } from "../suite";
import { createLargeNetwork } from "./largeNetwork";
import {
  measureClicks,
  measureExperiments,
  measureOnDesign,
  measureOverloads,
  measureRelief,
  measureRouting,
  measureSweep,
  measureTableSizes,
  measureUpgrades,
} from "./measures";
import { measureAugments, measureComparison, measureIgpSweep } from "./methodMeasures";

const NETWORKS = ["isp114", "isp114-full", "rf1755", "deltacom"];

export const routingSuite: Suite = (dataDirectory) => {
  const on = (kind: string, networks: string[], measure: Measure): BenchCase[] =>
    networks.flatMap((network) => createCases(`${kind}/${network}`, network, measure, dataDirectory));
  return [
    ...on("route", NETWORKS, measureRouting),
    {
      name: "route/1000-nodes",
      run: () => withNodePool((pool) => measureRouting(pool, createLargeNetwork(1000, 100, 8000, 1))),
    },
    ...on("table-sizes", ["isp114", "rf1755"], measureTableSizes),
    ...on("click", ["isp114-full"], measureClicks),
    ...on("sweep", NETWORKS, measureSweep),
    ...on("igp-sweep", ["rf1755"], measureIgpSweep),
    ...on("compare", ["isp114", "rf1755"], measureComparison),
    ...on("augment", ["isp114"], measureAugments("red")),
    ...on("augment", ["rf1755"], measureAugments("igp")),
    ...on("relief", ["isp114"], measureRelief),
    ...on("upgrades", ["isp114"], measureUpgrades),
    ...on("experiments", ["isp114-full"], measureExperiments),
    ...on("on-design", ["us40"], measureOnDesign),
    ...on("overloads", ["4node-600", "6node-600"], measureOverloads),
    ...(dataDirectory === undefined ? [] : [{ name: "baselines/Abilene", run: () => measureAbilene(dataDirectory) }]),
  ];
};

function measureAbilene(dataDirectory: string): Promise<Measurements> {
  return withNodePool(async (pool) => {
    const read = async (name: string) => ({ name, bytes: await readFile(join(dataDirectory, "repetita", name)) });
    const { project } = await importFiles(pool, await Promise.all(["Abilene.graph", "Abilene.0000.demands"].map(read)));
    const baselines = await compareBaselines(pool, project!);
    return Object.fromEntries(baselines.map(({ name, maxUtilization }) => [`${name} peak`, maxUtilization.toFixed(6)]));
  });
}
