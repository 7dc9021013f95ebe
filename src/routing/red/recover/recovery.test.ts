import { expect, test } from "vitest";
import {
  findDemandRoute,
  findDemandsOnLink,
  recoverFully,
  recoverLocally,
  sweepFailures,
} from "../../../studies/routing/savedRouting";
import { describeOverlay } from "../inspect/overlayView";
import {
  createDemand,
  getForwardLoads,
  createNetwork,
  withRedRouting,
  WAYPOINT,
  withTables,
  type LinkSpec,
} from "../testing/networks";
import { joinSweeps } from "../../simulation/mergeSweeps";

const threePaths = createNetwork(["S-A", "A-T", "S-B", "B-T", "S-C", "C-T"], [createDemand("S", "T", 100)]);
const createThreeTunnels = (...splitRatios: number[]) =>
  withTables(
    threePaths,
    [["S", "T", 1]],
    ["S-A-T", "S-B-T", "S-C-T"].map((path, index) => [path, splitRatios[index]]),
  );

test("case 1: (40, 10, 50) becomes (0, 17, 83)", () => {
  const { recovery, instant, local, affected } = recoverLocally(createThreeTunnels(0.4, 0.1, 0.5), { links: ["A-T"] });
  expect(recovery).toBe("local");
  expect(getForwardLoads(instant)).toEqual({ "S-A": 40, "S-B": 10, "B-T": 10, "S-C": 50, "C-T": 50 });
  expect(instant.deliveredGbps).toBeCloseTo(60);
  expect(getForwardLoads(local)).toEqual({ "S-B": 16.67, "B-T": 16.67, "S-C": 83.33, "C-T": 83.33 });
  expect(affected).toMatchObject([{ case: 1, reactedAt: "S", hitGbps: 40, strandedGbps: 0 }]);
  expect(affected[0].before.map(({ nodes }) => nodes[1])).toEqual(["C", "A", "B"]);
  expect(affected[0].after.map(({ nodes }) => nodes[1])).toEqual(["C", "B"]);
});

test("case 1: backup tunnels split equally, and the failure of one affects no demand", () => {
  expect(getForwardLoads(recoverLocally(createThreeTunnels(1, 0, 0), { nodes: ["A"] }).local)).toEqual({
    "S-B": 50,
    "B-T": 50,
    "S-C": 50,
    "C-T": 50,
  });
  expect(recoverLocally(createThreeTunnels(1, 0, 0), { nodes: ["B"] })).toMatchObject({
    recovery: "none",
    affected: [],
  });
});

test("case 2: a node with no tunnel left to one next hop uses its others", () => {
  const project = withTables(
    createNetwork(["S-T", "S-W", "W-T"], [createDemand("S", "T", 30)], { W: WAYPOINT }),
    [
      ["S", "T", 0.9],
      ["S", "W", 0.1],
      ["W", "T", 1],
    ],
    [
      ["S-T", 1],
      ["S-W", 1],
      ["W-T", 1],
    ],
  );
  const { local, affected } = recoverLocally(project, { links: ["S-T"] });
  expect(getForwardLoads(local)).toEqual({ "S-W": 30, "W-T": 30 });
  expect(affected).toMatchObject([{ case: 2, reactedAt: "S" }]);
});

test.each(["stretch", "tuned"] as const)(
  "Figure 3.6 with %s: U2 never sends back to U1, so recovery is global",
  (selection) => {
    const links = ["S-U1", "U1-U2", "U2-T", "U1-X", "X-Y", "Y-T"];
    const project = withRedRouting(
      createNetwork(links, [createDemand("S", "T", 10)], { U1: WAYPOINT, U2: WAYPOINT, X: WAYPOINT, Y: WAYPOINT }),
      { selection, k1: 2 },
    );
    expect(project.routing.nextHops.filter(({ at }) => at === "U2")).toMatchObject([{ via: "T" }]);
    const { recovery, strandedGbps, local, global, affected } = recoverFully(project, { links: ["U2-T"] });
    expect([recovery, strandedGbps, local.deliveredShare, global.deliveredShare]).toEqual(["global", 10, 0, 1]);
    expect(affected).toMatchObject([
      { case: 3, reactedAt: "U2", after: [{ nodes: ["S", "U1", "X", "Y", "T"], delivered: true }] },
    ]);
  },
);

const stranding = withTables(
  createNetwork(["S-T", "S-A", "A-T", "S-B", "B-C", "C-T"], [createDemand("S", "T", 30), createDemand("A", "T", 90)]),
  [
    ["S", "T", 1],
    ["A", "T", 1],
  ],
  [
    ["S-T", 1],
    ["A-T", 1],
  ],
);

test("the controller reroutes only the stranded flow, around the background load", () => {
  const failed = { links: ["S-T"] };
  expect(getForwardLoads(recoverFully(stranding, failed).global)).toEqual({
    "A-T": 90,
    "S-B": 30,
    "B-C": 30,
    "C-T": 30,
  });
  expect(findDemandsOnLink(stranding, "B-C", failed)).toEqual([{ demand: 0, forwardGbps: 30, reverseGbps: 0 }]);
});

test("the controller's routes satisfy k2", () => {
  const project = withTables({ ...threePaths, demands: [createDemand("S", "T", 60)] }, [["S", "T", 1]], [["S-A-T", 1]]);
  const listPathsWithK2 = (k2: number) =>
    findDemandRoute({ ...project, routing: { ...project.routing!, k2 } }, 0, { links: ["S-A"] }).paths;
  expect([listPathsWithK2(2).length, listPathsWithK2(1).length]).toEqual([2, 1]);
});

