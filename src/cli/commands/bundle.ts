import { Command } from "commander";
import { bundleProject } from "../../api/bundles/bundleProject";
import { formatCount } from "../../text/phrases";
import { serializeProject } from "../../model/projectFile";
import { getResultState } from "../../model/inputsHash";
import { writeOutput } from "../io/files";
import { ProjectOutputOption } from "../io/outputs";
import { printMessage } from "../io/terminal";
import { formatExamples, PROJECT_FILE_HELP } from "../shared/help";
import { withProject } from "../shared/withProject";

interface Flags {
  output?: string;
  link?: string[];
  split?: boolean;
}

export function createBundleCommand(): Command {
  return new Command("bundle")
    .description("Make parallel IP links one link, whose members share its load and fail one by one")
    .argument("<FILE>", PROJECT_FILE_HELP)
    .addOption(new ProjectOutputOption("-o, --output <OUT>", "write the project here instead of to standard output"))
    .option("--link <ID>", "only this link; may repeat", (id, previous: string[] = []) => [...previous, id])
    .option("--split", "give bundles' members their own links again")
    .addHelpText("after", formatExamples("fenway example isp114 | fenway bundle - -o bundled.json"))
    .action(runBundle);
}

function runBundle(file: string, { output, link, split }: Flags): Promise<void> {
  return withProject(file, [output], async (_, loaded) => {
    const { original: project, project: changed } = bundleProject(loaded, { link, split });
    await writeOutput(output, serializeProject(changed));
    if (changed === project)
      return printMessage(split ? "There is no bundle to split" : "There are no parallel links to bundle");
    if (project.routing && getResultState(changed, "routing") !== "current")
      printMessage("warning: the saved routing is for the old links: route again");
    printMessage(`${formatCount(project.links.length, "link")} became ${changed.links.length}`);
  });
}
