import { expect, test } from "vitest";
import { createDemand, createNetwork } from "../../routing/red/testing/networks";
import { verifyRouting } from "./verifyRouting";

// S reaches T through A in 1 ms, through B in 5 ms, or through C with one more hop.
const diamond = createNetwork(
  [["S-A", 100, 100], ["A-T", 100, 100], ["S-B", 100, 500], ["B-T", 100, 500], "S-C", "C-A"],
  [createDemand("S", "T", 30), createDemand("S", "Island", 5)],
  { Island: {} },
);
const listViolations = (routing, project = diamond) =>
  verifyRouting({ ...project, routing: { method: "segments", phi: 60, maxUtilization: 0.15, ...routing } }).faults;
const createSegments = (...lists) => ({ segments: lists.map(([via, share]) => ({ from: "S", to: "T", via, share })) });

test.each([
  ["an even split", {}],
  ["a metric in one direction only", { metrics: { "S-B": [1, 9] } }],
  ["a metric that closes a path", { metrics: { "S-B": [2, 1] }, maxUtilization: 0.3 }],
  ["a waypoint", { ...createSegments([["C"], 1]), phi: 90, maxUtilization: 0.3 }],
  ["two lists", { ...createSegments([["B"], 0.5], [[], 0.5]), maxUtilization: 0.225 }],
  ["a waypoint out of reach", createSegments([["Island"], 1])],
  ["a list that one unreachable waypoint invalidates", createSegments([["C", "Island"], 1])],
])("accepts %s with matching phi and maxUtilization", (_, routing) => expect(listViolations(routing)).toEqual([]));

test.each([
  [{ phi: 61 }, "delay cost of 60"],
  [{ metrics: { "S-B": [2, 1] } }, "peak at 0.3"],
  [{ metrics: { nowhere: [1, 1] } }, '"nowhere", which does not exist'],
  [{ metrics: { "S-B": [0, 1] } }, "from 1 to 65,535"],
  [{ metrics: { "S-B": [1, 65536] } }, "from 1 to 65,535"],
  [{ metrics: { "S-B": [1.5, 1] } }, "whole numbers"],
  [createSegments([["X"], 1]), '"X", which does not exist'],
  [createSegments([["B"], 0.5]), "add up to 0.5"],
  [createSegments([["B"], 2], [["A"], -1]), "below 0"],
])("rejects %j", (routing, violation) => expect(listViolations(routing)).toEqual([expect.stringContaining(violation)]));

test("nothing passes through a router with its overload bit set", () => {
  const nodes = diamond.nodes.map((node) => ({ ...node, overloadBit: node.id !== "B" }));
  expect(listViolations({ maxUtilization: 0.3 }, { ...diamond, nodes })).toEqual([]);
});

test("a routing may not violate a latency limit that the configured metrics satisfy", () => {
  const limited = { ...diamond, demands: [createDemand("S", "T", 30, { maxLatencyMs: 2 })] };
  expect(listViolations({}, limited)).toEqual([]);
  const links = diamond.links.map((link) => (link.id === "S-B" ? { ...link, metric: 5 } : link));
  expect(listViolations({ metrics: { "S-B": [1, 1] } }, { ...limited, links })).toEqual([
    expect.stringContaining("over its limit of 2 ms"),
  ]);
});
