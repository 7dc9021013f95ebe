import { expect, test } from "vitest";
import { sumCounts } from "../../model/equipment";
import { countAddedFibres } from "../../model/spectrum";
import { createNetwork } from "../../sox/testing/networks";
import { listSeeds } from "../../sox/testing/seeds";
import { solve } from "../../sox/testing/solve";
import { createTinyOpticalProject, createTinyProject } from "../../sox/testing/tinyProject";
import { createReasonDescriber } from "./summary";
import { explainPurchases } from "./explainPurchases";

async function describeReasons(input, options = {}) {
  const { project } = await solve(input, options);
  return explainPurchases(project).map(createReasonDescriber(project));
}

test("tails are for a site's own traffic, on the routers that a failure leaves", async () => {
  const project = createNetwork(["A-B 100", "A-B 100"], { A: 2, B: 3 }, [{ from: "A", to: "B", gbps: 250 }]);
  expect(await describeReasons(project)).toEqual([
    "A sends 250 Gbps, and each router must carry that alone. At 100 Gbps a tail, that takes 3 on each: all 6 of its tails.",
    "B receives 250 Gbps, and any 2 of its 3 routers must carry that. At 100 Gbps a tail, that takes all 5 of its tails.",
  ]);
  const [atA] = await describeReasons({
    ...project,
    settings: { ...project.settings, maxUtilization: 0.5 },
    demands: [{ ...project.demands[0], class: "bulk" }],
    classes: [{ id: "bulk", survivingShare: 0.7 }],
    installed: { tails: { "A#1": 4, "A#2": 4 } },
  });
  expect(atA).toBe(
    "A sends 175 Gbps that must survive a failure, and each router must carry that alone. At 50 Gbps a tail, that takes 4 on each: all 8 of its tails.",
  );
});

/** A and C are joined directly, and by a longer path through B. */
const createDetour = (routers, settings = {}) =>
  createNetwork(["A-C 900", "A-B 800", "B-C 700"], routers, [{ from: "A", to: "C", gbps: 180 }], {
    settings: { reachKm: 1000, failures: { routers: false }, ...settings },
  });

test.each([true, false])(
  "other tails are for the traffic that a failure sends through (tables: %s)",
  async (tables) => {
    const project = createDetour({ A: 1, B: 1, C: 1 }, { costs: { tail: 1, regen: 5, port: 0 } });
    expect((await describeReasons(project, { tables }))[1]).toBe(
      "B has no traffic of its own to carry. 4 tails allow for passing traffic and part-filled wavelengths: with A–C down, it lights all 4 of its tails towards 2 sites, and 180 Gbps passes through.",
    );
  },
);

test("regens are for a route beyond the reach, and unused ones are reported", async () => {
  const project = { ...createDetour({ A: 1, C: 1 }), installed: { regens: { B: 3, C: 2 } } };
  expect((await describeReasons(project)).slice(2).sort()).toEqual([
    "No scenario uses the 2 regens at C.",
    "With A–C down, B uses 2 of its 3 regens. They serve a route of 1,500 km between A and C, and light reaches only 1,000 km. No scenario uses the last one.",
  ]);
});

test("regens that serve several routes are counted together, and the largest is named", async () => {
  const demands = [
    { from: "A", to: "C", gbps: 200 },
    { from: "A", to: "D", gbps: 100 },
  ];
  const settings = { failures: { routers: false, spans: false } };
  const project = createNetwork(["A-B 800", "B-C 700", "B-D 600"], { A: 1, C: 1, D: 1 }, demands, { settings });
  expect((await describeReasons(project)).at(-1)).toBe(
    "With nothing down, B uses all 3 of its regens, each for a route that light cannot cross in one run. Of those, 2 serve a route of 1,500 km between A and C, and light reaches only 1,000 km.",
  );
});

test("fibre is for the band that a failure fills", async () => {
  const costs = { tail: 1, regen: 1, port: 0, fibreKm: 0.01 };
  const project = createDetour({ A: 1, C: 1 }, { costs, spectrum: { bandGhz: 50, slotGhz: 50 } });
  expect(await describeReasons(project)).toContain(
    "With A–C down, A–B carries 2 wavelengths in 100 GHz. A fibre pair holds 50 GHz, so that takes both of its pairs.",
  );
});

test.each(listSeeds(3, 3))(
  "the reasons of network %d account for all that its design holds, and no more",
  async (seed) => {
    const { project, verificationResult, spectrumError } = await solve(
      (seed % 2 ? createTinyProject : createTinyOpticalProject)(seed),
      {
        gap: 0.2,
        timeLimit: 2,
      },
    );
    if (spectrumError) return;
    expect(verificationResult.valid).toBe(true);
    const reasons = explainPurchases(project);
    const countByKind = (kind) =>
      reasons.reduce((total, reason) => total + (reason.kind === kind ? reason.held : 0), 0);
    expect([countByKind("tails"), countByKind("regens")]).toEqual(
      [project.design.tails, project.design.regens].map(sumCounts),
    );
    expect(countByKind("fibres") > 0).toBe(countAddedFibres(project, project.design) > 0);
    for (const reason of reasons) {
      const explained = reason.own?.tails ?? reason.peak?.pairs ?? reason.peak?.route.regens ?? 0;
      expect(reason.unused).toBeGreaterThanOrEqual(0);
      expect(explained).toBeLessThanOrEqual(reason.held - reason.unused);
      expect(createReasonDescriber(project)(reason)).not.toMatch(/undefined|NaN|Infinity/);
    }
  },
);
