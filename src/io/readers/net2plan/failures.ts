import { formatCount } from "../../../text/phrases";
import { omitUndefined, type Draft, type DraftEdge } from "../../draft/draft";
import { IdAllocator } from "../../draft/idAllocator";
import type { XmlElement } from "../../text/xml";

export type LinkTraitsLookup = (link: XmlElement) => Pick<DraftEdge, "status" | "risks" | "route">;

/**
 * Returns a lookup of a link's status, its shared-risk groups, and the nodes of the lower-layer route that carries it.
 * `nodeIds` maps the file's node ids to the draft's.
 */
export function createLinkTraitsLookup(root: XmlElement, nodeIds: Map<string, string>, draft: Draft): LinkTraitsLookup {
  const links = new Map(root.listDescendants("link").map((link) => [link.getAttribute("id"), link]));
  const risksByElement = getRisksByElement(root, links, draft);
  const downIds = new Set([...root.listChildren("node"), ...links.values()].filter(isDown).map(getId));
  const routes = Map.groupBy(root.listDescendants("route"), (route) => route.getAttribute("demandId"));
  const carriers = new Map(
    root
      .listChildren("layerCouplingDemand")
      .map((coupling) => [
        coupling.getAttribute("upperLayerLinkId"),
        routes.get(coupling.getAttribute("lowerLayerDemandId")),
      ]),
  );
  const backupCount = [...carriers.values()].filter((carrier = []) => carrier.length > 1).length;
  if (backupCount > 0)
    draft.diagnostics.recordUnsimulated(`the further routes under ${formatCount(backupCount, "link")}`);

  return (link) => {
    const ownIds = [getId(link), ...getEnds(link)];
    const [carrier] = carriers.get(getId(link)) ?? [];
    const hops = (carrier ? getIdList(carrier, "currentPath") : []).flatMap((id) => links.get(id) ?? []);
    const path = hops.flatMap(getEnds);
    const dependencies = [...ownIds, link.getAttribute("bidirectionalPairId") ?? "", ...hops.map(getId), ...path];
    const isFailed = isDown(link) || dependencies.some((id) => id !== "" && downIds.has(id));
    return omitUndefined({
      status: isFailed ? { stage: "retired" as const, word: "down" } : undefined,
      risks: [...new Set(ownIds.flatMap((id) => risksByElement.get(id) ?? []))],
      route: path.length > 0 ? path.map((id) => nodeIds.get(id) ?? id) : undefined,
    });
  };
}

/** Returns group names by node or link id. Omits a group of one link and its reverse, which equals a single failure. */
function getRisksByElement(
  root: XmlElement,
  links: Map<string | undefined, XmlElement>,
  { diagnostics: notes }: Draft,
): Map<string, string[]> {
  const risks = new Map<string, string[]>();
  const names = new IdAllocator();
  let unreadCount = 0;
  for (const srg of root.listDescendants("srg")) {
    const [nodeIds, linkIds] = [getIdList(srg, "nodes"), getIdList(srg, "links")];
    const [forward, backward] = linkIds.flatMap((id) => (links.has(id) ? [getEnds(links.get(id)!)] : []));
    if (nodeIds.length + linkIds.length === 0) unreadCount++;
    const isOneLink = linkIds.length < 2 || (linkIds.length === 2 && `${forward}` === `${backward?.toReversed()}`);
    if (nodeIds.length === 0 && isOneLink) continue;
    const name = names.allocate(srg.getAttribute("name") || `SRG ${getId(srg)}`);
    for (const id of [...nodeIds, ...linkIds]) risks.getOrInsertComputed(id, () => []).push(name);
  }
  if (unreadCount > 0)
    notes.recordUnsimulated(`${formatCount(unreadCount, "shared-risk group")} with no listed members`);
  return risks;
}

function getId(element: XmlElement): string {
  return element.getAttribute("id") ?? "";
}

function getEnds(link: XmlElement): string[] {
  return ["originNodeId", "destinationNodeId"].map((name) => link.getAttribute(name) ?? "");
}

function getIdList(element: XmlElement, name: string): string[] {
  return element.getAttribute(name)?.match(/\d+/g) ?? [];
}

function isDown(element: XmlElement): boolean {
  return element.getAttribute("isUp") === "false";
}
