import { sumBy } from "../../../model/collections";
import { roundFloatError } from "../../../model/units";
import { omitUndefined, createDraft, type Draft, type DraftNode, type ReadContext } from "../../draft/draft";
import { IdAllocator } from "../../draft/idAllocator";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";
import { toFiniteNumber, scaleValue } from "../../../text/numbers";
import { formatCount, formatTruncatedList, quoteValue } from "../../../text/phrases";
import { parseUnit } from "../../text/units";
import { warnOfUnsupportedFields } from "./fields";
import type { LineElement } from "../../draft/gnpy";

interface Element extends LineElement {
  where: string;
  next: Element[];
}

/** Strips the element type from `uid`: "roadm Paris" and "trx_Paris" both give "Paris". */
export function parseGnpySiteName(uid: string): string {
  return uid.replace(/^(roadm|trx|transceiver)[\s_-]+(?=\S)/i, "");
}

/** A span is a chain of fibres, amplifiers and splices from one ROADM to the next, listed once per direction. */
export function readGnpyTopology(topology: JsonObject, context: ReadContext): Draft {
  const draft = { ...createDraft(context, "GNPy topology"), name: toText(topology.network_name) };
  const elements = readElementGraph(topology, context);
  warnOfUnsupportedParams(elements, context);
  const sites = findSites(elements);
  draft.nodes = [...new Set(sites.values())];
  const visited = new Set<Element>();
  for (const [start, site] of sites) {
    for (const first of start.next.filter((element) => !sites.has(element) || element.type === "roadm")) {
      let element = first;
      const line: LineElement[] = [];
      while (element && !sites.has(element) && !visited.has(element)) {
        visited.add(element);
        line.push(element.type.endsWith("fiber") ? { ...element, km: parseFibreKm(element, context) } : element);
        if (element.next.length > 1)
          context.diagnostics.warn(
            element.where,
            `${quoteValue(element.uid)} branches: only its first connection is followed`,
          );
        element = element.next[0];
      }
      const [end, km] = [sites.get(element), sumBy(line, (each) => each.km ?? 0)];
      if (!end)
        context.diagnostics.warn(
          first.where,
          `The line from ${quoteValue(start.uid)} reaches no ROADM, and is left out`,
        );
      else if (end !== site || km > 0) {
        const fields = { a: site.fields.id, b: end.fields.id, km: roundFloatError(km) };
        const gnpyLine = { start, elements: line, end: element };
        draft.edges.push({ where: first.where, fields, layer: "spans", isArc: true, gnpyLine });
      }
    }
  }
  const unreachedFibres = elements.filter((element) => element.type.endsWith("fiber") && !visited.has(element));
  if (unreachedFibres.length > 0) {
    context.diagnostics.warn(
      undefined,
      `Left out ${formatCount(unreachedFibres.length, "fibre")} that no ROADM feeds: ${formatTruncatedList(unreachedFibres.map(({ uid }) => uid))}`,
    );
  }
  return draft;
}

export function warnOfUnsupportedParams(elements: LineElement[], { diagnostics: notes }: ReadContext): void {
  const getObjects = (typeSuffix: string, key = "params"): JsonObject[] =>
    elements.filter(({ type }) => type.endsWith(typeSuffix)).map(({ json }) => getObject(json, key));
  warnOfUnsupportedFields("fibre params", getObjects("fiber"), notes);
  warnOfUnsupportedFields("ROADM params", getObjects("roadm"), notes);
  warnOfUnsupportedFields("transceiver params", getObjects("transceiver"), notes);
  warnOfUnsupportedFields("amplifier params", getObjects("edfa"), notes);
  warnOfUnsupportedFields("amplifier operational", getObjects("edfa", "operational"), notes);
}

