import { formatCount, formatTruncatedList } from "../../../text/phrases";
import type { DraftNode } from "../../draft/draft";
import { IdAllocator } from "../../draft/idAllocator";
import { createGbpsConverter } from "../amounts";
import type { OutageReason, WaePlan, WaeRecord } from "./plan";

/** Adds the routers and the L1 nodes. Returns the node id of each L1 node's name. */
export function addNodes(plan: WaePlan): Map<string, string> {
  const routers = readNodes(plan, plan.getRecords("Nodes"), (router) => router.getText("Name"));
  const overloaded = [...routers].filter(
    ([router]) => !/^(no?|f|false|0|none|)$/i.test(router.getText("AvoidTransit")),
  );
  for (const [, { fields }] of overloaded) fields.overloadBit = true;
  if (overloaded.length > 0) {
    const names = formatTruncatedList(overloaded.map(([, { fields }]) => fields.id));
    plan.draft.diagnostics.assume(
      `AvoidTransit sets the overload bit of ${formatCount(overloaded.length, "router")}: ${names}`,
    );
  }
  addNodeCounters(plan, routers);
  return addL1Nodes(plan, routers);
}

/** WAE writes 0 for a total that it has not measured. */
function addNodeCounters(plan: WaePlan, routers: Map<WaeRecord, DraftNode>): void {
  const totals = plan
    .getRecords("NodeTraffic")
    .filter((total) => total.getNonZeroText("SrcTraffMeas", "DestTraffMeas"));
  const byRouter = new Map(totals.map((total) => [total.getText("Node"), total]));
  const levels = [...totals, ...plan.getRecords("InterfaceTraffic")].map((record) => record.getText("TrafficLevel"));
  if (totals.length === 0) return;
  if (byRouter.size < totals.length || new Set(levels).size > 1) {
    const summary = formatCount(totals.length, "node traffic total");
    return plan.draft.diagnostics.warn(undefined, `Left out ${summary} of several traffic levels or queues`);
  }
  const toGbps = createGbpsConverter(plan.draft, undefined, "Mbps");
  for (const { fields } of routers.values()) {
    const [sent, received] = ["SrcTraffMeas", "DestTraffMeas"].map((heading) =>
      byRouter.get(fields.id)?.getNumber(heading),
    );
    if (sent) fields.sentGbps = toGbps(sent);
    if (received) fields.receivedGbps = toGbps(received);
  }
}

function readNodes(
  plan: WaePlan,
  records: WaeRecord[],
  getId: (record: WaeRecord) => string,
): Map<WaeRecord, DraftNode> {
  const findSite = plan.createIndex("Sites", "Name");
  const getDegrees = (heading: string) => (node: WaeRecord) =>
    node.getText(heading) || (findSite(node.getText("Site"))[0]?.getText(heading) ?? "");
  const nodes = plan.readEntries("nodes", records, [
    ["Name", "id", getId],
    ["Latitude", "lat", getDegrees("Latitude")],
    ["Longitude", "lon", getDegrees("Longitude")],
  ]);
  for (const [record, node] of nodes) {
    const reason = record.getOutageReason();
    if (reason) node.status = { stage: "retired", word: reason };
  }
  return nodes;
}

/**
 * An L1 node and a router that are attached only to each other become one node, under the router's name.
 * Any other router stays a node of its own, with its L1 node as `home`, so that a design counts its traffic there.
 */
function addL1Nodes(plan: WaePlan, routers: Map<WaeRecord, DraftNode>): Map<string, string> {
  const l1Nodes = plan.getRecords("L1Nodes");
  const l1Names = new Set(l1Nodes.map((node) => node.getText("Name")));
  const [findAttachments, findAtSite] = [plan.createIndex("L3L1Links", "Node"), plan.createIndex("L1Nodes", "Site")];
  const attachments = [...routers].flatMap(([record, router]) => {
    const [name, site] = [record.getText("Name"), record.getText("Site")];
    const candidates = [
      findAttachments(name).map((attachment) => attachment.getText("L1Node")),
      site === "" ? [] : findAtSite(site).map((node) => node.getText("Name")),
      [name],
    ].map((names) => [...new Set(names)].filter((candidate) => l1Names.has(candidate)));
    return (candidates.find(({ length }) => length > 0) ?? []).map((l1Name) => ({ router, l1Name }));
  });
  const byRouter = Map.groupBy(attachments, ({ router }) => router);
  const byL1Name = Map.groupBy(attachments, ({ l1Name }) => l1Name);
  const mergedRouters = new Map<string, DraftNode>();
  for (const [l1Name, [{ router }, ...others]] of byL1Name)
    if (others.length === 0 && byRouter.get(router)!.length === 1 && !router.status) mergedRouters.set(l1Name, router);

  const ids = new IdAllocator([...routers.values()].map(({ fields }) => fields.id));
  const nodeIds = new Map([...l1Names].map((name) => [name, mergedRouters.get(name)?.fields.id ?? ids.allocate(name)]));
  const added = readNodes(plan, l1Nodes, (node) => nodeIds.get(node.getText("Name"))!);
  const absorbed = new Set<DraftNode>();
  for (const [record, node] of added) {
    const router = mergedRouters.get(record.getText("Name"));
    if (!router) continue;
    router.fields = { ...node.fields, ...router.fields };
    absorbed.add(node);
  }
  plan.draft.nodes = plan.draft.nodes.filter((node) => !absorbed.has(node));
  const homed = [...byRouter].filter(([router, [{ l1Name }]]) => nodeIds.get(l1Name) !== router.fields.id);
  for (const [router, [{ l1Name }]] of homed) router.fields.home = nodeIds.get(l1Name);

  const { diagnostics: notes } = plan.draft;
  if (absorbed.size > 0) notes.assume(`Merged ${formatCount(absorbed.size, "L1 node")} with the only router attached`);
  if (homed.length > 0)
    notes.assume(`A design counts the traffic of ${formatCount(homed.length, "router")} at an L1 node`);
  return nodeIds;
}

/** Returns a function that gives the reason why either end of an edge is out of service. */
export function createEndOutageLookup(
  plan: WaePlan,
  table: "Nodes" | "L1Nodes",
): (edge: WaeRecord) => OutageReason | undefined {
  const [findNode, findSite] = [plan.createIndex(table, "Name"), plan.createIndex("Sites", "Name")];
  return (edge) =>
    ["A", "B"]
      .flatMap((side) => findNode(edge.getText(table.slice(0, -1) + side)))
      .flatMap((node) => [node, ...findSite(node.getText("Site"))])
      .map((record) => record.getOutageReason())
      .find(Boolean);
}
