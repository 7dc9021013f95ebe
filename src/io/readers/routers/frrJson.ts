import { toFiniteNumber } from "../../../text/numbers";
import { isObject, toArray, getObject, toText, type JsonObject } from "../../text/json";
import {
  formatAreaName,
  convertBpsToGbps,
  parseIsisVertex,
  TE_DATABASE,
  type Adjacency,
  type Advertisement,
  type Database,
} from "./database";
import { classifyTopology } from "./isisText";
import { Omissions } from "./omissions";
import { MAX_AGE_SECONDS, TRANSIT } from "./ospfText";

/** Undefined if the JSON is none of FRR's databases. */
export function parseFrrJson(json: JsonObject): Database | undefined {
  if (isObject(json.ted)) return parseTed(json.ted);
  if (isObject(json.routerLinkStates) || isObject(json.networkLinkStates)) return parseOspf(json);
  const areas = listObjects(json.areas);
  return areas.some(({ levels }) => Array.isArray(levels)) ? parseIsis(areas) : undefined;
}

/** Extracts FRR's JSON outputs from a terminal log. Each opens and closes in the first column. */
export function extractJsonOutputs(text: string): string[] {
  const starts = /^\{\s*"(ted|areas|routerId)"\s*:/gm;
  const outputs: string[] = [];
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    const end = text.indexOf("\n}", start.index);
    if (end < 0) break;
    outputs.push(text.slice(start.index, (starts.lastIndex = end + 2)));
  }
  // A file that is a single JSON value is left to the JSON reader, which reports errors by the file's line numbers.
  return outputs.length === 1 && outputs[0] === text.trim() ? [] : outputs;
}

/** FRR writes some lists as objects, with a key for each item. */
function listObjects(value: unknown): JsonObject[] {
  return (isObject(value) ? Object.values(value) : toArray(value)).filter(isObject);
}

/** `show ip ospf mpls-te database json` or `show isis mpls-te database json`. Bandwidth is in bytes a second. */
function parseTed(ted: JsonObject): Database {
  const byId = new Map<unknown, Advertisement>();
  const omissions = new Omissions();
  listObjects(ted.vertices).forEach((vertex, row) => {
    const name = toText(vertex.name) ?? toText(vertex["router-id"]) ?? toText(vertex["vertex-id"]) ?? "";
    if (vertex["vertex-type"] === "Remote ASBR") return;
    byId.set(vertex["vertex-id"], {
      where: `vertex ${row + 1}`,
      instance: "",
      area: TE_DATABASE,
      name,
      adjacencies: [],
    });
  });
  listObjects(ted.edges).forEach((edge, row) => {
    const attributes = getObject(edge, "edge-attributes");
    const getAddress = (end: string): string | undefined =>
      toText(attributes[`${end}-address`] ?? attributes[`${end}-address-v6`]);
    const remoteVertexId = edge["remote-vertex-id"];
    const where = `edge ${row + 1}`;
    if (Number(attributes["max-resv-link-bandwidth"]) > 0) omissions.add("RSVP-TE interface", where);
    byId.get(edge["local-vertex-id"])?.adjacencies.push({
      where,
      to: {
        name:
          byId.get(remoteVertexId)?.name ??
          toText(attributes["remote-as-address"]) ??
          getAddress("remote") ??
          "an unnamed router",
      },
      metric: toFiniteNumber(edge.metric),
      listing: "local-address-v6" in attributes && !("local-address" in attributes) ? "ipv6" : "wide",
      gbps: convertBpsToGbps(8 * Number(attributes["max-link-bandwidth"])),
      localAddress: getAddress("local"),
      remoteAddress: getAddress("remote"),
      srlgs: listObjects(attributes.srlgs).flatMap(({ srlg }) => toText(srlg) ?? []),
    });
  });
  return {
    protocol: /is-?is/i.test(toText(ted.name) ?? "") ? "IS-IS" : "OSPF",
    advertisements: [...byId.values()],
    omissions,
  };
}

