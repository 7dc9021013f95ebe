import { getEndpointsKey } from "../../model/linkBundles";
import { indexById } from "../../model/project";
import type { Link, Span } from "../../model/schema";
import { formatCount, formatTruncatedList, quoteValue } from "../../text/phrases";
import { ValueIssue } from "../records/values";
import { normalizeName } from "../text/spelling";
import type { ImportedLink } from "./resolveEdges";
import type { NodeIndex } from "./nodeIndex";

/** Route separators, in order of precedence. A name that resolves is not split further. */
const SEPARATORS = [/<?[-=]*>|[→↔–—/+]|\s-+\s/, /\s+/, /-/];

/**
 * Resolves each link's route to span ids, in order from `a` to `b`. Mutates the links.
 * A route lists span ids, or the nodes along it, with or without its ends.
 */
export function assignLinkSpans(importedLinks: ImportedLink[], spans: Span[], index: NodeIndex): void {
  const routed = importedLinks.filter(({ draft, edge }) => !draft.isExact && (edge.fields.spans ?? edge.route));
  if (routed.length === 0) return;
  const resolveRoute = createRouteResolver(spans, index);
  for (const [{ diagnostics }, rows] of Map.groupBy(routed, ({ draft }) => draft)) {
    const unresolved: string[] = [];
    for (const { link, edge, hasOwnSpan } of rows) {
      if (hasOwnSpan) continue;
      const route = resolveRoute(edge.fields.spans ?? edge.route!, link);
      if (!(route instanceof ValueIssue)) link.spans = route;
      else if (edge.fields.spans) {
        delete link.spans;
        diagnostics.rejectRow(edge.where, route.cause);
      } else unresolved.push(`${edge.where} (${route.cause})`);
    }
    if (unresolved.length > 0) {
      const subject = `Left out the route of ${formatCount(unresolved.length, "link")}, which no fibre cut will fail`;
      diagnostics.warn(undefined, `${subject}: ${formatTruncatedList(unresolved)}`);
    }
  }
}

function createRouteResolver(spans: Span[], index: NodeIndex): (route: string[], link: Link) => string[] | ValueIssue {
  const spansById = indexById(spans);
  const spansByFoldedId = Map.groupBy(spans, ({ id }) => normalizeName(id));
  const spansByEnds = Map.groupBy(spans, getEndpointsKey);
  const getOnly = <Item>(items: Item[] = []): Item | undefined => (items.length === 1 ? items[0] : undefined);
  const findSpan = (name: string): Span | undefined =>
    spansById.get(name) ?? getOnly(spansByFoldedId.get(normalizeName(name)));
  const findNodeId = (name: string): string | undefined =>
    (index.findById(name) ?? getOnly(index.findCandidates(name, false)))?.id;

  /** Returns the names in `text`, or undefined if no separator splits it into known names. */
  function splitNames(text: string, separators = SEPARATORS): string[] | undefined {
    if (findSpan(text) ?? findNodeId(text)) return [text];
    for (const [position, separator] of separators.entries()) {
      const parts = text.split(separator).flatMap((part) => part.trim() || []);
      if (parts.length < 2) continue;
      const names = parts.map((part) => splitNames(part, separators.slice(position + 1)));
      if (names.every((name) => name !== undefined)) return names.flat();
    }
    return undefined;
  }

  function resolveNodePath(nodeIds: string[], { a, b }: Link): string[] | ValueIssue {
    const oriented = nodeIds[0] === b || nodeIds.at(-1) === a ? nodeIds.toReversed() : nodeIds;
    const path = [a, ...oriented, b].filter((id, position, all) => id !== all[position - 1]);
    const spanIds: string[] = [];
    for (const [position, to] of path.slice(1).entries()) {
      const parallel = spansByEnds.get(getEndpointsKey({ a: path[position], b: to })) ?? [];
      const ends = `${quoteValue(path[position])} and ${quoteValue(to)}`;
      if (parallel.length === 0) return new ValueIssue(`No span joins ${ends}`);
      if (parallel.length > 1)
        return new ValueIssue(`${parallel.length} spans join ${ends}, so the route needs span ids`);
      spanIds.push(parallel[0].id);
    }
    return spanIds;
  }

  return (route, link) => {
    const parts = route.map((text) => splitNames(`${text}`));
    if (parts.includes(undefined))
      return new ValueIssue(`There is no span ${quoteValue(route[parts.indexOf(undefined)])}`);
    const names = parts.flatMap((part) => part!);
    const routeSpans = names.flatMap((name) => findSpan(name) ?? []);
    if (routeSpans.length < names.length && names.every(findNodeId))
      return resolveNodePath(
        names.map((name) => findNodeId(name)!),
        link,
      );
    const isIncident = (span: Span | undefined, nodeId: string): boolean => span?.a === nodeId || span?.b === nodeId;
    const isReversed = !isIncident(routeSpans[0], link.a) && isIncident(routeSpans.at(-1), link.a);
    return (isReversed ? routeSpans.toReversed() : routeSpans).map(({ id }) => id);
  };
}