test("a sweep finds each link's worst case and each failure's impact", () => {
  const { scenarios, worstCase, controllerShare } = sweepFailures(stranding);
  expect(scenarios.map(({ recovery }) => recovery)).toEqual(["global", "none", "global", "none", "none", "none"]);
  expect(scenarios[2]).toMatchObject({
    failed: { links: ["A-T"] },
    strandedGbps: 90,
    deliveredShare: 1,
    maxUtilization: expect.closeTo(0.9),
  });
  expect(worstCase[1].reverse).toMatchObject({ gbps: expect.closeTo(90), failed: { links: ["A-T"] } });
  expect(worstCase[2].forward).toEqual({ gbps: 90, utilization: 0.9, failed: {} });
  expect(controllerShare).toBe(1);
});

test("a span failure takes down its links, and a node fails with its last router", () => {
  const project = createThreeTunnels(0.4, 0.1, 0.5);
  const links = project.links.map((link) => ({ ...link, spans: link.a === "S" ? ["duct"] : [] }));
  const cut = recoverFully({ ...project, links }, { spans: ["duct"] });
  expect([cut.downLinks, cut.global.deliveredShare, cut.global.maxUtilization]).toEqual([["S-A", "S-B", "S-C"], 0, 0]);
  const withRouters = { ...project, nodes: project.nodes.map((node) => ({ ...node, routers: 2 })) };
  expect(recoverLocally(withRouters, { routers: ["A#1"] }).downLinks).toEqual([]);
  expect(recoverLocally(withRouters, { routers: ["A#1", "A#2"] }).downLinks).toEqual(["S-A", "A-T"]);
});

test("a backup that violates a latency limit triggers global recovery, and an infeasible limit is reported", () => {
  const links: LinkSpec[] = [
    ["S-T", 100, 200],
    ["S-A", 100, 1000],
    ["A-T", 100, 1000],
    ["S-B", 100, 300],
    ["B-T", 100, 300],
  ];
  const createWithLatencyLimit = (maxLatencyMs: number) =>
    withTables(
      createNetwork(links, [createDemand("S", "T", 10, { maxLatencyMs })]),
      [["S", "T", 1]],
      [
        ["S-T", 1],
        ["S-A-T", 0],
      ],
    );
  const failed = { links: ["S-T"] };
  expect(recoverFully(createWithLatencyLimit(20), failed).recovery).toBe("local");
  expect(recoverFully(createWithLatencyLimit(4), failed)).toMatchObject({
    recovery: "global",
    strandedGbps: 0,
    unmetLatency: [],
    affected: [{ after: [{ latencyMs: 3 }] }],
  });
  expect(sweepFailures(createWithLatencyLimit(2))).toMatchObject({
    unmetLatency: [{ demand: 0, failed, maxLatencyMs: 2, bestLatencyMs: 3 }],
    latencies: [{ demand: 0, latencyMs: 1, worstLatencyMs: 3, worstFailure: failed }],
  });
});

test("a saturated link serves unclassified traffic first, then each class, and consecutive saturated links drop traffic once", () => {
  const demands = [
    createDemand("S", "T", 80, { class: "bronze" }),
    createDemand("S", "T", 50, { class: "gold" }),
    createDemand("S", "T", 30),
  ];
  const classes = [
    { id: "gold", survivingShare: 1 },
    { id: "bronze", survivingShare: 0.5 },
  ];
  const project = { ...createThreeTunnels(0.5, 0.5, 0), demands, classes };
  const { instant, local } = recoverLocally(project, { nodes: ["A"] });
  expect(instant.classes.map(({ servedGbps }) => servedGbps)).toEqual([15, 25, 40]);
  expect(local.classes).toEqual([
    { offeredGbps: 30, owedGbps: 30, deliveredGbps: 30, servedGbps: 30 },
    { class: "gold", offeredGbps: 50, owedGbps: 50, deliveredGbps: 50, servedGbps: 50 },
    { class: "bronze", offeredGbps: 80, owedGbps: 40, deliveredGbps: 80, servedGbps: expect.closeTo(20) },
  ]);
});

test("a stale routing loads without its invalid entries", () => {
  const project = createThreeTunnels(0.4, 0.1, 0.5);
  const edited = { ...project, nodes: project.nodes.filter(({ id }) => id !== "C"), links: project.links.slice(0, 4) };
  expect(describeOverlay(edited)).toMatchObject({
    bigNodes: ["S", "T"],
    links: [{ from: "S", to: "T", gbps: 100, tunnels: [{ gbps: 80 }, { gbps: 20 }] }],
  });
});

test("two partial sweeps concatenate to the full sweep", () => {
  const links = stranding.links.map((link) => ({ ...link, km: 200 }));
  const project = {
    ...stranding,
    links,
    demands: [createDemand("S", "T", 30, { maxLatencyMs: 1.5 }), createDemand("A", "T", 90, { maxLatencyMs: 0.5 })],
  };
  const [first, second] = [links.slice(0, 2), links.slice(2)].map((some) =>
    sweepFailures(project, { failures: some.map(({ id }) => ({ links: [id] })) }),
  );
  expect(joinSweeps(first, second)).toEqual(sweepFailures(project));
});

test("the controller balances an unavoidable overload", () => {
  const links: LinkSpec[] = [
    ["S-T", 1000],
    ["S-T-2", 10],
    ["S-T-3", 100],
  ];
  const project = withTables(createNetwork(links, [createDemand("S", "T", 330)]), [["S", "T", 1]], [["S-T", 1]]);
  expect(getForwardLoads(recoverFully(project, { links: ["S-T"] }).global)).toEqual({ "S-T-2": 30, "S-T-3": 300 });
});
