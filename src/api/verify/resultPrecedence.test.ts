import { expect, test } from "vitest";
import { shouldRetainPrevious } from "./resultPrecedence";

const createDesign = (cost, overrides) => ({ algorithm: "auto", cost, lowerBound: null, ...overrides });
const createRouting = (phi, overrides) => ({
  selection: "tuned",
  k1: 3,
  k2: 3,
  dpm: 2,
  phi,
  maxUtilization: 0.9,
  ...overrides,
});

test.each([undefined, "stopped", "failed"])(
  "an unfinished solve (%s) replaces only a result that is no better",
  (ending) => {
    expect(shouldRetainPrevious(createDesign(10), createDesign(11), ending)).toBe(true);
    expect(shouldRetainPrevious(createDesign(10), createDesign(11, { algorithm: "greedy" }), ending)).toBe(true);
    expect(shouldRetainPrevious(createDesign(10, { lowerBound: 9 }), createDesign(10), ending)).toBe(true);
    expect(shouldRetainPrevious(createDesign(10), createDesign(10), ending)).toBe(false);
    expect(shouldRetainPrevious(createDesign(10, { lowerBound: 9 }), createDesign(9), ending)).toBe(false);

    expect(shouldRetainPrevious(createRouting(10), createRouting(11, { k1: 1 }), ending)).toBe(true);
    expect(shouldRetainPrevious(createRouting(10), createRouting(9, { maxUtilization: 1.05 }), ending)).toBe(true);
    expect(shouldRetainPrevious(createRouting(10), createRouting(9), ending)).toBe(false);
    expect(
      shouldRetainPrevious(createRouting(10, { matrix: "night" }), createRouting(11, { matrix: "day" }), ending),
    ).toBe(false);
  },
);

test("a completed solve replaces the previous result, unless the same method timed out with a worse one", () => {
  expect(shouldRetainPrevious(createDesign(10), createDesign(11), "finished")).toBe(false);
  expect(shouldRetainPrevious(createDesign(10), createDesign(11), "within-gap")).toBe(false);
  expect(shouldRetainPrevious(createDesign(10), createDesign(11, { algorithm: "legacy" }), "time-limit")).toBe(false);
  expect(shouldRetainPrevious(createRouting(10), createRouting(11, { k1: 1 }), "time-limit")).toBe(false);
  expect(shouldRetainPrevious(createDesign(10), createDesign(11), "time-limit")).toBe(true);
  expect(shouldRetainPrevious(createRouting(10), createRouting(11), "time-limit")).toBe(true);
});
