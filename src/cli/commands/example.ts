import { Command } from "commander";
import { writeOutput } from "../io/files";
import { listExampleNames, readExample } from "../../api/files/examples";
import { formatExamples } from "../shared/help";

export function createExampleCommand(): Command {
  return new Command("example")
    .description("Write one of the built-in projects, or list them")
    .argument("[NAME]", "the project; without it, the names are listed")
    .option("-o, --output <OUT>", "write here, not to standard output")
    .addHelpText("after", formatExamples("fenway example", "fenway example us40 -o us40.json"))
    .action(writeExample);
}

async function writeExample(name: string | undefined, { output }: { output?: string }): Promise<void> {
  await writeOutput(
    output,
    name === undefined ? `${(await listExampleNames()).join("\n")}\n` : await readExample(name),
  );
}
