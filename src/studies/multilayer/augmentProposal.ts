import { computeEquipmentCost } from "../../model/inventory";
import { isInternal, mergeIpLinks, isLinkSurviving, subtractWavelengths } from "../../model/ipLinks";
import type { Design, Equipment, IpLink, Project } from "../../model/schema";
import { isOverCapacity } from "../../routing/network/delayCost";
import { buildRouterMesh } from "../../sox/assembly/routerMesh";
import { createBackbone } from "../../sox/problem/backbone";
import { toPlacement } from "../../sox/problem/placement";
import { verifyDesign } from "../../verify/design/verifyDesign";
import { extendEquipment, subtractEquipment } from "./equipmentUse";
import type { AugmentProposal, ScenarioLoad } from "./results";

/** The design with every scenario's added wavelengths, and its extra cost. `loads` is in scenario order. */
export function createAugmentProposal(project: Project, loads: readonly ScenarioLoad[]): AugmentProposal {
  const original = project.design!;
  const augmented = withAddedLinks(project, original, (index) => loads[index].added);
  const design = project.settings.costs.port === 0 ? withFullMesh(project, augmented) : augmented;
  const [violation] = verifyDesign({ ...project, design }).faults;
  if (violation) throw new Error(`the enlarged design failed verification: ${violation}`);
  const overfull = loads.filter(({ maxUtilizationAfter }) => isOverCapacity(maxUtilizationAfter));
  const fullSpans = [...new Set(overfull.flatMap((load) => load.fullSpans ?? []))];
  return {
    extra: subtractEquipment(project, design, original),
    price: design.cost - original.cost,
    design,
    complete: overfull.length === 0,
    ...(fullSpans.length > 0 && { fullSpans }),
  };
}

function withAddedLinks(project: Project, design: Design, getAddedLinks: (index: number) => IpLink[]): Design {
  const scenarios = design.scenarios.map((scenario, index) => {
    const added = getAddedLinks(index);
    return added.length > 0 ? { ...scenario, links: mergeIpLinks([...scenario.links, ...added]) } : scenario;
  });
  const equipment = scenarios.reduce<Equipment>(
    (accumulated, { links }) => extendEquipment(project, accumulated, links),
    design,
  );
  return { ...design, ...equipment, cost: computeEquipmentCost(project, equipment), scenarios };
}

/** With free ports, a node's routers are fully meshed, and additional tails need additional ports. */
function withFullMesh(project: Project, design: Design): Design {
  const backbone = createBackbone(project, true);
  const mesh = buildRouterMesh(backbone, toPlacement(backbone, design));
  return withAddedLinks(project, design, (index) => {
    const { failed, links } = design.scenarios[index];
    return subtractWavelengths(mesh, links.filter(isInternal)).filter((link) => isLinkSurviving(link, failed));
  });
}
