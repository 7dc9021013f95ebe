import { getRestorationPolicy } from "../../../model/restoration";
import type { Design, Restoration } from "../../../model/schema";
import type { TrialOptions } from "../../../studies/whatIf/options";
import { comparePolicies, type PolicyComparison } from "../../../studies/whatIf/policies";
import { defineWhatIfStudy } from "./whatIfStudy";

/** The design of each policy in the latest comparison, for the user to adopt. */
export const policyDesigns = new Map<Restoration, Design>();

export const policyStudy = defineWhatIfStudy<TrialOptions, PolicyComparison>(comparePolicies, {
  // Changing the project's policy does not make a comparison of all three stale.
  dependencies: ["designInputsExceptPolicy", "failureRates"],
  onTrial: ({ project, design }) => void policyDesigns.set(getRestorationPolicy(project), design),
});
