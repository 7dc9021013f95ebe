import { expect, test } from "vitest";
import { importFixture } from "../testing/importing";

test.each([
  ["Max latency", "20", 20],
  ["maxLatencyMs", "20", 20],
  ["Max latency (s)", "0.02", 20],
  ["Latency bound (µs)", "20000", 20],
  ["Max delay", "20000 us", 20],
  ["Timeout (s)", "20", undefined],
])("%s of %s gives a bound of %s ms", async (heading, cell, expected) => {
  const { demands } = await importFixture({
    spans: "a,b,km\nA,B,1\n",
    demands: `from,to,traffic,${heading}\nA,B,1,${cell}\n`,
  });
  expect(demands[0].maxLatencyMs).toBe(expected);
});
