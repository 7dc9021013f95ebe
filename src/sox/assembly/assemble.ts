import { hasCatalogue } from "../../model/catalogue";
import { addTo } from "../../model/collections";
import { isInternal, mergeIpLinks } from "../../model/ipLinks";
import { getRestorationPolicy } from "../../model/restoration";
import type { Design, IpLink, NextHopSplitRatios, Project, ScenarioPlan } from "../../model/schema";
import { hashInputs } from "../../model/inputsHash";
import { computeEquipmentCost } from "../../model/inventory";
import { PROOF_VERSION } from "../../model/withdrawnBound";
import { writeWitness } from "../../model/witness";
import { getSpanGsnrDb } from "../../optics/signal";
import type { Backbone } from "../problem/backbone";
import { toEquipment, type Placement } from "../problem/placement";
import { unpackFlows, type Plan } from "../problem/plan";
import type { Problem } from "../problem/problem";
import type { Scenario } from "../problem/scenario";
import { WAVELENGTH } from "../problem/modes";
import { countRoutes, internRoute } from "./internedRoutes";
import { toRoute } from "./ipLinks";
import { buildNextHops, getTableLimits } from "./nextHops";
import { RouterAssigner } from "./routerAssigner";
import { withMeshPorts } from "./routerMesh";
import type { Solution } from "../problem/solution";

/** Memoized, because scenarios and successive designs share flows. */
const nextHopsCache = new WeakMap<Plan["paths"], NextHopSplitRatios>();
const witnessCache = new WeakMap<Plan["paths"], string>();

/** Converts `solution` to an unverified design. */
export function assembleDesign(problem: Problem, solution: Solution): Design {
  const { placement, plans, normalLinks, latencyPlans, tearDownLessened } = solution;
  const { backbone, scenarios } = problem;
  const assigners = new Map<string | undefined, RouterAssigner>();
  const spareLinks: IpLink[][] = [];
  const links = scenarios.map(({ outage, matrix }, index) => {
    if (assigners.has(matrix)) return assigners.get(matrix)!.assignLinks(outage, plans[index]);
    // The first scenario of each matrix is the no-failure scenario.
    const rows = new RouterAssigner(backbone, placement, normalLinks?.get(matrix)).assignLinks(outage, plans[index]);
    const merged = mergeIpLinks(rows);
    if (getRestorationPolicy(backbone.project) === "all")
      spareLinks[index] = findSpareLinks(backbone, rows, plans[index]);
    assigners.set(matrix, new RouterAssigner(backbone, placement, merged, undefined, spareLinks[index]));
    return merged;
  });
  const design = createDesign(problem, withMeshPorts(backbone, placement), links);
  spareLinks.forEach((spares, index) => {
    if (spares.length > 0) design.scenarios[index].spareLinks = spares;
  });
  const hasTables = problem.k1 !== undefined;
  // Tables between non-blocking sites prove feasibility by themselves, unless a latency limit applies.
  const areTablesSufficient =
    hasTables && backbone.collapsed && problem.commodities.every(({ maxLatencyMs }) => maxLatencyMs === undefined);
  plans.forEach((plan, index) => {
    const scenarioPlan = design.scenarios[index];
    if (hasTables)
      scenarioPlan.nextHops = nextHopsCache.getOrInsertComputed(plan.paths, () => buildNextHops(problem, plan));
    // The no-failure witness also records the traffic, which a warm start needs to recover flows from the tables.
    if (areTablesSufficient && !scenarios[index].outage.isIntact) return;
    scenarioPlan.routing = witnessCache.getOrInsertComputed(plan.paths, () =>
      encodeWitness(problem, latencyPlans?.[index] ?? plan),
    );
  });
  return tearDownLessened ? { tearDownLessened, ...design } : design;
}

/** The wavelengths of `links` in excess of `plan`. Among those on one route, the last are the spares. */
function findSpareLinks(backbone: Backbone, links: readonly IpLink[], plan: Plan): IpLink[] {
  const unmatched = new Map(countRoutes(backbone, plan));
  const spares = links.flatMap((link) => {
    if (isInternal(link)) return [];
    const route = internRoute(backbone, toRoute(backbone, link));
    const workingCount = Math.min(link.count, unmatched.get(route) ?? 0);
    addTo(unmatched, route, -workingCount);
    if (workingCount === link.count) return [];
    return [
      { ...link, count: link.count - workingCount, ...(link.slots && { slots: link.slots.slice(workingCount) }) },
    ];
  });
  return mergeIpLinks(spares);
}

/** `links` is indexed by scenario. */
export function createDesign(problem: Problem, placement: Placement, links: IpLink[][]): Design {
  const { backbone, scenarios } = problem;
  const restoration = getRestorationPolicy(backbone.project);
  const equipment = toEquipment(backbone, placement);
  return {
    cost: Number(computeEquipmentCost(backbone.project, equipment).toPrecision(12)),
    lowerBound: null,
    proofVersion: PROOF_VERSION,
    ...(restoration !== "all" && { restoration }),
    ...equipment,
    ...listComputedGsnr(backbone.project),
    ...getTableLimits(problem),
    inputsHash: hashInputs(backbone.project, "design"),
    scenarios: scenarios.map((scenario, index) => createScenarioPlan(scenario, links[index])),
  };
}

/** Stored in the design so that a verifier needs no line-system model. */
export function listComputedGsnr(project: Project): Pick<Design, "spanGsnrDb"> {
  const unstated = hasCatalogue(project) ? project.spans.filter(({ gsnrDb }) => gsnrDb === undefined) : [];
  return unstated.length > 0
    ? { spanGsnrDb: Object.fromEntries(unstated.map((span) => [span.id, getSpanGsnrDb(project, span)])) }
    : {};
}

function createScenarioPlan({ outage: { failure }, matrix }: Scenario, links: IpLink[]): ScenarioPlan {
  const failed = { spans: failure.spans ?? [], routers: failure.routers ?? [] };
  return { failed, ...(matrix !== undefined && { matrix }), links };
}

function encodeWitness({ backbone, commodities }: Problem, plan: Plan): string {
  const { maxUtilization = 1 } = backbone.project.settings;
  return writeWitness(
    unpackFlows(plan).map(({ commodity, amount, terminals }) => ({
      routers: terminals.map((terminal) => backbone.terminals[terminal].routers[0]),
      maxLatencyMs: commodities[commodity].maxLatencyMs,
      gbps: (amount / WAVELENGTH) * backbone.fastestGbps * maxUtilization,
    })),
  );
}
