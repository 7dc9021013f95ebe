import { toProject } from "../../model/projectFile";
import type { Project } from "../../model/schema";
import { formatTruncatedList } from "../../text/phrases";
import type { Draft } from "../draft/draft";

/** Merges settings, risk groups and other top-level fields from `drafts`. The first source of a field wins. */
export function mergeProjectFields(base: Project, drafts: Draft[], isOpenProject: boolean): Project {
  const assignedKeys = new Set(isOpenProject ? Object.keys(base) : ["nodes", "spans", "links", "demands"]);
  let project = base;
  for (const { rest = {}, diagnostics, source } of drafts) {
    // Validate the settings now, since length estimates use them. Other fields are validated after assembly.
    const { settings } = toProject(
      { format: "fenway", version: rest.version ?? base.version, settings: rest.settings ?? {} },
      source,
    );
    const fields = Object.entries("settings" in rest ? { ...rest, settings } : rest);
    const known = new Map(Object.entries(project));
    const differs = ([key, value]: [string, unknown]): boolean =>
      JSON.stringify(known.get(key)) !== JSON.stringify(value);
    const unused = fields
      .filter((field) => field[0] !== "version" && assignedKeys.has(field[0]) && differs(field))
      .map(([key]) => key);
    if (unused.length > 0) diagnostics.assume(`The project keeps its own ${formatTruncatedList(unused)}`);
    project = { ...project, ...Object.fromEntries(fields.filter(([key]) => !assignedKeys.has(key))) };
    for (const [key] of fields) assignedKeys.add(key);
  }
  return project;
}
