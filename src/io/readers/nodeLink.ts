import { resolveDefaultUnit, skipDemand, type Draft, type ReadContext } from "../draft/draft";
import { enforceSize } from "../../model/limits";
import { matchAttributeColumns, readAttributes } from "../records/attributes";
import { findColumn } from "../records/columns";
import { convertGraphToDraft } from "../records/graph";
import { addDemand } from "../records/records";
import { isTrafficHeading } from "../records/unreadTraffic";
import { isObject, toArray, getObject, toText, type JsonObject } from "../text/json";
import { toFiniteNumber, scaleValue } from "../../text/numbers";
import { formatCount, quoteValue } from "../../text/phrases";

export function isNodeLink(json: JsonObject): boolean {
  return Array.isArray(json.nodes) && Array.isArray(json.edges ?? json.links);
}

/** Reads the node-link JSON of NetworkX, TopoHub and D3. */
export function readNodeLink(json: JsonObject, context: ReadContext): Draft {
  const edgeList = Array.isArray(json.edges) ? "edges" : "links";
  const nodeList = toArray(json.nodes).map((node) => (typeof node === "object" ? getObject(node) : { id: node }));
  // D3's older files have no ids: edges reference nodes by index.
  const usesIndices =
    nodeList.every((node) => !("id" in node)) && typeof getObject(toArray(json[edgeList])[0]).source === "number";
  const nodes = nodeList.map(({ id, pos, ...attributes }, index) => {
    const [x, y] = toArray(pos);
    return {
      where: `nodes row ${index + 1}`,
      id: usesIndices ? String(index) : parseNodeId(id),
      attributes: new Map(Object.entries(Array.isArray(pos) ? { ...attributes, x, y } : attributes)),
    };
  });
  const edges = toArray(json[edgeList]).map((edge, index) => {
    const { source, target, from, to, key, ...attributes } = getObject(edge);
    return {
      where: `${edgeList} row ${index + 1}`,
      source: parseNodeId(source ?? from),
      target: parseNodeId(target ?? to),
      isArc: json.directed === true,
      attributes: new Map(Object.entries(attributes)),
    };
  });
  const draft = convertGraphToDraft(
    { format: "node-link JSON", name: toText(getObject(json.graph).name), nodes, edges },
    context,
  );
  const graph = Object.entries(getObject(json.graph));
  for (const [key, value] of [...graph, ...Object.entries(json)]) {
    const itemCount = typeof value === "object" ? Object.keys(value ?? {}).length : 0;
    if (itemCount === 0 || ["graph", "nodes", edgeList].includes(key)) continue;
    if (!isTrafficHeading(key))
      context.diagnostics.assume(`Left out ${quoteValue(key)}, with ${formatCount(itemCount, "item")}`);
    else if (!/^(demands|traffic|traffic_?matrix)$/i.test(key))
      context.diagnostics.recordUnreadTraffic(`the list ${quoteValue(key)}`);
    else if (Array.isArray(value)) addDemandList(draft, key, value);
    else addDemandMatrix(draft, key, getObject(value));
  }
  return draft;
}

/** NetworkX serializes a tuple id, as in grid graphs, as an array. */
function parseNodeId(value: unknown): string | undefined {
  return Array.isArray(value)
    ? value.map(toText).join(",")
    : (toText(value ?? undefined) ?? toText(getObject(value).id));
}

function addDemandList(draft: Draft, key: string, list: unknown[]): void {
  enforceSize({ demands: list }, draft.source);
  const records = list.map((item, index) => ({
    where: `${key} row ${index + 1}`,
    attributes: new Map(Object.entries(getObject(item))),
  }));
  const columns = matchAttributeColumns([...records[0].attributes.keys()], "demands", draft);
  const ends = ["from", "to"].flatMap((field) => findColumn(columns, field)?.heading ?? []);
  if (ends.length < 2)
    return draft.diagnostics.recordUnreadTraffic(
      `the list ${quoteValue(key)}, whose entries name no source and target`,
    );
  for (const [index, values] of readAttributes(records, "demands", draft, ends).entries()) {
    const { where, attributes } = records[index];
    const [from, to] = ends.map((name) => parseNodeId(attributes.get(name)));
    if (values) addDemand(draft, where, { from, to, ...values });
    else skipDemand(draft, where);
  }
}

function addDemandMatrix(draft: Draft, key: string, matrix: JsonObject): void {
  if (!Object.values(matrix).every(isObject))
    return draft.diagnostics.recordUnreadTraffic(`${quoteValue(key)}, which is no matrix by source and target`);
  let factor: number | undefined;
  for (const [from, row] of Object.entries(matrix)) {
    for (const [to, value] of Object.entries(getObject(row))) {
      const [where, amount] = [`demand ${from} to ${to}`, toFiniteNumber(value)];
      factor ??= resolveDefaultUnit(draft, "rate").factor;
      if (amount === undefined || amount < 0)
        skipDemand(draft, where, `${quoteValue(value)} is not an amount of traffic`);
      else draft.demands.push({ where, fields: { from, to, gbps: scaleValue(amount, factor) } });
    }
  }
}
