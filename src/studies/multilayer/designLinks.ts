import { computeLinkGbps } from "../../model/catalogue";
import { addTo, sumBy } from "../../model/collections";
import { generateUniqueId } from "../../model/edits/rows";
import { getRouterSite } from "../../model/equipment";
import { InputError } from "../../model/errors";
import {
  listDesignFailures,
  isNoFailure,
  listRoutingFailures,
  findScenarioPlan,
  type Failure,
} from "../../model/failures";
import { getIpLinkKey, isInternal } from "../../model/ipLinks";
import { createBundle, getEndpointsKey, listLinkMembers, getMetricFrom } from "../../model/linkBundles";
import { formatDesignLinkId, replaceLinks, storeUserLinks } from "../../model/userLinks";
import { indexById, listMatrices } from "../../model/project";
import { getRoutedMatrix } from "../../model/routing";
import type { Design, IpLink, Link, NetworkNode, Project } from "../../model/schema";
import { getResultState } from "../../model/inputsHash";
import { DELAY_SEGMENTS } from "../../routing/network/delayCost";
import { requireMatrix } from "../../routing/network/flows";
import { getBigNodeIds } from "../../routing/network/network";
import { resolveMethodOptions, type RoutingRequest } from "../routing/options";

export function requireDesign(project: Project): Design {
  if (!project.design) throw new InputError("The project holds no design: make one first");
  if (getResultState(project, "design") === "stale") {
    throw new InputError("The network has changed since it was designed: design it again");
  }
  return project.design;
}

/** A design has different links per matrix, so a routing uses one: `matrix`, else the routed one, else the first. */
export function resolveMatrix(project: Project, matrix?: string): string | undefined {
  requireMatrix(project, matrix);
  return matrix ?? getRoutedMatrix(project) ?? listMatrices(project)[0];
}

/** Converts wavelengths to routable links. Ids are stable for the same sites, or the same routers and route. */
export class DesignLinks {
  readonly normal: Link[];
  private readonly ids = new Map<string, string>();
  private readonly wavelengthsById = new Map<string, IpLink>();
  private readonly access: Link[];
  private readonly usedIds = new Set<string>();

  /** Unless `isBundled`, each pair of routers and route is a link of its own. */
  constructor(
    private readonly project: Project,
    matrix: string | undefined,
    private readonly isBundled = true,
  ) {
    const scenario = project.design && findScenarioPlan(project.design, {}, matrix);
    if (!scenario) throw new InputError("The design has no IP links for normal traffic");
    this.access = this.createAccessLinks();
    // A bundle that the user created or renamed retains its id.
    for (const link of project.links.filter(({ memberLinks, routers }) => memberLinks && routers)) {
      this.ids.set(getEndpointsKey(link), link.id);
      this.usedIds.add(link.id);
    }
    this.normal = this.buildLinks(scenario.links);
  }

  /** A node's routers act as one switch, so intra-node links are omitted. */
  buildLinks(wavelengths: readonly IpLink[]): Link[] {
    const spans = indexById(this.project.spans);
    const lit = wavelengths.filter((link) => link.count > 0 && !isInternal(link));
    const members = Array.from(Map.groupBy(lit, getIpLinkKey), ([key, group]) => {
      const [first] = group;
      const id = this.ids.getOrInsertComputed(key, () => this.generateId(first.a, first.b));
      const link = this.wavelengthsById.getOrInsertComputed(id, () => first);
      return {
        id,
        a: getRouterSite(link.a),
        b: getRouterSite(link.b),
        gbps: sumBy(group, (each) => computeLinkGbps(this.project, each)),
        km: Number(sumBy(link.spans, (span) => spans.get(span)?.km ?? 0).toFixed(6)),
        spans: link.spans,
        routers: [link.a, link.b],
      };
    });
    if (!this.isBundled) return this.withUserMetrics([...members, ...this.access]);
    const bundles = Array.from(Map.groupBy(members, getEndpointsKey), ([key, parallel]) =>
      createBundle(
        this.ids.getOrInsertComputed(key, () => this.generateId(parallel[0].a, parallel[0].b)),
        parallel,
      ),
    );
    return this.withUserMetrics([...bundles, ...this.access]);
  }

  /** Copies the user's metrics from the project's design links with the same ids. */
  private withUserMetrics(links: Link[]): Link[] {
    const existingLinks = indexById(this.project.links.filter(({ routers }) => routers));
    return links.map((link) => {
      const existing = existingLinks.get(link.id);
      if (!existing || (existing.metric ?? existing.reverseMetric) === undefined) return link;
      const [metric, reverseMetric] = [link.a, link.b].map((end) => getMetricFrom(end, existing));
      return { ...link, metric, ...(reverseMetric !== metric && { reverseMetric }) };
    });
  }

