import { withRestoration } from "../../model/edits/settings";
import { POLICY_LABELS, getDesignPolicy, getRestorationPolicy, RESTORATIONS } from "../../model/restoration";
import type { Project, Restoration } from "../../model/schema";
import { isWithinGap } from "../../sox/gap";
import { computeSavingOverFixed, type Difference } from "./difference";
import type { CostSummary, Study, Trial } from "./study";

export interface PolicyCostSummary extends CostSummary {
  restoration: Restoration;
  label: string;
  /** Relative to the design under "none", as fractions of its cost. */
  saving?: Difference;
}

export interface PolicyComparison {
  /** The strictest first. */
  policies: PolicyCostSummary[];
}

/** Designs under each restoration policy. Each starts from the stricter one's design, so costs are non-increasing. */
export function comparePolicies(project: Project): Study<PolicyComparison> {
  // Sox cannot keep the top class on rerouting alone under "broken".
  const policies = RESTORATIONS.filter((policy) => policy !== "broken" || !project.settings.topClassSurvivesRerouting);
  return {
    total: policies.length,
    skipsInfeasible: true,
    measures: { availability: true, disturbance: true },
    createNextVariant: (trials, index) => ({
      label: POLICY_LABELS[policies[index]],
      project: withRestoration(project, policies[index]),
      warmStart: trials.at(-1)?.design,
    }),
    collectResults,
  };
}

function collectResults(trials: Trial[]): PolicyComparison {
  const policies = trials.map(({ project, label, costSummary }, index): PolicyCostSummary => {
    // A lower bound under a looser policy is also valid under this one.
    const bounds = trials.slice(index).flatMap((looser) => looser.costSummary.lowerBound ?? []);
    const lowerBound = bounds.length > 0 ? Math.max(...bounds) : null;
    const isOptimal = isWithinGap(costSummary.cost, lowerBound, 0);
    return { restoration: getRestorationPolicy(project), label, ...costSummary, lowerBound, isOptimal };
  });
  return { policies: addSavings(policies) };
}

/** Replaces the bound that the study found for the saved design's policy with the design's, so that outputs agree. */
export function applyDesignBound(project: Project, policies: PolicyCostSummary[]): PolicyCostSummary[] {
  const lowerBound = project.design?.lowerBound;
  if (typeof lowerBound !== "number") return policies;
  return addSavings(
    policies.map((row) =>
      row.restoration === getDesignPolicy(project)
        ? { ...row, lowerBound, isOptimal: isWithinGap(row.cost, lowerBound, 0) }
        : row,
    ),
  );
}

/** Sets each policy's `saving` from its cost and bound, and those under "none". */
function addSavings(policies: PolicyCostSummary[]): PolicyCostSummary[] {
  const fixed = policies.find(({ restoration }) => restoration === "none");
  return policies.map((each) =>
    fixed && each !== fixed ? { ...each, saving: computeSavingOverFixed(fixed, each) } : each,
  );
}
