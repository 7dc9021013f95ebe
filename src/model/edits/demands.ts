import { withScaledRate } from "../assumedValues";
import type { Demand, Project } from "../schema";
import { validateRow, collectIds, applyPatch, requireKnownIds, type Patch } from "./rows";

export function addDemands(project: Project, demands: readonly Demand[]): Project {
  return { ...project, demands: project.demands.concat(demands.map(createDemandValidator(project))) };
}

export function updateDemands(project: Project, indices: Iterable<number>, patch: Patch<Demand>): Project {
  const validateDemand = createDemandValidator(project);
  const demands = [...project.demands];
  for (const index of indices) demands[index] = validateDemand(applyPatch(demands[index], patch));
  return { ...project, demands };
}

/** Scales the demands at `indices`, or all, rounding to 1 kbps. */
export function scaleDemands(
  project: Project,
  factor: number,
  indices: Iterable<number> = project.demands.keys(),
): Project {
  return updateDemands(project, indices, (demand) =>
    withScaledRate(demand, Math.round(demand.gbps * factor * 1e6) / 1e6),
  );
}

/** Adds the reverse of each demand that has none in its class and matrix. */
export function mirrorDemands(project: Project): Project {
  const getKey = (demand: Demand): string => JSON.stringify([demand.from, demand.to, demand.class, demand.matrix]);
  const present = new Set(project.demands.map(getKey));
  const mirrored = project.demands.map((demand) => ({ ...demand, from: demand.to, to: demand.from }));
  const missing = mirrored.filter((demand) => !present.has(getKey(demand)));
  return missing.length > 0 ? addDemands(project, missing) : project;
}

function createDemandValidator(project: Project): (demand: Demand) => Demand {
  const nodeIds = collectIds(project.nodes);
  return (demand) => {
    requireKnownIds(nodeIds, "node", [demand.from, demand.to]);
    return validateRow("demand", applyPatch(demand, {}));
  };
}
