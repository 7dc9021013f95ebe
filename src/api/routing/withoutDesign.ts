import type { Project } from "../../model/schema";

/** Routing tasks do not read the design, which can take megabytes to clone to a worker. */
export function withoutDesign({ design, ...project }: Project): Project {
  return project;
}
