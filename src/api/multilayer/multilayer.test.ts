import { afterAll, expect, onTestFinished, test } from "vitest";
import { updateLinks } from "../../model/edits/links";
import { listDesignFailures } from "../../model/failures";
import { createEmptyProject } from "../../model/project";
import { parseProject, serializeProject } from "../../model/projectFile";
import type { Demand, Project } from "../../model/schema";
import { hashInputs, getResultState } from "../../model/inputsHash";
import { loadExample } from "../../model/testing/examples";
import { hasCurrentDesignLinks, withDesignLinks } from "../../studies/multilayer/designLinks";
import { recoverLocally } from "../../studies/routing/savedRouting";
import { verifyDesign } from "../../verify/design/verifyDesign";
import { verifyRouting } from "../../verify/routing/verifyRouting";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { withSolvedDesign, freezeClock } from "../testing/solving";
import { simulateRecoveryTimeline } from "./simulateRecoveryTimeline";
import { acceptProposal, routeOnDesign } from "./routeOnDesign";
import { sweepOverloads } from "./sweepOverloads";

freezeClock();
const pool = createInlinePool(2);
afterAll(() => pool.close());

/** Two one-router sites and three spans. Two wavelengths are lit, on the first two spans that have not failed. */
function createThreeSpans(demands: Demand[], overrides: Partial<Project> = {}): Project {
  const blank = createEmptyProject();
  const project = {
    ...blank,
    settings: { ...blank.settings, costs: { tail: 5, regen: 1, port: 0 }, failures: { routers: false } },
    nodes: ["A", "B"].map((id) => ({ id, routers: 1 })),
    spans: [200, 400, 600].map((km, index) => ({ id: `s${index + 1}`, a: "A", b: "B", km })),
    demands,
    ...overrides,
  };
  const matrices = [...new Set(demands.map(({ matrix }) => matrix))];
  const scenarios = matrices.flatMap((matrix) =>
    listDesignFailures(project).map((failed) => {
      const intact = project.spans.filter(({ id }) => !failed.spans.includes(id)).slice(0, 2);
      return {
        failed,
        matrix,
        links: intact.map(({ id }) => ({ a: "A#1", b: "B#1", count: 1, spans: [id], regens: [] })),
      };
    }),
  );
  const design = { cost: 20, tails: { "A#1": 2, "B#1": 2 }, scenarios, inputsHash: hashInputs(project, "design") };
  expect(verifyDesign({ ...project, design }).faults).toEqual([]);
  return { ...project, design };
}

/** One wavelength on each side of a triangle, so that more than 100 Gbps takes two next hops. Only a spare span can fail. */
function createTriangle(demands: Demand[], overrides: Partial<Project> = {}): Project {
  const blank = createEmptyProject();
  const sides = ["AB", "AC", "CB"].map((id) => ({ id, a: id[0], b: id[1], km: 100 }));
  const project = {
    ...blank,
    settings: { ...blank.settings, costs: { tail: 5, regen: 1, port: 0 }, failures: { spans: false, routers: false } },
    nodes: ["A", "B", "C"].map((id) => ({ id, routers: 1, role: "edge" as const })),
    spans: [...sides, { ...sides[0], id: "spare" }],
    riskGroups: [{ id: "duct", spans: ["spare"] }],
    demands,
    ...overrides,
  };
  const links = sides.map(({ id, a, b }) => ({ a: `${a}#1`, b: `${b}#1`, count: 1, spans: [id], regens: [] }));
  const scenarios = [...new Set(demands.map(({ matrix }) => matrix))].flatMap((matrix) =>
    listDesignFailures(project).map((failed) => ({ failed, matrix, links })),
  );
  const tails = { "A#1": 2, "B#1": 2, "C#1": 2 };
  return { ...project, design: { cost: 30, tails, scenarios, inputsHash: hashInputs(project, "design") } };
}

const aToB = (gbps: number, overrides: Partial<Demand> = {}) => ({ from: "A", to: "B", gbps, ...overrides });
const classes = [
  { id: "gold", survivingShare: 1 },
  { id: "bronze", survivingShare: 0 },
];

test("a design's links are bundled and routed, carry their fibre and routers, and leave the design current", async () => {
  const { project } = await routeOnDesign(pool, createThreeSpans([aToB(160)]));
  expect(project.links).toMatchObject([{ id: "A--B", gbps: 200, km: 400, spans: [], routers: ["A#1", "B#1"] }]);
  expect(project.links[0].memberLinks).toEqual([
    { id: "A#1--B#1", a: "A", b: "B", gbps: 100, km: 200, spans: ["s1"], routers: ["A#1", "B#1"] },
    { id: "A#1--B#1 2", a: "A", b: "B", gbps: 100, km: 400, spans: ["s2"], routers: ["A#1", "B#1"] },
  ]);
  const reopened = parseProject(serializeProject(project), "saved");
  expect([getResultState(reopened, "design"), getResultState(reopened, "routing")]).toEqual(["current", "current"]);
  expect([hasCurrentDesignLinks(reopened), verifyRouting(reopened).valid]).toEqual([true, true]);
});

