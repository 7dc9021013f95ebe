import { augmentLinks } from "../../../api/augment/augmentLinks";
import type { AugmentOptions } from "../../../studies/augment/options";
import type { AugmentPlan } from "../../../studies/augment/results";
import { getStudyMatrix } from "../../../routing/network/flows";
import { pool } from "../../state/pool";
import { useView } from "../../state/view";
import { defineStudy, toJobControls } from "../../components/study/study";

export const augmentStudy = defineStudy<AugmentOptions, AugmentPlan>(
  "routing",
  (project, options, context) =>
    augmentLinks(
      pool,
      project,
      { ...options, matrix: getStudyMatrix(project, useView.getState().matrix) },
      toJobControls(context),
    ),
  ["routing", "routingInputs", "failureSet"],
);
