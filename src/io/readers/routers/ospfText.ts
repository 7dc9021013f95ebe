import { InputError } from "../../../model/errors";
import { formatAreaName, type Adjacency, type Advertisement, type Database, type LinkAttributes } from "./database";
import { Omissions } from "./omissions";
import { createSrlgRules } from "./srlgText";
import { applyRules, parseBandwidthGbps } from "./terminal";

export const MAX_AGE_SECONDS = 3600;
/** The `lan` value of every OSPF transit network. The vertex's name is the designated router's address. */
export const TRANSIT = "transit";

/** RFC 4203, section 1.3. */
const SRLG_SUB_TLV = "16";

export function isOspfText(text: string): boolean {
  return /OSPF(v?3)? (Router with ID \(|(link state )?database, Area )|LS Type:\s+(Router Links|Network Links|router-LSA)/.test(
    text,
  );
}

/** `show ip ospf database router`, `network` and `opaque-area` from Cisco or FRR, or Junos's `show ospf database detail`. */
export function parseOspfText(text: string, source: string): Database {
  if (/OSPFv?3 (Router|database)/.test(text) && !/OSPF (Router|database)/.test(text)) {
    throw new InputError(`${source}: this is OSPFv3, which Fenway does not read. Import the OSPFv2 or IS-IS database`);
  }
  const advertisements: Advertisement[] = [];
  const teLinks: LinkAttributes[] = [];
  const omissions = new Omissions();
  let [instance, area, isExpired] = ["", formatAreaName("0"), false];
  let advertisement: Advertisement | undefined;
  let adjacency: Adjacency | undefined;
  let teLink: LinkAttributes | undefined;
  /** The TLV whose value is on the next line, as Junos prints traffic engineering LSAs. */
  let pendingTlv = "";
  /** For an LSA that is only counted: its kind, and then its link state id. */
  let omitted: { kind: "summary LSA" | "external LSA"; id: string } | undefined;

  const startLsa = (type: string, where: string, name = ""): void => {
    const lan = /^network/i.test(type) ? TRANSIT : undefined;
    advertisement =
      lan || /^router/i.test(type) ? { where, instance, area, name, lan, isExpired, adjacencies: [] } : undefined;
    if (advertisement) advertisements.push(advertisement);
    teLink = /opaq/i.test(type) && !isExpired ? { where } : undefined;
    if (teLink) teLinks.push(teLink);
    const kind = /summary|ASBRSum/i.test(type) ? "summary LSA" : /extern|NSSA/i.test(type) && "external LSA";
    omitted = kind && !isExpired ? { kind, id: name } : undefined;
    [adjacency, pendingTlv] = [undefined, ""];
  };
  const startLink = (type: string, where: string, name = "", localAddress?: string): void => {
    const lan = /transit/i.test(type) ? TRANSIT : undefined;
    adjacency =
      lan || /point-?to-?point/i.test(type) ? { where, to: { name, lan }, listing: "wide", localAddress } : undefined;
    if (adjacency) advertisement?.adjacencies.push(adjacency);
    if (/virtual/i.test(type) && !isExpired) omissions.add("virtual link end", where);
  };
  const setAddress = (address: string): unknown => teLink && (teLink.localAddress ??= address);
  const setCapacity = (rate: string): unknown => teLink && (teLink.gbps ??= parseBandwidthGbps(rate));
  const countReservable = (rate: string, where: string): unknown =>
    teLink && parseBandwidthGbps(rate) && omissions.add("RSVP-TE interface", teLink.localAddress ?? where);
  const countLsa = (router: string): unknown => omitted && omissions.add(omitted.kind, `${omitted.id} from ${router}`);

  applyRules(text, [
    [/Router with ID .*\(Process ID ([^),]+)/, ([id]) => (instance = id)],
    [/(?:Link States \(|database, )Area ([\d.]+)/, ([id]) => (area = formatAreaName(id))],
    [
      /^Attached router:? ([\d.]+)/i,
      ([name], where) => advertisement?.adjacencies.push({ where, to: { name }, metric: 0, listing: "wide" }),
    ],
    [/(?:TOS 0 Metrics?|Default metric): (\S+)/i, ([metric]) => adjacency && (adjacency.metric ??= Number(metric))],
    // Cisco and FRR
    [/^LS age: (\w+)/, ([age]) => (isExpired = !(Number(age) < MAX_AGE_SECONDS))],
    [/^LS Type: (.*)/, ([type], where) => startLsa(type, where)],
    [/^Link State ID: ([\d.]+)/, ([id]) => (advertisement ? (advertisement.name = id) : omitted && (omitted.id = id))],
    [/^Advertising Router: ([\d.]+)/, ([router]) => countLsa(router)],
    [
      /^LS Seq Number: (?:0x)?([\da-f]+)/i,
      ([sequence]) => advertisement && (advertisement.sequence = parseInt(sequence, 16) | 0),
    ],
    [/^Link connected to: (.*)/, ([type], where) => startLink(type, where)],
    [/^\(Link ID\) .*: (\S+)/, ([id]) => adjacency && (adjacency.to.name = id)],
    [/^\(Link Data\) .*: (\S+)/, ([data]) => adjacency && (adjacency.localAddress = data)],
    [/^(?:Interface Address|Link Data|#0): ([\d.]+)/i, ([address]) => setAddress(address)],
    [/^Maximum bandwidth: (.*)/i, ([rate]) => setCapacity(rate)],
    [/^Maximum reservable bandwidth(?: global)?: (.*)/i, ([rate], where) => countReservable(rate, where)],
    [/^Flex(?:ible)?[- ]Algo\w*(?: Definition)?: (\d+)/i, ([id]) => omissions.add("flexible algorithm", id)],
    // Junos
    [
      /^([a-z]+) ?\*?([\d.]+) ([\d.]+) 0x([\da-f]+) (\d+) /i,
      ([type, id, router, sequence, age], where) => {
        isExpired = Number(age) >= MAX_AGE_SECONDS;
        startLsa(type, where, id);
        countLsa(router);
        if (advertisement) advertisement.sequence = parseInt(sequence, 16) | 0;
      },
    ],
    [/^id ([\d.]+), data ([\d.]+), Type (\w+)/, ([id, data, type], where) => startLink(type, where, id, data)],
    [
      /^([\w ]+) \((\d+)\), length \d+:$/,
      ([name, type]) => {
        pendingTlv = type === SRLG_SUB_TLV ? "" : name;
        if (teLink && type === SRLG_SUB_TLV) teLink.srlgs ??= [];
      },
    ],
    [/^(\d+\.\d+\.\d+\.\d+)$/, ([address]) => pendingTlv === "LocIfAdr" && setAddress(address)],
    [
      /^([\d.]+[a-z]*bps)$/i,
      ([rate], where) =>
        pendingTlv === "MaxBW" ? setCapacity(rate) : pendingTlv === "MaxRsvBW" && countReservable(rate, where),
    ],
    ...createSrlgRules(() => (pendingTlv === "" ? teLink : undefined), omissions),
  ]);
  return { protocol: "OSPF", advertisements, teLinks, omissions };
}
