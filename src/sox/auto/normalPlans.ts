import type { WarmStart } from "../assembly/warmStart";
import { computeRequiredPlacement, removeMeshLinks } from "../assembly/ipLinks";
import { RouterAssigner } from "../assembly/routerAssigner";
import { coverUsage, getInstalledPlacement, type Placement } from "../problem/placement";
import type { Plan } from "../problem/plan";
import type { Problem } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import type { NormalLinks } from "../problem/solution";

/** A plan for each scenario with no failure. */
export type NormalPlans = Map<Scenario, Plan>;

export interface Pinning {
  normalLinks: NormalLinks;
  /** The equipment that `normalLinks` require. */
  minPlacement: Placement;
}

export function listNoFailureScenarios({ scenarios }: Problem): Scenario[] {
  return scenarios.filter(({ outage }) => outage.isIntact);
}

/**
 * Assigns the normal plans to physical routers, which determines what each router's failure breaks and what it leaves
 * pinned.
 */
export function pinNormalPlans(
  { backbone }: Problem,
  normalPlans: NormalPlans,
  placement: Placement,
  previous?: WarmStart,
): Pinning {
  const pinning: Pinning = { normalLinks: new Map(), minPlacement: getInstalledPlacement(backbone) };
  for (const [normal, plan] of normalPlans) {
    const coveringPlacement = placement.slice();
    coverUsage(coveringPlacement, [normal], plan.usage);
    const assigner = new RouterAssigner(backbone, coveringPlacement, previous?.getFeasibleLinks(normal), "needed");
    const links = removeMeshLinks(backbone, assigner.assignLinks(normal.outage, plan));
    pinning.normalLinks.set(normal.matrix, links);
    pinning.minPlacement = computeRequiredPlacement(backbone, links, pinning.minPlacement);
  }
  return pinning;
}
