import { designNetwork } from "../../src/api/design/designNetwork";
import { runStudy } from "../../src/api/whatIf/runStudy";
import { formatPercent } from "../../src/model/units";
import { planGrowth } from "../../src/studies/growth/planGrowth";
import { comparePolicies } from "../../src/studies/whatIf/policies";
import { createMoneyFormatter } from "../../src/text/money";
import { formatPolicyCells } from "../../src/studies/whatIf/policySummary";
import { createCases, type Measure, type Suite } from "../suite";
import { measureSeconds } from "../timing";

export const whatIfSuite: Suite = () => [
  ...createCases("growth/us40", "us40", measureGrowthPlan),
  ...["6node-600", "us40"].flatMap((name) => createCases(`policies/${name}`, name, measurePolicies)),
];

/** From a solved network, as a planner would start it. */
const measureGrowthPlan: Measure = async (pool, network) => {
  const project = { ...network, design: (await designNetwork(pool, network)).design };
  const [{ widestGap, years }, seconds] = await measureSeconds(() => runStudy(pool, planGrowth(project), {}));
  return {
    seconds: seconds.toFixed(1),
    "widest gap, of all equipment": formatPercent(widestGap, 2),
    "of each year's purchases": years.map(({ cost, lowerBound }) => formatPercent(cost / lowerBound! - 1)).join(" "),
  };
};

const measurePolicies: Measure = async (pool, project) => {
  const [, ...rows] = formatPolicyCells(
    await runStudy(pool, comparePolicies(project), { timeLimit: 60 }),
    createMoneyFormatter(project.settings),
  );
  return Object.fromEntries(rows.map(([policy, ...cells]) => [policy, cells.filter(Boolean).join("; ")]));
};
