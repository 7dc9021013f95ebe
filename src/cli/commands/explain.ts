import type { Command } from "commander";
import { explainDesign } from "../../api/design/explainDesign";
import { createNames } from "../../model/names";
import { createMoneyFormatter } from "../../text/money";
import { describeMarginalCosts } from "../../studies/explain/summary";
import { printMessage, printTruncated, printTable } from "../io/terminal";
import { DESIGN_EXAMPLE } from "../shared/help";
import { createStudyCommand, printAssumedInputs, writeJson, type StudyFlags } from "../shared/studyCommand";
import { withProject } from "../shared/withProject";

const MAX_PRINTED_PAIRS = 8;

export function createExplainCommand(): Command {
  return createStudyCommand("explain", "Say why the saved design holds its tails, regens and fibre", [
    DESIGN_EXAMPLE,
    "fenway explain designed.json --marginal -o reasons.json",
  ])
    .option("--marginal", "also find what one more Gbps would cost between each two sites")
    .action(runExplain);
}

function runExplain(file: string, { output, marginal }: StudyFlags & { marginal?: boolean }): Promise<void> {
  return withProject(file, [output], async (pool, project) => {
    const explanation = await explainDesign(pool, project, { marginal });
    await writeJson(output, explanation);
    const { reasons, marginalCosts } = explanation;
    printTruncated(reasons.map(({ statement }) => statement));
    if (!marginalCosts) return;
    const [names, money] = [createNames(project), createMoneyFormatter(project.settings)];
    const costliestPairs = marginalCosts.pairs
      .toSorted((one, other) => other.costPerGbps - one.costPerGbps)
      .slice(0, MAX_PRINTED_PAIRS);
    printMessage("");
    printTable([
      ["Dearest pairs", "One more Gbps"],
      ...costliestPairs.map(({ a, b, costPerGbps }) => [`${names.node(a)}–${names.node(b)}`, money(costPerGbps)]),
    ]);
    printMessage(describeMarginalCosts(project, marginalCosts));
    printAssumedInputs(project, "design");
  });
}
