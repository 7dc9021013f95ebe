import type { Omissions } from "./omissions";

/** A router, or with `lan` a broadcast segment: an IS-IS pseudonode of that router, or an OSPF transit network. */
export interface Vertex {
  /** As printed: a hostname (possibly truncated), a system id or an address. */
  name: string;
  lan?: string;
}

/**
 * The forms in which a circuit may be advertised, in order of precedence. Only the first form present for a neighbour
 * is used.
 */
export const LISTINGS = ["wide", "summary", "narrow", "ipv6", "ipv6 summary", "other topology"] as const;

/** The fields that distinguish parallel circuits. */
export interface InterfaceIds {
  localAddress?: string;
  remoteAddress?: string;
  /** A dual-stack interface's IPv6 address, when `localAddress` is its IPv4 one. */
  secondAddress?: string;
  /** Interface numbers, which are unique within a router. */
  localIndex?: string;
  remoteIndex?: string;
}

/** What a router advertises about one of its interfaces. */
export interface LinkAttributes extends InterfaceIds {
  where: string;
  gbps?: number;
  srlgs?: string[];
}

/** An IS-IS SRLG TLV (RFC 5307), which names its adjacency by neighbour and interface. */
export interface SrlgTlv extends LinkAttributes {
  to: Vertex;
}

/** One direction of a circuit, as the router at its start advertises it. */
export interface Adjacency extends LinkAttributes {
  to: Vertex;
  metric?: number;
  listing: (typeof LISTINGS)[number];
}

/** One fragment of an IS-IS LSP, or one OSPF router or network LSA. */
export interface Advertisement extends Vertex {
  where: string;
  instance: string;
  /** The level or the area. */
  area: string;
  hostname?: string;
  fragment?: number;
  sequence?: number;
  overloadBit?: boolean;
  /** Purged (IS-IS) or at MaxAge (OSPF). */
  isExpired?: boolean;
  adjacencies: Adjacency[];
  srlgTlvs?: SrlgTlv[];
}

/** Metadata of one protocol's merged databases, in addition to their nodes and edges. */
export interface Coverage {
  /** By level or area, as a link's `advertisedIn` names it: the ids of its routers and LANs. */
  nodeIdsByScope: Map<string, string[]>;
  /** Why the output is known to be incomplete. Undefined if it appears complete. */
  partialReason?: string;
  /** By router, then by IS-IS level. */
  overloadBits: Map<string, Map<number, boolean>>;
}

/** A parsed link-state database. It may be split across several files. */
export interface Database {
  protocol: "IS-IS" | "OSPF";
  advertisements: Advertisement[];
  /** By system id. */
  hostnames?: Map<string, string>;
  /** OSPF's traffic engineering LSAs, which name their links by interface address. */
  teLinks?: LinkAttributes[];
  omissions: Omissions;
  /** Set by `joinDatabases`, on the database whose draft gets the nodes and edges. */
  coverage?: Coverage;
}

/** The area name for FRR's traffic engineering database, which states no level or area. */
export const TE_DATABASE = "TE database";

/** From a scope such as "IS-IS level 2". */
export function parseIsisLevel(scope: string): 1 | 2 | undefined {
  const level = /^IS-IS level ([12])/.exec(scope)?.[1];
  return level === undefined ? undefined : (Number(level) as 1 | 2);
}

/** From a scope such as "OSPF area 5". */
export function parseOspfArea(scope: string): string | undefined {
  return /^OSPF area (\d+)/.exec(scope)?.[1];
}

/** The id of the risk group for an advertised SRLG value. */
export function formatSrlgId(value: string): string {
  return `SRLG ${value}`;
}

export function isSrlgId(id: string): boolean {
  return /^SRLG \d+$/.test(id);
}

export const SYSTEM_ID = /^[\da-f]{4}\.[\da-f]{4}\.[\da-f]{4}$/i;

/** Rounds to 6 significant digits, since routers advertise a 32-bit float in which 100 Gbps is 99.999997952. */
export function convertBpsToGbps(bitsPerSecond: number): number | undefined {
  return bitsPerSecond > 0 && bitsPerSecond < Infinity ? Number((bitsPerSecond / 1e9).toPrecision(6)) : undefined;
}

/** Area 1 is also written 0.0.0.1. */
export function formatAreaName(id: string): string {
  return `area ${id.split(".").reduce((number, part) => 256 * number + Number(part), 0)}`;
}

/** From "R1.00", or from a pseudonode's "R1.03". */
export function parseIsisVertex(id: string): Vertex {
  const [, name = id, pseudonode = "00"] = /^(.+)\.([\da-f]{2})$/i.exec(id) ?? [];
  return { name, lan: pseudonode === "00" ? undefined : pseudonode.toLowerCase() };
}

export function formatVertexLabel({ name, lan }: Vertex): string {
  return lan === undefined ? name : `LAN ${name}${lan.length === 2 ? `.${lan}` : ""}`;
}
