import { listRouterIds } from "../../model/equipment";
import { isNoFailure, type Failure } from "../../model/failures";
import { isLinkSurviving } from "../../model/ipLinks";
import { requireNumericLimits } from "../../model/numericLimits";
import { createNames } from "../../model/names";
import { indexById } from "../../model/project";
import { getRestorationPolicy } from "../../model/restoration";
import type { IpLink, Project } from "../../model/schema";
import { formatGbps, formatNumber, LATENCY_MS_PER_KM } from "../../model/units";
import { readWitness } from "../../model/witness";
import { checkEquipment } from "./equipmentCheck";
import { isNonBlockingEverywhere, HubGraph } from "./hubGraph";
import { LinkChecker } from "./linkChecker";
import { TrafficRequirements, type RequiredPairTraffic } from "./trafficRequirements";
import { listRequiredFailures, listRequiredMatrices, getScenarioKey } from "./requiredScenarios";
import { checkRestoration } from "./restorationCheck";
import { computeUnroutableGbps } from "./routingCheck";
import { checkTables, type TableRules } from "./tableCheck";
import { isWitnessValid } from "./witnessCheck";

export interface DesignVerificationResult {
  valid: boolean;
  faults: string[];
  /** Failures whose IP links are valid but have insufficient capacity. Each is also in `faults`. */
  unsurvived: Failure[];
  /** Whether capacity shortfalls are the only violations. */
  onlyUnsurvived: boolean;
  /** Latency limits that the links could satisfy but the tables violate. They do not affect `valid`. */
  warnings: string[];
}

/** A shortfall below this many wavelengths is LP round-off. */
const TOLERANCE_WAVELENGTHS = 1e-4;

/**
 * Checks a saved design against the optical constraints and the demands. It shares no logic with the solvers. A
 * scenario's stored routing is only a certificate that saves time: if it is invalid, an LP decides.
 */
export function verifyDesign(project: Project): DesignVerificationResult {
  const { design } = project;
  if (!design)
    return {
      valid: false,
      faults: ["The project holds no design"],
      unsurvived: [],
      onlyUnsurvived: false,
      warnings: [],
    };
  requireNumericLimits(project);
  const violations = [...checkEquipment(project, design)];
  const unsurvived = new Set<Failure>();
  let shortfallCount = 0;
  const names = createNames(project);
  const linkChecker = new LinkChecker(project, design);
  const requirements = new TrafficRequirements(project);
  const routerIds = listRouterIds(project);
  const scenarios = new Map(design.scenarios.map((each) => [getScenarioKey(each.failed, each.matrix), each]));
  const { wavelengthGbps, maxUtilization = 1, topClassSurvivesRerouting } = project.settings;

  const nodes = indexById(project.nodes);
  const rules: TableRules = {
    getHopLimit: (node) => nodes.get(node)?.k1 ?? design.k1!,
    getGbps: (link) => linkChecker.getGbps(link) * maxUtilization,
    getKm: (link) => linkChecker.getKm(link),
    getNodeName: names.node,
    toleranceGbps: TOLERANCE_WAVELENGTHS * wavelengthGbps,
  };
  const warnings = new Map<string, string>();

  /** If `isInterSiteFeasible`, only the links between the routers of one site remain to be checked. */
  const computeShortfallGbps = (
    links: IpLink[],
    requiredTraffic: RequiredPairTraffic[],
    witness?: string,
    isInterSiteFeasible = false,
  ): number => {
    if (isInterSiteFeasible && isNonBlockingEverywhere(links, rules.getGbps)) return 0;
    const hubs = new HubGraph(links, rules);
    const shortfallGbps =
      witness && isWitnessValid(hubs, routerIds, requiredTraffic, readWitness(witness))
        ? 0
        : computeUnroutableGbps(hubs, requiredTraffic);
    return shortfallGbps > rules.toleranceGbps ? shortfallGbps : 0;
  };
  const failures = listRequiredFailures(project);
  const policy = getRestorationPolicy(project);
  let firstNormalLinks: IpLink[] | undefined;
  for (const matrix of listRequiredMatrices(project)) {
    let normalLinks: IpLink[] | undefined;
    for (const failure of failures) {
      const scenarioLabel = isNoFailure(failure) ? "With no failure" : `With ${names.failure(failure)} down`;
      const addViolation = (cause: string): void => {
        violations.push(`${scenarioLabel}${matrix ? ` (${matrix})` : ""}: ${cause}`);
      };
      const { links, routing, nextHops = {} } = scenarios.get(getScenarioKey(failure, matrix)) ?? {};
      const linkViolation = links ? linkChecker.findViolation(links, failure) : "the design has no IP links for it";
      if (linkViolation) {
        addViolation(linkViolation);
        continue;
      }
      normalLinks ??= isNoFailure(failure) ? links : undefined;
      firstNormalLinks ??= normalLinks;
      // Fixed links must also be equal across matrices.
      const working = policy === "none" ? firstNormalLinks : normalLinks;
      const restorationViolation = working && checkRestoration(policy, working, links!, failure, names.router);
      if (restorationViolation) addViolation(restorationViolation);
      const requiredTraffic = requirements.listRequired(failure, matrix);
      const tables = design.k1 === undefined ? undefined : checkTables(nextHops, links!, requiredTraffic, rules);
      const latencyViolations = [...(tables?.longestKm ?? [])].filter(
        ([{ limitKm }, longestKm]) => longestKm > limitKm,
      );
      const shortfallGbps = computeShortfallGbps(
        links!,
        requiredTraffic,
        routing,
        tables && !tables.violation && latencyViolations.length === 0,
      );
      if (tables?.violation && shortfallGbps === 0) addViolation(tables.violation);
      for (const [{ from, to, maxLatencyMs }, longestKm] of latencyViolations) {
        const demand = `${names.node(from)} to ${names.node(to)}`;
        const ms = formatNumber(longestKm * LATENCY_MS_PER_KM, 2);
        const warning = `${scenarioLabel}, the tables cannot also keep ${demand} within ${maxLatencyMs} ms: some of it takes ${ms} ms`;
        warnings.getOrInsertComputed(demand, () => warning);
      }
      if (shortfallGbps > 0) {
        addViolation(`${formatGbps(shortfallGbps)} cannot be carried`);
        unsurvived.add(failure);
        shortfallCount++;
      }
      if (!topClassSurvivesRerouting || !normalLinks) continue;
      const survivingLinks = normalLinks.filter((link) => isLinkSurviving(link, failure));
      const topClassShortfallGbps = computeShortfallGbps(
        survivingLinks,
        requirements.listTopClassRequired(failure, matrix),
      );
      if (topClassShortfallGbps === 0) continue;
      addViolation(`${formatGbps(topClassShortfallGbps)} of the top class has to wait for IP links to move`);
      shortfallCount++;
    }
  }
  return {
    valid: violations.length === 0,
    faults: violations,
    unsurvived: [...unsurvived],
    onlyUnsurvived: shortfallCount === violations.length,
    warnings: [...warnings.values()],
  };
}
