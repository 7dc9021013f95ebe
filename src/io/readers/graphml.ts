import { InputError } from "../../model/errors";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import type { Draft, ReadContext } from "../draft/draft";
import { convertGraphToDraft } from "../records/graph";
import type { XmlElement } from "../text/xml";

export function readGraphml(root: XmlElement, context: ReadContext): Draft {
  const [graph, ...others] = root.listChildren("graph");
  if (!graph) throw new InputError(`${context.source}: this GraphML has no <graph>`);
  for (const [noun, elements] of Object.entries({
    "further graph": others,
    hyperedge: graph.listDescendants("hyperedge"),
  })) {
    const lines = formatTruncatedList(elements.map(({ where }) => where));
    if (elements.length > 0)
      context.diagnostics.warn(undefined, `Left out ${formatCount(elements.length, noun)}: ${lines}`);
  }
  const [readGraphAttributes, readNodeAttributes, readEdgeAttributes] = ["graph", "node", "edge"].map((domain) =>
    createAttributeReader(root, domain),
  );
  const graphAttributes = readGraphAttributes(graph);
  const name = graphAttributes.get("name") ?? graphAttributes.get("label") ?? graphAttributes.get("Network");
  const isDirected = graph.getAttribute("edgedefault") === "directed";
  return convertGraphToDraft(
    {
      format: "GraphML",
      name,
      fenway: graphAttributes.get("fenway"),
      nodes: listLeafNodes(graph).map((node) => ({
        where: node.where,
        id: node.getAttribute("id"),
        attributes: readNodeAttributes(node),
      })),
      edges: graph.listDescendants("edge").map((edge) => ({
        where: edge.where,
        id: edge.getAttribute("id"),
        source: edge.getAttribute("source"),
        target: edge.getAttribute("target"),
        isArc: /^(true|1)$/i.test(edge.getAttribute("directed") ?? String(isDirected)),
        attributes: readEdgeAttributes(edge),
      })),
    },
    context,
  );
}

/** A node that contains a graph is a group, and is replaced by its members. */
function listLeafNodes(graph: XmlElement): XmlElement[] {
  return graph.listChildren("node").flatMap((node) => {
    const inner = node.findChild("graph");
    return inner ? listLeafNodes(inner) : node;
  });
}

/** Resolves keys by `attr.name` and `for`, since key ids vary between files and may repeat between domains. */
function createAttributeReader(root: XmlElement, domain: string): (element: XmlElement) => Map<string, string> {
  const keys = root.listChildren("key").filter((key) => [domain, "all"].includes(key.getAttribute("for") ?? "all"));
  const getKeyName = (key: XmlElement): string => key.getAttribute("attr.name") ?? key.getAttribute("id") ?? "";
  const names = new Map(keys.map((key) => [key.getAttribute("id"), getKeyName(key)]));
  const defaults = keys.flatMap((key) =>
    key.listChildren("default").map(({ text }) => [getKeyName(key), text] as const),
  );
  return (element) => {
    const attributes = new Map(defaults);
    for (const data of element.listChildren("data")) {
      const key = data.getAttribute("key") ?? "";
      if (data.listChildren().length === 0) attributes.set(names.get(key) ?? key, data.text);
      else if (domain === "node") addYedDrawing(data, attributes);
    }
    return attributes;
  };
}

function addYedDrawing(data: XmlElement, attributes: Map<string, string>): void {
  const [geometry] = data.listDescendants("Geometry");
  const drawn = {
    label: data.listDescendants("NodeLabel")[0]?.text,
    x: geometry?.getAttribute("x"),
    y: geometry?.getAttribute("y"),
  };
  for (const [name, value] of Object.entries(drawn)) if (value && !attributes.has(name)) attributes.set(name, value);
}
