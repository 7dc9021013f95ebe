import type { Demand, Project } from "../../model/schema";
import type { Draft } from "../draft/draft";
import type { DiagnosticsScope } from "../draft/diagnostics";
import type { ImportSettings } from "../draft/options";
import { IdAllocator } from "../draft/idAllocator";

export function getFileStem(source: string): string {
  return source.replace(/^.*[\\/]/, "").replace(/\.\w+( \(.*\))?$/, "");
}

/**
 * Assigns each snapshot its own matrix if there are several. A demand with no `matrix` belongs to all of them, so the
 * demands of the network file or the existing project are assigned a matrix too.
 */
export function assignSnapshotMatrices(
  traffic: { draft: Draft; demands: Demand[] }[],
  base: Project,
  { oldDemands }: ImportSettings,
  diagnostics: DiagnosticsScope,
): { imported: Demand[]; existingDemands: Demand[] } {
  const snapshots = traffic
    .map(({ draft }) => draft)
    .filter(({ isSnapshot, demands }) => isSnapshot && demands.length > 0);
  const areSeveral = snapshots.length > 1 && snapshots.some(({ edges }) => edges.length === 0);
  if (!areSeveral) return { imported: traffic.flatMap(({ demands }) => demands), existingDemands: base.demands };
  const names = new IdAllocator();
  const assignMatrix = (demands: Demand[], name: string, subject: string, scope: DiagnosticsScope): Demand[] => {
    const matrix = names.allocate(name);
    scope.assume(`${subject} is the matrix "${matrix}", and is not added to that of the other files`);
    return demands.map((demand) => ({ ...demand, matrix: demand.matrix ?? matrix }));
  };
  const imported = traffic.flatMap(({ draft, demands }) =>
    snapshots.includes(draft)
      ? assignMatrix(demands, getFileStem(draft.source) || "traffic", "This traffic", draft.diagnostics)
      : demands,
  );
  const needsOwnMatrix =
    oldDemands === "update" && base.demands.length > 0 && base.demands.every(({ matrix }) => matrix === undefined);
  return {
    imported,
    existingDemands: needsOwnMatrix
      ? assignMatrix(base.demands, base.name || "project", "The project's traffic", diagnostics)
      : base.demands,
  };
}
