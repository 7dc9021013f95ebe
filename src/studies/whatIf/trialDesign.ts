import { withoutResults } from "../../model/project";
import type { Design, Project } from "../../model/schema";
import { getResultState } from "../../model/inputsHash";
import { computeEquipmentCost } from "../../model/inventory";
import { canReconfigureLinks } from "../../sox/options";
import type { Variant } from "./study";

/** The slow steps, which the caller runs on its workers. */
export interface DesignSteps {
  search(project: Project): Promise<Design>;
  /** Returns `design` repriced for `project`, if it is valid there. */
  borrow(project: Project, design: Design): Promise<Design | undefined>;
  isValid(project: Project): Promise<boolean>;
}

/** The saved design if it is current for `variant`, or else the cheaper of a new search and the warm start. */
export async function solveVariant(variant: Variant, steps: DesignSteps): Promise<Design> {
  const { project: input, warmStart, isImprovement = (): boolean => true } = variant;
  const project = withoutResults(input);
  const warmStartCost = warmStart ? computeEquipmentCost(project, warmStart) : Infinity;
  const transferWarmStart = (): Promise<Design | undefined> => steps.borrow(project, warmStart!);

  // Reusing the saved design keeps the study consistent with the displayed result.
  const savedDesign =
    getResultState(input, "design") === "current" && canReconfigureLinks(input.design!.algorithm) && input.design;
  if (savedDesign && !(warmStartCost < savedDesign.cost && (await transferWarmStart())) && (await steps.isValid(input)))
    return savedDesign;

  const zeroCostDesign = warmStartCost === 0 && (await transferWarmStart());
  if (zeroCostDesign) return { ...zeroCostDesign, lowerBound: 0 };

  const found = await steps.search({ ...project, design: warmStart });
  const isWarmStartPreferred = warmStartCost < found.cost || !isImprovement(found);
  const canWin = warmStartCost > 0 && isWarmStartPreferred && warmStartCost >= (found.lowerBound ?? 0);
  const transferred = canWin && (await transferWarmStart());
  return transferred ? { ...transferred, lowerBound: found.lowerBound } : found;
}
