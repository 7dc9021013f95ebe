import type { Command } from "commander";
import { planProjectUpgrades } from "../../api/switchUpgrades/upgrades";
import type { Resilience, UpgradePlan } from "../../studies/switchUpgrades/results";
import { explainUpgradeTermination } from "../../studies/switchUpgrades/terminationSummary";
import { createNames } from "../../model/names";
import { serializeProject } from "../../model/projectFile";
import type { Project } from "../../model/schema";
import { formatNumber, formatPercent } from "../../model/units";
import { UPGRADE_OPTIONS, type UpgradeOptions } from "../../studies/switchUpgrades/options";
import { writeOutput } from "../io/files";
import { ProjectOutputOption } from "../io/outputs";
import { printMessage, printTable } from "../io/terminal";
import { addFlags } from "../shared/flags";
import { ROUTING_EXAMPLE, ROUTED_MATRIX_HELP } from "../shared/help";
import { STEP_PROGRESS, createStudyCommand, writeJson, type StudyFlags } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

type Flags = StudyFlags & UpgradeOptions & { apply?: string };

export function createUpgradesCommand(): Command {
  const command = createStudyCommand("upgrades", "Recommend the little nodes whose upgrade most improves recovery", [
    ROUTING_EXAMPLE,
    "fenway upgrades routed.json --budget 1 --random-trials 1 --apply upgraded.json -o upgrades.json",
  ])
    .addOption(
      new ProjectOutputOption(
        "--apply <PROJECT>",
        "also write the project here, with those nodes as waypoints and routed again",
      ),
    )
    .option("--matrix <NAME>", ROUTED_MATRIX_HELP);
  return addFlags(command, UPGRADE_OPTIONS).action(runUpgrades);
}

function runUpgrades(file: string, { output, apply, ...request }: Flags): Promise<void> {
  return withProject(file, [output, apply], async (pool, project) => {
    const onResult = async (plan: UpgradePlan): Promise<void> => {
      await writeJson(output, plan);
      printUpgrades(project, plan);
    };
    const options = { ...request, apply: apply !== undefined };
    const result = await planProjectUpgrades(pool, project, options, { ...STEP_PROGRESS, onResult });
    if (result.project) await writeOutput(apply, serializeProject(result.project));
  });
}

function printUpgrades(project: Project, plan: UpgradePlan): void {
  const names = createNames(project);
  printTable([
    ["Waypoints", "Tunnel hops", "Recovered locally", "Worst peak"],
    formatRow("Today's", plan.before),
    ...plan.steps.map((step) => formatRow(`+ ${names.node(step.node)}`, step)),
    ...(plan.random ? [formatRow(`${plan.steps.length} at random (mean)`, plan.random)] : []),
  ]);
  const terminationReason = explainUpgradeTermination(plan);
  if (terminationReason) printMessage(terminationReason);
}

function formatRow(label: string, { tunnelHops, localShare, worstUtilization }: Resilience): string[] {
  return [label, formatNumber(tunnelHops, 2), formatPercent(localShare), formatPercent(worstUtilization)];
}
