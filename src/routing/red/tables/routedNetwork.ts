import { InputError } from "../../../model/errors";
import { isRed, requireRouting } from "../../../model/routing";
import type { Project } from "../../../model/schema";
import { aggregateFlows, requireMatrix, type MatrixChoice } from "../../network/flows";
import type { RoutedTraffic } from "../../simulation/method";
import { getSwitchLimits, type SwitchLimits } from "../network/limits";
import { buildNetwork } from "../../network/network";
import { computeLossFractions } from "./forwarding";
import { loadTables } from "./savedTables";
import type { Tables } from "./tables";

/** A project's saved tables, with one matrix's traffic on them. */
export interface RoutedNetwork extends RoutedTraffic {
  tables: Tables;
  limits: SwitchLimits;
}

// Projects are immutable, and many failures are simulated on each.
const cache = new WeakMap<Project, Map<string | undefined, RoutedNetwork>>();

export function getRoutedNetwork(project: Project, view: MatrixChoice = {}): RoutedNetwork {
  const routing = requireRouting(project);
  if (!isRed(routing))
    throw new InputError(`Only a routing by Red has forwarding tables, and this is by ${routing.method}`);
  requireMatrix(project, view.matrix);
  const matrix = view.matrix ?? routing.matrix;
  const byMatrix = cache.getOrInsertComputed(project, () => new Map());
  return byMatrix.getOrInsertComputed(matrix, () => {
    const network = buildNetwork(project);
    const tables = loadTables(network, routing);
    const offered = aggregateFlows(network, matrix);
    const lost = computeLossFractions(network, { tables }, offered);
    const flows = offered.filter((_, index) => lost[index] === 0);
    return { network, tables, limits: getSwitchLimits(project, routing), matrix, offered, flows };
  });
}
