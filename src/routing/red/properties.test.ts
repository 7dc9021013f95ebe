import * as fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { sumBy } from "../../model/collections";
import { isInMatrix, listMatrices } from "../../model/project";
import type { Project } from "../../model/schema";
import { startCountingClock } from "../../model/testing/clock";
import { findDemandsOnLink, recoverFully, recoverLocally } from "../../studies/routing/savedRouting";
import { verifyRouting } from "../../verify/routing/verifyRouting";
import { listSwitchTables } from "./inspect/switchTables";
import type { RoutingStage } from "../network/results";
import { findBaselines } from "../../studies/comparison/baselines";
import { createNetworkArbitrary, getRunParameters, tableSizes } from "./testing/arbitraries";
import { planRed, withRedRouting } from "./testing/networks";

beforeEach(startCountingClock);

const selections = fc.constantFrom("tuned" as const, "stretch" as const);

/** The nodes reachable from `from` without the links in `down`. */
function findReachableNodes(project: Project, from: string, down: string[]) {
  const reached = new Set([from]);
  for (const node of reached) {
    for (const { id, a, b } of project.links)
      if (!down.includes(id) && (a === node || b === node)) reached.add(a).add(b);
  }
  return reached;
}

function computeNetOutflow(project: Project, { links }: RoutingStage, node: string) {
  return sumBy(
    project.links.entries(),
    ([index, { a, b }]) =>
      (links[index].forwardGbps - links[index].reverseGbps) * (Number(a === node) - Number(b === node)),
  );
}

