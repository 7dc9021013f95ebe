import * as fc from "fast-check";
import { expect, test } from "vitest";
import { findProblems } from "../../optics/problems";
import { createEmptyProject } from "../project";
import { findCuts } from "./cuts";
import { withoutUnreadProblem } from "./unreadTraffic";

const NODES = [..."ABCDEFG"];

/** The number of `sites` outside the component that contains the largest number of them. */
function countSeparatedSites(edges: { a: string; b: string }[], sites: string[]) {
  const sizes = sites.map((site) => sites.filter((other) => findReachable(site, edges).has(other)).length);
  return sites.length - Math.max(0, ...sizes);
}

function findReachable(start: string, edges: { a: string; b: string }[]) {
  const reached = new Set([start]);
  for (const node of reached) for (const { a, b } of edges) if (a === node || b === node) reached.add(a).add(b);
  return reached;
}

test("the cuts are those found by removing each edge and node in turn", () => {
  const edge = fc.shuffledSubarray(NODES, { minLength: 2, maxLength: 2 }).map(([a, b]) => ({ a, b }));
  fc.assert(
    fc.property(fc.array(edge, { maxLength: 10 }), fc.subarray(NODES), (edges, sites) => {
      const cuts = findCuts(NODES, edges, new Set(sites));
      const listReachableSites = (node: string) => sites.filter((site) => findReachable(node, edges).has(site));
      for (const [index, { a }] of edges.entries())
        expect(cuts.edges.get(index)?.count ?? 0).toBe(
          countSeparatedSites(edges.toSpliced(index, 1), listReachableSites(a)),
        );
      for (const node of NODES) {
        const others = edges.filter(({ a, b }) => a !== node && b !== node);
        expect(cuts.nodes.get(node)?.count ?? 0).toBe(
          countSeparatedSites(
            others,
            listReachableSites(node).filter((site) => site !== node),
          ),
        );
      }
      expect(cuts.components).toHaveLength(
        new Set(NODES.map((node) => [...findReachable(node, edges)].sort().join())).size,
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("components, bridges and articulation points are reported only if they isolate a site", () => {
  const nodes = NODES.map((id) => ({ id, routers: id === "E" ? 0 : 2 }));
  const spans = ["AB", "BC", "CA", "CD", "AE", "FG", "GF"].map(([a, b]) => ({ id: a + b, a, b, km: 1 }));
  expect(findProblems({ ...createEmptyProject(), nodes, spans }).map(({ message }) => message)).toEqual([
    "The network is in 2 pieces: no fibre joins F and G to the rest",
    "Losing span C–D alone cuts off D",
    "Losing node C alone cuts off D",
  ]);
});

test("an unread-traffic warning can be dismissed, and a foreign unreadTraffic value is ignored", () => {
  const project = { ...createEmptyProject(), unreadTraffic: [{ source: "t.csv", what: "column D" }] };
  expect(withoutUnreadProblem(project, findProblems(project)[0])).toEqual(createEmptyProject());
  expect(findProblems({ ...createEmptyProject(), unreadTraffic: "none" })).toEqual([]);
});
