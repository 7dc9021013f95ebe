import type { Command } from "commander";
import { runExperiments } from "../../api/switchUpgrades/experiments";
import { formatPercent } from "../../model/units";
import { EXPERIMENT_OPTIONS, type ExperimentOptions } from "../../studies/experiments/options";
import { computeMeanAndMax } from "../../studies/experiments/experiments";
import { printMessage, printTable } from "../io/terminal";
import { addFlags } from "../shared/flags";
import { STEP_PROGRESS, createStudyCommand, writeJson, type StudyFlags } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

export function createExperimentsCommand(): Command {
  const command = createStudyCommand(
    "experiments",
    "Measure what random waypoints do for peak load and tunnel length",
    ["fenway example isp114-full | fenway experiments - --trials 2 -o experiments.json"],
  ).option("--matrix <NAME>", "the traffic matrix to draw from; by default each pair's maximum over the matrices");
  return addFlags(command, EXPERIMENT_OPTIONS).action(runExperimentsCommand);
}

function runExperimentsCommand(file: string, { output, ...request }: StudyFlags & ExperimentOptions): Promise<void> {
  return withProject(file, [output], async (pool, project) => {
    const { peaks, tunnelLengths } = await runExperiments(pool, project, request, STEP_PROGRESS);
    await writeJson(output, { peaks, tunnelLengths });
    printTable([
      ["k1, k2", "Waypoints", "Mean peak", "Highest", "Mean in failures", "Highest"],
      ...peaks.map(({ k1, k2, waypointProbability, normal, failures }) => [
        `${k1}, ${k2}`,
        formatPercent(waypointProbability),
        ...[normal, failures].flatMap(computeMeanAndMax).map((peak) => formatPercent(peak)),
      ]),
    ]);
    printMessage("");
    printTable([
      ["Edges", "Waypoints", "avg avg", "avg max", "max max"],
      ...tunnelLengths.map(({ edges, waypointProbability, avgAvg, avgMax, maxMax }) => [
        String(edges),
        formatPercent(waypointProbability),
        ...[avgAvg, avgMax, maxMax].map((hops) => hops.toFixed(1)),
      ]),
    ]);
  });
}
