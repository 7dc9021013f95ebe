import type { Design, Routing, Settings } from "../model/schema";
import { formatNumber, formatPercent } from "../model/units";
import { createMoneyFormatter } from "./money";

/** Such as "cost 2,688". */
export function describeObjective(result: Design | Routing, settings: Settings): string {
  return "phi" in result
    ? `delay cost ${formatNumber(result.phi, 2)}, peak ${formatPercent(result.maxUtilization)}`
    : `cost ${createMoneyFormatter(settings)(result.cost)}`;
}
