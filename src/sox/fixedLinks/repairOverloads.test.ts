import { expect, test } from "vitest";
import { withRestoration } from "../../model/edits/settings";
import { createSeededRandom } from "../../model/random";
import { loadExample } from "../../model/testing/examples";
import { createProblem } from "../problem/problem";
import { repairOverloads } from "./repairOverloads";
import { FixedNetwork } from "./fixedNetwork";
import { relaxFixed } from "./relaxFixed";
import { anneal } from "./roundFixed";

/** Integer links that are still well overloaded. Its clock counts work, so the result is independent of CPU speed. */
function createOverloadedNetwork() {
  const project = withRestoration(loadExample("9node-450"), "none");
  const network = new FixedNetwork(
    createProblem(project, { algorithm: "auto", tables: true, k1: 3, repeatable: true }),
  );
  network.coverExcess();
  Array.from(relaxFixed(network, 10, Infinity));
  Array.from(anneal(network, createSeededRandom(1), 10, Infinity));
  return network;
}

test("with no time left, repair makes every routing feasible for under half the cost of covering each bundle's excess", () => {
  const [repaired, covered] = [createOverloadedNetwork(), createOverloadedNetwork()];
  const initialCost = repaired.cost;
  Array.from(repairOverloads(repaired, 0));
  covered.coverExcess();
  expect(repaired.flows.filter((_, scenario) => repaired.getOverload(scenario) > 0)).toEqual([]);
  expect(repaired.cost - initialCost).toBeLessThan((covered.cost - initialCost) / 2);
});
