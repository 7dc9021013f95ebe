import { Option, type Command } from "commander";
import { measureProjectAvailability } from "../../api/availability/measureAvailability";
import { isAbortError } from "../../workers/pool";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { AVAILABILITY_OPTIONS, type AvailabilityOptions } from "../../studies/availability/options";
import type { Availability } from "../../studies/availability/results";
import {
  buildAvailabilityTables,
  describeAvailability,
  describeRates,
  describeSearch,
  formatMinutes,
} from "../../studies/availability/summary";
import { EXIT_STATUS } from "../exitStatus";
import { createInterruptSignal } from "../io/interrupt";
import { showProgress, printMessage, printTable } from "../io/terminal";
import { addFlags } from "../shared/flags";
import { DESIGN_EXAMPLE } from "../shared/help";
import { createStudyCommand, printAssumedInputs, writeJson, type StudyFlags } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

const MAX_PRINTED_ROWS = 8;

type Flags = StudyFlags & AvailabilityOptions & { of: ResultKind };

export function createAvailabilityCommand(): Command {
  const command = createStudyCommand(
    "availability",
    "Bound the share of traffic that a saved result delivers in the long run",
    [DESIGN_EXAMPLE, "fenway availability designed.json --of design --time-limit 2 -o availability.json"],
  )
    .addOption(new Option("--of <RESULT>", "the result to try").choices(["design", "routing"]).makeOptionMandatory())
    .addHelpText("after", "\nCtrl-C writes the figures so far.");
  return addFlags(command, AVAILABILITY_OPTIONS).action((file: string, { output, ...request }: Flags) =>
    withProject(file, [output], async (pool, project) => {
      const availability = await measureProjectAvailability(pool, project, request, {
        signal: createInterruptSignal(),
        onProgress: ({ network }) => showProgress(`${formatMinutes(network)} minutes lost a year`),
      }).catch((error: unknown) => {
        if (!isAbortError(error)) throw error;
      });
      printAssumedInputs(project, request.of);
      if (!availability) {
        process.exitCode = EXIT_STATUS.negative;
        return printMessage("Stopped before the first figures");
      }
      await writeJson(output, availability);
      printAvailability(project, availability);
    }),
  );
}

function printAvailability(project: Project, availability: Availability): void {
  printMessage(describeAvailability(availability));
  for (const { cells, rows, noun } of buildAvailabilityTables(project, availability)) {
    printMessage("");
    printTable(cells.slice(0, 1 + MAX_PRINTED_ROWS));
    if (rows.length > MAX_PRINTED_ROWS && noun === "target") printMessage(`and ${rows.length - MAX_PRINTED_ROWS} more`);
  }
  printMessage(`\n${describeSearch(availability)}\n${describeRates(availability, project)}`);
}
