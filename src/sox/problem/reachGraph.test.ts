import { expect, test } from "vitest";
import { createSeededRandom } from "../../model/random";
import { createNetwork } from "../testing/networks";
import { createBackbone } from "./backbone";
import { ReachGraph } from "./reachGraph";

test.each([1, 2, 3, 4, 5])("an incrementally updated reach graph equals one computed from scratch, seed %i", (seed) => {
  const random = createSeededRandom(seed);
  const randomBelow = (limit) => Math.floor(random() * limit);
  const spans = Array.from(
    { length: 60 },
    (_, span) => `N${span % 40}-N${(span + 1 + randomBelow(4)) % 40} ${150 * randomBelow(8)}`,
  );
  const backbone = createBackbone(createNetwork(spans, {}, []));
  const intact = new ReachGraph(backbone, new Set());
  let changed = 0;
  for (let trial = 0; trial < 60; trial++) {
    const cuts = new Set(Array.from({ length: 1 + randomBelow(4) }, () => `s${randomBelow(60)}`));
    const updated = new ReachGraph(backbone, cuts, intact);
    expect(updated.neighbours).toEqual(new ReachGraph(backbone, cuts).neighbours);
    if (!updated.contains(intact)) changed++;
  }
  expect(changed).toBeGreaterThan(20);
});
