// The public API: one function for each command. Each call has its own worker threads, and terminates them on return.
export { InputError, isInputError } from "../model/errors";
export { serializeProject } from "../model/projectFile";
export * from "./commands";
export { example, importFiles, parseProject } from "./files";

export type { DemandEstimate } from "../studies/estimate/estimateDemands";
export type { ProjectAudit as ProjectVerdict } from "../api/verify/missedConstraints";
export type { Demand, Design, Link, NetworkNode, Project, Routing, Span } from "../model/schema";
export type { DesignOptions } from "../sox/options";
export type { DesignOutcome, DesignProgress } from "../sox/results";
export type { AugmentPlan } from "../studies/augment/results";
export type { Availability } from "../studies/availability/results";
export type { MethodComparison } from "../studies/comparison/methodComparison";
export type { Controls } from "./binding";
export type { RoutingOutcome as RouteOutcome, RoutingProgress as RouteProgress } from "../routing/network/results";
export type { RouteRequest } from "../api/routing/routeProject";
