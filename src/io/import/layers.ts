import { markAssumed } from "../../model/assumedValues";
import { indexById } from "../../model/project";
import type { Link, Project, Span } from "../../model/schema";
import { formatGbps } from "../../model/units";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import { omitUndefined, type Draft, type EdgeLayer } from "../draft/draft";
import { IMPORT_OPTIONS } from "../draft/options";
import type { ImportedLink, ResolvedEdge } from "./resolveEdges";
import { addRiskGroups, warnOfLostRisks, type RiskMember } from "./riskGroups";
import { describeStatuses } from "./statuses";
import { updateEdge } from "./updateEdge";
import { IdAllocator } from "../draft/idAllocator";
import { getEndpointsKey } from "../../model/linkBundles";

type Fields = ResolvedEdge["fields"];

const LAYERS = { fibre: ["spans"], links: ["links"], both: ["spans", "links"], candidates: ["spans"] } as const;
const LAYER_DESCRIPTIONS = {
  fibre: "fibre spans",
  links: "IP links",
  both: "fibre spans, each with an IP link over it",
  candidates: "candidate spans, which could be built",
};

/** Mutable state of the project under construction. */
export interface AssemblyState {
  project: Project;
  hasOtherFibre: boolean;
  /** The spans and links that this import has traced on a map. */
  traced: Set<Span | Link>;
  importedLinks: ImportedLink[];
}

/** Adds a draft's edges to the project as spans, links, both, or candidate spans. Spans may still lack `km`. */
export function addEdges(
  draft: Draft,
  edges: ResolvedEdge[],
  { project, hasOtherFibre, traced, importedLinks }: AssemblyState,
): void {
  if (edges.length === 0) return;
  const { diagnostics, options } = draft;
  const getLayers = createLayerSelector(draft, edges, hasOtherFibre);
  const isPlanned = ({ status }: ResolvedEdge): boolean =>
    status?.stage === "planned" && options.edges !== "candidates";
  addPlannedEdges(draft, edges.filter(isPlanned), project, getLayers);
  const [spans, links] = [new EdgeTable(project.spans, "s", traced), new EdgeTable(project.links, "l", traced)];
  const missingCapacityLocations: string[] = [];
  const members: RiskMember[] = [];
  for (const edge of edges.filter((edge) => !isPlanned(edge))) {
    const layers = getLayers(edge);
    const span = layers.includes("spans")
      ? spans.add(edge.layer === "spans" && draft.isExact ? edge.fields : extractSpanFields(edge), edge.isTraced)
      : undefined;
    // A link fails with its span, so only the span joins the risk group.
    if (span) for (const risk of edge.risks ?? []) members.push({ risk, layer: "spans", id: span.id });
    if (!layers.includes("links")) continue;
    const { estimated, drawnKm, gsnrDb, ...fields } = edge.fields;
    const stated = draft.isExact ? edge.fields : fields;
    const link = links.add(span ? { ...fields, spans: [span.id] } : stated, edge.isTraced) as Link;
    importedLinks.push({ link, draft, edge, hasOwnSpan: span !== undefined });
    if (!span) for (const risk of edge.risks ?? []) members.push({ risk, layer: "links", id: link.id });
    if (link.gbps === undefined) {
      link.gbps = options.capacity;
      if (link.gbps === IMPORT_OPTIONS.capacity.default) Object.assign(link, markAssumed(link, "gbps"));
      missingCapacityLocations.push(edge.where);
    }
  }
  if (missingCapacityLocations.length > 0) {
    const subject = `Gave ${formatGbps(options.capacity)} to ${formatCount(missingCapacityLocations.length, "link")} with no capacity`;
    diagnostics.assume(`${subject}: ${formatTruncatedList(missingCapacityLocations)}`, "capacity");
  }
  addRiskGroups(draft, members, project);
  const plannedLinks = importedLinks.filter(
    (each) => each.draft === draft && each.link.gbpsToInstall && each.edge.fields.gbpsToInstall === undefined,
  );
  if (plannedLinks.length > 0) {
    const amounts = plannedLinks.map(({ link }) => `${formatGbps(link.gbpsToInstall!)} on ${link.a}–${link.b}`);
    diagnostics.assume(
      `Planned capacity is still to be installed on ${formatCount(amounts.length, "link")}: ${formatTruncatedList(amounts)}`,
    );
  }
  const updated = spans.updatedCount + links.updatedCount;
  if (updated > 0)
    diagnostics.assume(`Updated ${formatCount(updated, "known edge")} between the same nodes, and did not repeat them`);
}

