import { decodeHTMLStrict } from "entities/decode";
import { InputError } from "../../model/errors";
import type { Draft, ReadContext } from "../draft/draft";
import { enforceLimit } from "../../model/limits";
import { convertGraphToDraft, type GraphNode } from "../records/graph";
import { createLineLookup } from "../text/lines";
import { formatCount, formatTruncatedList, quoteValue } from "../../text/phrases";

interface GmlList {
  offset: number;
  values: Map<string, string>;
  lists: [key: string, list: GmlList][];
}

export function isGml(head: string): boolean {
  return /(^|[\n"\d])[ \t]*graph\s*\[/i.test(head);
}

export function readGml(text: string, context: ReadContext): Draft {
  const getLineNumber = createLineLookup(text);
  const formatLocation = (offset: number): string => `line ${getLineNumber(offset)}`;
  const findLists = ({ lists }: GmlList, name: string): GmlList[] =>
    lists.filter(([key]) => key.toLowerCase() === name).map(([, list]) => list);
  const [graph, ...others] = findLists(parseGml(text, context.source, formatLocation), "graph");
  if (!graph) throw new InputError(`${context.source}: this GML has no graph`);
  const otherLines = formatTruncatedList(others.map(({ offset }) => formatLocation(offset)));
  if (others.length > 0)
    context.diagnostics.warn(undefined, `Left out ${formatCount(others.length, "further graph")}: ${otherLines}`);

  const takeValue = (list: GmlList, key: string): string | undefined => {
    const value = list.values.get(key);
    list.values.delete(key);
    return value;
  };
  const toGraphNode = (list: GmlList): GraphNode => ({
    where: formatLocation(list.offset),
    id: takeValue(list, "id"),
    attributes: list.values,
  });
  const nodes = findLists(graph, "node").map((node) => {
    for (const [key, value] of findLists(node, "graphics")[0]?.values ?? [])
      if (/^[xy]$/.test(key)) node.values.set(key, value);
    return toGraphNode(node);
  });
  const isArc = graph.values.get("directed") === "1";
  const edges = findLists(graph, "edge").map((edge) => ({
    source: takeValue(edge, "source"),
    target: takeValue(edge, "target"),
    isArc,
    ...toGraphNode(edge),
  }));
  return convertGraphToDraft(
    { format: "GML", name: graph.values.get("name") ?? graph.values.get("label"), nodes, edges },
    context,
  );
}

/** GML is a sequence of keys, each followed by a number, a quoted string or a bracketed list. */
function parseGml(text: string, source: string, formatLocation: (offset: number) => string): GmlList {
  const createSyntaxError = (offset: number, cause: string): Error =>
    new InputError(`${source}: ${formatLocation(offset)}: not valid GML: ${cause}`);
  const listStack: GmlList[] = [{ offset: 0, values: new Map(), lists: [] }];
  let key: string | undefined;
  let pairCount = 0;
  for (const { 0: token, index: offset } of text.matchAll(/"[^"]*"?|#.*|[[\]]|[^\s[\]"]+/g)) {
    const list = listStack.at(-1)!;
    if (token[0] === "#") continue;
    if (key === undefined) {
      if (token === "]" && listStack.length > 1) listStack.pop();
      else if (/^[\p{L}_]/u.test(token)) key = token;
      else throw createSyntaxError(offset, `expected a key, but found ${quoteValue(token)}`);
      continue;
    }
    enforceLimit("elements", ++pairCount, source);
    if (token === "[") {
      enforceLimit("nesting", listStack.push({ offset, values: new Map(), lists: [] }), source);
      list.lists.push([key, listStack.at(-1)!]);
    } else if (token === "]") throw createSyntaxError(offset, `${quoteValue(key)} has no value`);
    else if (token[0] !== '"') list.values.set(key, token);
    else if (token.length > 1 && token.endsWith('"')) list.values.set(key, decodeHTMLStrict(token.slice(1, -1)));
    else throw createSyntaxError(offset, "a string is never closed");
    key = undefined;
  }
  if (listStack.length > 1) throw createSyntaxError(listStack.at(-1)!.offset, "this list is never closed");
  return listStack[0];
}
