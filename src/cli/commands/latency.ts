import type { Command } from "commander";
import { measureRoutingLatencies } from "../../api/routing/latency";
import { minBy } from "../../model/collections";
import { isNoFailure } from "../../model/failures";
import { createNames } from "../../model/names";
import { printMessage, printTruncated } from "../io/terminal";
import { createDemandDescriber, formatMs, listLatencyWarnings } from "../shared/demandMessages";
import { PLAN_EXAMPLE, ROUTED_MATRIX_HELP } from "../shared/help";
import { STEP_PROGRESS, createStudyCommand, writeJson, type StudyFlags } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

export function createLatencyCommand(): Command {
  return createStudyCommand("latency", "Give each routed demand's delay, normally and in its worst failure", [
    PLAN_EXAMPLE,
    "fenway latency plan.json -o delays.json",
  ])
    .option("--matrix <NAME>", ROUTED_MATRIX_HELP)
    .action(runLatency);
}

function runLatency(file: string, { output, matrix }: StudyFlags): Promise<void> {
  return withProject(file, [output], async (pool, project) => {
    const { latencies, unmetLatency } = await measureRoutingLatencies(pool, project, { matrix }, STEP_PROGRESS);
    await writeJson(output, { latencies, unmetLatency });
    printTruncated(listLatencyWarnings(project, unmetLatency));
    const slowest = minBy(latencies, ({ worstLatencyMs }) => -worstLatencyMs);
    if (!slowest) return printMessage("No demand is routed");
    const { demand, latencyMs, worstLatencyMs, worstFailure } = slowest;
    const worst = isNoFailure(worstFailure)
      ? "and no more in any failure"
      : `and ${formatMs(worstLatencyMs)} with ${createNames(project).failure(worstFailure)} down`;
    printMessage(`Slowest: ${createDemandDescriber(project)(demand)} takes ${formatMs(latencyMs)}, ${worst}`);
  });
}