test("a span cut is simulated in every stage, by class", async () => {
  const demands = [aToB(80, { class: "gold" }), aToB(120, { class: "bronze" })];
  const { project } = await routeOnDesign(pool, createThreeSpans(demands, { classes }));
  const { instant, local, global, replaced, downLinks, shrunkLinks } = await simulateRecoveryTimeline(pool, project, {
    spans: ["s1"],
  });
  const stages = [instant, local, global, replaced.stage];
  expect(stages.map((stage) => stage.classes.map(({ servedGbps }) => Math.round(servedGbps)))).toEqual([
    [40, 60],
    [80, 20],
    [80, 20],
    [80, 120],
  ]);
  expect(stages.map(({ maxUtilization }) => Number(maxUtilization.toFixed(6)))).toEqual([1, 2, 2, 1]);
  expect([downLinks, shrunkLinks]).toEqual([[], ["A--B"]]);
  expect(replaced).toMatchObject({
    planned: true,
    setUp: [{ spans: ["s3"] }],
    links: [{ id: "A--B", memberLinks: [{ id: "A#1--B#1 2" }, { id: "A#1--B#1 3" }] }],
  });
});

test("after restoration, the top class is fully served in every failure", async () => {
  const grid = loadExample("4node-450");
  const input = {
    ...grid,
    settings: { ...grid.settings, topClassSurvivesRerouting: true },
    classes: [classes[0], { id: "bronze", survivingShare: 0.5 }],
    demands: grid.demands.map((demand, row) => ({ ...demand, class: row % 2 ? "bronze" : "gold" })),
  };
  const { project } = await routeOnDesign(pool, await withSolvedDesign(pool, input, { gap: 0.5 }));
  for (const failed of listDesignFailures(project).slice(1)) {
    const [gold] = (await simulateRecoveryTimeline(pool, project, failed)).replaced.stage.classes;
    expect(gold.servedGbps, JSON.stringify(failed)).toBeCloseTo(gold.offeredGbps, 2);
  }
});

test("unplanned failures: two span cuts, one IP link, and a node", async () => {
  const { project } = await routeOnDesign(pool, createThreeSpans([aToB(40, { maxLatencyMs: 2.5 }), aToB(120)]));
  const failed = { spans: ["s1", "s2"] };
  const { global, replaced } = await simulateRecoveryTimeline(pool, project, failed);
  expect([global.servedGbps, replaced.planned]).toEqual([0, false]);
  expect(replaced.stage.servedGbps).toBeCloseTo(160);
  expect(replaced.unmetLatency).toEqual([{ demand: 0, failed, maxLatencyMs: 2.5, bestLatencyMs: 3 }]);
  expect((await simulateRecoveryTimeline(pool, project, { links: ["A#1--B#1"] })).replaced.links).toMatchObject([
    { spans: ["s2"] },
  ]);
  expect((await simulateRecoveryTimeline(pool, project, { nodes: ["B"] })).replaced).toMatchObject({
    links: [],
    stage: { deliveredShare: 0 },
  });
});

test("a router takes down only its own links, and edge switches are joined to their homes", async () => {
  const sites = loadExample("two-sites");
  const nodes = [...sites.nodes, { id: "E", home: "I1" }];
  const { project } = await routeOnDesign(
    pool,
    await withSolvedDesign(pool, { ...sites, nodes, demands: [{ from: "E", to: "I2", gbps: 80 }] }),
  );
  expect(project.links.at(-1)).toMatchObject({ a: "E", b: "I1", gbps: 300 });
  for (const router of ["I1#1", "I1#2"]) {
    const routerLinks = project.links.filter(({ routers }) => routers?.includes(router)).map(({ id }) => id);
    expect(recoverLocally(project, { routers: [router] }).downLinks).toEqual(routerLinks);
    expect((await simulateRecoveryTimeline(pool, project, { routers: [router] })).replaced.stage.servedGbps).toBe(80);
  }
});

test("k1 = 1 cannot use two paths, so the proposal adds one wavelength: two tails", async () => {
  const design = createTriangle([aToB(160)]);
  expect((await sweepOverloads(pool, design, { k1: 2 })).offer).toBeUndefined();
  const { project } = await routeOnDesign(pool, design, { k1: 1 });
  const { scenarios, offer: proposal } = await sweepOverloads(pool, project);
  expect(scenarios).toHaveLength(2);
  for (const load of scenarios)
    expect(load).toMatchObject({ overloaded: [{ utilization: 1.6 }], added: [{ count: 1 }], maxUtilizationAfter: 0.8 });
  expect(proposal).toMatchObject({ extra: { tails: { "A#1": 1, "B#1": 1 }, regens: {} }, price: 10, complete: true });

  const accepted = (await acceptProposal(pool, project, proposal!)).project;
  expect(accepted).toMatchObject({ design: { cost: 40 }, routing: { k1: 1, maxUtilization: 0.8 } });
  expect([verifyDesign(accepted).faults, getResultState(accepted, "design")]).toEqual([[], "current"]);
  expect((await sweepOverloads(pool, accepted)).offer).toBeUndefined();
});

