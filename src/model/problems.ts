import { findCatalogueErrors, findCatalogueWarnings } from "./checks/catalogue";
import { collectEndpoints, findConnectivityProblems } from "./checks/connectivity";
import { findLengthProblems } from "./checks/lengths";
import { findNegligiblePrices } from "./checks/prices";
import {
  STRUCTURAL_ERROR,
  DESIGN_WARNING,
  createRowProblem,
  type ProjectProblem,
  type TableName,
} from "./checks/problem";
import { findUnreadTrafficProblems } from "./checks/unreadTraffic";
import { sumBy } from "./collections";
import { listRouterIds } from "./equipment";
import { getEndpointsKey, listLinkSpans, getCapacityFrom, listLinksAndMembers } from "./linkBundles";
import { findNumericProblems } from "./numericLimits";
import { createNames } from "./names";
import { indexById } from "./project";
import type { Equipment, Project } from "./schema";
import { formatKm } from "./units";

export type { ProjectProblem, TableName };

/** All problems, errors first, except those that need the optical reach model. */
export function findNetworkProblems(project: Project, formatLength = formatKm): ProjectProblem[] {
  const trafficEndpoints = new Set<string>();
  for (const { from, to, gbps } of project.demands) if (gbps > 0) trafficEndpoints.add(from).add(to);
  return [
    ...findStructuralProblems(project),
    ...findNumericProblems(project),
    ...findUnreadTrafficProblems(project),
    ...findLengthProblems(project, formatLength),
    ...findCatalogueWarnings(project),
    ...findNegligiblePrices(project),
    ...findDemandProblems(project),
    ...findUnservedNodes(project, trafficEndpoints),
    ...findConnectivityProblems(project, trafficEndpoints),
  ];
}

/** Duplicate ids and dangling references. A file with any of these is rejected. */
export function findStructuralProblems(project: Project): ProjectProblem[] {
  return [
    ...findDuplicateIds(project),
    ...findDanglingReferences(project),
    ...findInvalidBundles(project),
    ...findOrphanedEquipment(project),
    ...findCatalogueErrors(project),
  ];
}

function* findDuplicateIds(project: Project): Generator<ProjectProblem> {
  for (const table of ["nodes", "spans", "links", "riskGroups", "classes", "candidateSpans"] as const) {
    const firstRow = new Map<string, number>();
    for (const [index, { id }] of (project[table] ?? []).entries()) {
      if (!firstRow.has(id)) firstRow.set(id, index + 1);
      else
        yield createRowProblem(
          table,
          index,
          STRUCTURAL_ERROR,
          `The id "${id}" is already used in row ${firstRow.get(id)}`,
        );
    }
  }
}

function findDanglingReferences(project: Project): ProjectProblem[] {
  const knownIds = {
    node: indexById(project.nodes),
    span: indexById(project.spans),
    link: indexById(listLinksAndMembers(project.links)),
    router: new Set(listRouterIds(project)),
  };
  const problems: ProjectProblem[] = [];
  const checkReferences = (
    table: TableName,
    index: number,
    kind: keyof typeof knownIds,
    ids: readonly string[] = [],
  ): void => {
    for (const id of ids) {
      if (!knownIds[kind].has(id))
        problems.push(createRowProblem(table, index, STRUCTURAL_ERROR, `There is no ${kind} "${id}"`));
    }
  };
  project.nodes.forEach(({ home }, index) => checkReferences("nodes", index, "node", home === undefined ? [] : [home]));
  for (const table of ["spans", "links", "candidateSpans"] as const) {
    project[table]?.forEach(({ id, a, b }, index) => {
      checkReferences(table, index, "node", [a, b]);
      if (a === b) problems.push(createRowProblem(table, index, STRUCTURAL_ERROR, `"${id}" starts and ends at "${a}"`));
    });
  }
  project.links.forEach((link, index) => checkReferences("links", index, "span", listLinkSpans(link)));
  project.demands.forEach(({ from, to }, index) => checkReferences("demands", index, "node", [from, to]));
  project.riskGroups?.forEach(({ spans, routers, links }, index) => {
    checkReferences("riskGroups", index, "span", spans);
    checkReferences("riskGroups", index, "router", routers);
    checkReferences("riskGroups", index, "link", links);
  });
  return problems;
}

