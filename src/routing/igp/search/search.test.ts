import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createSeededRandom } from "../../../model/random";
import { createDemand } from "../../red/testing/networks";
import { aggregateFlows } from "../../network/flows";
import { buildNetwork } from "../../network/network";
import { computeMaxLatencies } from "../forward/pathAlgebra";
import { computeLoads } from "../forward/loads";
import { EcmpRoutes } from "../forward/routes";
import { createIgpState } from "../forward/state";
import { planVerified, createRandomNetwork, createWeightedNetwork } from "../testing/networks";
import { IncrementalFlatRoutes } from "./incrementalFlatRoutes";
import { computeSegmentTraffic } from "./peaks";
import { getRunParameters } from "../../red/testing/arbitraries";

const METHODS = ["metrics", "segments"] as const;

const seeds = fc.noShrink(fc.nat());

const countChanges = ({ metrics = {}, segments = [] }) => Object.keys(metrics).length + segments.length;

/** Evaluates metric or segment changes from scratch, optionally with one failed link. */
function createEvaluator(project) {
  const network = buildNetwork(project);
  const flows = aggregateFlows(network);
  const getUtilizations = (changes, link?) => {
    const state = createIgpState(network, changes);
    const routes = state.routes.withoutArcs(link === undefined ? [] : [2 * link, 2 * link + 1]);
    return computeLoads({ ...state, routes }, flows).arrivingGbps.map((gbps, arc) => gbps / network.capacityGbps[arc]);
  };
  const peak = (changes, forFailures = false) =>
    Math.max(
      ...[undefined, ...(forFailures ? project.links.keys() : [])].flatMap((link) => [
        ...getUtilizations(changes, link),
      ]),
    );
  return {
    getUtilizations,
    peak,
    latencies: (changes) => computeMaxLatencies(createIgpState(network, changes), flows),
    flows,
  };
}

function* enumerateProduct(choices: unknown[][]) {
  if (choices.length === 0) return yield [];
  for (const rest of enumerateProduct(choices.slice(1))) for (const first of choices[0]) yield [first, ...rest];
}

it("incremental loads match a full recomputation after metric changes, failures and rollbacks", () => {
  const checkSeed = (seed) => {
    const project = createRandomNetwork(seed, 9, 6, 25);
    project.nodes[0].overloadBit = seed % 2 === 0;
    const network = buildNetwork(project);
    const [state, flows, random] = [createIgpState(network), aggregateFlows(network), createSeededRandom(seed)];
    const routes = new IncrementalFlatRoutes(state.routes, computeSegmentTraffic(state, flows));
    for (let step = 0; step < 30; step++) {
      routes.setMetric(Math.floor(random() * 30), random() < 0.25 ? Infinity : Math.ceil(random() * 5) / 10);
      if (random() < 0.3) routes.rollback();
      if (random() < 0.5) routes.commit();
      const { arrivingGbps } = computeLoads({ ...state, routes: new EcmpRoutes(network, routes.metrics) }, flows);
      expect(Math.max(...arrivingGbps.map((gbps, arc) => Math.abs(gbps - routes.loadGbps[arc])))).toBeLessThan(1e-9);
    }
  };
  fc.assert(fc.property(seeds, checkSeed), getRunParameters(20));
});

describe.each([false, true])("against exhaustive search, with forFailures %s", (forFailures) => {
  it("segments finds the lowest peak", () => {
    const checkSeed = (seed) => {
      const project = createRandomNetwork(seed, 5, 2, forFailures ? 2 : 3);
      const { peak } = createEvaluator(project);
      const ids = project.nodes.map(({ id }) => id);
      const pairs = new Map(project.demands.map(({ from, to }) => [from + to, { from, to }]));
      const choices = [...pairs.values()].map(({ from, to }) => {
        const others = ids.filter((id) => id !== from && id !== to);
        const lists = others.flatMap((first) => others.map((second) => [...new Set([first, second])]));
        return [[], ...lists].map((via) => ({ from, to, via, share: 1 }));
      });
      const lowest = Math.min(...[...enumerateProduct(choices)].map((segments) => peak({ segments }, forFailures)));
      expect(peak(planVerified(project, { method: "segments", forFailures }).routing, forFailures)).toBeLessThan(
        lowest * 1.002,
      );
    };
    fc.assert(fc.property(seeds, checkSeed), getRunParameters(1));
  });

  it("metrics is no worse than the best single-link change", () => {
    const checkSeed = (seed) => {
      const project = createRandomNetwork(seed, 5, 2, 5);
      const { peak } = createEvaluator(project);
      const values = [1, 2, 3, 4, 5, 6, 20];
      const all = [...enumerateProduct([project.links, values, values])];
      const lowest = Math.min(
        ...all.map(([{ id }, ...metricPair]) => peak({ metrics: { [id]: metricPair } }, forFailures)),
      );
      const { routing } = planVerified(project, { method: "metrics", forFailures, maxChanges: 1 });
      expect(countChanges(routing)).toBeLessThanOrEqual(1);
      expect(peak(routing, forFailures)).toBeLessThan(lowest * 1.0001);
    };
    fc.assert(fc.property(seeds, checkSeed), getRunParameters(1));
  });
});

