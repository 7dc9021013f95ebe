import { Command } from "commander";
import { isRed } from "../../model/routing";
import { formatFraction } from "../../text/resultFigures";
import { explainEmptyResult } from "../../text/emptyResult";
import { routeProject, type RouteRequest } from "../../api/routing/routeProject";
import type { Project, Routing } from "../../model/schema";
import { formatNumber } from "../../model/units";
import { ROUTING_OPTIONS } from "../../studies/routing/options";
import { describeMissedCeiling } from "../../studies/routing/constraints";
import { describeChanges } from "../../studies/routing/summary";
import { isOverCapacity } from "../../routing/network/delayCost";
import type { RoutingOutcome } from "../../routing/network/results";
import { EXIT_STATUS } from "../exitStatus";
import { createInterruptSignal } from "../io/interrupt";
import { ProjectOutputOption } from "../io/outputs";
import { showProgress, printMessage, printTruncated } from "../io/terminal";
import { writeResult } from "../io/writeResult";
import { createDemandDescriber, listLatencyWarnings } from "../shared/demandMessages";
import { addFlags, selectExplicitFlags } from "../shared/flags";
import { formatExamples, PLAN_EXAMPLE, PROJECT_FILE_HELP } from "../shared/help";
import { printAssumedInputs } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

interface Flags extends RouteRequest {
  output?: string;
  onDesign?: boolean;
}

const TERMINATION_LABELS: Record<RoutingOutcome["ending"], string> = {
  optimal: "proven optimal",
  finished: "finished",
  "time-limit": "time limit reached",
  stopped: "stopped early",
  failed: "the solver then failed",
};

export function createRouteCommand(): Command {
  const command = new Command("route")
    .description("Route the demands over the IP links, with Red, shortest paths, tuned metrics or segments")
    .argument("<FILE>", PROJECT_FILE_HELP)
    .addOption(
      new ProjectOutputOption(
        "-o, --output <OUT>",
        "write the project with its routing here instead of to standard output",
      ),
    )
    .option("--on-design", "route on the design's IP links; the project's own links stay")
    .option(
      "--matrix <NAME>",
      "the traffic matrix to route; by default each, and the worst counts, or on a design the first",
    )
    .addHelpText(
      "after",
      formatExamples(
        "fenway example isp114 | fenway route - --k1 2 --k2 2 -o routed.json",
        "fenway route routed.json --method segments --max-changes 10 -o steered.json",
        PLAN_EXAMPLE,
      ),
    )
    .addHelpText("after", "\nCtrl-C writes the best routing so far.");
  return addFlags(command, ROUTING_OPTIONS).action(runRoute);
}

async function runRoute(file: string, { output, onDesign, ...flags }: Flags, command: Command): Promise<void> {
  // Defaults depend on the method, and on a design's tables.
  const request = { ...selectExplicitFlags(command, flags), onDesign };
  const { project, ...outcome } = await withProject(file, [output], (pool, input) =>
    routeProject(pool, input, request, {
      signal: createInterruptSignal(),
      onProgress: ({ activity }) => showProgress(activity),
    }),
  );
  const { routing } = outcome;
  if (outcome.error) printMessage(`fenway: ${outcome.error}`);
  if (outcome.ending === "failed") process.exitCode = outcome.noFit ? EXIT_STATUS.negative : EXIT_STATUS.internalError;
  if (!routing) {
    if (outcome.ending === "stopped") printMessage("fenway: stopped before the first routing");
    process.exitCode ??= EXIT_STATUS.negative;
    return;
  }
  await writeResult(project, { kind: "routing", ending: outcome.ending, input: file, output });
  printTruncated(listWarnings(project, routing, outcome));
  const idleReason = explainEmptyResult(project, "routing");
  if (idleReason) return printMessage(idleReason);
  printAssumedInputs(project, onDesign ? undefined : "routing");
  const bound = outcome.lowerBound ? ` (bound ${formatNumber(outcome.lowerBound, 2)})` : "";
  printMessage(
    `Delay cost ${formatNumber(routing.phi, 2)}${bound}, peak ${formatFraction(routing.maxUtilization)}${describeSearch(project, routing)}: ` +
      `${TERMINATION_LABELS[outcome.ending]}, in ${formatNumber(outcome.elapsedSeconds, 1)} s`,
  );
}

function describeSearch(project: Project, routing: Routing): string {
  if (isRed(routing) || routing.method === "igp") return "";
  const worst = routing.forFailures ? ` (${formatFraction(routing.tradeoff!.at(-1)!.peak)} in the worst failure)` : "";
  return `${worst}, with ${describeChanges(project, routing)}`;
}

function listWarnings(project: Project, routing: Routing, { unroutable, unmetLatency }: RoutingOutcome): string[] {
  const describe = createDemandDescriber(project);
  return [
    ...(isOverCapacity(routing.maxUtilization) ? ["warning: some links are overloaded"] : []),
    ...describeMissedCeiling(project, routing.maxUtilization).map((miss) => `warning: ${miss}`),
    ...unroutable.map(({ demand }) => `warning: ${describe(demand)} is unroutable: no IP links join its ends`),
    ...listLatencyWarnings(project, unmetLatency),
  ];
}
