// Types and checks shared by the verifiers of all routing methods.
import { sumBy } from "../../model/collections";
import { computeDistanceKm } from "../../model/geo";
import type { Names } from "../../model/names";
import { listMatrices } from "../../model/project";
import type { Demand, Link, NetworkNode, Project, RedRouting, Routing } from "../../model/schema";
import { formatNumber, LATENCY_MS_PER_KM } from "../../model/units";

export interface VerificationContext<Checked extends Routing = RedRouting> {
  project: Project;
  routing: Checked;
  names: Names;
  violations: string[];
}

/** One direction of a link. */
export interface CapacityArc {
  from: string;
  to: string;
  gbps: number;
  ms: number;
}

/** Equation 3.6 as printed: each line's slope and offset. A link's cost is the highest line. */
const DELAY_LINES = [
  [1, 0],
  [3, 2 / 3],
  [10, 16 / 3],
  [70, 178 / 3],
  [500, 1468 / 3],
  [5000, 16318 / 3],
];
export const SPLIT_RATIO_TOLERANCE = 1e-5;
export const TOLERANCE_MS = 1e-6;

export function createArcs(
  { a, b, gbps, reverseGbps, km }: Link,
  nodes: ReadonlyMap<string, NetworkNode>,
): CapacityArc[] {
  const ms = LATENCY_MS_PER_KM * (km ?? computeDistanceKm(nodes.get(a)!, nodes.get(b)!) ?? 0);
  return [
    { from: a, to: b, gbps, ms },
    { from: b, to: a, gbps: reverseGbps ?? gbps, ms },
  ];
}

/** A bundle's capacity may not exceed the sum of its members', and its length may not be below any member's. */
export function checkBundles({ project, names, violations }: VerificationContext<Routing>): void {
  for (const { id, a, gbps, reverseGbps = gbps, km = Infinity, memberLinks } of project.links) {
    if (!memberLinks) continue;
    const [forward, reverse] = [true, false].map((isForward) =>
      sumBy(memberLinks, (member) =>
        (member.a === a) === isForward ? member.gbps : (member.reverseGbps ?? member.gbps),
      ),
    );
    if (Math.max(gbps / forward, reverseGbps / reverse) > 1 + 1e-9)
      violations.push(`The bundle ${names.link(id)} claims more capacity than its members have`);
    if (memberLinks.some((member) => (member.km ?? 0) > km))
      violations.push(`The bundle ${names.link(id)} claims to be shorter than one of its members`);
  }
}

/** The demands of each matrix that the routing serves: the one that it names, or else all of them. */
export function listDemandsByMatrix({ project, routing }: VerificationContext<Routing>): Demand[][] {
  const demands = project.demands.filter(({ from, to, gbps }) => gbps > 0 && from !== to);
  const matrices = routing.matrix === undefined ? listMatrices(project) : [routing.matrix];
  return matrices.map((name) => demands.filter(({ matrix = name }) => matrix === name));
}

export function formatLatencyViolation(
  { names }: VerificationContext<Routing>,
  { from, to, maxLatencyMs }: Demand,
  ms: number,
): string {
  return `Traffic from ${names.node(from)} to ${names.node(to)} takes up to ${formatNumber(ms, 3)} ms, over its limit of ${maxLatencyMs} ms`;
}

/** Compares the stated delay cost and peak with the maximum of each over `loadsByMatrix`. */
export function checkCongestion(
  { routing, violations }: VerificationContext<Routing>,
  loadsByMatrix: Iterable<[CapacityArc, number]>[],
  subject: string,
): void {
  let phi = 0;
  let peak = 0;
  for (const loads of loadsByMatrix) {
    let matrixPhi = 0;
    for (const [{ gbps }, load] of loads) {
      matrixPhi += Math.max(...DELAY_LINES.map(([slope, offset]) => slope * load - offset * gbps));
      peak = Math.max(peak, load / gbps);
    }
    phi = Math.max(phi, matrixPhi);
  }
  if (!(Math.abs(phi - routing.phi) <= 1e-3 * phi))
    violations.push(`${subject} give a delay cost of ${phi}, and the routing states ${routing.phi}`);
  if (!(Math.abs(peak - routing.maxUtilization) <= 1e-4))
    violations.push(`${subject} peak at ${peak}, and the routing states ${routing.maxUtilization}`);
}
