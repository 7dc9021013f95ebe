import { expect, onTestFinished, test } from "vitest";
import { isNoFailure } from "../../model/failures";
import { createSeededRandom } from "../../model/random";
import { startCountingClock } from "../../model/testing/clock";
import { resolvePlanOptions } from "../../routing/red/options";
import { createSparseRing } from "../../sox/testing/networks";
import { listSeeds } from "../../sox/testing/seeds";
import { solve } from "../../sox/testing/solve";
import { withDesignLinks } from "./designLinks";
import { computeReplacement } from "./replacement";

/** No single failure disconnects a ring, so every class must get its whole protected share. */
function createRingWithClasses(seed) {
  const random = createSeededRandom(seed);
  const pickOne = (...choices) => choices[Math.floor(random() * choices.length)];
  const ring = createSparseRing(seed);
  const classes = [
    { id: "gold", survivingShare: pickOne(1, 0.75, 0.5) },
    { id: "silver", survivingShare: pickOne(1, 0.5) },
    { id: "bronze", survivingShare: pickOne(0.5, 0.25, 0) },
  ];
  const demands = [...ring.demands, ...ring.demands.map(({ from, to }) => ({ from: to, to: from, gbps: 150 }))];
  return {
    ...ring,
    classes,
    demands: demands.map((demand) => ({ ...demand, class: pickOne(...classes).id })),
    settings: { ...ring.settings, restoration: pickOne("all", "all", "broken", "none") },
  };
}

test.each(listSeeds(8))("every class gets its protected share after restoration, seed %i", async (seed) => {
  const { project: designed } = await solve(createRingWithClasses(seed), { timeLimit: 0.3, tables: seed % 4 > 0 });
  const project = withDesignLinks(designed);
  onTestFinished(startCountingClock());
  for (const scenario of project.design.scenarios.filter(({ failed }) => !isNoFailure(failed))) {
    const { stage } = computeReplacement(project, scenario.failed, scenario, resolvePlanOptions({}));
    for (const { class: id, owedGbps: requiredGbps, servedGbps, deliveredGbps } of stage.classes) {
      expect(servedGbps, `${id} in ${JSON.stringify(scenario.failed)}`).toBeGreaterThanOrEqual(requiredGbps - 1e-3);
      expect(servedGbps).toBeLessThanOrEqual(deliveredGbps + 1e-6);
    }
  }
});
