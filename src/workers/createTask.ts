import type { Project } from "../model/schema";

/** Adapts a function of a project, options and a progress callback to a task with one input. */
export function createTask<Options, Progress, Result>(
  work: (project: Project, options: Options, report: (progress: Progress) => void) => Result,
): (input: { project: Project; options: Options }, report: (progress: Progress) => void) => Result {
  return ({ project, options }, report) => work(project, options, report);
}