function readElementGraph(topology: JsonObject, { diagnostics: notes }: ReadContext): Element[] {
  const elements = new Map<string, Element>();
  for (const [index, item] of toArray(topology.elements).entries()) {
    const [json, where] = [getObject(item), `element ${index + 1}`];
    const [uid, type] = [toText(json.uid), toText(json.type)?.toLowerCase().replace(/^.*:/, "")];
    if (!uid || !type) notes.rejectRow(where, 'An element needs a "uid" and a "type"');
    else if (elements.has(uid))
      notes.rejectRow(where, `${quoteValue(uid)} is already the uid of ${elements.get(uid)!.where}`);
    else elements.set(uid, { uid, type, json, where, next: [] });
  }
  for (const [index, item] of toArray(topology.connections).entries()) {
    const [from, to] = [getObject(item).from_node, getObject(item).to_node].map(
      (uid) =>
        elements.get(toText(uid) ?? "") ??
        notes.rejectRow(`connection ${index + 1}`, `There is no element ${quoteValue(uid)}`),
    );
    if (from && to) from.next.push(to);
  }
  return [...elements.values()];
}

/** Each ROADM is a node. A transceiver belongs to its ROADM, or is a node itself on a point-to-point line. */
function findSites(elements: Element[]): Map<Element, DraftNode> {
  const sites = new Map<Element, DraftNode>();
  const ids = new IdAllocator();
  const createSite = ({ uid, json, where }: Element): DraftNode => {
    const location = getObject(json, "metadata", "location");
    const [lat, lon] = [toFiniteNumber(location.latitude), toFiniteNumber(location.longitude)];
    const id = ids.allocate(ids.has(parseGnpySiteName(uid)) ? uid : parseGnpySiteName(uid));
    const city = toText(location.city);
    return {
      where,
      aliases: [uid, parseGnpySiteName(uid)],
      fields: omitUndefined({ id, name: city === id ? undefined : city, lat, lon }),
    };
  };
  for (const roadm of elements.filter(({ type }) => type === "roadm")) sites.set(roadm, createSite(roadm));
  for (const [roadm, site] of [...sites]) {
    for (const drop of roadm.next) if (drop.type === "transceiver") sites.set(drop, site);
  }
  for (const transceiver of elements.filter(({ type }) => type === "transceiver")) {
    const site = sites.get(transceiver) ?? sites.get(transceiver.next.find(({ type }) => type === "roadm")!);
    site?.aliases!.push(transceiver.uid, parseGnpySiteName(transceiver.uid));
    sites.set(transceiver, site ?? createSite(transceiver));
  }
  normalizeCoordinates([...new Set(sites.values())]);
  return sites;
}

/** Removes coordinates that are all 0, GNPy's value for no position, and converts schematic ones to x and y. */
export function normalizeCoordinates(nodes: DraftNode[]): void {
  const isBlank = nodes.every(({ fields: { lat, lon } }) => !lat && !lon);
  const isSchematic =
    nodes.some(({ fields: { lat = 0, lon = 0 } }) => Math.abs(lat) > 90 || Math.abs(lon) > 360) ||
    nodes.every(
      ({ fields: { lat = 0, lon = 0 } }) =>
        Math.abs(lat) <= 12 && Math.abs(lon) <= 12 && Number.isInteger(2 * lat) && Number.isInteger(2 * lon),
    );
  for (const node of isBlank || isSchematic ? nodes : []) {
    const { lat, lon, ...fields } = node.fields;
    node.fields = isBlank ? fields : omitUndefined({ ...fields, x: lon, y: lat });
  }
}

function parseFibreKm({ json, uid, where }: Element, { diagnostics: notes }: ReadContext): number {
  const { length, length_units: units = "km" } = getObject(json, "params");
  const [amount, unit] = [toFiniteNumber(length), parseUnit(toText(units)?.replace(/^.*:/, "") ?? "km", "length")];
  if (amount !== undefined && amount >= 0 && unit) return scaleValue(amount, unit.factor);
  notes.reportError(
    where,
    `Fibre ${quoteValue(uid)} has no usable length (found ${quoteValue(length)} ${quoteValue(units)})`,
  );
  return 0;
}
