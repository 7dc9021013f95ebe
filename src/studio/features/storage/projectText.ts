import { toFileForm } from "../../../model/userLinks";
import { serializeScenarioChunks } from "../../../model/packedScenario";
import type { Project } from "../../../model/schema";
import { memoizeWeak } from "../../state/memoizeWeak";

const stringifyMemoized = memoizeWeak((part: object) => JSON.stringify(part));

/**
 * The project as JSON chunks, since joining megabytes would block the main thread. Its parts are immutable, so only
 * those that an edit replaced are serialized again.
 */
export function serializeProjectChunks(project: Project): string[] {
  const { design } = project;
  const toSingleChunk = (part: unknown): string[] => [stringifyPart(part)];
  const serializeDesignField = (part: unknown): string[] =>
    part === design!.scenarios
      ? joinChunks("[", design!.scenarios.map(serializeScenarioChunks), "]")
      : toSingleChunk(part);
  return serializeObjectChunks(toFileForm(project), (part) =>
    part === design ? serializeObjectChunks(design!, serializeDesignField) : toSingleChunk(part),
  );
}

function serializeObjectChunks(object: object, serializeField: (part: unknown) => string[]): string[] {
  const fields = Object.entries(object).filter(([, part]) => part !== undefined);
  return joinChunks(
    "{",
    fields.map(([name, part]) => [`${JSON.stringify(name)}:`, ...serializeField(part)]),
    "}",
  );
}

function joinChunks(open: string, members: string[][], close: string): string[] {
  return [open, ...members.flatMap((chunks, index) => (index > 0 ? [",", ...chunks] : chunks)), close];
}

function stringifyPart(part: unknown): string {
  return typeof part === "object" && part !== null ? stringifyMemoized(part) : JSON.stringify(part);
}
