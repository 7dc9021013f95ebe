import { expect, test } from "vitest";
import { loadExample } from "../model/testing/examples";
import { getSlowStartWarning } from "./estimateRuntime";
import { createNetwork } from "./testing/networks";

test("the slow-start warning appears only if the first design may exceed the time limit", () => {
  const ring = Array.from({ length: 1700 }, (_, node) => `N${node}-N${(node + 1) % 1700} 50`);
  const large = createNetwork(ring, { N0: 2, N800: 2 }, [{ from: "N0", to: "N800", gbps: 100 }]);
  expect(getSlowStartWarning(large, 10)).toMatch(/roughly \d+ (seconds|minutes), which is past the time limit/);
  expect(getSlowStartWarning(large, 3600)).toBeUndefined();
  expect(getSlowStartWarning(loadExample("us40"), 0)).toBeUndefined();
});