function extractSpanFields({ fields }: ResolvedEdge): Fields {
  const { gbps, reverseGbps, metric, reverseMetric, measuredGbps, reverseMeasuredGbps, spans, ...rest } = fields;
  const { level1Metrics, maxMetricFrom, advertisedIn, ...fibre } = rest;
  return fibre;
}

/** Adds planned fibre as candidate spans: studies can evaluate it, but designs must not use it for protection. */
function addPlannedEdges(
  { diagnostics }: Draft,
  edges: ResolvedEdge[],
  project: Project,
  getLayers: (edge: ResolvedEdge) => readonly EdgeLayer[],
): void {
  const byLayer = Map.groupBy(edges, (edge) => getLayers(edge).includes("spans"));
  const [fibre = [], links = []] = [byLayer.get(true), byLayer.get(false)];
  if (links.length > 0)
    diagnostics.assume(`Left out ${formatCount(links.length, "planned link")}: ${describeStatuses(links)}`);
  if (fibre.length === 0) return;
  project.candidateSpans = (project.candidateSpans ?? []).map((span) => ({ ...span }));
  const candidates = new EdgeTable(project.candidateSpans, "c", new Set());
  for (const edge of fibre) candidates.add(extractSpanFields(edge));
  diagnostics.assume(
    `Made ${formatCount(fibre.length, "candidate span")} of planned fibre, which no design uses: ${describeStatuses(fibre)}`,
  );
  warnOfLostRisks(
    fibre.flatMap(({ risks = [] }) => risks),
    diagnostics,
  );
}

function createLayerSelector(
  { diagnostics, options, isExact }: Draft,
  edges: ResolvedEdge[],
  hasOtherFibre: boolean,
): (edge: ResolvedEdge) => readonly EdgeLayer[] {
  const stated = new Set(edges.map(({ layer }) => layer));
  const hasBoth = stated.has("spans") && stated.has("links");
  const isExplicit = options.edges !== "auto" && !hasBoth;
  const hasCapacities = edges.some(({ fields, layer }) => !layer && fields.gbps !== undefined);
  const inferred = !hasCapacities ? "fibre" : hasOtherFibre ? "links" : "both";
  const interpretation = options.edges === "auto" ? inferred : options.edges;
  if (isExplicit || stated.has(undefined))
    diagnostics.assume(`Edges are read as ${LAYER_DESCRIPTIONS[interpretation]}`, "edges");
  else if (!isExact && !hasBoth)
    diagnostics.assume(`Edges are read as ${LAYER_DESCRIPTIONS[stated.has("spans") ? "fibre" : "links"]}`, "edges");
  return ({ layer }) => (layer && !isExplicit ? [layer] : LAYERS[interpretation]);
}

/** Upserts one draft's edges into the project's spans or links. */
class EdgeTable {
  updatedCount = 0;
  private readonly ids: IdAllocator;
  private readonly existingByEnds = new Map<string, Set<Span | Link>>();
  private readonly existingById: Map<string, Span | Link>;

  constructor(
    private readonly rows: (Span | Link)[],
    private readonly prefix: string,
    private readonly traced: Set<Span | Link>,
  ) {
    this.ids = new IdAllocator(rows.map(({ id }) => id));
    this.existingById = indexById(rows);
    for (const row of rows) this.existingByEnds.getOrInsertComputed(getEndpointsKey(row), () => new Set()).add(row);
  }

  add({ id, ...fields }: Fields, isTraced = false): Span | Link {
    const parallelEdges = this.existingByEnds.get(getEndpointsKey(fields));
    const [first] = parallelEdges ?? [];
    // A new id denotes a parallel edge, unless the existing edge's id is a generated serial number.
    const isSerial = first !== undefined && new RegExp(`^${this.prefix}\\d+$`).test(first.id);
    const existing =
      id === undefined ? first : (this.existingById.get(id) ?? (isSerial && !/^[sl]\d+$/.test(id) ? first : undefined));
    if (existing && !(isTraced && this.traced.has(existing)) && parallelEdges?.delete(existing)) {
      this.updatedCount++;
      updateEdge(existing, fields);
      return existing;
    }
    const { a, b, ...rest } = omitUndefined(fields);
    const row = {
      id: id === undefined ? this.ids.allocateNumbered(this.prefix) : this.ids.allocate(id),
      a,
      b,
      ...rest,
    } as Span;
    this.rows.push(row);
    if (isTraced) this.traced.add(row);
    return row;
  }
}
