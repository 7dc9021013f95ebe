import type { ReactNode } from "react";
import { withRestoration } from "../../../model/edits/settings";
import { TRIAL_OPTIONS } from "../../../studies/whatIf/options";
import { applyDesignBound, type PolicyCostSummary } from "../../../studies/whatIf/policies";
import { checkDesignInputs } from "../../../studies/whatIf/study";
import { describePolicies, formatPolicyCells } from "../../../studies/whatIf/policySummary";
import { useProject } from "../../state/project";
import { useCurrentResult } from "../../state/resultStatus";
import { useMoney } from "../../components/formatting";
import { CellTable } from "../../components/study/CellTable";
import { StudyFrame } from "../../components/study/StudyFrame";
import { AdoptDesign } from "../../components/study/AdoptDesign";
import { Conclusion } from "./notes";
import { policyDesigns, policyStudy } from "./policyStudy";

export function Policies(): ReactNode {
  const money = useMoney();
  const project = { ...useProject(), design: useCurrentResult("design") };
  return (
    <StudyFrame
      study={policyStudy}
      descriptors={TRIAL_OPTIONS}
      startLabel="Compare the policies"
      description="Should wavelengths move after a failure? Set fixed links, moving only what broke, and moving anything side by side: what each costs, how much traffic it loses, and what it disturbs."
      getUnmetPrecondition={checkDesignInputs}
    >
      {(data, { isStale }) => {
        const comparison = isStale ? data : { ...data, policies: applyDesignBound(project, data.policies) };
        return (
          <>
            <Conclusion result={comparison}>{describePolicies(comparison)}</Conclusion>
            <CellTable
              label="The three policies"
              cells={formatPolicyCells(comparison, money)}
              renderActions={(row) => !isStale && <Adopt {...comparison.policies[row]} />}
            />
          </>
        );
      }}
    </StudyFrame>
  );
}

function Adopt({ restoration, label }: PolicyCostSummary): ReactNode {
  return (
    <AdoptDesign
      label={`Use the design in which ${label.toLowerCase()}`}
      design={policyDesigns.get(restoration)!}
      getInputs={(project) => withRestoration(project, restoration)}
    />
  );
}
