import type { Draft, ReadContext } from "../../draft/draft";
import { IdAllocator } from "../../draft/idAllocator";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";
import { parseGeometry } from "../maps/geojson";
import { isFibreSpan, reportOtherMedia, translateStatus } from "./codes";
import { createMapDraft, type MapFeature } from "../maps/features";

/** A node or a span in the standard's JSON form. */
export interface OfdsRecord {
  where: string;
  /** Ids are unique only within a network. */
  network: string;
  json: JsonObject;
}

export function isOfds(json: JsonObject): boolean {
  const isNetwork = (network: JsonObject): boolean =>
    toArray(network.spans).some((span) => "start" in getObject(span) || "route" in getObject(span)) ||
    toArray(network.nodes).some((node) => "coordinates" in getObject(node, "location"));
  return (
    Array.isArray(json.networks) ||
    (isNetwork(json) && !("edges" in json) && !("source" in getObject(toArray(json.links)[0])))
  );
}

/** The Open Fibre Data Standard's JSON: a package of networks, or one network. */
export function readOfds(json: JsonObject, context: ReadContext): Draft {
  const networks = (Array.isArray(json.networks) ? json.networks : [json]).map((network) => getObject(network));
  const [nodes, spans] = ["nodes", "spans"].map((list) =>
    networks.flatMap((network, index) =>
      toArray(network[list]).map((item, row) => ({
        where: `${networks.length > 1 ? `network ${index + 1}, ` : ""}${list} row ${row + 1}`,
        network: toText(network.id) ?? String(index + 1),
        json: getObject(item),
      })),
    ),
  );
  const isPartial = (network: JsonObject): boolean =>
    toArray(network.links).some((link) => /nodes|spans/i.test(toText(getObject(link).rel) ?? ""));
  if (networks.some(isPartial) || getObject(json, "links").next)
    context.diagnostics.warn(
      undefined,
      "This file links to more nodes or spans, which are not fetched. Import those files too",
    );
  return createOfdsDraft({ format: "OFDS JSON", name: toText(networks[0]?.name), nodes, spans }, context);
}

export function createOfdsDraft(
  { nodes, spans, ...metadata }: { format: string; name?: string; nodes: OfdsRecord[]; spans: OfdsRecord[] },
  context: ReadContext,
): Draft {
  const { diagnostics: notes } = context;
  const ids = new IdAllocator();
  const idsByAlias = new Map<string, string>();
  const formatAlias = (network: string, id: string): string => `${id} of network ${network}`;
  /** Returns an id that is unique across networks. */
  const getUniqueId = (network: string, id: string): string => {
    if (!idsByAlias.has(formatAlias(network, id))) idsByAlias.set(formatAlias(network, id), ids.allocate(id));
    return idsByAlias.get(formatAlias(network, id))!;
  };
  const createFeatures = (where: string, geometry: unknown, attributes: JsonObject): MapFeature[] => {
    const { shape, parts } = parseGeometry(geometry, where, notes) ?? {};
    if (shape === "other") return notes.rejectRow(where, "The geometry is neither a point nor a line") ?? [];
    const definedEntries = Object.entries(attributes).filter(([, value]) => value !== undefined);
    return parts ? [{ where, parts, attributes: new Map(definedEntries) }] : [];
  };

  const points = nodes.flatMap(({ where, network, json }) => {
    const [id, { region: state, country }] = [toText(json.id), getObject(json.address)];
    const attributes = {
      id: id && getUniqueId(network, id),
      name: json.name,
      status: translateStatus(json.status),
      state,
      country,
    };
    return createFeatures(where, json.location, attributes).map((point) => ({
      ...point,
      aliases: id ? [formatAlias(network, id)] : [],
    }));
  });
  const byMedium = Map.groupBy(spans, ({ json }) => isFibreSpan(json));
  reportOtherMedia(byMedium.get(false) ?? [], notes);
  const lines = (byMedium.get(true) ?? []).flatMap(({ where, network, json }) => {
    const [start, end] = [json.start, json.end].map((input) => {
      const id = toText(input) ?? toText(getObject(input).id);
      return id && { ...getObject(input), id: getUniqueId(network, id), alias: formatAlias(network, id) };
    });
    if (!start && !end && !json.route) return notes.rejectRow(where, "The span has neither ends nor a route") ?? [];
    const { id, status, fibreLength, capacity } = json;
    const attributes = { id, status: translateStatus(status), start, end, fibreLength, "capacity (Gbps)": capacity };
    return createFeatures(where, json.route, attributes).map((line) => ({
      ...line,
      isArc: /^true$/i.test(`${json.directed === true || toText(json.directed)}`),
    }));
  });
  return createMapDraft({ ...metadata, points, lines }, context);
}
