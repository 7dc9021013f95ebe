import { expect, test } from "vitest";
import { describeWideGap } from "./wideGap";

test("a longer time limit is suggested only for a wide gap", () => {
  const isAdvised = (lowerBound) => describeWideGap({ cost: 200, lowerBound }) !== undefined;
  expect([100, 190, 0, null].map(isAdvised)).toEqual([true, false, false, false]);
});
