import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { requireImportedProject } from "../../src/io/draft/outcome";
import { importProject } from "../../src/io/import/importProject";
import { sumValues } from "../../src/model/collections";
import { computeMarginDb } from "../../src/optics/signal";
import { toDb } from "../../src/optics/gnModel";
import type { Measurements, Suite } from "../suite";

interface Reference {
  paths: { nodes: string[]; gsnrDb: number }[];
}

/** GNPy's figures are for a signal of this rate, in its own bandwidth. */
const GBAUD = 32;

const LINES = {
  "default-line": { files: ["CORONET_CONUS_Topology.json"], reference: "gsnr-plain.json" },
  amplifiers: {
    files: ["CORONET_CONUS_with_amplifiers.json", "eqpt_config.json"],
    reference: "gsnr-with-amplifiers.json",
  },
  "open-amplifiers": {
    files: ["CORONET_CONUS_Topology.json", "eqpt_config.json"],
    reference: "gsnr-with-amplifiers.json",
  },
};

export const opticsSuite: Suite = (dataDirectory) =>
  (dataDirectory ? Object.entries(LINES) : []).map(([name, line]) => ({
    name: `gsnr/${name}`,
    run: () => compareWithGnpy(join(dataDirectory!, "public", "gnpy"), line),
  }));

async function compareWithGnpy(
  directory: string,
  { files, reference }: (typeof LINES)["amplifiers"],
): Promise<Measurements> {
  const inputs = await Promise.all(files.map(async (name) => ({ name, bytes: await readFile(join(directory, name)) })));
  const project = requireImportedProject(await importProject(inputs));
  const { paths } = JSON.parse(await readFile(join(directory, reference), "utf8")) as Reference;
  // The margin of a mode that needs 0 dB is the OSNR.
  const probe = { id: "probe", gbps: 100, widthGhz: 50, gbaud: GBAUD, osnrDb: 0 };
  const errors = paths.map(({ nodes, gsnrDb }) => {
    const run = nodes
      .slice(1)
      .map((to, step) => project.spans.find(({ a, b }) => [a, b].includes(to) && [a, b].includes(nodes[step]))!);
    return computeMarginDb(project, probe, run)! - toDb(GBAUD / 12.5) - gsnrDb;
  });
  return {
    routes: errors.length,
    "mean error dB": (sumValues(errors) / errors.length).toFixed(2),
    "largest error dB": Math.max(...errors.map(Math.abs)).toFixed(2),
  };
}
