import { isNoFailure } from "../../model/failures";
import { createNames, type Names } from "../../model/names";
import { getDesignPolicy } from "../../model/restoration";
import type { Project } from "../../model/schema";
import { formatGbps, formatGhz, formatKm, formatNumber } from "../../model/units";
import type { MarginalCosts } from "../../sox/bound/marginalCosts";
import type { CitedScenario, FibreReason, LocalTailNeed, Reason, RegenReason, TailReason } from "./results";
import { formatList, formatItemNoun, formatCount, joinSentences } from "../../text/phrases";

/** Returns a function that describes a reason in a few sentences, which account for the whole count. */
export function createReasonDescriber(project: Project, formatLength = formatKm): (reason: Reason) => string {
  const names = createNames(project);
  const isFixed = getDesignPolicy(project) === "none";
  return (reason) => {
    const { held: totalCount, unused } = reason;
    if (unused === totalCount)
      return `No scenario uses the ${formatCount(totalCount, formatItemNoun(reason))} at ${(reason.kind === "fibres" ? names.span : names.node)(reason.place)}.`;
    return joinSentences(
      reason.kind === "tails" && describeTails(reason, names, isFixed),
      reason.kind === "regens" && describeRegens(reason, names, formatLength),
      reason.kind === "fibres" && describeFibre(reason, names),
      unused > 0 && `No scenario uses the last ${unused === 1 ? "one" : formatNumber(unused)}.`,
    );
  };
}

function describeScenario({ failed, matrix }: CitedScenario, names: Names): string {
  return `${isNoFailure(failed) ? "nothing" : names.failure(failed)} down${formatMatrixSuffix(matrix)}`;
}

function formatMatrixSuffix(matrix: string | undefined): string {
  return matrix === undefined ? "" : ` (${matrix})`;
}

/** Such as "52 of its 60 tails". */
function formatSubsetCount(count: number, totalCount: number, noun: string, owner = "its"): string {
  if (count < totalCount) return `${formatNumber(count)} of ${owner} ${formatCount(totalCount, noun)}`;
  return totalCount === 1
    ? `${owner} one ${noun}`
    : `${totalCount === 2 ? "both" : `all ${formatNumber(totalCount)}`} of ${owner} ${noun}s`;
}

function describeTails(reason: TailReason, names: Names, isFixed: boolean): string {
  const { place: location, held: totalCount, unused, own: localNeed, strain: peakUse, mixesRates } = reason;
  const site = names.node(location);
  const first = localNeed ? describeLocalNeed(site, localNeed, reason) : `${site} has no traffic of its own to carry.`;
  if (!peakUse) return first;
  const { litTails, liveTails, passingGbps, neighbours } = peakUse;
  const rest = totalCount - unused - (localNeed?.tails ?? 0);
  const causes = [
    isFixed && litTails < totalCount - unused && "wavelengths that a failure darkens",
    passingGbps > 0 && "passing traffic",
    mixesRates ? "slower or part-filled wavelengths" : "part-filled wavelengths",
  ].filter((cause) => cause !== false);
  const subject = localNeed ? `${formatNumber(rest)} more` : formatCount(rest, "tail");
  const lit = formatSubsetCount(litTails, liveTails, liveTails < totalCount ? "working tail" : "tail");
  const passing = passingGbps > 0 ? `, and ${formatGbps(passingGbps)} passes through` : "";
  return joinSentences(
    first,
    `${subject} ${rest === 1 ? "allows" : "allow"} for ${formatList(causes)}:`,
    `with ${describeScenario(peakUse, names)}, it lights ${lit} towards ${formatCount(neighbours, "site")}${passing}.`,
  );
}

function describeLocalNeed(
  site: string,
  localNeed: LocalTailNeed,
  { held: totalCount, routers, mixesRates }: TailReason,
): string {
  const { direction, gbps, matrix, withRouterDown, isReduced, tailGbps, tails } = localNeed;
  const traffic = `${site} ${direction} ${formatGbps(gbps)}${formatMatrixSuffix(matrix)}${isReduced ? " that must survive a failure" : ""}`;
  const carriers =
    routers === 2
      ? "each router must carry that alone"
      : `any ${routers - 1} of its ${routers} routers must carry that`;
  const each = withRouterDown && routers === 2 ? `${formatNumber(tails / 2)} on each: ` : "";
  return joinSentences(
    withRouterDown ? `${traffic}, and ${carriers}.` : `${traffic}.`,
    `At ${mixesRates ? "up to " : ""}${formatGbps(tailGbps)} a tail, that takes ${each}${formatSubsetCount(tails, totalCount, "tail")}.`,
  );
}

function describeRegens(reason: RegenReason, names: Names, formatLength: (km: number) => string): string {
  const { place: location, held: totalCount, unused, peak } = reason;
  const { ends, regens, km, mode, limit } = peak!.route;
  const used = totalCount - unused;
  const subject =
    used === 1
      ? "It serves"
      : regens === used
        ? "They serve"
        : `Of those, ${formatNumber(regens)} ${regens === 1 ? "serves" : "serve"}`;
  const route = `a route of ${formatLength(km)} between ${ends.map(names.node).join(" and ")}`;
  const { forReach } = peak!;
  const reachClause =
    forReach > regens
      ? `, ${forReach === used ? "each" : formatNumber(forReach)} for a route that light cannot cross in one run`
      : "";
  const ofMode = mode ? `mode ${mode}` : "light";
  const cause =
    limit === undefined
      ? ""
      : limit === "noise"
        ? `, too noisy for ${ofMode} to cross in one run`
        : `, and ${ofMode} reaches only ${formatLength(limit)}`;
  return `With ${describeScenario(peak!, names)}, ${names.node(location)} uses ${formatSubsetCount(used, totalCount, formatItemNoun(reason))}${reachClause}. ${subject} ${route}${cause}.`;
}

function describeFibre(
  { place: location, held: totalCount, unused, bandGhz, peak }: FibreReason,
  names: Names,
): string {
  const { wavelengths, ghz, pairs } = peak!;
  const rest = totalCount - unused - pairs;
  return joinSentences(
    `With ${describeScenario(peak!, names)}, ${names.span(location)} carries ${formatCount(wavelengths, "wavelength")} in ${formatGhz(ghz)}.`,
    `A fibre pair holds ${formatGhz(bandGhz)}, so that takes ${formatSubsetCount(pairs, totalCount, "pair")}.`,
    rest > 0 && `${formatNumber(rest)} more ${rest === 1 ? "is" : "are"} lit because the wavelengths' slots overlap.`,
  );
}

/** The caveats to display with every marginal cost. */
export function describeMarginalCosts(project: Project, { isSettled }: MarginalCosts): string {
  return joinSentences(
    "A long-run rate from the lower bound, for protected traffic each way. Equipment comes in whole units, so the next Gbps may cost nothing, or a whole wavelength.",
    getDesignPolicy(project) === "broken" && "It assumes that any wavelength may move.",
    project.settings.costs.port > 0 && "Ports are left out.",
    !isSettled && "The bound had not settled, so the rate is rough.",
  );
}
