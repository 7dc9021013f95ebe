import { expect, test } from "vitest";
import { loadExample } from "../../model/testing/examples";
import { computeReferenceOptimum } from "../testing/reference";
import { listSeeds } from "../testing/seeds";
import { solve } from "../testing/solve";
import { createTinyOpticalProject, createTinyProject } from "../testing/tinyProject";
import { computeMarginalCosts } from "./marginalCosts";

test("where a wavelength takes four tails and two regens, a Gbps costs a hundredth of them", async () => {
  const { project } = await solve(loadExample("two-sites"));
  const { pairs, isSettled } = await computeMarginalCosts(project);
  expect([isSettled, pairs.length]).toEqual([true, 1]);
  expect(pairs[0].costPerGbps).toBe(0.06);
  const fixed = { ...project, settings: { ...project.settings, restoration: "none" } };
  await expect(computeMarginalCosts(fixed)).rejects.toThrow("only where wavelengths may move");
});

/** The slopes of the fractional reference optimum, for `gbps` less and more traffic in each direction. */
function computeSlopes(project, { a, b }, gbps = 5) {
  const [less, same, more] = [-gbps, 0, gbps].map((change) => {
    const rows = [
      { from: a, to: b, gbps: change },
      { from: b, to: a, gbps: change },
    ];
    return computeReferenceOptimum({ ...project, demands: [...project.demands, ...rows] }, { integer: false });
  });
  return { down: (same - less) / gbps, up: (more - same) / gbps };
}

/** The relaxation ignores ports. Every pair gets some traffic, so that its traffic can also be reduced. */
function toComparableProject({ settings, ...project }) {
  const sites = project.nodes.filter(({ routers }) => routers).map(({ id }) => id);
  const base = sites.flatMap((from) => sites.filter((to) => to !== from).map((to) => ({ from, to, gbps: 13 })));
  const costs = { ...settings.costs, port: 0 };
  return { ...project, settings: { ...settings, costs }, demands: [...project.demands, ...base] };
}

test.each([
  ["plain", createTinyProject, listSeeds(5)],
  ["optical", createTinyOpticalProject, listSeeds(3)],
])("on %s networks, the rate lies between the optimum's slopes on either side", async (_, createProject, seeds) => {
  const mismatches = [];
  let compared = 0;
  for (const seed of seeds) {
    const project = toComparableProject(createProject(seed));
    const { pairs, isSettled } = await computeMarginalCosts(project);
    for (const pair of isSettled ? pairs.slice(0, 2) : []) {
      const { down, up } = computeSlopes(project, pair);
      if (!Number.isFinite(up)) continue;
      compared++;
      const slack = 0.03 * up + 1e-4 * Math.max(project.settings.costs.tail, project.settings.costs.regen);
      if (pair.costPerGbps < down - slack || pair.costPerGbps > up + slack)
        mismatches.push({ seed, ...pair, down, up });
    }
  }
  expect(mismatches).toEqual([]);
  expect(compared).toBeGreaterThanOrEqual(seeds.length / 2);
});
