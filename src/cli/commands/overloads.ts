import type { Command } from "commander";
import { describeFullSpans, describePurchase, rankOverloads } from "../../studies/multilayer/overloadSummary";
import { formatFailureName } from "../../studies/failures/ranking";
import { formatCount } from "../../text/phrases";
import { findProjectOverloads } from "../../api/multilayer/sweepOverloads";
import { createNames } from "../../model/names";
import { serializeProject } from "../../model/projectFile";
import type { Project } from "../../model/schema";
import { formatPercent } from "../../model/units";
import type { AugmentProposal, OverloadSweep, ScenarioLoad } from "../../studies/multilayer/results";
import { ROUTE_OPTIONS, type RouteOptions } from "../../routing/red/options";
import { createMoneyFormatter } from "../../text/money";
import { EXIT_STATUS } from "../exitStatus";
import { writeOutput } from "../io/files";
import { createInterruptSignal } from "../io/interrupt";
import { ProjectOutputOption } from "../io/outputs";
import { printMessage, printTruncated } from "../io/terminal";
import { addFlags, selectExplicitFlags } from "../shared/flags";
import { DESIGN_EXAMPLE } from "../shared/help";
import {
  STEP_PROGRESS,
  createStudyCommand,
  printAssumedInputs,
  writeJson,
  type StudyFlags,
} from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

type Flags = StudyFlags & RouteOptions & { apply?: string };

const NOTES = `
Routing options that are not given follow the saved routing, if there is one.
The time limit is for each routing. Scenarios whose own tables fit need no search.
Ctrl-C writes the scenarios that are done, with no offer.`;

export function createOverloadsCommand(): Command {
  const command = createStudyCommand(
    "overloads",
    "Find where Red's switch limits overload a design's IP links, and price the remedy",
    [DESIGN_EXAMPLE, "fenway overloads designed.json --k1 1 --k2 1 --apply enlarged.json -o overloads.json"],
  )
    .addOption(
      new ProjectOutputOption(
        "--apply <PROJECT>",
        "also write the project here, with the extra equipment and routed again",
      ),
    )
    .addHelpText("after", NOTES);
  return addFlags(command, ROUTE_OPTIONS).action(runOverloads);
}

function runOverloads(file: string, { output, apply, ...flags }: Flags, command: Command): Promise<void> {
  const request = { ...selectExplicitFlags(command, flags), apply: apply !== undefined };
  return withProject(file, [output, apply], async (pool, project) => {
    const result = await findProjectOverloads(pool, project, request, {
      ...STEP_PROGRESS,
      signal: createInterruptSignal(),
      async onResult(sweep) {
        const { scenarios, offer: proposal, stopped } = sweep;
        if (stopped || (proposal && !(request.apply && proposal.complete))) process.exitCode = EXIT_STATUS.negative;
        if (stopped && scenarios.length === 0)
          return printMessage("fenway: stopped before the first scenario; nothing was written");
        await writeJson(output, { scenarios, offer: proposal && { ...proposal, design: undefined }, stopped });
        printOverloads(project, sweep);
      },
    });
    if (!result.project) return;
    if (!result.project.routing) printMessage(`warning: stopped before the first routing, so ${apply} holds none`);
    await writeOutput(apply, serializeProject(result.project));
  });
}

function printOverloads(project: Project, { scenarios, offer: proposal, stopped }: OverloadSweep): void {
  const overloaded = rankOverloads(scenarios);
  printTruncated(describeOverloads(project, overloaded));
  if (overloaded.some(({ timedOut }) => timedOut))
    printMessage("warning: some routings reached the time limit, so less equipment may do");
  const count = formatCount(scenarios.length, "scenario");
  if (stopped)
    return printMessage(
      `Stopped after ${count} of ${project.design!.scenarios.length}; ${overloaded.length} overload a link`,
    );
  if (!proposal) return printMessage(`No link is overloaded in ${count}`);
  printAssumedInputs(project, "design");
  printMessage(`${overloaded.length} of ${count} overload a link. ${describeOffer(project, proposal)}`);
  if (proposal.fullSpans) printMessage(describeFullSpans(project, proposal));
}

function describeOverloads(project: Project, loads: ScenarioLoad[]): string[] {
  const names = createNames(project);
  return loads.map(({ failed, matrix, overloaded: [{ link, utilization }] }) => {
    const when = formatFailureName(names.failure(failed), matrix);
    return `${when}: ${names.node(link.a)}–${names.node(link.b)} reaches ${formatPercent(utilization, 2)}`;
  });
}

function describeOffer(project: Project, proposal: AugmentProposal): string {
  const { price, complete } = proposal;
  const purchase = describePurchase(project, proposal);
  const remedy = purchase ? `Adding ${purchase}` : "Lighting spare equipment";
  return `${remedy}, at a price of ${createMoneyFormatter(project.settings)(price)}, ${complete ? "ends that" : "ends only part of that"}`;
}
