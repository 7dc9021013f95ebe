import { describe, expect, it } from "vitest";
import { createDemand } from "../../red/testing/networks";
import { aggregateFlows } from "../../network/flows";
import { buildNetwork } from "../../network/network";
import { verifyRouting } from "../../../verify/routing/verifyRouting";
import { planVerified, createWeightedNetwork } from "../testing/networks";
import { createTuningProblem } from "./problem";

it("reports phi and maxUtilization as maxima over the matrices, and the verifier rejects their sum", () => {
  const project = createWeightedNetwork({ "A-B": 1, "B-C": 1 }, [
    createDemand("A", "B", 30, { matrix: "day" }),
    createDemand("A", "C", 20, { matrix: "night" }),
    createDemand("A", "B", 1),
  ]);
  const routing = planVerified(project, { method: "igp" }).routing;
  expect(routing).toMatchObject({ maxUtilization: 0.31, phi: 41 });
  expect(verifyRouting({ ...project, routing: { ...routing, maxUtilization: 0.51 } }).valid).toBe(false);
  expect(planVerified(project, { method: "igp", matrix: "night" }).routing.maxUtilization).toBe(0.21);
});

describe.each(["metrics", "segments"])("%s", (method) => {
  it("lowers the worst matrix's peak, where the sum peaks on another link", () => {
    const project = createWeightedNetwork({ "S-T": 1, "S-A": 1, "A-T": 1, "Y-S": 1, "T-X": 1 }, [
      createDemand("S", "T", 40, { matrix: "night" }),
      createDemand("Y", "T", 40, { matrix: "night" }),
      createDemand("T", "X", 50),
      createDemand("X", "T", 50, { matrix: "day" }),
      createDemand("X", "T", 50, { matrix: "night" }),
    ]);
    const { maxUtilization, tradeoff } = planVerified(project, { method }).routing;
    expect([tradeoff[0].peak, maxUtilization]).toEqual([0.8, 0.5]);
  });

  it("meets a latency limit whose destination has no traffic in the first matrix", () => {
    const project = createWeightedNetwork({ "S-T": 1, "S-A": 1, "A-T": 1 }, [
      createDemand("T", "S", 10, { matrix: "day" }),
      createDemand("S", "T", 10, { matrix: "night", maxLatencyMs: 2 }),
    ]);
    project.links.forEach((link) => (link.km = link.id === "S-T" ? 2000 : 100));
    expect(planVerified(project, { method }).routing.phi).toBe(20);
  });

  it("plans for a risk group that fails two links at once", () => {
    // Without the group's links, S-T and Y-T, both demands take A-T unless one is moved to B.
    const metrics = { "S-T": 1, "Y-T": 1, "S-A": 2, "Y-A": 2, "A-T": 1, "Y-B": 2, "B-T": 2 };
    const project = {
      ...createWeightedNetwork(metrics, [createDemand("S", "T", 60), createDemand("Y", "T", 60)]),
      riskGroups: [{ id: "duct", links: ["S-T", "Y-T"] }],
    };
    const { tradeoff } = planVerified(project, { method, forFailures: true }).routing;
    expect(tradeoff[0].peak).toBeCloseTo(1.2);
    expect(tradeoff.at(-1).peak).toBeLessThan(0.91);
  });
});

it("has one scenario for each distinct effect of a link, span or router failure", () => {
  const project = createWeightedNetwork({ "A-B": 1, "B-C": 1, "C-A": 1 }, [createDemand("A", "B", 1)], {
    C: { routers: 1 },
  });
  project.spans = ["shared", "single"].map((id) => ({ id, a: "A", b: "B", km: 1 }));
  project.links[0].spans = ["shared", "single"];
  project.links[1].spans = ["shared"];
  const network = buildNetwork(project);
  const { scenarios } = createTuningProblem(network, [aggregateFlows(network)], true);
  expect(scenarios.map(({ failedArcs }) => failedArcs.join(""))).toEqual(["", "01", "23", "45", "0123", "2345"]);
});