/** The triangle with a 200 Gbps mode that takes four slots. */
function createOpticalTriangle(bandGhz: number, fibreKm?: number): Project {
  const { design, ...plain } = createTriangle([aToB(320)]);
  const modes = [{ id: "m", gbps: 200, widthGhz: 50, reachKm: 500 }];
  const { settings } = plain;
  const optics = { transceivers: [{ id: "t", tail: 5, regen: 1, modes }], spectrum: { bandGhz, slotGhz: 12.5 } };
  const project = { ...plain, settings: { ...settings, ...optics, costs: { ...settings.costs, fibreKm } } };
  const scenarios = design!.scenarios.map(({ failed, links }) => ({
    failed,
    links: links.map((link) => ({ ...link, transceiver: "t", mode: "m", slots: [[0]] })),
  }));
  const byTransceiver = { t: { tails: design!.tails } };
  return { ...project, design: { ...design!, byTransceiver, scenarios, inputsHash: hashInputs(project, "design") } };
}

test.each([
  [100, undefined, { price: 10, complete: true, extra: { byTransceiver: { t: { tails: { "A#1": 1, "B#1": 1 } } } } }],
  [50, 0.07, { price: 17, complete: true, extra: { fibres: { AB: 1 } } }],
  [50, undefined, { price: 0, complete: false, fullSpans: ["AB"] }],
])(
  "in a band of %d GHz with fibre at %s, a proposal uses free slots, adds fibre, or is incomplete",
  async (bandGhz, fibreKm, expected) => {
    const project = createOpticalTriangle(bandGhz, fibreKm);
    const { scenarios, offer: proposal } = await sweepOverloads(pool, project, { k1: 1 });
    expect([scenarios[0].maxUtilization, proposal]).toMatchObject([1.6, expected]);
    expect(verifyDesign({ ...project, design: proposal!.design }).faults).toEqual([]);
  },
);

test("an aborted sweep returns the completed scenarios and no proposal", async () => {
  const controller = new AbortController();
  const controls = { signal: controller.signal, onProgress: ({ done }) => done === 1 && controller.abort() };
  // With one worker, the second scenario cannot start before the abort.
  const serialPool = createInlinePool(1);
  onTestFinished(() => serialPool.close());
  expect(await sweepOverloads(serialPool, createTriangle([aToB(160)]), { k1: 1 }, controls)).toEqual({
    scenarios: [expect.objectContaining({ maxUtilization: 1.6 })],
    stopped: true,
  });
});

test("the sweep covers every matrix, and buys nothing for traffic that is not required in a failure", async () => {
  const demands = [
    aToB(90, { matrix: "day" }),
    aToB(70, { matrix: "day", class: "bronze" }),
    aToB(50, { matrix: "night" }),
  ];
  const design = createTriangle(demands, { classes });
  const { scenarios } = await sweepOverloads(pool, design, { k1: 1 });
  expect(scenarios.map(({ maxUtilization }) => maxUtilization)).toEqual([1.6, 0.9, 0.5, 0.5]);
  expect((await routeOnDesign(pool, design)).routing!.matrix).toBe("day");
});

test("a proposal for a solved grid is valid, and removes every overload", async () => {
  const project = await withSolvedDesign(pool, loadExample("4node-450"));
  const { offer: proposal } = await sweepOverloads(pool, project, { k1: 1, k2: 1 });
  const enlarged = { ...project, design: proposal!.design };
  expect([proposal!.complete, verifyDesign(enlarged).faults]).toEqual([true, []]);
  expect((await sweepOverloads(pool, enlarged, { k1: 1, k2: 1 })).offer).toBeUndefined();
});

test("a missing or stale design, and links that are not the design's, are rejected", async () => {
  const project = createThreeSpans([aToB(160)]);
  await expect(routeOnDesign(pool, { ...project, design: undefined })).rejects.toThrow("holds no design");
  await expect(sweepOverloads(pool, { ...project, demands: [aToB(10)] })).rejects.toThrow("design it again");
  const linked = withDesignLinks(project);
  await expect(simulateRecoveryTimeline(pool, { ...linked, links: linked.links.slice(1) }, {})).rejects.toThrow(
    "not its design's",
  );
});

test("shortest paths on a design keep user-defined metrics after restoration", async () => {
  const linked = withDesignLinks(createTriangle([aToB(80)]));
  const direct = linked.links.find(({ a, b }) => a + b === "AB")!.id;
  const { project } = await routeOnDesign(pool, updateLinks(linked, [direct], { metric: 2 }), { method: "igp" });
  expect([project.routing!.maxUtilization, hasCurrentDesignLinks(project)]).toEqual([0.4, true]);
  const { replaced } = await simulateRecoveryTimeline(pool, project, { spans: ["spare"] });
  expect([replaced.routing.method, replaced.stage.maxUtilization]).toEqual(["igp", 0.4]);
});
