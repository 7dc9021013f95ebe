import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { withNodePool } from "../src/workers/nodePool";
import type { WorkerPool } from "../src/workers/pool";
import { parseProject } from "../src/model/projectFile";
import type { Project } from "../src/model/schema";

/** One printed row, by column heading. */
export type Measurements = Record<string, string | number>;

export interface BenchCase {
  name: string;
  /** Runs in a process of its own. The runner adds that process's peak memory, unless the row states one. */
  run(): Promise<Measurements>;
}

/** `dataDirectory` holds other people's networks, which are not part of the project. Without it their cases are skipped. */
export type Suite = (dataDirectory: string | undefined) => BenchCase[];

export type Measure = (pool: WorkerPool, project: Project) => Promise<Measurements>;

const EXAMPLES_DIRECTORY = "public/examples";

export function getExamplePath(network: string): string {
  return join(EXAMPLES_DIRECTORY, `${network}.json`);
}

export async function loadProject(path: string): Promise<Project> {
  return parseProject(await readFile(path, "utf8"), path);
}

/** A case on a built-in example, or on `cases/<network>.json` in the data directory. There is none if neither exists. */
export function createCases(name: string, network: string, measure: Measure, dataDirectory?: string): BenchCase[] {
  const paths = [getExamplePath(network), ...(dataDirectory ? [join(dataDirectory, "cases", `${network}.json`)] : [])];
  const path = paths.find(existsSync);
  return path ? [{ name, run: () => withNodePool(async (pool) => measure(pool, await loadProject(path))) }] : [];
}
