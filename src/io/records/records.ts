import type { Demand, NetworkNode } from "../../model/schema";
import {
  omitUndefined,
  skipDemand,
  type Draft,
  type DraftEdge,
  type DraftNode,
  type EdgeFields,
  type EndpointHint,
} from "../draft/draft";
import type { JsonObject } from "../text/json";
import { scaleValue } from "../../text/numbers";
import { quoteValue } from "../../text/phrases";
import { normalizeHeading } from "./columns";
import { isRepeatable, OTHER_FIELDS, type Field } from "./fields";
import { FLAGS, selectWorstStatus, type Status } from "./status";

/** Validated values by field name, in project units. */
export type Values = JsonObject;

/** Values that affect how a record is imported but are not copied to the project. */
interface Modifiers {
  status?: Status[];
  risks?: string[];
  quantity?: number;
  direction?: string;
  device?: string;
  route?: string[];
}

const END_PARTS = ["Lat", "Lon", "State", "Country", "Device"];
const MODIFIERS = new Set([
  ...["unit", "status", "risks", "quantity", "direction", "device", "route", OTHER_FIELDS],
  ...END_PARTS.flatMap((part) => [`a${part}`, `b${part}`]),
]);

const DIRECTIONS = {
  both: /^(bi|bidi|bidir|bidirectional|both|bothways|twoway|2way|duplex|fullduplex|symmetric|symmetrical)$/,
  back: /^([zb](to)?a|reverse|return)$/,
  there: /^(uni|unidir|unidirectional|oneway|1way|simplex|forward|a(to)?[zb])$/,
};

export function setValue(values: Values, field: Field, value: unknown): void {
  const previous = values[field.name];
  values[field.name] = isRepeatable(field) && Array.isArray(previous) ? previous.concat(value) : value;
}

function extractProjectFields(values: Values): Values {
  const fields: Values = {};
  for (const name in values) if (!MODIFIERS.has(name)) fields[name] = values[name];
  return values[OTHER_FIELDS] ? { ...fields, ...values[OTHER_FIELDS] } : fields;
}

/** Returns the position, region and device of each endpoint, or undefined if `values` has none. */
function parseEndpointHints(values: Values): [EndpointHint, EndpointHint] | undefined {
  if (!Object.keys(values).some((name) => /^[ab][A-Z]/.test(name))) return undefined;
  const parseEndpoint = (side: string): EndpointHint => {
    const [lat, lon, state, country, cell] = END_PARTS.map((part) => values[side + part]);
    // A bare number is a router number at that endpoint's site.
    const routerNumber = /^#?\s*(\d+)(\.0+)?$/.exec(`${cell}`)?.[1];
    const device = routerNumber && values[side] !== undefined ? `${values[side]}#${routerNumber}` : cell;
    const hasPosition = typeof lat === "number" && typeof lon === "number" && (lat !== 0 || lon !== 0);
    return omitUndefined({ position: hasPosition ? { lat, lon } : undefined, state, country, device }) as EndpointHint;
  };
  return [parseEndpoint("a"), parseEndpoint("b")];
}

export function addNode(draft: Draft, where: string, values: Values, overrides?: Partial<DraftNode>): void {
  const { status, device } = values as Modifiers;
  const {
    id,
    name = id === undefined ? device : undefined,
    ...fields
  } = extractProjectFields(values) as Partial<NetworkNode>;
  const identity =
    id === undefined ? { id: name } : omitUndefined({ id, name: name === id && !draft.isExact ? undefined : name });
  if (typeof identity.id !== "string" || !isEveryString(name))
    return draft.diagnostics.rejectRow(where, "The node has no name or id");
  draft.nodes.push({
    where,
    fields: { ...identity, ...fields } as NetworkNode,
    status: selectWorstStatus(status),
    isIdFromName: id === undefined,
    devices: device === undefined ? undefined : [device],
    ...overrides,
  });
}

export function addEdge(draft: Draft, where: string, values: Values, overrides?: Partial<DraftEdge>): void {
  const { status, risks, route, quantity = 1 } = values as Modifiers;
  const fields = extractProjectFields(values) as EdgeFields;
  if (!isEveryString(fields.a, fields.b, fields.id)) return draft.diagnostics.rejectRow(where, "Ids must be text");
  for (const rate of ["gbps", "reverseGbps"] as const) {
    // Planning tools write 0 for an undecided capacity.
    if (fields[rate] === 0) delete fields[rate];
    else if (fields[rate] !== undefined && quantity !== 1) fields[rate] = scaleValue(fields[rate], quantity);
  }
  const ends = parseEndpointHints(values);
  if (ends) Object.assign(fields, omitUndefined({ a: fields.a ?? ends[0].device, b: fields.b ?? ends[1].device }));
  const zeroQuantityStatuses: Status[] = quantity === 0 ? [{ stage: "retired", word: "a quantity of 0" }] : [];
  draft.edges.push({
    where,
    fields,
    ends,
    status: selectWorstStatus([...zeroQuantityStatuses, ...(status ?? [])]),
    risks,
    ...(route && { route }),
    ...overrides,
  });
}

export function addDemand(draft: Draft, where: string, values: Values): void {
  const { status, quantity = 1, direction } = values as Modifiers;
  const ends = parseEndpointHints(values);
  const { reverseGbps, ...fields } = extractProjectFields(values) as Partial<Demand> & { reverseGbps?: number };
  const { from = ends?.[0].device, to = ends?.[1].device, gbps } = fields;
  if (!from || !to || !isEveryString(from, to)) return skipDemand(draft, where, "One end is missing");
  if ((gbps ?? reverseGbps) === undefined) return skipDemand(draft, where, "The traffic is missing");
  const flowDirection = direction === undefined ? "there" : parseDirection(direction);
  if (!flowDirection)
    return skipDemand(draft, where, `The direction ${quoteValue(direction)} is none of both, one-way, A-Z, Z-A`);
  const [forwardGbps, backwardGbps] =
    flowDirection === "back"
      ? [reverseGbps, gbps]
      : [gbps, reverseGbps ?? (flowDirection === "both" ? gbps : undefined)];
  const addDirectedDemand = (from: string, to: string, amount: number, hints: typeof ends): void => {
    const demand = Object.assign({ from, to, gbps: 0 }, fields, { from, to, gbps: scaleValue(amount, quantity) });
    draft.demands.push(
      hints || status
        ? { where, fields: demand, ends: hints, status: selectWorstStatus(status) }
        : { where, fields: demand },
    );
  };
  if (forwardGbps !== undefined) addDirectedDemand(from, to, forwardGbps, ends);
  if (backwardGbps !== undefined) addDirectedDemand(to, from, backwardGbps, ends && [ends[1], ends[0]]);
}

/** Skips a row with no counter values: that link was not measured. */
export function addLoad(draft: Draft, where: string, values: Values): void {
  const fields = extractProjectFields(values);
  const { id, a, b, ...counters } = fields;
  if (Object.keys(counters).length > 0) (draft.loads ??= []).push({ where, fields });
}

export function parseDirection(direction: string): keyof typeof DIRECTIONS | undefined {
  if (FLAGS.true.test(direction) || /<[-=]*>|↔|⇄/.test(direction)) return "both";
  if (FLAGS.false.test(direction)) return "there";
  return (["both", "back", "there"] as const).find((flowDirection) =>
    DIRECTIONS[flowDirection].test(normalizeHeading(direction)),
  );
}

function isEveryString(...values: unknown[]): boolean {
  return values.every((value) => value === undefined || typeof value === "string");
}
