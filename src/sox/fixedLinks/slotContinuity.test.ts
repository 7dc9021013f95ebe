import { expect, test } from "vitest";
import { createBackbone } from "../problem/backbone";
import { createRoute } from "../problem/route";
import { createNetwork } from "../testing/networks";
import { addSlotConversions } from "./slotContinuity";

// The nodes are A, D, B and C, in that order.
const line = createNetwork(["A-B 100", "B-C 100", "C-D 100"], { A: 1, D: 1 }, []);
const getRegens = (project, regens, freeRanges) =>
  addSlotConversions(createBackbone(project), createRoute(0, 1, 0, regens, [0, 1, 2]), freeRanges)?.regens;

test("a regen is added where the spans stop sharing a free range", () => {
  expect(getRegens(line, [], [0b011n, 0b110n, 0b100n])).toEqual([3]);
  expect(getRegens(line, [], [0b001n, 0b010n, 0b100n])).toEqual([2, 3]);
});

test("an existing regen stays, and already allows a change of slots", () => {
  expect(getRegens(line, [2], [0b001n, 0b110n, 0b100n])).toEqual([2]);
});

test("a full span or a node without regens leaves no route", () => {
  expect(getRegens(line, [], [1n, 0n, 1n])).toBeUndefined();
  const nodes = line.nodes.map((node) => ({ ...node, noRegens: true }));
  expect(getRegens({ ...line, nodes }, [], [1n, 2n, 2n])).toBeUndefined();
});
