import { getBundleId, groupSiteBundles } from "../../../render/map/bundles";
import { type NetworkItem } from "../../../render/map/scene";
import type { Highlight } from "../../../render/map/sceneInput";
import { toPairKey } from "../../../model/collections";
import { getRouterSite } from "../../../model/equipment";
import { listLinkSpans, findParentLinkId } from "../../../model/linkBundles";
import { getProjectMethod } from "../../../model/routing";
import type { IpLink, Link, Project } from "../../../model/schema";
import type { DemandRoute } from "../../../routing/network/results";
import { findCarriedTraffic, type DisplayedDesign } from "./displayedDesign";
import type { DisplayedRouting } from "./displayedRouting";

interface HighlightSources {
  project: Project;
  matrix?: string;
  design?: DisplayedDesign;
  traffic?: DisplayedRouting;
  route?: DemandRoute;
}

/** The map items to highlight for `selection`. Undefined if it has no related items. */
export function computeHighlight(selection: NetworkItem[], sources: HighlightSources): Highlight | undefined {
  const [item] = selection;
  const { project, design, traffic } = sources;
  if (selection.length === 1) {
    if (item.kind === "riskGroup") return highlightRiskGroup(project, item.id);
    const highlight = design
      ? highlightInDesign(item, design, sources)
      : traffic && highlightInTraffic(item, traffic, sources);
    if (highlight?.items.length) return { ...highlight, items: [item, ...highlight.items] };
  }
  return selection.some(({ kind }) => kind === "demand") ? { items: selection } : undefined;
}

function toItems(kind: NetworkItem["kind"], ids: readonly string[] = []): NetworkItem[] {
  return [...new Set(ids)].map((id) => ({ kind, id }));
}

function highlightRiskGroup(project: Project, id: string): Highlight {
  const { spans, links, routers } = project.riskGroups?.find((group) => group.id === id) ?? {};
  return {
    items: [
      ...toItems("span", spans),
      ...toItems(
        "link",
        links?.map((link) => findParentLinkId(project.links, link)),
      ),
      ...toItems("node", routers?.map(getRouterSite)),
    ],
  };
}

function highlightInDesign(
  { kind, id }: NetworkItem,
  { links, down = [], stage }: DisplayedDesign,
  { project, matrix }: HighlightSources,
): Highlight | undefined {
  const toBundleItems = (selected: IpLink[]): NetworkItem[] => toItems("ipLink", selected.map(getBundleId));
  const withFibre = (selected: IpLink[]): Highlight => ({
    items: [
      ...toBundleItems(selected),
      ...toItems(
        "span",
        selected.flatMap(({ spans }) => spans),
      ),
    ],
    regens: selected.flatMap(({ regens }) => regens),
  });
  if (kind === "ipLink") return withFibre([...links, ...down].filter((link) => getBundleId(link) === id));
  if (kind === "span") return { items: toBundleItems(links.filter(({ spans }) => spans.includes(id))) };
  if (kind === "node") {
    const terminated = links.filter(({ a, b }) => getRouterSite(a) === id || getRouterSite(b) === id);
    const farEnds = [...groupSiteBundles(terminated).values()].map(
      ({ a, b, wavelengths }) => [a === id ? b : a, `${wavelengths} λ`] as const,
    );
    // Regenerated links are highlighted only at a site that terminates none, since they can outnumber the terminated
    // ones.
    const highlighted = terminated.length > 0 ? terminated : links.filter(({ regens }) => regens.includes(id));
    return { items: toBundleItems(highlighted), details: new Map(farEnds) };
  }
  const demand = kind === "demand" ? project.demands[Number(id)] : undefined;
  if (!demand || !stage) return undefined;
  const paths = findCarriedTraffic(project, matrix, stage, demand)?.paths ?? [];
  return withFibre(paths.flatMap((path) => path.links.map((index) => stage.links[index])));
}

function highlightInTraffic(
  { kind, id }: NetworkItem,
  { overlay = [], affected, links: replaced, stageName }: DisplayedRouting,
  { project, route }: HighlightSources,
): Highlight | undefined {
  const listLinkIds = (paths: readonly { links: string[] }[] = []): string[] => paths.flatMap(({ links }) => links);
  const links = replaced ?? project.links;
  const filterLinkItems = (predicate: (link: Link) => unknown): NetworkItem[] =>
    links.filter(predicate).flatMap((link) => [
      { kind: "link", id: link.id },
      { kind: "newLink", id: link.id },
    ]);
  // A new metric recolours the other links, which must not be faded.
  if (kind === "link" && getProjectMethod(project) !== "red") return undefined;
  if (kind === "link" || kind === "newLink")
    return { items: [{ kind, id }, ...toItems("span", links.filter((link) => link.id === id).flatMap(listLinkSpans))] };
  if (kind === "span") return { items: filterLinkItems((link) => listLinkSpans(link).includes(id)) };
  if (kind === "node") {
    const hops = overlay.filter(({ from }) => from === id).map(({ from, to }) => toPairKey(from, to));
    return { items: [...filterLinkItems(({ a, b }) => a === id || b === id), ...toItems("overlay", hops)] };
  }
  if (kind === "overlay") {
    return { items: toItems("link", listLinkIds(overlay.find(({ from, to }) => toPairKey(from, to) === id)?.tunnels)) };
  }
  if (kind !== "demand") return undefined;
  const affectedDemand = affected.find(({ demand }) => demand === Number(id));
  if (affectedDemand && stageName === "instant") return { items: toItems("link", listLinkIds(affectedDemand.before)) };
  const paths = stageName === "relieved" ? route?.paths : (affectedDemand?.after ?? route?.paths);
  return { items: toItems("link", listLinkIds(paths)), previousLinks: listLinkIds(affectedDemand?.before) };
}
