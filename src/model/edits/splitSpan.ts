import { mapLinkAndMembers } from "../linkBundles";
import type { NetworkNode, Project } from "../schema";
import { addNode } from "./nodes";
import { removeRows } from "./remove";
import { collectIds, applyPatch, requireKnownIds } from "./rows";
import { addSpan } from "./spans";

/** Inserts `middle` at the span's midpoint. Risk groups and IP links that referred to the span refer to both halves. */
export function splitSpan(project: Project, id: string, middle: NetworkNode): Project {
  requireKnownIds(collectIds(project.spans), "span", [id]);
  const { id: _id, ...span } = project.spans.find((candidate) => candidate.id === id)!;
  const half = {
    ...span,
    km: span.km / 2,
    gsnrDb: span.gsnrDb === undefined ? undefined : computeHalfSpanGsnrDb(span.gsnrDb),
    availability: span.availability === undefined ? undefined : Math.sqrt(span.availability),
  };
  let split = addNode(project, middle);
  split = addSpan(split, { ...half, b: middle.id });
  split = addSpan(split, { ...half, a: middle.id });
  const halves = split.spans.slice(-2).map((added) => added.id);
  const replaceInGroup = (spans: string[] | undefined): string[] | undefined =>
    spans?.flatMap((spanId) => (spanId === id ? halves : spanId));
  const replaceInRoute = (start: string, spans: string[]): string[] => {
    let at = start;
    return spans.flatMap((spanId) => {
      const { a, b } = project.spans.find((candidate) => candidate.id === spanId)!;
      const isForward = at === a;
      at = isForward ? b : a;
      return spanId !== id ? spanId : isForward ? halves : halves.toReversed();
    });
  };
  const rewired = applyPatch(split, {
    links: split.links.map((link) =>
      mapLinkAndMembers(link, (part) =>
        part.spans?.includes(id) ? { ...part, spans: replaceInRoute(part.a, part.spans) } : part,
      ),
    ),
    riskGroups: split.riskGroups?.map((group) => applyPatch(group, { spans: replaceInGroup(group.spans) })),
  });
  return removeRows(rewired, { spans: [id] });
}

/** Each half adds half of the noise. */
function computeHalfSpanGsnrDb(gsnrDb: number): number {
  return Number((gsnrDb + 10 * Math.log10(2)).toFixed(3));
}
