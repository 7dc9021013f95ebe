import type { ImportOptions } from "../../io/draft/options";
import type { ImportOutcome, InputFile } from "../../io/draft/outcome";
import type { Loads } from "../../io/writers/resultTables";
import type { FileContent, WriterName } from "../../io/writers/writers";
import type { Demand, Project } from "../../model/schema";

/** Deserializing a full traffic matrix in one message would block the main thread. */
const DEMANDS_PER_MESSAGE = 10_000;

// Readers and writers load on first use, so that a worker that only solves starts fast.
export const fileTasks = {
  async importFiles(
    { files, options }: { files: InputFile[]; options: ImportOptions },
    send: (demands: Demand[]) => void,
  ): Promise<ImportOutcome> {
    const { importProject } = await import("../../io/import/importProject");
    const { refreshEstimate } = await import("../../io/import/refreshEstimate");
    const { project, ...outcome } = refreshEstimate(await importProject(files, options), options.into);
    const demands = project?.demands ?? [];
    for (let start = 0; start < demands.length; start += DEMANDS_PER_MESSAGE)
      send(demands.slice(start, start + DEMANDS_PER_MESSAGE));
    return { ...outcome, project: project && { ...project, demands: [] } };
  },
  async writeFile({
    writer,
    project,
    loads = {},
  }: {
    writer: WriterName;
    project: Project;
    loads?: Loads;
  }): Promise<FileContent> {
    const { WRITERS } = await import("../../io/writers/writers");
    return WRITERS[writer](project, loads);
  },
};
