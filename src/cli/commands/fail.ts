import type { Command } from "commander";
import { formatFraction, computeServedFraction } from "../../text/resultFigures";
import { simulateProjectFailure } from "../../api/failures/simulateProjectFailure";
import type { FailureSelection } from "../../model/failureSelection";
import { listNamedStages } from "../../studies/routing/summary";
import type { RoutingStage } from "../../routing/network/results";
import { describeStage } from "../../text/stages";
import { printMessage, printTruncated, printTable } from "../io/terminal";
import { listLatencyWarnings } from "../shared/demandMessages";
import { addFailureFlags } from "../shared/failureFlags";
import { PLAN_EXAMPLE, ROUTED_MATRIX_HELP } from "../shared/help";
import { createStudyCommand, writeJson, type StudyFlags } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

type Flags = StudyFlags & FailureSelection;

export function createFailCommand(): Command {
  const command = createStudyCommand(
    "fail",
    "Play a failure on the saved routing, stage by stage; on a design's links, until they have moved",
    [PLAN_EXAMPLE, "fenway fail plan.json --span P00--O01 --router 'P00#1' -o story.json"],
  );
  return addFailureFlags(command).option("--matrix <NAME>", ROUTED_MATRIX_HELP).action(runFail);
}

function runFail(file: string, flags: Flags): Promise<void> {
  return withProject(file, [flags.output], async (pool, project) => {
    const timeline = await simulateProjectFailure(pool, project, flags);
    await writeJson(flags.output, timeline);
    const { instant, replaced, unmetLatency } = timeline;
    printTruncated(listLatencyWarnings(project, replaced?.unmetLatency ?? unmetLatency));
    if (replaced?.timedOut)
      printMessage("warning: the fresh routing reached its time limit, so a better one may exist");
    const classes = instant.classes.some((row) => row.class !== undefined) ? instant.classes : [];
    const formatRow = (label: string, stage: RoutingStage): string[] => [
      label,
      formatFraction(stage.maxUtilization),
      ...[stage, ...stage.classes.slice(0, classes.length)].map((delivery) =>
        formatFraction(computeServedFraction(delivery)),
      ),
    ];
    printTable([
      ["Stage", "Peak", "Delivered", ...classes.map((row) => row.class ?? "no class")],
      ...listNamedStages(project, timeline).map((named) => formatRow(...named)),
      ...(replaced ? [formatRow(describeStage(project, "replaced").name, replaced.stage)] : []),
    ]);
  });
}
