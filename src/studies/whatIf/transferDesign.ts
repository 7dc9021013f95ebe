import { listDesignFailures, findScenarioPlan } from "../../model/failures";
import { listMatrices } from "../../model/project";
import type { Design, Project } from "../../model/schema";
import { hashInputs } from "../../model/inputsHash";
import { computeEquipmentCost, getItemCount, listPricedItems } from "../../model/inventory";
import { listComputedGsnr } from "../../sox/assembly/assemble";
import { verifyDesign } from "../../verify/design/verifyDesign";

/** Reprices another variant's `design` for `project`, with no lower bound. Undefined if it is not valid there. */
export function transferDesign({ project, design }: { project: Project; design: Design }): Design | undefined {
  const scenarios = listDesignFailures(project).flatMap((failed) =>
    listMatrices(project).map((matrix) => {
      // A span that is new to the design carries nothing, so its failure uses the normal links.
      const planned =
        findScenarioPlan(design, failed, matrix) ??
        findScenarioPlan(design, failed) ??
        findScenarioPlan(design, {}, matrix);
      return {
        failed,
        ...(matrix !== undefined && { matrix }),
        links: planned?.links ?? [],
        ...(planned?.nextHops && { nextHops: planned.nextHops }),
      };
    }),
  );
  const transferred = {
    ...design,
    ...listComputedGsnr(project),
    cost: computeEquipmentCost(project, design),
    lowerBound: null,
    scenarios,
    inputsHash: hashInputs(project, "design"),
  };
  const includesInstalled = listPricedItems(project).every(
    (pricedItem) => pricedItem.kind === "fibres" || getItemCount(design, pricedItem) >= pricedItem.installed,
  );
  return includesInstalled && verifyDesign({ ...project, design: transferred }).valid ? transferred : undefined;
}
