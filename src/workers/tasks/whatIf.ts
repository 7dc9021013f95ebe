import { transferDesign } from "../../studies/whatIf/transferDesign";
import { measureDisturbance } from "../../studies/whatIf/disturbance";
import { measureExposure } from "../../studies/whatIf/exposure";

export const whatIfTasks = { borrowDesign: transferDesign, measureDisturbance, measureExposure };
