import type { ReactNode } from "react";
import {
  checkMultipleTransceivers,
  compareTransceivers,
  type TransceiverComparison,
} from "../../../studies/whatIf/transceivers";
import { TRIAL_OPTIONS, type TrialOptions } from "../../../studies/whatIf/options";
import { checkDesignInputs } from "../../../studies/whatIf/study";
import { StudyFrame } from "../../components/study/StudyFrame";
import { CostTable } from "./CostTable";
import { Conclusion, ExposureNote } from "./notes";
import { defineWhatIfStudy } from "./whatIfStudy";

const transceiverStudy = defineWhatIfStudy<TrialOptions, TransceiverComparison>(compareTransceivers);

export function Transceivers(): ReactNode {
  return (
    <StudyFrame
      study={transceiverStudy}
      descriptors={TRIAL_OPTIONS}
      startLabel="Leave each out"
      description="Every kind of transceiver takes spares and training. Design without each in turn, and see what it is worth."
      getUnmetPrecondition={(project) => checkDesignInputs(project) ?? checkMultipleTransceivers(project)}
    >
      {(data) => (
        <>
          <Conclusion result={data} />
          <ExposureNote costSummaries={data.designs} />
          <CostTable label="Cost without each transceiver" heading="Design" rows={data.designs} />
        </>
      )}
    </StudyFrame>
  );
}
