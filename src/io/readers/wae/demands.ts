import { formatCount } from "../../../text/phrases";
import { FLAGS } from "../../records/status";
import { listRows, type WaePlan, type WaeRecord } from "./plan";

const DEMAND_KEY = ["Name", "Source", "Destination", "ServiceClass"];

/** The tables and columns that list a router's prefixes and addresses, in order of precedence. */
const ADDRESS_COLUMNS = [
  ["NodePrefixLoopbacks", "IPAddress"],
  ["IPv6NodePrefixes", "IPv6Prefix"],
  ["SRv6NodeSIDs", "SID"],
  ["Nodes", "IPAddress"],
  ["Nodes", "IPV6Address"],
  ["InterfaceIPAddresses", "IPv4Address"],
  ["InterfaceIPAddresses", "IPv6Address"],
];

export function addDemands(plan: WaePlan): void {
  const { diagnostics: notes } = plan.draft;
  const demands = plan.getRecords("Demands");
  const traffic = plan.getRecords("DemandTraffic").length > 0 ? plan.getRecords("DemandTraffic") : demands;
  const demandsByKey = new Map(demands.map((demand) => [demand.getKey(...DEMAND_KEY), demand]));
  const getDemand = (record: WaeRecord): WaeRecord => demandsByKey.get(record.getKey(...DEMAND_KEY)) ?? record;
  const rated = traffic.filter((record) => !/^(na)?$/i.test(record.getText("Traffic")));
  const ratedDemands = new Set(rated.map(getDemand));
  const unrated = [...demandsByKey.values()].filter((demand) => !ratedDemands.has(demand));
  if (unrated.length > 0)
    notes.warn(undefined, `Left out ${formatCount(unrated.length, "demand")} with no traffic: ${listRows(unrated)}`);

  const resolveEndpoint = createEndpointResolver(plan);
  const byResolved = Map.groupBy(
    plan.filterInService(rated, "demand", (record) => getDemand(record).getOutageReason()),
    (record) => ["Source", "Destination"].every((heading) => resolveEndpoint(record.getText(heading)) !== undefined),
  );
  const [internal = [], external = []] = [byResolved.get(true), byResolved.get(false)];
  if (external.length > 0)
    notes.recordUnreadTraffic(
      `${formatCount(external.length, "demand")} with an end that is no node (${listRows(external)})`,
    );
  const hasLevels = new Set(rated.map((record) => record.getText("TrafficLevel"))).size > 1;
  if (hasLevels) notes.assume("Each traffic level is a matrix of its own");
  plan.readEntries("demands", internal, [
    ["Source", "from", (record) => resolveEndpoint(record.getText("Source"))!],
    ["Destination", "to", (record) => resolveEndpoint(record.getText("Destination"))!],
    ["Traffic", "gbps"],
    ["ServiceClass", "class", (record) => record.getText("ServiceClass").replace(/^default$/i, "")],
    ["TrafficLevel", "matrix", (record) => (hasLevels ? record.getText("TrafficLevel") : "")],
    ["LatencyBound", "maxLatencyMs", (record) => getDemand(record).getNonZeroText("LatencyBound")],
  ]);
}

/**
 * Returns a function that gives the router of an endpoint: a name, "if{router|interface}", or a prefix such as
 * "ipv6pfx{2001:db8::/48}". It gives undefined for an external endpoint, and for an unknown or anycast prefix.
 */
function createEndpointResolver(plan: WaePlan): (endpoint: string) => string | undefined {
  const owners = new Map<string, string | undefined>();
  for (const [table, heading] of ADDRESS_COLUMNS.toReversed()) {
    const records = plan.getRecords(table).filter((record) => record.getText(heading) !== "");
    for (const [address, advertisements] of Map.groupBy(records, (record) =>
      normalizeAddress(record.getText(heading)),
    )) {
      // A border router repeats the prefixes of other levels and processes.
      const originals = advertisements.filter((record) =>
        ["Leaked", "Redistributed"].every((flag) => !FLAGS.true.test(record.getText(flag))),
      );
      const routers = new Set(
        (originals.length > 0 ? originals : advertisements).map((record) => record.getText("Node", "Name")),
      );
      owners.set(address, routers.size === 1 ? [...routers][0] : undefined);
    }
  }
  return (endpoint) => {
    const [, type, value] = /^(\w+)\{(.*)\}$/.exec(endpoint) ?? [];
    if (type === undefined) return endpoint;
    if (/^if$/i.test(type)) return value.split("|")[0];
    return /^ip/i.test(type) ? owners.get(normalizeAddress(value)) : undefined;
  };
}

/** Canonicalizes an IPv6 address, and drops the length of a host prefix. */
function normalizeAddress(text: string): string {
  const [address, length] = text.split("/");
  const isIpv6 = address.includes(":");
  const canonical = (isIpv6 && URL.parse(`http://[${address}]`)?.hostname) || address;
  return length === undefined || length === (isIpv6 ? "128" : "32") ? canonical : `${canonical}/${length}`;
}
