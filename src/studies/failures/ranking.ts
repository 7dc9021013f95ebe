import { sumBy } from "../../model/collections";
import { getFailureKey, listRoutingFailures, splitFailure, type Failure } from "../../model/failures";
import { createNames } from "../../model/names";
import type { Project } from "../../model/schema";
import { formatList } from "../../text/phrases";
import type { RoutingSweep, RoutingSweepEntry } from "../../routing/network/results";
import type { DesignSweep, DesignSweepEntry, UnprotectedTraffic } from "../../sox/results";
import { FRACTION_TOLERANCE } from "../../text/resultFigures";

export interface NamedFailure {
  name: string;
  kind: "Fibre cut" | "Router" | "Link" | "Node" | "Site" | "Risk group" | "None";
}

export interface DesignFailure extends DesignSweepEntry, NamedFailure {
  /** Traffic that no equipment could carry, and why. */
  unprotectedGbps: number;
  cause: string;
}

export type RoutingFailure = RoutingSweepEntry & NamedFailure;

/** Worst first: by traffic lost until repair, then by traffic lost until optical restoration. */
export function rankDesignFailures(
  project: Project,
  sweep: DesignSweep,
  unprotected: readonly UnprotectedTraffic[] = [],
): DesignFailure[] {
  const describeFailure = createFailureDescriber(project);
  const getScenarioKey = ({ failed, matrix }: { failed: Failure; matrix?: string }): string =>
    `${getFailureKey(failed)}${matrix ?? ""}`;
  const losses = Map.groupBy(unprotected, getScenarioKey);
  return sweep.scenarios
    .map((entry): DesignFailure => {
      const lost = losses.get(getScenarioKey(entry)) ?? [];
      const unprotectedGbps = sumBy(lost, ({ gbps, bestLatencyMs }) => (bestLatencyMs === undefined ? gbps : 0));
      return {
        ...entry,
        ...describeFailure(entry.failed),
        unprotectedGbps,
        cause: lost.map(({ cause }) => cause).join("; "),
      };
    })
    .sort(
      (a, b) =>
        compareFractions(a.deliveredShare, b.deliveredShare) ||
        compareFractions(a.transientShare, b.transientShare) ||
        b.wavelengthsDown - a.wavelengthsDown,
    );
}

/** The larger of two fractions lost: of all traffic, and of the traffic offered to the busiest link. */
function getSeverity({ servedShare, maxUtilization }: RoutingSweepEntry): number {
  return Math.max(1 - servedShare, 1 - 1 / maxUtilization);
}

/** Worst first: by severity, so that neither an overload nor a disconnection hides the other, then by loss and peak. */
export function rankRoutingFailures(project: Project, sweep: RoutingSweep): RoutingFailure[] {
  const describeFailure = createFailureDescriber(project);
  return sweep.scenarios
    .map((entry) => ({ ...entry, ...describeFailure(entry.failed) }))
    .sort(
      (a, b) =>
        compareFractions(getSeverity(b), getSeverity(a)) ||
        compareFractions(a.servedShare, b.servedShare) ||
        compareFractions(b.maxUtilization, a.maxUtilization) ||
        b.strandedGbps - a.strandedGbps,
    );
}

function compareFractions(fraction: number, other: number): number {
  return Math.round(fraction / FRACTION_TOLERANCE) - Math.round(other / FRACTION_TOLERANCE);
}

export function createFailureDescriber(project: Project): (failed: Failure) => NamedFailure {
  const names = createNames(project);
  const groups = new Map(
    project.riskGroups?.flatMap(({ id, spans, routers, links }) =>
      [{ spans, routers }, { spans, links }, { links }].map((members) => [getFailureKey(members), id]),
    ),
  );
  return (failed) => {
    const { spans = [], routers = [], links = [], nodes = [] } = failed;
    if (failed.riskGroup !== undefined) return { name: failed.riskGroup, kind: "Risk group" };
    const size = spans.length + routers.length + links.length + nodes.length;
    if (size === 0) return { name: "Nothing failed", kind: "None" };
    const [part, other] = splitFailure(project, failed);
    if (part.site !== undefined && !other) return { name: names.failure(failed), kind: "Site" };
    if (size > 1) return { name: groups.get(getFailureKey(failed)) ?? names.failure(failed), kind: "Risk group" };
    const kind = spans.length ? "Fibre cut" : routers.length ? "Router" : links.length ? "Link" : "Node";
    return { name: names.failure(failed), kind };
  };
}

const KIND_NOUNS: Partial<Record<NamedFailure["kind"], string>> = {
  Link: "IP link",
  "Fibre cut": "fibre",
  Node: "site",
};

/** The kinds of element that a routing's sweep fails, such as "IP link, fibre or router". */
export function listFailureKinds(project: Project): string {
  const nouns = listRoutingFailures(project)
    .map(createFailureDescriber(project))
    .map(({ kind }) => KIND_NOUNS[kind] ?? kind.toLowerCase());
  return formatList([...new Set(nouns)], "disjunction");
}

export function formatFailureName(name: string, matrix: string | undefined): string {
  return matrix ? `${name} (${matrix})` : name;
}
