import { InputError } from "../../model/errors";
import { createDraft, type Draft, type ReadContext } from "../draft/draft";
import { enforceSize } from "../../model/limits";
import { isObject, toArray, getObject, parseJson } from "../text/json";
import { readAttributes, type Attributes } from "./attributes";
import { addDemand, addEdge, addNode } from "./records";

export interface GraphNode {
  where: string;
  id?: string;
  attributes: Attributes;
}

interface GraphEdge extends GraphNode {
  source?: string;
  target?: string;
  isArc: boolean;
}

/** The common representation of GraphML, GML and node-link JSON. */
export interface Graph {
  format: string;
  name?: string;
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** The remaining project fields, in a file exported by Fenway. */
  fenway?: unknown;
}

export function convertGraphToDraft({ format, name, nodes, edges, fenway }: Graph, context: ReadContext): Draft {
  enforceSize({ nodes, spans: edges }, context.source);
  const draft: Draft = { ...createDraft(context, format), name, hasUnlabelledPositions: true };
  addFenwayData(draft, fenway);
  for (const [index, values] of readAttributes(nodes, "nodes", context).entries()) {
    const { where, id } = nodes[index];
    if (typeof values?.name === "string" && !draft.isExact) values.name = normalizeZooName(values.name, id);
    addNode(draft, where, { ...values, id: id || values?.id });
  }
  for (const [index, values] of readAttributes(edges, "edges", context, ["layer"]).entries()) {
    const { where, id, source, target, isArc, attributes } = edges[index];
    const ends = { a: source || undefined, b: target || undefined };
    if (values)
      addEdge(
        draft,
        where,
        { ...(id && { id }), ...ends, ...values },
        { isArc, layer: parseLayer(attributes.get("layer")) },
      );
  }
  return draft;
}

/** The Topology Zoo labels its junctions "None". */
export function normalizeZooName(label: string, id: string | number | undefined): string {
  return label === "None" ? `Junction ${id}` : label;
}

export function parseLayer(value: unknown): "spans" | "links" | undefined {
  return value === "spans" || value === "links" ? value : undefined;
}

/** Reads the "fenway" JSON value, in which exported graphs and maps store demands and settings. */
export function addFenwayData(draft: Draft, data: unknown): void {
  if (data === undefined) return;
  const json = typeof data === "string" ? parseJson(data, `${draft.source}: its "fenway" data`) : data;
  if (!isObject(json)) throw new InputError(`${draft.source}: its "fenway" data is not a JSON object`);
  const { demands, ...rest } = json;
  Object.assign(draft, { rest, isExact: true });
  for (const [index, demand] of toArray(demands).entries())
    addDemand(draft, `demand ${index + 1}`, { otherFields: getObject(demand) });
}
