import { expect, test } from "vitest";
import { generateGravityDemands, listTrafficEndpoints, generateUniformDemands } from "./gravity";
import { loadExample } from "./testing/examples";

test("gravity traffic follows the product of the weights", () => {
  const ends = [1, 2, 3].map((weight) => ({ id: `N${weight}`, weight }));
  expect(generateGravityDemands(ends, 220).map(({ gbps }) => gbps)).toEqual([20, 30, 20, 60, 30, 60]);
});

test("missing weights are seeded, and the total is preserved", () => {
  const ends = listTrafficEndpoints(loadExample("us40"));
  const demands = generateGravityDemands(ends, 1000, 7);
  expect(demands).toHaveLength(23 * 22);
  expect(demands.reduce((sum, { gbps }) => sum + gbps, 0)).toBeCloseTo(1000, 1);
  expect(demands).toEqual(generateGravityDemands(ends, 1000, 7));
  expect(demands).not.toEqual(generateGravityDemands(ends, 1000, 8));
});

test("a single node has no demands", () => {
  expect(generateUniformDemands([{ id: "A" }], 100)).toEqual([]);
});
