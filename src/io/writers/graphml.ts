import type { Project } from "../../model/schema";
import { escapeCharacters } from "../text/escapes";
import { flattenRow, getNonTabularFields } from "./networkTables";
import type { OutputCell } from "./table";

const XML_ENTITIES = new Map(Object.entries({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" }));

/** Spans and links are edges with a "layer" attribute. Demands and settings are in the "fenway" graph attribute. */
export function writeGraphml(project: Project): string {
  const keys = new Map<string, string>();
  const serializeData = (domain: string, values: Record<string, OutputCell>): string =>
    Object.entries(values)
      .map(([name, value]) => {
        const id = `${domain}-${name}`;
        const type = typeof value === "number" ? "double" : typeof value;
        keys.set(id, `<key id="${id}" for="${domain}" attr.name="${name}" attr.type="${type}"/>`);
        return `<data key="${id}">${escapeXml(`${value}`, /[&<>\p{Cc}]|^\s|\s$/gu)}</data>`;
      })
      .join("");
  const body = [
    serializeData("graph", {
      name: project.name,
      fenway: JSON.stringify({ ...getNonTabularFields(project), demands: project.demands }),
    }),
    ...project.nodes.map(
      ({ id, ...node }) => `<node id="${escapeXml(id)}">${serializeData("node", flattenRow(node, "nodes"))}</node>`,
    ),
    ...(["spans", "links"] as const).flatMap((layer) =>
      project[layer].map(({ a, b, ...edge }) => {
        const data = serializeData("edge", { layer, ...flattenRow(edge, layer) });
        return `<edge source="${escapeXml(a)}" target="${escapeXml(b)}">${data}</edge>`;
      }),
    ),
  ];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...[...keys.values()].map((key) => `  ${key}`),
    '  <graph edgedefault="undirected">',
    ...body.map((element) => `    ${element}`),
    "  </graph>",
    "</graphml>\n",
  ].join("\n");
}

function escapeXml(text: string, unsafe = /[&<>"\p{Cc}]|^\s|\s$/gu): string {
  return escapeCharacters(text).replace(
    unsafe,
    (character) => XML_ENTITIES.get(character) ?? `&#${character.codePointAt(0)};`,
  );
}
