import { getDefaultRateGbps } from "../catalogue";
import { getRouterSite } from "../equipment";
import { inferLinkArea } from "../igpAreas";
import { mapLinkAndMembers, getCapacityFrom, listLinksAndMembers } from "../linkBundles";
import { markAssumed } from "../assumedValues";
import type { Link, Project } from "../schema";
import { roundFloatError } from "../units";
import { generateEdgeId, requireEndpoints } from "./endpoints";
import { validateRow, collectIds, applyPatch, requireUnusedId, requireKnownIds, type Patch } from "./rows";

/**
 * Appends an IP link. `gbps` defaults to the last link's, or else one wavelength. The IGP area is inferred from its
 * ends.
 */
export function addLink(project: Project, fields: Pick<Link, "a" | "b"> & Partial<Link>): Project {
  const { a, b, id = generateEdgeId(listLinksAndMembers(project.links), a, b) } = fields;
  const gbps = fields.gbps ?? project.links.at(-1)?.gbps ?? getDefaultRateGbps(project);
  requireUnusedId(collectIds(listLinksAndMembers(project.links)), "link", id);
  const link = applyPatch<Link>({ id, a, b, gbps }, { ...inferLinkArea(project.links, a, b), ...fields, id, gbps });
  const marked = fields.gbps === undefined ? markAssumed(link, "gbps") : link;
  return { ...project, links: [...project.links, createLinkValidator(project)(marked)] };
}

/** Changing an end drops the link's reference to the router at the previous end. */
export function updateLinks(project: Project, ids: readonly string[], patch: Patch<Link>): Project {
  const validateLink = createLinkValidator(project);
  const selected = new Set(ids);
  const links = project.links.map((link) => {
    if (!selected.has(link.id)) return link;
    const changed = withPlannedCapacity(link, applyPatch(link, patch));
    const memberLinks = link.memberLinks?.map((member) => updateMember(member, link, changed));
    return validateLink(mapLinkAndMembers(applyPatch(changed, { id: link.id, memberLinks }), withEndpointRouters));
  });
  return { ...project, links };
}

/** A capacity change adjusts `gbpsToInstall`, so that the installed capacity is constant. */
function withPlannedCapacity(before: Link, after: Link): Link {
  if (!before.gbpsToInstall || after.gbpsToInstall !== before.gbpsToInstall) return after;
  const gbpsToInstall = roundFloatError(before.gbpsToInstall + after.gbps - before.gbps);
  return applyPatch(after, { gbpsToInstall: gbpsToInstall > 0 ? gbpsToInstall : undefined });
}

function withEndpointRouters(link: Link): Link {
  return applyPatch(link, {
    routers: link.routers?.filter((router) => [link.a, link.b].includes(getRouterSite(router))),
  });
}

/** Applies a bundle's new ends and length to `member`, which retains its fraction of the capacity. */
function updateMember(member: Link, before: Link, after: Link): Link {
  const mapEndpoint = (end: string): string => (end === before.a ? after.a : after.b);
  const [gbps, reverseGbps] = [member.a, member.b].map((end) =>
    roundFloatError(
      getCapacityFrom(end, member) * (getCapacityFrom(mapEndpoint(end), after) / getCapacityFrom(end, before)),
    ),
  );
  const ends = { a: mapEndpoint(member.a), b: mapEndpoint(member.b) };
  const km = after.km === before.km ? member.km : after.km;
  return applyPatch(member, { ...ends, km, gbps, reverseGbps: reverseGbps === gbps ? undefined : reverseGbps });
}

function createLinkValidator(project: Project): (link: Link) => Link {
  const nodeIds = collectIds(project.nodes);
  const spanIds = collectIds(project.spans);
  return (link) => {
    requireEndpoints(nodeIds, "link", link);
    requireKnownIds(spanIds, "span", link.spans);
    return validateRow("link", link);
  };
}
