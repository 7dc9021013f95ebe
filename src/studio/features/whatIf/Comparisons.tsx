import type { ReactNode } from "react";
import {
  compareBands,
  compareMatrices,
  checkMultipleMatrices,
  checkSpectrumLimit,
  priceTopClass,
  type Comparison,
} from "../../../studies/whatIf/comparisons";
import { TRIAL_OPTIONS, type TrialOptions } from "../../../studies/whatIf/options";
import { checkDesignInputs, type WhatIfResult } from "../../../studies/whatIf/study";
import { COMPARISON_SUBJECTS, describeComparison } from "../../../studies/whatIf/summary";
import { useMoney } from "../../components/formatting";
import { StudyFrame } from "../../components/study/StudyFrame";
import { CostTable } from "./CostTable";
import { Conclusion } from "./notes";
import { defineWhatIfStudy } from "./whatIfStudy";

const matrixStudy = defineWhatIfStudy<TrialOptions, Comparison>(compareMatrices);
const topClassStudy = defineWhatIfStudy<TrialOptions, Comparison>(priceTopClass);
const bandStudy = defineWhatIfStudy<TrialOptions, Comparison>(compareBands, {
  dependencies: ["designInputs", "lBandPrice"],
});

export function Matrices(): ReactNode {
  return (
    <StudyFrame
      study={matrixStudy}
      descriptors={TRIAL_OPTIONS}
      startLabel="Find the saving"
      description="Peaks that come at different times can share equipment. Compare a design for each matrix with one for every pair's peak at once."
      getUnmetPrecondition={(project) => checkDesignInputs(project) ?? checkMultipleMatrices(project)}
    >
      {(comparison) => <ComparisonTable subject={COMPARISON_SUBJECTS.matrices} comparison={comparison} />}
    </StudyFrame>
  );
}

export function TopClass(): ReactNode {
  return (
    <StudyFrame
      study={topClassStudy}
      descriptors={TRIAL_OPTIONS}
      startLabel="Find the price"
      description="Moving IP links takes minutes, and rerouting takes seconds. Find what it costs for the top class to survive every failure on rerouting alone."
      getUnmetPrecondition={checkDesignInputs}
    >
      {(comparison) => <ComparisonTable subject={COMPARISON_SUBJECTS["top-class"]} comparison={comparison} />}
    </StudyFrame>
  );
}

export function Bands(): ReactNode {
  return (
    <StudyFrame
      study={bandStudy}
      descriptors={TRIAL_OPTIONS}
      startLabel="Compare the bands"
      description="The L band doubles what a fibre holds. Find what that saves in fibre and equipment, after the cost of its amplifiers. It is taken to be as quiet as the C band."
      getUnmetPrecondition={(project) => checkDesignInputs(project) ?? checkSpectrumLimit(project)}
    >
      {(comparison) => <ComparisonTable subject={COMPARISON_SUBJECTS.band} comparison={comparison} />}
    </StudyFrame>
  );
}

function ComparisonTable({
  subject,
  comparison,
}: {
  subject: string;
  comparison: WhatIfResult<Comparison>;
}): ReactNode {
  const money = useMoney();
  return (
    <>
      <Conclusion result={comparison}>{describeComparison(subject, comparison, money)}</Conclusion>
      <CostTable label="The two designs" heading="Design" rows={comparison.sides} />
    </>
  );
}
