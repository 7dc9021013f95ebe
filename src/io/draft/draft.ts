import type { LatLon } from "../../model/geo";
import type { Demand, Link, NetworkNode, Span } from "../../model/schema";
import type { GnpyLibrary, GnpyLine } from "./gnpy";
import type { Status } from "../records/status";
import type { Database } from "../readers/routers/database";
import type { JsonObject } from "../text/json";
import type { Region } from "../text/regions";
import { parseUnit, type Dimension, type Unit } from "../text/units";
import type { DiagnosticsScope } from "./diagnostics";
import type { Corrections, ImportSettings } from "./options";

export interface ReadContext {
  source: string;
  options: ImportSettings & Corrections;
  diagnostics: DiagnosticsScope;
}

export interface DraftEntry<Fields> {
  where: string;
  fields: Fields;
  /** Undefined if in service. */
  status?: Status;
}

export interface DraftNode extends DraftEntry<NetworkNode> {
  /** Other ids that files use for this node. */
  aliases?: string[];
  /** Names of routers or other equipment at this site. Files may use them to refer to the node. */
  devices?: string[];
  /** The id was derived from a name, which need not be unique. */
  isIdFromName?: boolean;
  /** Another node has this one's id as its name. */
  isNameShared?: boolean;
}

export type EdgeFields = Partial<Span & Link>;
export type EdgeLayer = "spans" | "links";

export interface DraftEdge extends DraftEntry<EdgeFields> {
  /** Set if the file specifies the layer. */
  layer?: EdgeLayer;
  /** A directed edge, to be merged with its opposite. */
  isArc?: boolean;
  /** Known to be bidirectional, so never merged with an opposite row. */
  isTwoWay?: boolean;
  ends?: [EndpointHint, EndpointHint];
  /** The map geometry: one or more polylines. */
  geometry?: LatLon[][];
  /** The contents of a column such as "Route": span ids, node names or just a label. */
  route?: string[];
  /** The risk groups that it belongs to. */
  risks?: string[];
  /** Its amplifiers and fibres, whose types are defined in a GNPy equipment library. */
  gnpyLine?: GnpyLine;
}

interface DraftDemand extends DraftEntry<Demand> {
  ends?: [EndpointHint, EndpointHint];
}

/** A row of counters. Forward values are outbound from `a`, reverse values inbound. Utilizations are in percent. */
export type DraftLoad = DraftEntry<
  Pick<EdgeFields, "id" | "a" | "b" | "measuredGbps" | "reverseMeasuredGbps"> & {
    utilization?: number;
    reverseUtilization?: number;
  }
>;

/** Endpoint attributes that help to resolve a node reference, or to create the node. */
export interface EndpointHint extends Region {
  name?: string;
  position?: LatLon;
  /** A more specific id, which takes precedence if any node has it. */
  alias?: string;
  /** A hostname, or a router id such as "SEA#2". */
  device?: string;
}

/** The parsed contents of one file or table, in km and Gbps, before node references are resolved. */
export interface Draft extends ReadContext {
  format: string;
  name?: string;
  nodes: DraftNode[];
  edges: DraftEdge[];
  /** Edges that the file lists as out of service. An open project may still have them. */
  retiredEdges?: DraftEdge[];
  demands: DraftDemand[];
  loads?: DraftLoad[];
  /** A link-state database. It is converted to nodes and edges after all files are read. */
  database?: Database;
  /** Source locations of invalid demands. */
  skippedDemands?: string[];
  /** Other fields of the project, such as settings and risk groups. */
  rest?: JsonObject;
  gnpyLibrary?: GnpyLibrary;
  /** Exported by Fenway, so no normalization or heuristics apply. */
  isExact?: boolean;
  /** X and y may be longitude and latitude. */
  hasUnlabelledPositions?: boolean;
  /** The format defines x and y as longitude and latitude, but does not enforce it. */
  hasLikelyDegrees?: boolean;
  /** The source is a map, in which node names may repeat. */
  isMap?: boolean;
  /**
   * Its demands are a complete matrix. With a traffic-only file, it becomes a separate matrix instead of being added.
   */
  isSnapshot?: boolean;
  /** Demands refer to nodes by zero-based index in the node list. */
  usesNodeIndices?: boolean;
  /** If another file supplies a network, these nodes are placeholders for its nodes, in order. */
  hasPlaceholderNodes?: boolean;
}

export function createDraft(context: ReadContext, format: string): Draft {
  const { source, options, diagnostics } = context;
  return { source, options, diagnostics, format, nodes: [], edges: [], demands: [] };
}

/** Returns the unit for unitless values, from the options or else `defaultUnit`, and records the assumption. */
export function resolveDefaultUnit(
  { options, diagnostics }: ReadContext,
  dimension: Dimension,
  defaultUnit?: string,
): Unit {
  if (dimension === "time") return parseUnit("ms", dimension)!;
  const option = dimension === "length" ? "lengthUnit" : "rateUnit";
  const name = options[option] === "auto" ? (defaultUnit ?? (dimension === "length" ? "km" : "Gbps")) : options[option];
  const unit = parseUnit(name, dimension)!;
  diagnostics.assume(
    `${dimension === "length" ? "Lengths" : "Rates"} that state no unit are read as ${unit.name}`,
    option,
  );
  return unit;
}

/** Reports an invalid demand. With `skipBadRows`, the project records it as unread traffic. */
export function skipDemand(draft: Draft, where: string, message?: string): undefined {
  (draft.skippedDemands ??= []).push(where);
  return message === undefined ? undefined : draft.diagnostics.rejectRow(where, message);
}

/** Omits undefined fields, so that they neither overwrite a value nor affect a comparison. */
export function omitUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
