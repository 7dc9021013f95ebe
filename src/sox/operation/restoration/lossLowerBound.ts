import { Model } from "../../../lp/model";
import type { Constraint } from "../../../lp/terms";
import { sumBy } from "../../../model/collections";
import { getRegenResource } from "../../problem/backbone";
import type { ClassCommodity } from "../classCommodities";
import type { ResidualNetwork } from "./residualNetwork";
import { createZeroWeights, MultilayerPathSearch, type Hop, type MultilayerWeights } from "./multilayerPathSearch";

const MAX_ROUNDS = 30;
/** Breaks ties towards paths with fewer constraints. */
const TIE_BREAK = 1e-9;

/** A capacity constraint that may bind: an arc's pinned wavelengths, or a resource's spare equipment. */
interface CapacityConstraint {
  kind: keyof MultilayerWeights;
  index: number;
  gbps: number;
}

/**
 * A Lagrangian lower bound on lost traffic. For any weights w ≥ 0 on the capacity constraints,
 *
 *     lost ≥ Σ over commodities of offered × min(1, shortest path weight) − Σ over constraints of w × capacity.
 *
 * The weights are the duals of an LP over fractional wavelengths. It includes only the constraints that are nearly
 * tight in `loadedNetwork`, which keeps it small and the bound valid. `pinnedNetwork` has only the pinned lightpaths.
 */
export function computeLossLowerBound(
  pinnedNetwork: ResidualNetwork,
  loadedNetwork: ResidualNetwork,
  classCommodities: readonly ClassCommodity[],
  canAddLightpaths: boolean,
): number {
  const { backbone } = pinnedNetwork.outage;
  const limits = listTightConstraints(pinnedNetwork, loadedNetwork, canAddLightpaths);
  const weights = createZeroWeights(backbone);
  if (!canAddLightpaths) weights.leaving.fill(Infinity);
  const pathSearch = new MultilayerPathSearch(pinnedNetwork, weights, canAddLightpaths);
  const bySource = Map.groupBy(
    classCommodities.keys(),
    (classCommodity) => classCommodities[classCommodity].commodity.from,
  );
  const pathWeights = new Float64Array(classCommodities.length);

  using lp = new Model();
  const rows: Record<keyof MultilayerWeights, Constraint[]> = { arcs: [], leaving: [], arriving: [] };
  for (const { kind, index, gbps } of limits) rows[kind][index] = lp.addLessEqual([], gbps);
  const createColumn = (hops: Hop[]): [Constraint, number][] =>
    hops
      .flatMap(({ arc, candidate }): [Constraint, number][] => {
        if (!candidate) return pinnedNetwork.residual[arc] > 0 && !isWithinNode(arc) ? [[rows.arcs[arc], 1]] : [];
        const { transceiver, capacityFraction } = backbone.modes[candidate.mode];
        return [
          rows.leaving[backbone.terminals[candidate.a].tailResources[transceiver]],
          rows.arriving[backbone.terminals[candidate.b].tailResources[transceiver]],
          ...candidate.regens.map((node) => rows.leaving[getRegenResource(backbone, transceiver, node)]),
        ].map((row) => [row, 1 / capacityFraction]);
      })
      .filter(([row]) => row !== undefined);
  const isWithinNode = (arc: number): boolean => {
    const { terminals } = backbone;
    return (
      canAddLightpaths && terminals[Math.floor(arc / terminals.length)].node === terminals[arc % terminals.length].node
    );
  };
  const demandRows: Constraint[] = [];
  let duals: Float64Array | undefined;
  for (let round = 0; ; round++) {
    for (const { kind, index } of limits)
      weights[kind][index] = Math.max(0, -(duals?.[rows[kind][index]] ?? 0)) + TIE_BREAK;
    const before = lp.variableCount;
    for (const [source, subset] of bySource) {
      pathSearch.search(source);
      for (const classCommodity of subset) {
        const { commodity, offeredGbps } = classCommodities[classCommodity];
        const weight = (pathWeights[classCommodity] = pathSearch.getDistance(commodity.to));
        // A commodity with a zero-weight path needs no column.
        if (weight === 0 || weight > 1 + (duals?.[demandRows[classCommodity]] ?? 0) - 1e-6) continue;
        demandRows[classCommodity] ??= lp.addLessEqual([], offeredGbps);
        lp.addVariable({
          cost: -1,
          column: [[demandRows[classCommodity], 1], ...createColumn(pathSearch.traceHops(commodity.to))],
        });
      }
    }
    if (lp.variableCount === before || round === MAX_ROUNDS) break;
    ({ duals } = lp.solve({ method: "primal", presolve: false }));
  }
  return (
    sumBy(
      classCommodities.entries(),
      ([classCommodity, { offeredGbps }]) => offeredGbps * Math.min(1, pathWeights[classCommodity]),
    ) - sumBy(limits, ({ kind, index, gbps }) => weights[kind][index] * gbps)
  );
}

function listTightConstraints(
  pinnedNetwork: ResidualNetwork,
  loadedNetwork: ResidualNetwork,
  canAddLightpaths: boolean,
): CapacityConstraint[] {
  const { fastestGbps, resourceItems, items } = pinnedNetwork.outage.backbone;
  const limits: CapacityConstraint[] = [];
  pinnedNetwork.residual.forEach((gbps, index) => {
    if (gbps > 0 && loadedNetwork.residual[index] < fastestGbps / 2) limits.push({ kind: "arcs", index, gbps });
  });
  pinnedNetwork.spare.forEach((count, index) => {
    if (!canAddLightpaths || count <= 0 || loadedNetwork.spare[index] > 1) return;
    const { kind } = items[resourceItems[index][0]];
    const gbps = count * fastestGbps;
    // A regen serves both directions.
    if (kind === "regens") limits.push({ kind: "leaving", index, gbps: 2 * gbps });
    if (kind === "tails") limits.push({ kind: "leaving", index, gbps }, { kind: "arriving", index, gbps });
  });
  return limits;
}
