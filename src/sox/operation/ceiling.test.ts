import { expect, test } from "vitest";
import { createSparseRing } from "../testing/networks";
import { listSeeds } from "../testing/seeds";
import { solve } from "../testing/solve";
import { simulateFailure } from "./simulateFailure";

// Neither kind of design is routed by forwarding tables, so an LP chooses the paths.
test.each(listSeeds(6))("every planned scenario respects maxUtilization, seed %i", async (seed) => {
  const ring = createSparseRing(seed);
  const hasPricedPorts = seed % 2 === 0;
  const costs = { tail: 1, regen: 1, port: hasPricedPorts ? 0.25 : 0 };
  const { project } = await solve(
    { ...ring, settings: { ...ring.settings, costs, maxUtilization: 0.7 } },
    { tables: hasPricedPorts, timeLimit: 0.3 },
  );
  for (const { failed } of project.design.scenarios) {
    const { deliveredShare, maxUtilization } = simulateFailure(project, failed, undefined).replaced;
    expect(deliveredShare).toBe(1);
    expect(maxUtilization).toBeLessThanOrEqual(0.7 + 1e-6);
  }
});
