import { expect, test } from "vitest";
import { importFixture } from "../../../io/testing/importing";
import { findProblems } from "../../../optics/problems";
import { suggestSites, computePopulations } from "./suggestedSites";
import { applySetUp, isSetUpNeeded, suggestSetUp } from "./setUp";

const EDGES = "A,B,100\nB,C,100\nC,A,100\nC,D,100";

test("the suggested setup makes a spans-only project solvable", async () => {
  const project = await importFixture(`from,to,km\n${EDGES}`);
  const prepared = applySetUp(project, suggestSetUp(project, "design"));
  expect([isSetUpNeeded(project), isSetUpNeeded(prepared)]).toEqual([true, false]);
  expect(prepared.demands).toHaveLength(12);
  expect(findProblems(prepared).map(({ kind }) => kind)).toEqual(["lone span", "lone node"]);
});

test("generated traffic follows population, unless the nodes have weights", async () => {
  const project = await importFixture("from,to,km\nA,B,100\nB,C,100");
  const populations = new Map(Object.entries({ A: 2000, B: 500, C: 100 }));
  const computeTrafficRatio = (nodes) => {
    const { demands } = applySetUp({ ...project, nodes }, suggestSetUp(project, "design"), populations);
    return demands[0].gbps / demands[1].gbps;
  };
  expect(computeTrafficRatio(project.nodes)).toBeCloseTo(5);
  expect(computeTrafficRatio(project.nodes.map((node) => ({ ...node, weight: 1 })))).toBe(1);
});

test("the routing setup creates one link per span", async () => {
  const project = await importFixture(`from,to,km\n${EDGES}`);
  const { links } = applySetUp(project, { ...suggestSetUp(project, "routing"), linkGbps: 800 });
  expect(links[3]).toEqual({ id: "s4", a: "C", b: "D", gbps: 800, km: 100, spans: ["s4"] });
});

test("the design setup creates one span per link, and preserves the demands", async () => {
  const project = await importFixture({ links: `from,to,capacity\n${EDGES}`, demands: "from,to,traffic\nA,B,5" });
  const prepared = applySetUp(project, suggestSetUp(project, "design"));
  expect(prepared.spans.map(({ km }) => km)).toEqual([100, 100, 100, 100]);
  expect(prepared.nodes.map(({ routers }) => routers)).toEqual([2, 2, undefined, undefined]);
  expect(prepared.demands).toBe(project.demands);
  expect(project.spans).toEqual([]);
});

test("site selection counts distinct neighbours, not parallel spans", async () => {
  expect([...suggestSites(await importFixture(`from,to,km\n${EDGES}\nA,B,5\nA,B,6`), 1)]).toEqual(["C"]);
});

test("site selection favours populous nodes that are far apart", async () => {
  const longitudes = { Big: -74, Suburb: -74.5, Junction: -100, Far: -118 };
  const project = {
    ...(await importFixture("from,to,km\nBig,Suburb,50\nBig,Junction,9\nSuburb,Junction,9\nFar,Junction,9")),
    nodes: Object.entries(longitudes).map(([id, lon]) => ({ id, lat: 40, lon })),
  };
  const cities = [
    ["Big", "", 40, -74, 8000],
    ["Suburb", "", 40, -74.5, 3000],
    ["Far", "", 40.2, -118, 900],
    ["Abroad", "", 40, 0, 9000],
  ];
  expect([...suggestSites(project, 2, computePopulations(project.nodes, cities))]).toEqual(["Big", "Far"]);
});

test("a node's population includes nearby cities in its own country only", () => {
  const cities = [
    ["Copenhagen", "DK", 55.68, 12.57, 1150],
    ["Malmö", "SE", 55.61, 13, 300],
    ["Lund", "SE", 55.71, 13.19, 90],
  ];
  expect(computePopulations([{ id: "Malmö", lat: 55.6, lon: 13 }], cities).get("Malmö")).toBe(390);
});

test("reachKm is raised only if it would disconnect the sites", async () => {
  const suggestReachKm = async (extra: string) =>
    suggestSetUp(await importFixture(`from,to,km\n${EDGES}\n${extra}`), "design").reachKm;
  expect(await suggestReachKm("D,Overseas,6120")).toBe(6200);
  expect(await suggestReachKm("A,D,6120")).toBeCloseTo(1609.344);
});

test("unchanged suggestions are recorded as assumed values", async () => {
  const project = await importFixture(`from,to,km\n${EDGES}\nD,Overseas,6120`);
  const [design, routing] = (["design", "routing"] as const).map((goal) =>
    applySetUp(project, suggestSetUp(project, goal)),
  );
  expect([design.nodes[0].madeUp, design.settings.madeUp.reachKm]).toEqual([{ routers: 2 }, 6200]);
  expect(routing.links[0].madeUp).toEqual({ gbps: 400 });
  const typed = applySetUp(project, { ...suggestSetUp(project, "design"), routers: 1, reachKm: 7000 });
  expect([typed.nodes[0].madeUp, typed.settings.madeUp.reachKm]).toEqual([undefined, undefined]);
});