function* findInvalidBundles({ links }: Project): Generator<ProjectProblem> {
  const ids = new Set(links.map(({ id }) => id));
  for (const [index, link] of links.entries()) {
    if (!link.memberLinks) continue;
    const createError = (message: string): ProjectProblem =>
      createRowProblem("links", index, STRUCTURAL_ERROR, message);
    for (const member of link.memberLinks) {
      if (ids.has(member.id)) yield createError(`The id "${member.id}" of a member is already used`);
      if (getEndpointsKey(member) !== getEndpointsKey(link))
        yield createError(`The member "${member.id}" does not join its bundle's ends`);
      if ("memberLinks" in member) yield createError(`The member "${member.id}" is itself a bundle`);
      ids.add(member.id);
    }
    for (const end of [link.a, link.b]) {
      const [statedGbps, gbps] = [
        getCapacityFrom(end, link),
        sumBy(link.memberLinks, (member) => getCapacityFrom(end, member)),
      ];
      if (Math.abs(gbps - statedGbps) <= 1e-9 * gbps) continue;
      yield createError(`The bundle states ${statedGbps} Gbps from "${end}", but its members add up to ${gbps}`);
    }
  }
}

function* findOrphanedEquipment(project: Project): Generator<ProjectProblem> {
  const routers = new Set(listRouterIds(project));
  const locations = { tails: routers, ports: routers, regens: indexById(project.nodes) };
  const { installed = {} } = project;
  const inventories: Equipment[] = [installed, ...Object.values(installed.byTransceiver ?? {})];
  for (const kind of ["tails", "ports", "regens"] as const) {
    for (const location of new Set(inventories.flatMap((inventory) => Object.keys(inventory[kind] ?? {})))) {
      if (locations[kind].has(location)) continue;
      const message = `There is no ${kind === "regens" ? "node" : "router"} "${location}"`;
      yield { ...STRUCTURAL_ERROR, where: `installed ${kind}`, message };
    }
  }
}

function* findDemandProblems(project: Project): Generator<ProjectProblem> {
  const names = createNames(project);
  const classes = indexById(project.classes ?? []);
  const unknownClasses = new Set<string>();
  for (const [index, demand] of project.demands.entries()) {
    if (demand.from === demand.to && demand.gbps > 0) {
      const message = `A demand starts and ends at ${names.node(demand.from)}, so it never enters the backbone`;
      yield createRowProblem("demands", index, { severity: "warning", affects: "both" }, message);
    }
    if (demand.class !== undefined && !classes.has(demand.class) && !unknownClasses.has(demand.class)) {
      unknownClasses.add(demand.class);
      const message = `Class "${demand.class}" is not defined, so all of its traffic is protected`;
      yield createRowProblem("demands", index, DESIGN_WARNING, message);
    }
  }
}

function* findUnservedNodes(project: Project, trafficEndpoints: ReadonlySet<string>): Generator<ProjectProblem> {
  const names = createNames(project);
  const nodes = indexById(project.nodes);
  const onFibre = collectEndpoints(project.spans);
  const onLinks = collectEndpoints(project.links);
  for (const [index, node] of project.nodes.entries()) {
    if (!trafficEndpoints.has(node.id)) continue;
    const site = nodes.get(node.home ?? node.id);
    const subject = site === node ? names.node(node.id) : `${names.node(node.id)}'s home, ${names.node(node.home!)},`;
    const createWarning = (detail: string): ProjectProblem =>
      createRowProblem("nodes", index, DESIGN_WARNING, `${subject} has traffic but ${detail}`);
    if (site && project.spans.length > 0) {
      if (!site.routers) yield createWarning("no router, so no design can carry it");
      else if (!onFibre.has(site.id)) yield createWarning("no fibre, so no design can carry it");
      else if (site.routers === 1 && (project.settings.failures?.routers ?? true)) {
        yield createWarning("one router, so that traffic is lost when the router fails");
      }
    }
    if (project.links.length > 0 && !onLinks.has(node.id)) {
      const message = `${names.node(node.id)} has traffic but no IP link, so it cannot be routed`;
      yield createRowProblem("nodes", index, { severity: "warning", affects: "routing" }, message);
    }
  }
}
