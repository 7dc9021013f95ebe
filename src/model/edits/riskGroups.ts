import { listRouterIds } from "../equipment";
import { listLinksAndMembers } from "../linkBundles";
import type { Project, RiskGroup } from "../schema";
import { validateRow, collectIds, applyPatch, requireUnusedId, requireKnownIds, type Patch } from "./rows";

export function addRiskGroup(project: Project, group: RiskGroup): Project {
  requireUnusedId(collectIds(project.riskGroups), "risk group", group.id);
  return { ...project, riskGroups: [...(project.riskGroups ?? []), validateRiskGroup(project, group)] };
}

/** Nothing refers to a risk group, so the patch may change its id. */
export function updateRiskGroup(project: Project, id: string, patch: Patch<RiskGroup>): Project {
  const riskGroups = (project.riskGroups ?? []).map((group) => {
    if (group.id !== id) return group;
    const changed = validateRiskGroup(project, applyPatch(group, patch));
    if (changed.id !== id) requireUnusedId(collectIds(project.riskGroups), "risk group", changed.id);
    return changed;
  });
  return { ...project, riskGroups };
}

function validateRiskGroup(project: Project, group: RiskGroup): RiskGroup {
  requireKnownIds(collectIds(project.spans), "span", group.spans);
  requireKnownIds(collectIds(listLinksAndMembers(project.links)), "link", group.links);
  requireKnownIds(new Set(listRouterIds(project)), "router", group.routers);
  return validateRow("risk group", group);
}
