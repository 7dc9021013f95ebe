import type { Command } from "commander";
import { compareProjectBaselines } from "../../api/routing/baselines";
import { formatNumber, formatPercent } from "../../model/units";
import { printTable } from "../io/terminal";
import { ROUTING_EXAMPLE, ROUTED_MATRIX_HELP } from "../shared/help";
import {
  STEP_PROGRESS,
  createStudyCommand,
  printAssumedInputs,
  writeJson,
  type StudyFlags,
} from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

export function createBaselinesCommand(): Command {
  return createStudyCommand(
    "baselines",
    "Compare the saved routing with ECMP, edge-to-edge tunnels and the unrestricted optima",
    [ROUTING_EXAMPLE, "fenway baselines routed.json -o baselines.json"],
  )
    .option("--matrix <NAME>", ROUTED_MATRIX_HELP)
    .action(runBaselines);
}

function runBaselines(file: string, { output, matrix }: StudyFlags): Promise<void> {
  return withProject(file, [output], async (pool, project) => {
    const { baselines } = await compareProjectBaselines(pool, project, { matrix }, STEP_PROGRESS);
    await writeJson(output, { baselines });
    printAssumedInputs(project, "routing");
    printTable([
      ["Method", "Delay cost", "Peak"],
      ...baselines.map(({ label, timedOut, phi, maxUtilization }) => [
        timedOut ? `${label} (time limit reached)` : label,
        formatNumber(phi, 2),
        formatPercent(maxUtilization),
      ]),
    ]);
  });
}
