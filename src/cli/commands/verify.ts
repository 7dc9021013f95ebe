import { Command } from "commander";
import { formatFraction } from "../../text/resultFigures";
import { formatCount } from "../../text/phrases";
import { verifyProjectConstraints } from "../../api/verify/missedConstraints";
import { isOverCapacity } from "../../routing/network/delayCost";
import { EXIT_STATUS } from "../exitStatus";
import { writeOutput } from "../io/files";
import { OutputOption } from "../io/outputs";
import { printMessage, printTruncated } from "../io/terminal";
import { formatExamples, DESIGN_EXAMPLE, PROJECT_FILE_HELP } from "../shared/help";
import { withProject } from "../shared/withProject";

export function createVerifyCommand(): Command {
  return new Command("verify")
    .description("Check the saved results against the network; the exit status is 1 if one does not hold")
    .argument("<FILE>", PROJECT_FILE_HELP)
    .addOption(new OutputOption("-o, --output <OUT>", "write the verdict here instead of to standard output"))
    .addHelpText("after", formatExamples(DESIGN_EXAMPLE, "fenway verify designed.json"))
    .action(runVerify);
}

async function runVerify(file: string, { output }: { output?: string }): Promise<void> {
  const {
    design,
    routing,
    verdict: verification,
  } = await withProject(file, [output], async (pool, project) => ({
    design: project.design,
    routing: project.routing,
    verdict: await verifyProjectConstraints(pool, project),
  }));
  const lines = (["design", "routing"] as const).flatMap((kind) => {
    const result = verification[kind];
    if (!result) return [];
    const { valid, faults: violations, missedConstraints } = result;
    const status = !valid ? "not valid" : missedConstraints.length > 0 ? "valid, but misses constraints" : "valid";
    return [`${kind}: ${status}`, ...[...violations, ...missedConstraints].map((line) => `  ${line}`)];
  });
  await writeOutput(output, `${lines.join("\n")}\n`);
  if (design?.k1 !== undefined && verification.design?.valid)
    printMessage(
      `The design's tables, of up to ${formatCount(design.k1, "next hop")}, carry the traffic in ${formatCount(design.scenarios.length, "scenario")}`,
    );
  printTruncated(verification.design?.warnings.map((warning) => `warning: ${warning}`) ?? []);
  if (routing && verification.routing?.valid && isOverCapacity(routing.maxUtilization)) {
    printMessage(`warning: the routing overloads a link to ${formatFraction(routing.maxUtilization)}`);
  }
  if (!verification.valid) process.exitCode = EXIT_STATUS.negative;
}
