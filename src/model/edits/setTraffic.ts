import { toPairKey, sumBy } from "../collections";
import { isInMatrix } from "../project";
import type { Demand, Project } from "../schema";
import { roundFloatError } from "../units";
import { addDemands, updateDemands } from "./demands";
import { removeRows } from "./remove";
import { applyPatch } from "./rows";

export interface TrafficCell {
  from: string;
  to: string;
  /** Undefined removes the pair's demands. */
  gbps: number | undefined;
}

/** Sets each pair's total rate in `matrix`. Several demands of one pair retain their proportions. */
export function setTraffic(project: Project, cells: readonly TrafficCell[], matrix: string | undefined): Project {
  const { demands } = project;
  const indicesByPair = new Map(cells.map(({ from, to }) => [toPairKey(from, to), [] as number[]]));
  const sources = new Set(cells.map(({ from }) => from));
  for (const [index, demand] of demands.entries()) {
    if (sources.has(demand.from) && isInMatrix(demand, matrix)) {
      indicesByPair.get(toPairKey(demand.from, demand.to))?.push(index);
    }
  }
  const [changed, removed, added] = [[], [], []] as [number[], number[], Demand[]];
  const rates = new Map<Demand, number>();
  for (const { from, to, gbps } of cells) {
    const indices = indicesByPair.get(toPairKey(from, to))!;
    const totalGbps = sumBy(indices, (index) => demands[index].gbps);
    if (gbps === undefined) removed.push(...indices);
    else if (indices.length === 0 && gbps > 0) added.push(applyPatch<Demand>({ from, to, gbps }, { matrix }));
    else {
      for (const index of indices) {
        const fraction = totalGbps > 0 ? demands[index].gbps / totalGbps : 1 / indices.length;
        rates.set(demands[index], roundFloatError(gbps * fraction));
        changed.push(index);
      }
    }
  }
  const updated = updateDemands(project, changed, (demand) => ({ gbps: rates.get(demand) }));
  return removeRows(addDemands(updated, added), { demands: removed });
}
