import { expect, it } from "vitest";
import { sumBy } from "../../model/collections";
import { scaleDemands, updateDemands } from "../../model/edits/demands";
import { isEstimated } from "../../model/measured";
import { createDemand } from "../../routing/red/testing/networks";
import { describeAssumptions } from "../assumptions/assumedInputs";
import { aggregateFlows } from "../../routing/network/flows";
import { buildNetwork } from "../../routing/network/network";
import { computeLoads } from "../../routing/igp/forward/loads";
import { createIgpState } from "../../routing/igp/forward/state";
import { createRandomNetwork, createWeightedNetwork } from "../../routing/igp/testing/networks";
import { estimateDemands } from "./estimateDemands";

/** Sets the measured loads that the demands produce on every link, and the totals at the nodes in `totalsAt`. */
function withCounters(project, totalsAt = project.nodes.map(({ id }) => id)) {
  const network = buildNetwork(project);
  const { arrivingGbps } = computeLoads(createIgpState(network), aggregateFlows(network));
  const sumDemands = (end, id) => sumBy(project.demands, (row) => (row[end] === id ? row.gbps : 0));
  return {
    ...project,
    nodes: project.nodes.map((node) =>
      totalsAt.includes(node.id)
        ? { ...node, sentGbps: sumDemands("from", node.id), receivedGbps: sumDemands("to", node.id) }
        : node,
    ),
    links: project.links.map((link, row) => ({
      ...link,
      measuredGbps: arrivingGbps[2 * row],
      reverseMeasuredGbps: arrivingGbps[2 * row + 1],
    })),
  };
}

const roundDemands = ({ demands }) =>
  Object.fromEntries(demands.map(({ from, to, gbps }) => [from + to, Math.round(gbps)]));
const line = createWeightedNetwork({ "A-B": 1, "B-C": 1 }, [
  createDemand("A", "B", 10),
  createDemand("A", "C", 30),
  createDemand("B", "C", 5),
]);

it("finds the true demands when the counters determine them", () => {
  expect(roundDemands(estimateDemands(withCounters(line)))).toEqual({ AB: 10, AC: 30, BC: 5 });
});

it.each([undefined, []])(
  "explains every load, through even splits and an overload bit, with totals at %s",
  (totalsAt) => {
    const project = createRandomNetwork(5, 10, 8, 80);
    project.nodes[2].overloadBit = true;
    const estimate = estimateDemands(withCounters(project, totalsAt));
    const simulated = withCounters({ ...project, demands: estimate.demands });
    withCounters(project).links.forEach(({ measuredGbps }, row) =>
      expect(Math.abs(simulated.links[row].measuredGbps - measuredGbps)).toBeLessThan(1),
    );
    expect(estimate.misfit).toBeLessThan(0.003);
  },
);

it("takes a node with no totals for a transit router, unless the counters say otherwise", () => {
  const star = { "A-P": 1, "B-P": 1, "C-P": 1 };
  const project = createWeightedNetwork(star, [
    createDemand("A", "B", 20),
    createDemand("B", "A", 20),
    createDemand("A", "C", 10),
    createDemand("C", "A", 10),
  ]);
  const { demands, misfit, endsWithoutTotals } = estimateDemands(withCounters(project, ["A", "B"]));
  expect(new Set(demands.map(({ from }) => from))).toEqual(new Set("ABC"));
  expect([misfit < 0.01, endsWithoutTotals]).toEqual([true, 1]);
});

it("compromises between inconsistent counters, and reports the misfit", () => {
  const project = withCounters(createWeightedNetwork({ "A-B": 1, "B-C": 1 }, [createDemand("A", "C", 100)]));
  project.links[0].measuredGbps = 120;
  const { demands, misfit, loads } = estimateDemands(project);
  expect(demands).toHaveLength(1);
  expect(demands[0].gbps).toBeGreaterThan(101);
  expect(demands[0].gbps).toBeLessThan(110);
  expect(misfit).toBeCloseTo(20 / 220);
  expect(loads[0]).toMatchObject({ link: "A-B", from: "A", measuredGbps: 120 });
});

it("marks its demands as estimated until their rate is edited", () => {
  const project = { ...line, demands: estimateDemands(withCounters(line)).demands };
  expect(describeAssumptions(project)).toBe(
    "This rests on estimated traffic. The traffic of every demand is estimated from measured loads.",
  );
  const edited = updateDemands(scaleDemands(project, 2), [0], { gbps: 7 });
  expect(edited.demands.slice(0, 2).map(isEstimated)).toEqual([false, true]);
});

it("rejects missing or out-of-range counters, and estimates no traffic from zero counters", () => {
  expect(() => estimateDemands(line)).toThrow("no measured loads");
  const idle = withCounters({ ...line, demands: [] });
  expect(estimateDemands(idle)).toMatchObject({ demands: [], misfit: 0 });
  idle.links[1].measuredGbps = 1e200;
  expect(() => estimateDemands(idle)).toThrow('links row 2 ("B-C"): measuredGbps');
});
