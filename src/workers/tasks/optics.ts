import type { Project } from "../../model/schema";
import { listLBandUpgrades, type LBandUpgrade } from "../../optics/lBand";
import { computeOpticsSurvey } from "../../optics/reach";
import { describeSpectrumExcess } from "../../studies/design/equipmentSummary";

export const opticsTasks = {
  surveyOptics: computeOpticsSurvey,
  describeSpectrumOverflow: (project: Project): string | undefined => describeSpectrumExcess(project, project.design!),
  listLBandUpgrades: (project: Project): LBandUpgrade[] => listLBandUpgrades(project, project.design!),
};
