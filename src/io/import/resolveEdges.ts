import type { LatLon } from "../../model/geo";
import { getNodeName } from "../../model/project";
import type { Link, NetworkNode } from "../../model/schema";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import type { Draft, DraftEdge, EdgeFields, EndpointHint } from "../draft/draft";
import type { NodeResolver } from "./nodeResolver";
import type { NodeIndex } from "./nodeIndex";
import { SnapGrid } from "./snapGrid";

/** Placeholder for the node at an endpoint that only the geometry defines. */
const UNRESOLVED_NODE: NetworkNode = { id: "" };

/** An edge between two different nodes of the project. */
export interface ResolvedEdge extends DraftEdge {
  fields: EdgeFields & { a: string; b: string };
  /** Traced from map geometry, so it never updates another traced edge. */
  isTraced?: boolean;
}

/** A link of the project, with the row that added or updated it. */
export interface ImportedLink {
  link: Link;
  draft: Draft;
  edge: ResolvedEdge;
  /** The same row also defined the link's span. */
  hasOwnSpan: boolean;
}

/** Parses "SEA#2". Returns undefined for any other text. */
export function splitRouterId(text: string): { site: string; number: number } | undefined {
  const [, site, number] = /^(.*\S)\s*#\s*(\d+)$/.exec(text) ?? [];
  return site ? { site, number: Number(number) } : undefined;
}

/** Resolves each edge's endpoints by name or position, and drops self-loops. A polyline's unnamed ends stay unset. */
export function resolveEdges(draft: Draft, finder: NodeResolver, index: NodeIndex, canCreate: boolean): DraftEdge[] {
  const { diagnostics, options, source } = draft;
  const junctions: string[] = [];
  const loops: string[] = [];
  let grid: SnapGrid | undefined;

  function snapToNode(position: LatLon, where: string): NetworkNode {
    diagnostics.assume(`Ends that have only a position join the nearest node within ${options.snapKm} km`, "snapKm");
    grid ??= new SnapGrid(index.all, options.snapKm);
    const nearestNode = grid.findNearest(position);
    if (nearestNode) return nearestNode;
    const junction = index.addJunction(position, source);
    junctions.push(where);
    grid.add(junction);
    return junction;
  }

  /** An end may be given as a router: a hostname that a file lists at a site, or an id such as "SEA#2". */
  function parseEnd(reference: string | undefined, hint: EndpointHint | undefined): [string?, EndpointHint?] {
    if (reference === undefined || draft.isExact) return [reference, hint];
    if (index.isDevice(reference)) return [reference, { device: reference, ...hint }];
    const site = index.findById(reference) ? undefined : splitRouterId(reference)?.site;
    const isRouter = site !== undefined && (hint?.device === reference || (!canCreate && index.findById(site)));
    return isRouter ? [site, { device: reference, ...hint }] : [reference, hint];
  }

  const resolvedEdges: DraftEdge[] = [];
  for (const edge of draft.edges) {
    const { where, fields } = edge;
    const parsedEnds = [parseEnd(fields.a, edge.ends?.[0]), parseEnd(fields.b, edge.ends?.[1])];
    const [[, hintA], [, hintB]] = parsedEnds;
    const ends: DraftEdge["ends"] = (hintA ?? hintB) && [hintA ?? {}, hintB ?? {}];
    const [a, b] = parsedEnds.map(([reference, hint]) => {
      if (reference !== undefined) return finder.resolve(reference, where, canCreate, hint);
      if (edge.geometry) return UNRESOLVED_NODE;
      return hint?.position ? snapToNode(hint.position, where) : diagnostics.rejectRow(where, "One end is missing");
    });
    if (!a || !b) continue;
    if (a === b && a !== UNRESOLVED_NODE) loops.push(`${getNodeName(a)} (${where})`);
    else resolvedEdges.push({ ...edge, ends, fields: { ...fields, a: a.id || undefined, b: b.id || undefined } });
  }
  if (junctions.length > 0) {
    diagnostics.assume(
      `Made ${formatCount(junctions.length, "junction")} where no node is near: ${formatTruncatedList(junctions)}`,
      "snapKm",
    );
  }
  if (loops.length > 0)
    diagnostics.assume(`Dropped ${formatCount(loops.length, "self-loop")}: ${formatTruncatedList(loops)}`);
  return resolvedEdges;
}