describe("on random networks", () => {
  test("tables are valid, and tuned's phi is between the optimum and stretch's", () => {
    const property = fc.property(createNetworkArbitrary(12), tableSizes, (project, sizes) => {
      const [tuned, stretch] = [
        withRedRouting(project, sizes),
        withRedRouting(project, { ...sizes, selection: "stretch" }),
      ];
      const baselines = findBaselines(tuned);
      const [delayOptimum, peakOptimum] = baselines.slice(-2);
      // In overload, tuned gives up delay cost for a lower peak.
      const hasTraded =
        stretch.routing.maxUtilization > 1 && tuned.routing.maxUtilization < stretch.routing.maxUtilization;
      if (!hasTraded) expect(tuned.routing.phi).toBeLessThanOrEqual(stretch.routing.phi * (1 + 1e-6));
      for (const { phi, maxUtilization } of baselines) {
        expect(phi).toBeGreaterThanOrEqual(delayOptimum.phi * (1 - 1e-6));
        expect(maxUtilization).toBeGreaterThanOrEqual(peakOptimum.maxUtilization - 1e-6);
      }
    });
    fc.assert(property, getRunParameters(30));
  });

  test("exact is optimal, and no worse than tuned", () => {
    const property = fc.property(createNetworkArbitrary(5, { limits: true }), tableSizes, (network, tableSize) => {
      // The integer program covers one matrix.
      const sizes = { ...tableSize, matrix: listMatrices(network)[0] };
      const project = { ...network, classes: [] };
      const exact = planRed(project, { ...sizes, selection: "exact" });
      expect(verifyRouting({ ...project, routing: exact.routing }).faults).toEqual([]);
      expect(exact.ending).toBe("optimal");
      expect(exact.routing!.phi).toBeLessThanOrEqual(withRedRouting(project, sizes).routing.phi * (1 + 1e-6));
    });
    fc.assert(property, getRunParameters(20));
  });

  test("satisfies maxRules or fails with noFit", () => {
    const property = fc.property(
      createNetworkArbitrary(9, { limits: true, budgets: true }),
      tableSizes,
      selections,
      (project, sizes, selection) => {
        const { routing, noFit } = planRed(project, { ...sizes, selection });
        if (routing) expect(verifyRouting({ ...project, routing }).faults).toEqual([]);
        else expect(noFit).toBe(true);
      },
    );
    fc.assert(property, getRunParameters(60));
  });

  test("recovery conserves flow, avoids failed links, satisfies latency limits and delivers all connected demands", () => {
    const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 3 });
    const property = fc.property(
      createNetworkArbitrary(12, { limits: true }),
      tableSizes,
      selections,
      picks,
      fc.boolean(),
      (network, sizes, selection, numbers, nodeFails) => {
        const [matrix] = listMatrices(network);
        const solved = withRedRouting(network, { ...sizes, selection, matrix });
        const failed = {
          links: numbers.map((number) => solved.links[number % solved.links.length].id),
          nodes: nodeFails ? [solved.nodes[numbers[0] % solved.nodes.length].id] : [],
        };
        const { downLinks, instant, local, global, strandedGbps, hitGbps, affected, unmetLatency } = recoverFully(
          solved,
          failed,
        );
        const normal = recoverLocally(solved, {}).local;
        expect(instant.deliveredGbps + hitGbps).toBeCloseTo(normal.deliveredGbps, 6);
        expect(local.deliveredGbps + strandedGbps).toBeCloseTo(normal.deliveredGbps, 6);
        for (const stage of [instant, local, global]) {
          for (const link of stage.links)
            if (downLinks.includes(link.id)) expect(link.forwardGbps + link.reverseGbps).toBe(0);
          expect(stage.servedGbps).toBeLessThanOrEqual(stage.deliveredGbps + 1e-9);
        }

        const connected = solved.demands.filter(
          (row) => isInMatrix(row, matrix) && findReachableNodes(solved, row.from, downLinks).has(row.to),
        );
        expect(global.deliveredGbps).toBeCloseTo(
          sumBy(connected, ({ gbps }) => gbps),
          6,
        );
        for (const { id } of solved.nodes) {
          const sent = sumBy(connected, ({ from, to, gbps }) => gbps * (Number(from === id) - Number(to === id)));
          expect(computeNetOutflow(solved, global, id)).toBeCloseTo(sent, 6);
        }
        const onFirstLink = findDemandsOnLink(solved, solved.links[0].id, failed);
        expect(sumBy(onFirstLink, ({ forwardGbps }) => forwardGbps)).toBeCloseTo(global.links[0].forwardGbps, 6);

        const big = new Set(
          listSwitchTables(solved).flatMap((switchState) => (switchState.big ? [switchState.node] : [])),
        );
        for (const { demand, after } of affected) {
          const limit =
            unmetLatency.find((unmet) => unmet.demand === demand)?.bestLatencyMs ??
            solved.demands[demand].maxLatencyMs ??
            Infinity;
          for (const { nodes, latencyMs } of after) {
            const bigNodesOnPath = nodes.filter((node) => big.has(node));
            expect(new Set(bigNodesOnPath).size).toBe(bigNodesOnPath.length);
            expect(latencyMs).toBeLessThanOrEqual(limit + 1e-6);
          }
        }
      },
    );
    fc.assert(property, getRunParameters(80));
  });

  test("packets forwarded by the switches' tables alone give the reported loads", () => {
    const property = fc.property(createNetworkArbitrary(10), tableSizes, selections, (network, sizes, selection) => {
      const project = withRedRouting(network, { ...sizes, selection });
      const switches = new Map(listSwitchTables(project).map((switchState) => [switchState.node, switchState]));
      const loads = project.links.map(() => ({ forwardGbps: 0, reverseGbps: 0 }));
      const sendOnLink = (from: string, linkId: string, label: number, destination: string, gbps: number) => {
        const index = project.links.findIndex(({ id }) => id === linkId);
        const { a, b } = project.links[index];
        loads[index][from === a ? "forwardGbps" : "reverseGbps"] += gbps;
        const { node, big, labels } = switches.get(from === a ? b : a)!;
        if (big) forwardAtBigNode(node, destination, gbps);
        else sendOnLink(node, labels.find((rule) => rule.label === label)!.link, label, destination, gbps);
      };
      const forwardAtBigNode = (node: string, destination: string, gbps: number) => {
        const { nextHops, tunnels } = switches.get(node)!;
        for (const hop of nextHops.filter((rule) => rule.destination === destination && rule.share > 0)) {
          for (const { via, link, label, share } of tunnels)
            if (via === hop.via && share > 0) sendOnLink(node, link, label, destination, gbps * hop.share * share);
        }
      };
      for (const { from, to, gbps } of project.demands) forwardAtBigNode(from, to, gbps);
      recoverLocally(project, {}).local.links.forEach(({ forwardGbps, reverseGbps }, index) => {
        expect(loads[index]).toEqual({
          forwardGbps: expect.closeTo(forwardGbps, 6),
          reverseGbps: expect.closeTo(reverseGbps, 6),
        });
      });
    });
    fc.assert(property, getRunParameters(20));
  });
});
