import { sumBy } from "../../model/collections";
import { isAssumedValue } from "../../model/assumedValues";
import type { Design, Project } from "../../model/schema";
import { computeLBandCost, getCostsWithLBand, listLBandUpgrades } from "../../optics/lBand";
import { createMoneyFormatter } from "../../text/money";
import { formatCount } from "../../text/phrases";

/** What the design's L-band amplifiers add to its cost. Undefined if it needs none. */
export function describeLBandCost(
  project: Project,
  design: Design,
  upgrades = listLBandUpgrades(project, design),
): string | undefined {
  if (upgrades.length === 0) return undefined;
  const [cost, formatMoney] = [computeLBandCost(project, upgrades), createMoneyFormatter(project.settings)];
  const pairCount = sumBy(upgrades, (upgrade) => upgrade.pairCount);
  const caveat = isAssumedValue(getCostsWithLBand(project), "lBandKm") ? " at an assumed price" : "";
  return `L-band amplifiers for ${formatCount(pairCount, "fibre pair")} add ${formatMoney(cost)}${caveat}, for a total of ${formatMoney(design.cost + cost)}.`;
}
