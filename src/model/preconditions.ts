import { InputError } from "./errors";
import { findStructuralProblems } from "./problems";
import type { Project } from "./schema";

/** Throws an InputError for a duplicate id or a dangling reference, which would otherwise crash a solver. */
export function requireWellFormed(project: Project): void {
  const [problem] = findStructuralProblems(project);
  if (problem) throw new InputError(`${problem.where}: ${problem.message}`);
}

export function requireRoutable(project: Project): void {
  requireWellFormed(project);
  if (project.links.length === 0) throw new InputError("The project has no IP links to route on");
}
