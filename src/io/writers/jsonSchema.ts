import * as z from "zod";
import { projectSchema } from "../../model/schema";
import { FORMAT_VERSION } from "../../model/version";

export function writeJsonSchema(): string {
  const schema = { title: `Fenway project, up to version ${FORMAT_VERSION}`, ...z.toJSONSchema(projectSchema) };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}