/** `show ip ospf database router json` and `show ip ospf database network json`. */
function parseOspf(json: JsonObject): Database {
  const omissions = new Omissions();
  const advertisements = (["router", "network"] as const).flatMap((kind) =>
    Object.entries(getObject(json, `${kind}LinkStates`, "areas")).flatMap(([area, lsas]) =>
      listObjects(lsas).map((lsa): Advertisement => {
        const name = toText(lsa.linkStateId) ?? "";
        const where = `${kind} ${name}`;
        // The first spelling is FRR's.
        const attached = Object.keys(getObject(lsa.attchedRouters ?? lsa.attachedRouters));
        return {
          ...{ where, instance: "", area: formatAreaName(area), name },
          lan: kind === "network" ? TRANSIT : undefined,
          sequence: parseInt(toText(lsa.lsaSeqNumber) ?? "", 16) | 0,
          isExpired: Number(lsa.lsaAge) >= MAX_AGE_SECONDS,
          adjacencies: [
            ...attached.map((router): Adjacency => ({ where, to: { name: router }, metric: 0, listing: "wide" })),
            ...listObjects(lsa.routerLinks).flatMap((link) => parseOspfLink(link, where, omissions)),
          ],
        };
      }),
    ),
  );
  return { protocol: "OSPF", advertisements, omissions };
}

function parseOspfLink(link: JsonObject, where: string, omissions: Omissions): Adjacency[] {
  const [router, network] = [toText(link.neighborRouterId), toText(link.designatedRouterAddress)];
  const isVirtual = /virtual/i.test(toText(link.linkType) ?? "");
  if (isVirtual) omissions.add("virtual link end", `${where} to ${router}`);
  if ((router ?? network) === undefined || isVirtual) return [];
  const to = network ? { name: network, lan: TRANSIT } : { name: router! };
  return [
    {
      where,
      to,
      metric: toFiniteNumber(link.tos0Metric),
      listing: "wide",
      localAddress: toText(link.routerInterfaceAddress),
    },
  ];
}

/** `show isis database detail json`. */
function parseIsis(areas: JsonObject[]): Database {
  const omissions = new Omissions();
  const advertisements = areas.flatMap((area) =>
    listObjects(area.levels).flatMap((level) =>
      listObjects(level.lsps).map((lsp): Advertisement => {
        const id = toText(getObject(lsp, "lsp").id) ?? "";
        const where = `LSP ${id}`;
        return {
          ...{ where, instance: toText(getObject(area, "area").name) ?? "", area: `level ${toText(level.id)}` },
          ...parseIsisVertex(id.slice(0, -3)),
          hostname: toText(lsp.hostname),
          fragment: parseInt(id.slice(-2), 16),
          sequence: Number(lsp.seqNumber),
          overloadBit: toText(lsp.attPOl)?.endsWith("/1"),
          isExpired: lsp.holdtime !== undefined && !(Number(lsp.holdtime) > 0),
          adjacencies: [
            ...listObjects(lsp.extReach).map((reach) => parseExtendedReach(reach, where, omissions)),
            ...listObjects(lsp.oldReachStyle).map(({ isReach, metric }): Adjacency => ({
              where,
              to: parseIsisVertex(toText(isReach) ?? ""),
              metric: toFiniteNumber(metric),
              listing: "narrow",
            })),
          ],
          srlgTlvs: [...listObjects(lsp.srlg), ...listObjects(lsp.srlgIpv6)].map((tlv) => ({
            where,
            to: parseIsisVertex(toText(tlv.neighbor) ?? ""),
            localAddress: toText(tlv.interfaceAddress),
            remoteAddress: toText(tlv.neighborAddress),
            srlgs: toArray(tlv.values).flatMap((value) => toText(value) ?? []),
          })),
        };
      }),
    ),
  );
  return { protocol: "IS-IS", advertisements, omissions };
}

/** The spelling "Bandwith" is FRR's. */
function parseExtendedReach(reach: JsonObject, where: string, omissions: Omissions): Adjacency {
  const id = toText(reach.id) ?? "";
  const localAddress = toText(reach.localIfaceIp ?? reach.localIfaceIpv6);
  if (Number(reach.maxResBandwithBytesSec) > 0) omissions.add("RSVP-TE interface", localAddress ?? `${where} to ${id}`);
  return {
    where,
    to: parseIsisVertex(id),
    metric: toFiniteNumber(reach.metric),
    listing: reach.mtId === "Extended" ? "wide" : classifyTopology(toText(reach.mtName) ?? "ipv6"),
    gbps: convertBpsToGbps(8 * Number(reach.maxBandwithBytesSec)),
    localAddress,
    secondAddress: toText(reach.localIfaceIpv6),
    remoteAddress: toText(reach.remoteIfaceIp ?? reach.remoteIfaceIpv6),
    localIndex: toText(reach.linkLocalId),
    remoteIndex: toText(reach.linkRemoteId || undefined),
  };
}
