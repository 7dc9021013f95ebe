import { InputError } from "../errors";
import { estimateFibreKm } from "../geo";
import { indexById } from "../project";
import type { Project, Span } from "../schema";
import { generateEdgeId, requireEndpoints } from "./endpoints";
import { validateRow, generateUniqueId, collectIds, applyPatch, requireUnusedId, type Patch } from "./rows";

/** The placeholder length until both ends have a position. */
const UNPLACED_SPAN_KM = 100;

/** Appends a span. Without `km`, its length is estimated from its ends. */
export function addSpan(project: Project, fields: Pick<Span, "a" | "b"> & Partial<Span>): Project {
  const { a, b, id = generateEdgeId(project.spans, a, b), km } = fields;
  requireEndpoints(collectIds(project.nodes), "span", fields);
  requireUnusedId(collectIds(project.spans), "span", id);
  const length = km === undefined ? { km: UNPLACED_SPAN_KM, estimated: true } : { km };
  const span = validateRow("span", applyPatch<Span>({ id, a, b, km: 0 }, { ...fields, id, ...length }));
  return withEstimatedLengths({ ...project, spans: [...project.spans, span] });
}

/** Setting `km` overrides the estimate; setting `estimated` restores it. */
export function updateSpans(project: Project, ids: readonly string[], patch: Patch<Span>): Project {
  const nodeIds = collectIds(project.nodes);
  const selected = new Set(ids);
  const spans = project.spans.map((span) => {
    if (!selected.has(span.id)) return span;
    const changed = { ...applyPatch(span, patch), id: span.id };
    requireEndpoints(nodeIds, "span", changed);
    return validateRow("span", changed.km === span.km ? changed : applyPatch(changed, { estimated: undefined }));
  });
  return withEstimatedLengths({ ...project, spans });
}

export function withEstimatedLengths(project: Project): Project {
  if (!project.spans.some((span) => span.estimated)) return project;
  const nodes = indexById(project.nodes);
  const spans = project.spans.map((span) => {
    const km = span.estimated ? estimateFibreKm(nodes.get(span.a)!, nodes.get(span.b)!, project.settings) : undefined;
    return km === undefined || km === span.km ? span : { ...span, km };
  });
  return { ...project, spans };
}

/** Moves a candidate to the end of `spans`, renaming it if its id is in use. */
export function buildSpan(project: Project, id: string): Project {
  const { spans, candidateSpans = [] } = project;
  const built = candidateSpans.find((span) => span.id === id);
  if (!built) throw new InputError(`There is no candidate span "${id}"`);
  return applyPatch(project, {
    spans: [...spans, { ...built, id: generateUniqueId(collectIds(spans), id) }],
    candidateSpans: candidateSpans.length > 1 ? candidateSpans.filter((span) => span !== built) : undefined,
  });
}
