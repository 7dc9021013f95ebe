import { beforeEach, describe, expect, test } from "vitest";
import { startCountingClock } from "../model/testing/clock";
import { loadExample } from "../model/testing/examples";
import { verifyDesign } from "../verify/design/verifyDesign";
import { simulateFailure } from "./operation/simulateFailure";
import { createNetwork } from "./testing/networks";
import { solve } from "./testing/solve";

beforeEach(startCountingClock);

const NO_FAILURES = { spans: false, routers: false };
const costs = { tail: 1, regen: 1, port: 0 };
const createCatalogue = (mode) => [
  { id: "t", tail: 1, regen: 1, modes: [{ id: "m", gbps: 100, widthGhz: 50, ...mode }] },
];
const withGsnr = (project, ...gsnrDb) => ({
  ...project,
  spans: project.spans.map((span, row) => ({ ...span, gsnrDb: gsnrDb[row] })),
});

// Two routers of one site have different transceivers, which a shared plan for both router failures would exclude.
test("modes-small has the proven optimum 31.4", async () => {
  expect(await solve(loadExample("modes-small"))).toMatchObject({
    cost: 31.4,
    lowerBound: 31.4,
    verificationResult: { faults: [] },
  });
});

test("the only feasible segment may minimize neither length nor noise", async () => {
  const settings = { failures: NO_FAILURES, transceivers: createCatalogue({ reachKm: 600, gbaud: 60, osnrDb: 22 }) };
  const project = createNetwork(
    ["A-B 400", "A-B 500", "A-B 700"],
    { A: 1, B: 1 },
    [{ from: "A", to: "B", gbps: 100 }],
    {
      settings,
    },
  );
  const { scenarios, verificationResult } = await solve(withGsnr(project, 15, 20, 25));
  expect([scenarios[0].links[0].spans, verificationResult.faults]).toEqual([["s1"], []]);
});

describe("a triangle with two wavelengths per fibre", () => {
  const triangle = (gbps, settings = {}) =>
    createNetwork(["A-B 100", "A-M 100", "M-B 100"], { A: 1, B: 1 }, [{ from: "A", to: "B", gbps }], {
      settings: { failures: NO_FAILURES, spectrum: { bandGhz: 100, slotGhz: 50 }, ...settings },
    });

  test("lightpaths use the longer path before fibre is bought", async () => {
    const priced = { costs: { ...costs, fibreKm: 0.05 } };
    expect(await solve(triangle(400, priced))).toMatchObject({ cost: 8, lowerBound: 8, fibres: {} });
    expect(await solve(triangle(500, priced))).toMatchObject({ cost: 15, lowerBound: 15, fibres: { s0: 2 } });
  });

  test.each(["auto", "optimal"])("%s reports the overloaded spans and the required fibre counts", async (algorithm) => {
    const { spectrumError, verificationResult } = await solve(triangle(500), { algorithm });
    expect(verificationResult.faults).toEqual([]);
    expect(spectrumError).toMatch(
      /^The spectrum cannot hold the traffic.* 2 on A–B \(it may have 1\)\. Give fibre a price/,
    );
  });

  test("an unplanned cut is restored within the remaining slots", async () => {
    const { project } = await solve(triangle(300));
    const { replaced, deliverableGbps } = simulateFailure(project, { spans: ["s0"] }, undefined);
    expect([replaced.deliveredGbps, deliverableGbps]).toEqual([200, expect.closeTo(200)]);
    expect(replaced.links.flatMap(({ slots }) => slots).sort()).toEqual([[0], [1]]);
  });

  test.each(["legacy", "pure-ip", "pure-optical", "separate"])("%s rejects a spectrum limit", async (algorithm) => {
    await expect(solve(triangle(100), { algorithm })).rejects.toThrow(/cannot honour a limit on spectrum/);
  });
});

describe("the verifier reports", () => {
  const createDesignedProject = () => ({
    ...withGsnr(
      createNetwork(["A-B 500"], { A: 1, B: 1 }, [{ from: "A", to: "B", gbps: 200 }], {
        settings: {
          failures: NO_FAILURES,
          spectrum: { bandGhz: 100, slotGhz: 25 },
          transceivers: createCatalogue({ gbaud: 60, osnrDb: 22 }),
        },
      }),
      20,
    ),
    design: {
      cost: 4,
      tails: { "A#1": 2, "B#1": 2 },
      byTransceiver: { t: { tails: { "A#1": 2, "B#1": 2 } } },
      scenarios: [
        {
          failed: {},
          links: [
            { a: "A#1", b: "B#1", count: 2, spans: ["s0"], regens: [], transceiver: "t", mode: "m", slots: [[0], [2]] },
          ],
        },
      ],
    },
  });
  const getLink = (project) => project.design.scenarios[0].links[0];

  test("no violation in a valid design", () => expect(verifyDesign(createDesignedProject()).faults).toEqual([]));

  test.each([
    [/2 wavelengths take slot 1/, (project) => (getLink(project).slots = [[0], [1]])],
    [/outside the band/, (project) => (getLink(project).slots = [[0], [3]])],
    [/lacks a slot/, (project) => (getLink(project).slots = [[0]])],
    [/mode that the catalogue lacks/, (project) => (getLink(project).mode = "other")],
    [/0.48 dB too noisy/, (project) => (project.spans[0].gsnrDb = 16.97)],
    [/100 Gbps cannot be carried/, (project) => (project.demands[0].gbps = 300)],
    [/add up to 2, but the design says 3/, (project) => (project.design.tails["A#1"] = 3)],
    [/2 fibres on span "s0", which are not on offer/, (project) => (project.design.fibres = { s0: 2 })],
  ])("%s", (violation, corrupt) => {
    const project = createDesignedProject();
    corrupt(project);
    expect(verifyDesign(project).faults).toEqual([expect.stringMatching(violation)]);
  });
});
