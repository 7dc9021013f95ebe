import { create } from "zustand";
import { applyPatch } from "../../../model/edits/rows";
import { validateOption, type OptionDescriptor } from "../../../model/options";
import { isRed, type MethodName } from "../../../model/routing";
import type { Project } from "../../../model/schema";
import type { ResultKind } from "../../../model/inputsHash";
import { getSavedOptions } from "../../../routing/red/options";
import { DESIGN_OPTIONS, type DesignOptions } from "../../../sox/options";
import { listOptionNames, ROUTING_OPTIONS, type RoutingOptions } from "../../../studies/routing/options";

interface OptionsByKind {
  design: Partial<DesignOptions>;
  routing: Partial<RoutingOptions>;
}

const DESCRIPTORS: Record<ResultKind, Record<string, OptionDescriptor>> = {
  design: DESIGN_OPTIONS,
  routing: ROUTING_OPTIONS,
};

/** The Traffic view's routing method. It matches the project's routing, except during a solve by another method. */
export const useSolveOptions = create<{ method: MethodName }>(() => ({ method: "red" }));

export function useMethod(): MethodName {
  return useSolveOptions(({ method }) => method);
}

/**
 * The valid entries of `project.solveOptions[kind]`. If the project has none, as when the command line solved it, the
 * non-default options that its result records apply, so that the next solve has the same parameters.
 */
export function getSolveOptions<Kind extends ResultKind>(project: Project, kind: Kind): OptionsByKind[Kind] {
  const stored = toRecord(project.solveOptions)[kind];
  const values = stored === undefined ? getResultOptions(project, kind) : toRecord(stored);
  const entries = Object.entries(DESCRIPTORS[kind])
    .filter(([name, option]) => !validateOption(option, values[name]))
    .filter(([name, option]) => stored !== undefined || values[name] !== option.default)
    .map(([name]) => [name, values[name]]);
  return Object.fromEntries(entries) as OptionsByKind[Kind];
}

/** Replaces the options of `kind`. An undefined value selects the default. */
export function setSolveOptions(project: Project, kind: ResultKind, options: object): Project {
  return { ...project, solveOptions: { ...toRecord(project.solveOptions), [kind]: applyPatch(options, {}) } };
}

/** The routing methods share one set of options, so this selects those that apply to `method`. */
export function getRoutingOptions(project: Project, method: MethodName): Partial<RoutingOptions> {
  const options = getSolveOptions(project, "routing");
  return { ...Object.fromEntries(listOptionNames(method).map((name) => [name, options[name]])), method };
}

function getResultOptions(project: Project, kind: ResultKind): Record<string, unknown> {
  const { design, routing } = project;
  if (kind === "design") return { k1: design?.k1 };
  if (!routing || isRed(routing)) return getSavedOptions(project);
  return { forFailures: routing.forFailures, maxChanges: routing.maxChanges };
}

function toRecord(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};
}