describe.each(METHODS)("%s", (method) => {
  const square = { "S-T": 1, "S-A": 1, "A-T": 1, "T-X": 1 };

  it("makes no change if none improves the loads, or if maxChanges is 0", () => {
    expect(
      countChanges(
        planVerified(createWeightedNetwork(square, [createDemand("T", "X", 90), createDemand("S", "T", 5)]), { method })
          .routing,
      ),
    ).toBe(0);
    expect(countChanges(planVerified(createRandomNetwork(1, 6), { method, maxChanges: 0 }).routing)).toBe(0);
    expect(planVerified(createWeightedNetwork(square, []), { method, forFailures: true }).routing).toMatchObject({
      maxUtilization: 0,
    });
  });

  it("relieves the links below a peak that it cannot lower, with one change", () => {
    const project = createWeightedNetwork({ ...square, "Y-S": 1 }, [
      createDemand("X", "T", 300),
      createDemand("S", "T", 60),
      createDemand("Y", "T", 60),
    ]);
    const { routing } = planVerified(project, { method });
    expect([
      routing.maxUtilization,
      countChanges(routing),
      createEvaluator(project).getUtilizations(routing)[0],
    ]).toEqual([3, 1, 0.6]);
  });

  it("satisfies latency limits, including one that the configured metrics violate", () => {
    const checkSeed = (seed) => {
      const unconstrained = createRandomNetwork(seed, 6, 3, 6);
      const baseline = createEvaluator(unconstrained);
      const getLimitMs = (row) =>
        baseline.latencies({})[baseline.flows.findIndex(({ demands }) => demands.includes(row))];
      const project = {
        ...unconstrained,
        demands: unconstrained.demands.map((each, row) => ({ ...each, maxLatencyMs: getLimitMs(row) })),
      };
      const { flows, latencies } = createEvaluator(project);
      latencies(planVerified(project, { method }).routing).forEach((ms, flow) =>
        expect(ms).toBeLessThan(flows[flow].maxLatencyMs + 1e-6),
      );
    };
    fc.assert(fc.property(seeds, checkSeed), getRunParameters(1));
    const slow = createWeightedNetwork(square, [createDemand("S", "T", 10, { maxLatencyMs: 2 })]);
    slow.links.forEach((link) => (link.km = link.id === "S-T" ? 2000 : 100));
    expect(createEvaluator(slow).latencies(planVerified(slow, { method }).routing)[0]).toBeLessThan(2);
  });

  it("leaves a drained link and an overloaded router unused", () => {
    const demands = [createDemand("S", "T", 80), createDemand("Y", "T", 80)];
    const metrics = { "Y-S": 1, "S-T": 1, "S-T-2": 16777214, "S-A": 1, "A-T": 1 };
    const project = createWeightedNetwork(metrics, demands, { A: { overloadBit: true } });
    const { routing } = planVerified(project, { method });
    expect([routing.maxUtilization, countChanges(routing)]).toEqual([1.6, 0]);
  });

  it("reports each incumbent and a decreasing trade-off curve, deterministically for a seed", () => {
    const project = createRandomNetwork(3, 6, 3, 10);
    const steps = [];
    const { routing, ending } = planVerified(project, { method, seed: 7 }, (step) => steps.push(step.routing));
    const { peak } = createEvaluator(project);
    expect(ending).toBe("finished");
    expect(steps.at(-1)).toEqual(routing);
    expect(planVerified(project, { method, seed: 7 }).routing).toEqual(routing);
    const [first, ...rest] = routing.tradeoff;
    expect([first.changes, rest.at(-1).changes]).toEqual([0, countChanges(routing)]);
    expect(first.peak).toBeCloseTo(peak({}));
    expect(rest.at(-1).peak).toBeCloseTo(peak(routing));
    rest.forEach((point, before) => expect(point.peak).toBeLessThan(routing.tradeoff[before].peak * 1.00001));
  });

  it("with timeLimit 0, reports time-limit and is no worse than the configured metrics", () => {
    const project = createRandomNetwork(3, 6, 3, 10);
    const { routing, ending } = planVerified(project, { method, timeLimit: 0 });
    expect(ending).toBe("time-limit");
    expect(routing.maxUtilization).toBeLessThanOrEqual(createEvaluator(project).peak({}) * 1.000001);
  });
});
