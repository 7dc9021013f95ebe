import { computeWorstSpanUse } from "../../../render/map/bundles";
import type { NetworkItem } from "../../../render/map/scene";
import type { StageName } from "../../../text/stages";
import { listNodeRouters } from "../../../model/equipment";
import { isFailed, isNoFailure, joinFailures, getSiteFailures, type Failure } from "../../../model/failures";
import type { WorstLoad } from "../../../routing/network/results";
import { routingSweepQuery } from "../queries";
import { getFailure, setFailure, toggleFailure } from "../failure";
import { hasDesignedLinks } from "../../../model/userLinks";
import { getProject } from "../project";
import { showStage } from "../stages";
import { getDrawableResult } from "../resultStatus";
import { showStageColouring, useView } from "../view";
import { getWorseDirection } from "./linkLoads";

/** The failure of an item in the current view, or undefined if it cannot fail. */
export function getItemFailure({ kind, id }: NetworkItem): Failure | undefined {
  const { nodes, riskGroups } = getProject();
  if (kind === "span") return { spans: [id] };
  if (kind === "riskGroup") {
    const { spans, routers, links } = riskGroups?.find((group) => group.id === id) ?? {};
    return { spans, routers, links };
  }
  const isTraffic = useView.getState().mode === "traffic";
  if (kind !== "node") return isTraffic && kind === "link" ? { links: [id] } : undefined;
  const routers = nodes.filter((node) => node.id === id).flatMap(listNodeRouters);
  const site = getSiteFailure(id);
  const failsByRouter = routers.length > 0 && (!isTraffic || hasDesignedLinks(getProject()));
  if (!failsByRouter || (site && isFailed(getFailure(), site))) return site;
  // Toggling a site fails its first router, or restores all its failed routers.
  const down = routers.filter((router) => getFailure().routers?.includes(router));
  return { routers: down.length > 0 ? down : [routers[0]] };
}

/** The failure of a node with all its routers and spans, and in the Traffic view its IP links. */
export function getSiteFailure(id: string): Failure | undefined {
  const project = getProject();
  const site = getSiteFailures(project).get(id);
  if (!site) return undefined;
  if (useView.getState().mode === "design") return isNoFailure(site) ? undefined : site;
  if (site.spans.length === 0) return { nodes: [id] };
  // A node with routers loses its links through them. One without routers must be failed explicitly.
  const hasLinksWithoutRouters = site.routers.length === 0 && project.links.some(({ a, b }) => a === id || b === id);
  return hasLinksWithoutRouters ? { ...site, nodes: [id] } : site;
}

/** Fails the items, or restores them if all are down. False if none of them can fail. */
export function toggleItemFailure(...items: NetworkItem[]): boolean {
  return toggleFailures(items.flatMap((item) => getItemFailure(item) ?? []));
}

export function toggleFailures(parts: Failure[]): boolean {
  if (parts.length === 0) return false;
  toggleFailure(joinFailures(parts));
  showStageColouring();
  return true;
}

/** Replaces the displayed failure, and by default shows the network after recovery. */
export function applyFailure(failure: Failure, stage?: StageName): void {
  setFailure(failure);
  // Red's worst-case loads are measured after the controller has rerouted.
  showStage(stage ?? (useView.getState().mode === "design" ? "replaced" : "rerouted"));
}

/** The failure that maximizes the load on a span or link. Undefined until the sweep has finished. */
export function getWorstFailure(item: NetworkItem): Failure | undefined {
  const design = item.kind === "span" && useView.getState().mode === "design" && getDrawableResult("design");
  return (design ? computeWorstSpanUse(design, useView.getState().matrix).get(item.id) : getWorstLoad(item))?.failed;
}

function getWorstLoad({ kind, id }: NetworkItem): WorstLoad | undefined {
  const directions =
    kind === "link" ? routingSweepQuery.getState().data?.worstCase.find((link) => link.id === id) : undefined;
  return directions && getWorseDirection(directions);
}

/** Displays the failure and matrix that maximize an item's load. Returns false if they are not known. */
export function applyWorstFailure(item: NetworkItem): boolean {
  const [failure, matrix] = [getWorstFailure(item), getWorstLoad(item)?.matrix];
  if (matrix !== undefined) useView.setState({ matrix });
  if (failure) applyFailure(failure);
  return failure !== undefined;
}

/** Handles a click with the fail tool. Under the worst-case colouring it applies the item's worst failure. */
export function handleFailClick(item: NetworkItem): boolean {
  return (useView.getState().colouring === "worst" && applyWorstFailure(item)) || toggleItemFailure(item);
}
