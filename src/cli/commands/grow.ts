import type { Command } from "commander";
import { planProjectGrowth } from "../../api/whatIf/projectStudies";
import { TRIAL_OPTIONS } from "../../studies/whatIf/options";
import { GROWTH_OPTIONS, type GrowthOptions } from "../../studies/growth/options";
import { formatYear } from "../../studies/growth/planGrowth";
import { describeBound } from "../../studies/whatIf/summary";
import { describePurchases, describeShortage } from "../../studies/growth/summary";
import { formatNumber } from "../../model/units";
import { addFlags } from "../shared/flags";
import { createTrialCommand, printStudy, type TrialFlags } from "../shared/trialCommand";

export function createGrowCommand(): Command {
  const command = createTrialCommand("grow", "Plan what to buy each year as traffic grows", [
    "fenway example 4node-600 | fenway grow - --growth 30 --years 3 --time-limit 2 -o growth.json",
  ]);
  return addFlags(command, { ...GROWTH_OPTIONS, ...TRIAL_OPTIONS }).action(
    (file: string, flags: TrialFlags & GrowthOptions) =>
      printStudy(file, flags, planProjectGrowth, {
        formatRows: ({ years }, money) => [
          ["When", "Traffic", "Buy", "Cost", "Bound", "So far"],
          ...years.map((year) => [
            formatYear(year.year),
            `×${formatNumber(year.trafficFactor, 2)}`,
            describePurchases(year.purchases),
            money(year.cost),
            describeBound(year, money),
            money(year.totalCost),
          ]),
        ],
        formatConclusion: describeShortage,
      }),
  );
}
