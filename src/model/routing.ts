import { InputError } from "./errors";
import { listMatrices } from "./project";
import type { IgpRouting, Project, RedRouting, Routing } from "./schema";

export type MethodName = NonNullable<Routing["method"]>;

export const METHOD_LABELS: Record<MethodName, string> = {
  igp: "Shortest paths",
  metrics: "Tuned metrics",
  segments: "Segment routing",
  red: "Red",
};

export const METHOD_NAMES = Object.keys(METHOD_LABELS) as MethodName[];

/** The method of the saved routing, or else the default. */
export function getProjectMethod({ routing }: Project): MethodName {
  return routing ? getRoutingMethod(routing) : "red";
}

/** The matrix that was routed, unless it has been renamed or removed since. */
export function getRoutedMatrix(project: Project): string | undefined {
  return listMatrices(project).find((name) => name === project.routing?.matrix);
}

export function getRoutingMethod({ method = "red" }: Routing): MethodName {
  return method;
}

export function isRed(routing: Routing): routing is RedRouting {
  return getRoutingMethod(routing) === "red";
}

/** The saved routing, if Red made it. */
export function getRedRouting({ routing }: Project): RedRouting | undefined {
  return routing && isRed(routing) ? routing : undefined;
}

/** The saved routing, if it follows shortest paths. */
export function getIgpRouting({ routing }: Project): IgpRouting | undefined {
  return routing && !isRed(routing) ? routing : undefined;
}

export function requireRouting({ routing }: Project): Routing {
  if (!routing) throw new InputError("The project holds no routing: route it first");
  return routing;
}
