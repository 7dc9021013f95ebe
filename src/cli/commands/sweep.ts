import { Option, type Command } from "commander";
import { formatFraction } from "../../text/resultFigures";
import { sweepProject } from "../../api/failures/sweepProject";
import type { Failure } from "../../model/failures";
import type { Project } from "../../model/schema";
import type { RoutingSweep } from "../../routing/network/results";
import type { DesignSweep } from "../../sox/results";
import { describeDisconnection } from "../../studies/routing/failureSummary";
import { describeStage, formatStageHeading, STAGES } from "../../text/stages";
import { withRelief } from "../../routing/simulation/sweep";
import { printMessage } from "../io/terminal";
import { DESIGN_EXAMPLE } from "../shared/help";
import { STEP_PROGRESS, createStudyCommand, writeJson, type StudyFlags } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

export function createSweepCommand(): Command {
  return createStudyCommand("sweep", "Try every single failure on a saved result", [
    DESIGN_EXAMPLE,
    "fenway sweep designed.json --of design -o sweep.json",
  ])
    .addOption(new Option("--of <RESULT>", "the result to try").choices(["design", "routing"]).makeOptionMandatory())
    .option("--matrix <NAME>", "with --of routing: the traffic matrix to send; by default the routed one, or else each")
    .action((file: string, { output, ...request }: StudyFlags & { of: "design" | "routing" }) =>
      withProject(file, [output], async (pool, project) => {
        const sweep = await sweepProject(pool, project, request, STEP_PROGRESS);
        if ("latencies" in sweep) printRoutingSweep(project, sweep);
        else printDesignSweep(project, sweep);
        await writeJson(output, sweep);
      }),
    );
}

function printDesignSweep(project: Project, { scenarios }: DesignSweep): void {
  const [transient, delivered] = (["transientShare", "deliveredShare"] as const).map((field) =>
    formatFraction(scenarios.reduce((min, scenario) => Math.min(min, scenario[field]), 1)),
  );
  printMessage(
    `${scenarios.length} failures: at least ${transient} is carried ${STAGES.rerouted.moment}, and ${delivered} ${describeStage(project, "replaced").moment}`,
  );
}

/** A sweep's failure without the links that only go down as a consequence of it. */
function getCause({ links, ...cause }: Failure): Failure {
  return Object.keys(cause).length > 0 ? cause : { links };
}

function printRoutingSweep(project: Project, sweep: RoutingSweep): void {
  const peak = sweep.scenarios.reduce((max, { maxUtilization }) => Math.max(max, maxUtilization), 0);
  const relieved = sweep.scenarios.reduce((max, entry) => Math.max(max, withRelief(entry).maxUtilization), 0);
  const served = sweep.scenarios.reduce((min, { servedShare }) => Math.min(min, servedShare), 1);
  const globalRecoveryCount = sweep.scenarios.filter(({ recovery }) => recovery === "global").length;
  printMessage(
    `${sweep.scenarios.length} failures: ${globalRecoveryCount} strand traffic until rerouting, the worst peaks at ${formatFraction(peak)}, and at least ${formatFraction(served)} is delivered`,
  );
  const disconnection = describeDisconnection(
    project,
    sweep.scenarios.map((entry) => ({ ...entry, failed: getCause(entry.failed) })),
  );
  if (disconnection) printMessage(disconnection);
  if (relieved < peak)
    printMessage(`${formatStageHeading("relieved")}, the worst peaks at ${formatFraction(relieved)}`);
}
