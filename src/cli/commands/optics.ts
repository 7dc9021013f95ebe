import type { Command } from "commander";
import { analyzeOptics } from "../../api/optics/optics";
import { formatCount } from "../../text/phrases";
import { formatModeName } from "../../model/catalogue";
import { formatDb, formatGbps, formatKm, formatNumber } from "../../model/units";
import { withNodePool } from "../../workers/nodePool";
import { checkWritable, readProject } from "../io/files";
import { printMessage, printTable } from "../io/terminal";
import { createStudyCommand, writeJson, type StudyFlags } from "../shared/studyCommand";

export function createOpticsCommand(): Command {
  return createStudyCommand(
    "optics",
    "Give each span's signal quality, and the sites that each mode joins with no regen",
    ["fenway example modes-small | fenway optics - -o optics.json"],
  ).action(runOptics);
}

async function runOptics(file: string, { output }: StudyFlags): Promise<void> {
  const project = await readProject(file);
  await checkWritable(output);
  const results = await withNodePool((pool) => analyzeOptics(pool, project));
  await writeJson(output, results);
  printTable([
    ["Mode", "Rate", "Pairs of sites", "Farthest"],
    ...results.modes.map(({ gbps, reaches, ...ids }) => [
      formatModeName(ids) || "The one wavelength",
      formatGbps(gbps),
      formatNumber(reaches.length),
      reaches.length > 0 ? formatKm(reaches.reduce((max, { km }) => Math.max(max, km), 0)) : "-",
    ]),
  ]);
  const gsnrs = Object.values(results.spanGsnrDb).sort((one, other) => one - other);
  if (gsnrs.length === 0) return printMessage("There are no spans");
  printMessage(
    `GSNR runs from ${formatDb(gsnrs[0])} to ${formatDb(gsnrs.at(-1)!)} over ${formatCount(gsnrs.length, "span")}`,
  );
}
