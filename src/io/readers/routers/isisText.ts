import {
  parseIsisVertex,
  formatVertexLabel,
  type Adjacency,
  type Advertisement,
  type Database,
  type LinkAttributes,
  type SrlgTlv,
} from "./database";
import { Omissions } from "./omissions";
import { createSrlgRules, SRLG_LABEL } from "./srlgText";
import { applyRules, parseBandwidthGbps, type Rule } from "./terminal";

type Listing = Adjacency["listing"];

const NODE_ID = String.raw`\S+\.[\da-f]{2}`;
const LSP_ID = String.raw`(${NODE_ID})-([\da-f]{2})`;
/** Cisco and FRR: an optional length, the sequence number, the checksum, the remaining lifetime and the flags. */
const LSP_COLUMNS = String.raw`\*? ?(?:\d+ )?(0x[\da-f]+) 0x[\da-f]+ (\(?\d+)(.*)$`;
const HOSTNAME_TABLE = /System ID\s+(Dynamic )?Hostname/i;
const SIGNATURES = [
  /\.[\da-f]{2}-[\da-f]{2}[\s*\\]{1,80}(\d+\s+|Sequence:\s+)?0x[\da-f]+,?\s+(0x|Checksum)/i,
  // Arista, then Nokia.
  /\.[\da-f]{2}-[\da-f]{2}(\s{1,80}\d+){3,4}\s+L[12]\b/i,
  /\.[\da-f]{2}-[\da-f]{2}\s{1,80}Level\s*: L[12]/i,
];

export function isIsisText(text: string): boolean {
  return SIGNATURES.some((signature) => signature.test(text)) || HOSTNAME_TABLE.test(text.slice(0, 1000));
}

/** From a topology's name or number (RFC 5120), other than the standard topology's. */
export function classifyTopology(name: string): Listing {
  return /^2$|ipv6(?![- ]?(multicast|mgmt|management|dstsrc))/i.test(name) ? "ipv6" : "other topology";
}

/** The IS-IS database in detail from IOS-XR, IOS-XE, NX-OS, Junos, EOS, SR OS or FRR, and `show isis hostname`. */
export function parseIsisText(text: string): Database {
  const parser = new IsisParser();
  applyRules(text, [
    ...createHeaderRules(parser),
    ...createNeighbourRules(parser),
    ...createNokiaRules(parser),
    ...createAttributeRules(parser),
    ...createSrlgRules(() => parser.link, parser.omissions),
  ]);
  const { advertisements, hostnames, omissions } = parser;
  return { protocol: "IS-IS", advertisements, hostnames, omissions };
}

class IsisParser {
  readonly advertisements: Advertisement[] = [];
  readonly hostnames = new Map<string, string>();
  readonly omissions = new Omissions();
  instance = "";
  area = "level 2";
  advertisement?: Advertisement;
  /** The adjacency or SRLG TLV that the following lines describe. */
  link?: Adjacency | SrlgTlv;
  /** For neighbours whose own line does not name their TLV or topology. */
  listing: Listing = "wide";

  startLsp([id, fragment, sequence, secondsLeft, flags = ""]: string[], where: string): void {
    this.advertisement = {
      ...{ where, instance: this.instance, area: this.area, adjacencies: [] },
      ...parseIsisVertex(id),
      fragment: parseInt(fragment, 16),
      sequence: Number(sequence),
      overloadBit: hasOverloadFlag(flags),
      // FRR puts the time until it drops a purged LSP in brackets.
      isExpired: !(Number(secondsLeft) > 0),
    };
    this.advertisements.push(this.advertisement);
    this.link = undefined;
  }

  addNeighbour(id: string, metric: string | undefined, listing: Listing, where: string): void {
    const adjacency = {
      where,
      to: parseIsisVertex(id),
      metric: metric === undefined ? metric : Number(metric),
      listing,
    };
    this.advertisement?.adjacencies.push(adjacency);
    [this.link, this.listing] = [adjacency, listing];
  }

  addSrlgTlv(id: string, where: string): void {
    this.link = { where, to: parseIsisVertex(id), srlgs: [] };
    if (this.advertisement) (this.advertisement.srlgTlvs ??= []).push(this.link);
  }

  /** Sets only the fields that are still undefined. */
  setLinkFields(fields: Partial<LinkAttributes & Adjacency>): void {
    for (const [field, value] of Object.entries(fields))
      if (this.link) (this.link as unknown as Record<string, unknown>)[field] ??= value;
  }

  /** Such as "R1 to R2", which is the same in both levels and all topologies. */
  getLinkLabel(): string {
    const { to, localAddress } = this.link ?? {};
    return `${this.advertisement?.name} to ${to && formatVertexLabel(to)}${localAddress ? ` (${localAddress})` : ""}`;
  }
}

/** Matches the third digit of ATT/P/OL, to which NX-OS appends the IS type, or a keyword. */
function hasOverloadFlag(flags: string): boolean {
  return /(^| )\d\/\d\/1|overload|\bO[LV]\b/i.test(flags);
}

