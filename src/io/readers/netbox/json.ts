import type { Draft, ReadContext } from "../../draft/draft";
import { enforceSize } from "../../../model/limits";
import { getLowestSpeed } from "./terminations";
import { readSheets } from "../tables/readSheets";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";

type Layout = Record<string, (item: JsonObject) => unknown>;

/** Returns the `name` of a nested object, the `value` of a choice field, or else `value` itself. */
const getDisplayValue = (value: unknown): unknown => getObject(value).name ?? getObject(value).value ?? value;
const createFieldGetter = (key: string) => (item: JsonObject) => getDisplayValue(item[key]);
/** Undefined for a termination on a provider network. */
const getSite = ({ site, termination, termination_type: type }: JsonObject): unknown =>
  /provider-?network/i.test(toText(type) ?? toText(getObject(termination).url) ?? "")
    ? undefined
    : getDisplayValue(site ?? termination);
const createCircuitEndGetter = (key: string) => (item: JsonObject) => getSite(getObject(item, key));
const getCircuitRate = (circuit: JsonObject): unknown => {
  const ports = ["termination_a", "termination_z"].map((key) => getObject(circuit, key));
  const rates = [circuit.commit_rate, ...ports.flatMap((port) => [port.port_speed, port.upstream_speed])];
  return getLowestSpeed(rates.map((rate) => toText(rate) ?? ""));
};
const getDistance = ({ distance, distance_unit: unit }: JsonObject): unknown =>
  distance && `${toText(distance)} ${toText(getDisplayValue(unit)) ?? ""}`.trim();
const createCableEndGetter = (side: string) => (item: JsonObject) =>
  getObject(getObject(toArray(item[`${side}_terminations`])[0]).object ?? item[`termination_${side}`], "device").name;

/** The columns of the equivalent table export, by a key that is unique to the object type. */
const LAYOUTS: Record<string, Layout> = {
  cid: {
    "Circuit ID": createFieldGetter("cid"),
    Provider: createFieldGetter("provider"),
    Status: createFieldGetter("status"),
    "Side A": createCircuitEndGetter("termination_a"),
    "Side Z": createCircuitEndGetter("termination_z"),
    "Commit Rate": getCircuitRate,
    Distance: getDistance,
  },
  term_side: {
    Circuit: (item) => getObject(item.circuit).cid,
    Provider: (item) => getDisplayValue(getObject(item.circuit).provider),
    Side: createFieldGetter("term_side"),
    Site: getSite,
    "Port speed": createFieldGetter("port_speed"),
    "Upstream speed": createFieldGetter("upstream_speed"),
  },
  length_unit: {
    id: createFieldGetter("id"),
    side_a_device: createCableEndGetter("a"),
    side_b_device: createCableEndGetter("b"),
    type: createFieldGetter("type"),
    status: createFieldGetter("status"),
    length: createFieldGetter("length"),
    length_unit: createFieldGetter("length_unit"),
  },
  device_type: {
    Name: createFieldGetter("name"),
    Site: createFieldGetter("site"),
    "Device type": (item) => getObject(item.device_type).model,
  },
  facility: {
    Name: createFieldGetter("name"),
    Status: createFieldGetter("status"),
    Facility: createFieldGetter("facility"),
    Latitude: createFieldGetter("latitude"),
    Longitude: createFieldGetter("longitude"),
  },
};

function findLayout({ results }: JsonObject): Layout | undefined {
  return Object.entries(LAYOUTS).find(([key]) => key in getObject(toArray(results)[0]))?.[1];
}

export function isNetboxJson(json: JsonObject): boolean {
  return findLayout(json) !== undefined;
}

/** Reads a page of NetBox's REST API by converting it to the equivalent table export. */
export function readNetboxJson(json: JsonObject, context: ReadContext): Draft[] {
  const items = toArray(json.results).map((item) => getObject(item));
  const layout = findLayout(json)!;
  enforceSize({ spans: items }, context.source);
  if (json.next)
    context.diagnostics.warn(undefined, 'This is only one page of results. Ask NetBox for all, with "?limit=0"');
  const rows = items.map((item, index) => ({
    number: index + 1,
    cells: Object.values(layout).map((getValue) => {
      const value = getValue(item);
      return typeof value === "number" ? value : (toText(value) ?? "");
    }),
  }));
  return readSheets([{ format: "JSON", rows: [{ number: 0, cells: Object.keys(layout) }, ...rows] }], context);
}
