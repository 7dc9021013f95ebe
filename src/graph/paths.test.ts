import { expect, test } from "vitest";
import { findConstrainedShortestPath } from "./constrainedShortestPath";
import { createDigraph } from "./digraph";
import { tracePath, computeShortestPaths } from "./shortestPaths";

// Node 0 reaches node 2 directly, or through node 1 over one of two parallel arcs. Node 3 is unreachable.
const graph = createDigraph(4, [0, 0, 1, 0], [1, 1, 2, 2]);
const costs = [2, 1, 1, 9];
const lengths = [10, 50, 10, 5];
const notThrough1 = Uint8Array.of(1, 1, 1, 0);

test("shortest paths distinguish parallel arcs, and may start or end at a noTransit node", () => {
  const findPath = (target: number, limits = {}) =>
    tracePath(graph, computeShortestPaths(graph, costs, 0, limits), target);
  expect(findPath(2)).toEqual([1, 2]);
  expect(findPath(2, { noTransit: notThrough1 })).toEqual([3]);
  expect(findPath(3)).toEqual([]);
});

test.each([
  [{ limit: 60 }, [1, 2]],
  [{ limit: 59 }, [0, 2]],
  [{ limit: 19 }, [3]],
  [{ limit: 4 }, undefined],
  [{ limit: 60, noTransit: notThrough1 }, [3]],
])("the cheapest path within %o is %j", (limits, arcs) => {
  expect(findConstrainedShortestPath(graph, { costs, lengths }, { source: 0, target: 2, ...limits })).toEqual(arcs);
});
