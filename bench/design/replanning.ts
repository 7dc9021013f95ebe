import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { WorkerPool } from "../../src/workers/pool";
import { serializeProject } from "../../src/model/projectFile";
import type { Project } from "../../src/model/schema";
import { formatNumber } from "../../src/model/units";
import { loadProject, type Measurements } from "../suite";
import { measureSeconds } from "../timing";
import { solveDesign } from "./measures";

const GAP = "0.01";

const EDITS_OF_US40: Record<string, (project: Project) => Project> = {
  "Chicago grows 20%": (project) => ({
    ...project,
    demands: project.demands.map((row) =>
      [row.from, row.to].includes("Chicago") ? { ...row, gbps: 1.2 * row.gbps } : row,
    ),
  }),
  "Houston–Memphis added": (project) => ({
    ...project,
    spans: [...project.spans, { id: "new", a: "Houston", b: "Memphis", km: 950 }],
  }),
  "Denver–Kansas City removed": (project) => ({
    ...project,
    spans: project.spans.filter(({ id }) => id !== "Denver--Kansas City"),
  }),
};

/** From the shell, with reading and writing the file: to within 1%, from nothing and then after each edit. */
export async function measureReplanning(pool: WorkerPool, project: Project): Promise<Measurements> {
  const { design } = await solveDesign(pool, project);
  const directory = await mkdtemp(join(tmpdir(), "fenway-"));
  const [input, output] = [join(directory, "in.json"), join(directory, "out.json")];
  const command = async (edited: Project): Promise<string> => {
    await writeFile(input, serializeProject(edited));
    const args = ["dist/node/cli.js", "design", input, "--gap", GAP, "-o", output];
    const [, seconds] = await measureSeconds(() => promisify(execFile)(process.execPath, args));
    const { cost, lowerBound } = (await loadProject(output)).design!;
    return `${cost} over ${lowerBound} in ${formatNumber(seconds, 1)} s`;
  };
  try {
    const row: Measurements = { "from nothing": await command(project) };
    for (const [name, edit] of Object.entries(EDITS_OF_US40)) row[name] = await command({ ...edit(project), design });
    return { ...row, "peak MB": "not measured" };
  } finally {
    await rm(directory, { recursive: true });
  }
}