function createHeaderRules(parser: IsisParser): Rule[] {
  // IOS-XE wraps a row after a long LSP id, and SR OS always gives the id a line of its own.
  let lspId: string[] = [];
  const finishHeader: Rule[1] = (columns, where) => {
    if (lspId.length > 0) parser.startLsp([...lspId, ...columns], where);
    lspId = [];
  };
  const startLsp: Rule[1] = (columns, where) => parser.startLsp(columns, where);
  const startLevel = (level: string): unknown => ([parser.area, parser.advertisement] = [`level ${level}`, undefined]);
  return [
    [/^(?:Tag|Area) (?![Aa]ddress)(\S+):$/, ([tag]) => (parser.instance = tag)],
    [
      /^IS-IS (?:Instance|Process): (\S+) .*VRF: (\S+)/,
      ([tag, vrf]) => (parser.instance = vrf === "default" ? tag : `${tag} in VRF ${vrf}`),
    ],
    [/^(?:Router|Rtr) (\S+ ISIS Instance \d+) Database/, ([tag]) => (parser.instance = tag)],
    [
      /^IS-IS (?:(\S+) )?\(?Level[- ](\d)\)? (?:Link[- ]State Database|LSP )/i,
      ([tag = parser.instance, level]) => {
        parser.instance = tag;
        startLevel(level);
      },
    ],
    [/^Displaying Level (\d) database/i, ([level]) => startLevel(level)],
    [new RegExp(`^${LSP_ID} ?${LSP_COLUMNS}`, "i"), startLsp],
    [new RegExp(String.raw`^${LSP_ID} Sequence: (0x[\da-f]+), Checksum: \w+, Lifetime: (\d+)(.*)$`, "i"), startLsp],
    // Arista prints decimal figures, after a letter if the router is unreachable or its hostname is in conflict.
    [new RegExp(String.raw`^(?:[HU] ?){0,2}?(?<!\S)${LSP_ID} (\d+) \d+ (\d+) (?:\d+ )?(L[12]\b.*)$`, "i"), startLsp],
    [new RegExp(String.raw`^${LSP_ID}[ *\\]*$`, "i"), (id) => (lspId = id)],
    [new RegExp(`^${LSP_COLUMNS}`, "i"), finishHeader],
    [
      new RegExp(String.raw`^LSP ID: ${LSP_ID} Level: L(\d)`, "i"),
      ([id, fragment, level]) => {
        lspId = [id, fragment];
        startLevel(level);
      },
    ],
    [/^Sequence: (0x[\da-f]+) Checksum: \w+ Lifetime: (\(?\d+)/i, finishHeader],
    [/^(?:IS-)?Hostname: (\S+)/, ([hostname]) => parser.advertisement && (parser.advertisement.hostname = hostname)],
    [
      /\bAttributes: (.+)/,
      ([flags]) => parser.advertisement && (parser.advertisement.overloadBit ||= hasOverloadFlag(flags)),
    ],
    [
      /^(?:[12,* ]+ )?([\da-f]{4}\.[\da-f]{4}\.[\da-f]{4})\*? (\S+)(?: Dynamic| Static)?$/i,
      ([id, name]) => parser.hostnames.set(id.toLowerCase(), name),
    ],
  ];
}

function createNeighbourRules(parser: IsisParser): Rule[] {
  let nxosTopology = "2";
  return [
    // IOS-XR and IOS-XE
    [
      /^Metric: ?(\S+) (MT \(.*\) )?IS(-Extended)? (\(MT-.*\) )?(\S+)$/,
      ([metric, before, wide, after, id], where) => {
        const topology = before ?? after;
        parser.addNeighbour(id, metric, topology ? classifyTopology(topology) : wide ? "wide" : "narrow", where);
      },
    ],
    // Junos
    [
      /^(.*)IS (extended )?neighbor: (\S+?),? (?:Internal, |External, )?Metric: (default )?(\S+)/,
      ([topology, wide, id, isTlv, metric], where) => {
        const standard = wide ? "wide" : isTlv ? "narrow" : "summary";
        const listing = /ipv6|multicast|MT-/i.test(topology) ? classifyTopology(topology) : standard;
        parser.addNeighbour(id, metric, listing === "ipv6" && !wide ? "ipv6 summary" : listing, where);
      },
    ],
    // FRR
    [
      /^(Extended|IS|MT) Reachability: (\S+) \(Metric: (\S+)\) ?(.*)/,
      ([kind, id, metric, topology], where) => {
        const listing = kind === "MT" ? classifyTopology(topology || "ipv6") : kind === "IS" ? "narrow" : "wide";
        parser.addNeighbour(id, metric, listing, where);
      },
    ],
    // Arista
    [
      /^IS Neighbor(?: \((.*)\))?: (\S+) Metric: (\S+)/,
      ([kind = "", id, metric], where) => {
        const listing = kind.startsWith("MT") ? classifyTopology(kind) : /narrow/i.test(kind) ? "narrow" : "wide";
        parser.addNeighbour(id, metric, listing, where);
      },
    ],
    // NX-OS names a TLV only beside its first neighbour.
    [/^TopoId: (\d+)$/, ([id]) => (nxosTopology = id)],
    [
      new RegExp(String.raw`^(?:(Extended|MtExtend) IS: )?(${NODE_ID}) Metric: (\S+)$`, "i"),
      ([tlv, id, metric], where) => {
        const listing = !tlv ? parser.listing : tlv === "Extended" ? "wide" : classifyTopology(nxosTopology);
        parser.addNeighbour(id, metric, listing, where);
      },
    ],
    [
      new RegExp(String.raw`^[\w -]*${SRLG_LABEL}\b.*? (${NODE_ID})(?:[ ,]|$)`, "i"),
      ([id], where) => parser.addSrlgTlv(id, where),
    ],
  ];
}

/** SR OS heads each TLV, and prints a wide metric after its neighbour but a narrow one before. */
function createNokiaRules(parser: IsisParser): Rule[] {
  let narrowMetric: string | undefined;
  return [
    [/^TE IS Nbrs:/, () => (parser.listing = "wide")],
    [/^MT ID: (\d+)$/, ([id]) => (parser.listing = id === "0" ? "wide" : classifyTopology(id))],
    [/^Nbr: (\S+)$/, ([id], where) => parser.addNeighbour(id, undefined, parser.listing, where)],
    [/^Default Metric: \( ?[IE] ?\) (\S+)/, ([metric]) => (narrowMetric = metric)],
    [/^Default Metric: (\S+)/, ([metric]) => parser.setLinkFields({ metric: Number(metric) })],
    [
      new RegExp(`^Neighbor: (${NODE_ID})$`, "i"),
      ([id], where) => parser.addNeighbour(id, narrowMetric, "narrow", where),
    ],
  ];
}

function createAttributeRules(parser: IsisParser): Rule[] {
  const { omissions } = parser;
  const setLocalAddress: Rule[1] = ([address]) =>
    parser.setLinkFields({ localAddress: address, ...(address.includes(":") && { secondAddress: address }) });
  const setRemoteIndex = (remoteIndex: string): unknown => remoteIndex !== "0" && parser.setLinkFields({ remoteIndex });
  return [
    [
      /^(?:Flex(?:ible)?[- ]?Algo\w*(?: Definition)?:(?: Algorithm:)?|Algorithm:(?= \d+ Metric-Type)) (\d+)/i,
      ([id]) => {
        omissions.add("flexible algorithm", id);
        parser.link = undefined;
      },
    ],
    [
      /^(?=.*(?:Interarea|\b[dD]own\b|\(D\))).*? ([\d.]+\/\d+)\b/,
      ([prefix]) => {
        if (parser.area === "level 1") omissions.add("leaked level 2 route", prefix);
        parser.link = undefined;
      },
    ],
    // A prefix or another TLV's heading ends the current neighbour's attributes.
    [
      /^Metric: ?\d+ (MT|IP|ES)|[pP]refix: |IP(v6)? Reach(ability)?:|^(Reachability|Extended IP|Router Cap|TE SRLGs:$|Control Info)/,
      () => (parser.link = undefined),
    ],
    [/^(?:Local |Global )?(?:IPv[46] )?Interface (?:IP(?:v[46])? )?Address(?:\(es\))?: (\S+)/i, setLocalAddress],
    [/^(?:IP(?:v6)? address|IF Addr|IPv6 Addr): (\S+)/, setLocalAddress],
    [
      /^(?:IP(?:v[46])? )?(?:Neighbor(?:'s)?|Remote Interface|Nbr) (?:IP(?:v[46])? ?)?(?:Address(?:\(es\))?)?: (\S+)/i,
      ([remoteAddress]) => parser.setLinkFields({ remoteAddress }),
    ],
    [
      /^(?:Local (?:Interface|link) (?:ID|index|identifier)|Link Local ID|LclId): (\d+)(?:, Remote \w+ \w+: (\d+))?/i,
      ([localIndex, remoteIndex = "0"]) => {
        parser.setLinkFields({ localIndex });
        setRemoteIndex(remoteIndex);
      },
    ],
    [/^(?:Remote (?:Interface|link) (?:ID|identifier)|Link Remote ID|RmtId): (\d+)/i, ([id]) => setRemoteIndex(id)],
    [
      /^(?:Physical (?:LINK )?|Max(?:imum)? ?(?:link )?)(?:BW|bandwidth): (.*)/i,
      ([rate]) => parser.setLinkFields({ gbps: parseBandwidthGbps(rate) }),
    ],
    [
      /^(?:Maximum reservable|Reservable Global pool|Resvble) (?:link )?(?:BW|bandwidth): (.*)/i,
      ([rate]) => parser.link && parseBandwidthGbps(rate) && omissions.add("RSVP-TE interface", parser.getLinkLabel()),
    ],
    [
      /\b(?:link (?:\S+ )?delay|Delay Min)\b/i,
      () => parser.link && omissions.add("advertised link delay", parser.getLinkLabel()),
    ],
  ];
}
