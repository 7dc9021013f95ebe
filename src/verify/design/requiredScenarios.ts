import type { NetworkNode, Project } from "../../model/schema";

// Deliberately independent of the planners' scenario enumeration, so that a scenario that they omit is detected.

export interface DownElements {
  spans: string[];
  routers: string[];
}

/** The empty failure, then each span, router, risk group and site, deduplicated. */
export function listRequiredFailures({ settings, spans, nodes, riskGroups = [] }: Project): DownElements[] {
  const failures = new Map<string, DownElements>();
  const addFailure = ({ spans = [], routers = [] }: Partial<DownElements>): void => {
    failures.set(getScenarioKey({ spans, routers }), { spans, routers });
  };
  addFailure({});
  if (settings.failures?.spans !== false) for (const { id } of spans) addFailure({ spans: [id] });
  if (settings.failures?.routers !== false)
    for (const id of nodes.flatMap(listRouterIds)) addFailure({ routers: [id] });
  riskGroups.forEach(addFailure);
  for (const node of settings.failures?.sites ? nodes : []) {
    const fibre = spans.filter(({ a, b }) => a === node.id || b === node.id);
    addFailure({ spans: fibre.map(({ id }) => id), routers: listRouterIds(node) });
  }
  return [...failures.values()];
}

function listRouterIds({ id, routers = 0 }: NetworkNode): string[] {
  return Array.from({ length: routers }, (_, index) => `${id}#${index + 1}`);
}

/** `[undefined]` stands for the only matrix when demands name none. */
export function listRequiredMatrices({ demands }: Project): (string | undefined)[] {
  const named = new Set(demands.flatMap(({ matrix }) => matrix ?? []));
  return named.size > 0 ? [...named].sort() : [undefined];
}

export function getScenarioKey({ spans, routers }: Partial<DownElements>, matrix?: string): string {
  return JSON.stringify([[...new Set(spans)].sort(), [...new Set(routers)].sort(), matrix]);
}