  /** For each member of a generated `link`, the wavelengths on its routers and route that would add `gbps`. */
  listAugmentCandidates(link: Link, gbps: number): IpLink[] {
    return listLinkMembers(link).flatMap(({ id }) => {
      const template = this.wavelengthsById.get(id);
      return template
        ? { ...template, count: Math.ceil(gbps / computeLinkGbps(this.project, { ...template, count: 1 }) - 1e-9) }
        : [];
    });
  }

  /** Sox does not size the link between an edge switch and its home, so it gets enough capacity to stay uncongested. */
  private createAccessLinks(): Link[] {
    const { nodes, demands, settings } = this.project;
    const [sentGbps, receivedGbps] = [new Map<string, number>(), new Map<string, number>()];
    for (const { from, to, gbps } of demands) {
      addTo(sentGbps, from, gbps);
      addTo(receivedGbps, to, gbps);
    }
    const usableGbps = settings.wavelengthGbps * DELAY_SEGMENTS[0].to;
    return nodes.flatMap(({ id, home = id }) => {
      if (home === id) return [];
      const count = Math.ceil(Math.max(sentGbps.get(id) ?? 0, receivedGbps.get(id) ?? 0) / usableGbps) || 1;
      return [{ id: this.generateId(id, home), a: id, b: home, gbps: count * settings.wavelengthGbps, km: 0 }];
    });
  }

  private generateId(a: string, b: string): string {
    const id = generateUniqueId(this.usedIds, formatDesignLinkId(a, b));
    this.usedIds.add(id);
    return id;
  }
}

/** The project with its design's normal IP links as `links`, its own links set aside, and no routing. */
export function withDesignLinks(project: Project, matrix?: string): Project {
  const design = requireDesign(project);
  const linked = withLinks(storeUserLinks(project), new DesignLinks(project, resolveMatrix(project, matrix)).normal);
  return design.k1 === undefined ? linked : withRoutersAsBigNodes(linked);
}

/** A design's tables may split traffic at any router site, so one with no traffic and no role becomes a waypoint. */
export function withRoutersAsBigNodes(project: Project): Project {
  const big = getBigNodeIds(project);
  const needsRole = ({ id, routers, role }: NetworkNode): boolean => !!routers && !role && !big.has(id);
  if (!project.nodes.some(needsRole)) return project;
  return {
    ...project,
    nodes: project.nodes.map((node) => (needsRole(node) ? { ...node, role: "waypoint" } : node)),
  };
}

/** The routing options that apply when the project's links are its design's. */
export function createDesignRoutingRequest(project: Project, matrix: string | undefined): RoutingRequest {
  const startFrom =
    hasBundles(project) && project.design ? findScenarioPlan(project.design, {}, matrix)?.nextHops : undefined;
  return { matrix, avoidOverload: true, startFrom };
}

/** The project with its design's links, and `request` completed for a routing on them. */
export function prepareDesignRouting(
  project: Project,
  request: RoutingRequest,
): { linked: Project; request: RoutingRequest } {
  const matrix = resolveMatrix(project, request.matrix);
  const linked = withDesignLinks(project, matrix);
  const k1 = request.k1 ?? ((request.method ?? "red") === "red" ? getDefaultK1(project) : undefined);
  return { linked, request: { ...request, k1, ...createDesignRoutingRequest(linked, matrix) } };
}

/** The default k1 for a routing on a design, which is at least the k1 of the design's tables. */
export function getDefaultK1({ design }: Project): number {
  return Math.max(resolveMethodOptions({}).k1, design?.k1 ?? 0);
}

/** With `isLayered`, the failures are those of spans and routers, and optical restoration precedes overload relief. */
export function selectSweepFailures(project: Project, isLayered: boolean): { failures: Failure[]; relieve: boolean } {
  const listOpticalFailures = (): Failure[] => listDesignFailures(project).filter((failed) => !isNoFailure(failed));
  return { failures: isLayered ? listOpticalFailures() : listRoutingFailures(project), relieve: !isLayered };
}

export function hasBundles({ links }: Project): boolean {
  return links.some(({ memberLinks }) => memberLinks);
}

/** The project with other links, and no routing. */
export function withLinks({ routing, ...project }: Project, links: Link[]): Project {
  return replaceLinks(project, links);
}

/** Whether the project's links are its current design's, bundled or not, as a two-layer failure simulation requires. */
export function hasCurrentDesignLinks(project: Project): boolean {
  const { design, links } = project;
  const matrix = resolveMatrix(project);
  if (!design || getResultState(project, "design") === "stale" || !findScenarioPlan(design, {}, matrix)) return false;
  const serializeLinks = (subset: Link[]): string =>
    subset
      .flatMap(listLinkMembers)
      .map(({ id, a, b, gbps, reverseGbps = gbps, spans, routers }) =>
        JSON.stringify([id, a, b, gbps, reverseGbps, spans, routers]),
      )
      .sort()
      .join();
  return serializeLinks(links) === serializeLinks(new DesignLinks(project, matrix).normal);
}
