import { DEFAULT_DETOUR_FACTOR, estimateFibreKm, isGeographic } from "../../model/geo";
import { createNames } from "../../model/names";
import { indexById } from "../../model/project";
import type { NetworkNode, Project, Span } from "../../model/schema";
import { formatKm } from "../../model/units";
import { computeMedian } from "../../text/numbers";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import type { DiagnosticsScope } from "../draft/diagnostics";

const FALLBACK_KM = 100;
const SMOOTHING_ROUNDS = 30;

/** Sets `km` on each span that lacks it. Mutates the spans, which the import owns. */
export function estimateLengths(project: Project, diagnostics: DiagnosticsScope): void {
  const unknown = project.spans.filter(({ km }) => km === undefined);
  if (unknown.length === 0) return;
  const { settings } = project;
  const names = createNames(project);
  const describeSpans = (spans: Span[]): string => formatTruncatedList(spans.map(({ id }) => names.span(id)));
  const fillLengths = (estimateKm: (span: Span) => number | undefined): Span[] => {
    const filled: Span[] = [];
    for (const span of unknown) {
      const km = span.km === undefined ? estimateKm(span) : undefined;
      if (km !== undefined) filled.push(Object.assign(span, { km, estimated: true }));
    }
    return filled;
  };

  const nodes = indexById(project.nodes);
  const direct = fillLengths(({ a, b }) => estimateFibreKm(nodes.get(a)!, nodes.get(b)!, settings));
  if (direct.length > 0) {
    const scale = project.nodes.some(isGeographic) ? "" : ", taking one unit of the schematic as 1 km";
    const factor = settings.detourFactor ?? DEFAULT_DETOUR_FACTOR;
    diagnostics.assume(
      `Estimated the length of ${formatCount(direct.length, "span")} as ${factor} times the straight line${scale}`,
    );
  }

  const estimatedNodes = estimatePositions(project);
  const indirect = fillLengths(
    ({ a, b }) => estimateFibreKm(estimatedNodes.get(a)!, estimatedNodes.get(b)!, settings) || undefined,
  );
  if (indirect.length > 0) {
    const method = "as if a node with no position lay amid its neighbours";
    diagnostics.assume(
      `Estimated the length of ${formatCount(indirect.length, "span")} ${method}: ${describeSpans(indirect)}`,
    );
  }

  const defaultKm = computeMedian(project.spans.map(({ km }) => km).filter((km) => km > 0)) ?? FALLBACK_KM;
  const defaultedSpans = fillLengths(() => defaultKm);
  if (defaultedSpans.length > 0) {
    const subject = `Nothing shows the length of ${formatCount(defaultedSpans.length, "span")}`;
    diagnostics.warn(
      undefined,
      `${subject}, so ${formatKm(defaultKm)} stands in. Correct it before designing: ${describeSpans(defaultedSpans)}`,
    );
  }
}

/** Laplacian smoothing: repeatedly moves each node without a position to the mean of its neighbours. */
function estimatePositions({ nodes, spans }: Project): Map<string, NetworkNode> {
  const estimatedNodes = indexById(nodes);
  const neighbours = new Map(nodes.filter((node) => !isGeographic(node)).map(({ id }) => [id, new Set<string>()]));
  for (const { a, b } of spans) {
    neighbours.get(a)?.add(b);
    neighbours.get(b)?.add(a);
  }
  for (let round = 0; round < SMOOTHING_ROUNDS && neighbours.size < nodes.length; round++) {
    for (const [id, neighbourIds] of neighbours) {
      const positioned = [...neighbourIds].map((other) => estimatedNodes.get(other)!).filter(isGeographic);
      if (positioned.length === 0) continue;
      const computeMean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
      const unwrapped = positioned.map(({ lon }) => lon - 360 * Math.round((lon - positioned[0].lon) / 360));
      estimatedNodes.set(id, { id, lat: computeMean(positioned.map(({ lat }) => lat)), lon: computeMean(unwrapped) });
    }
  }
  return estimatedNodes;
}
