import { afterAll, beforeAll, expect, test } from "vitest";
import { addTo, toPairKey } from "../../model/collections";
import { unbundleLinks } from "../../model/edits/bundles";
import { getRouterSite } from "../../model/equipment";
import { listDesignFailures, findScenarioPlan } from "../../model/failures";
import { isInternal, subtractWavelengths } from "../../model/ipLinks";
import { getEndpointsKey } from "../../model/linkBundles";
import { listNextHopEntries } from "../../model/tablePaths";
import { loadExample } from "../../model/testing/examples";
import { hasCurrentDesignLinks, withDesignLinks } from "../../studies/multilayer/designLinks";
import { extendEquipment, subtractEquipment } from "../../studies/multilayer/equipmentUse";
import { resolvePlanOptions } from "../../routing/red/options";
import { planRouting } from "../../routing/red/planRouting";
import { verifyDesign } from "../../verify/design/verifyDesign";
import { operateDesign } from "../design/operateDesign";
import { exportFile } from "../files/exportFile";
import { routeNetwork } from "../routing/routeNetwork";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { withSolvedDesign, freezeClock } from "../testing/solving";
import { createChangePlan } from "./changePlan";
import { simulateRecoveryTimeline } from "./simulateRecoveryTimeline";
import { routeOnDesign } from "./routeOnDesign";
import { sweepOverloads } from "./sweepOverloads";

freezeClock();
const pool = createInlinePool(2);
afterAll(() => pool.close());

let grid, plan;
beforeAll(async () => {
  grid = await withSolvedDesign(pool, loadExample("6node-600"), { gap: 0.1 });
  plan = (await routeOnDesign(pool, grid)).project;
}, 300_000);

test("Red keeps the peak of a design's tables, lowers their delay and adds standbys", () => {
  const startFrom = grid.design.scenarios[0].nextHops;
  const { routing: start } = planRouting(withDesignLinks(grid), {
    ...resolvePlanOptions({ startFrom }),
    keepInitialTables: true,
  });
  const carrying = start.nextHops.filter(({ share }) => share > 0);
  expect(carrying).toHaveLength(listNextHopEntries(startFrom).length);
  for (const { at, destination, via, share } of carrying) expect(share).toBeCloseTo(startFrom[destination][at][via], 6);
  expect(plan.routing.maxUtilization).toBeLessThanOrEqual(Math.min(1, start.maxUtilization + 1e-6));
  expect(plan.routing.phi).toBeLessThan(start.phi);
  expect(plan.routing.nextHops.some(({ share }) => share === 0)).toBe(true);
  expect(new Set(plan.links.map(getEndpointsKey)).size).toBe(plan.links.length);
});

test("no scenario overloads, and the design and the routing give equal loads after restoration", async () => {
  const { scenarios, offer: proposal } = await sweepOverloads(pool, plan);
  expect([scenarios.filter(({ maxUtilization }) => maxUtilization > 1), proposal]).toEqual([[], undefined]);
  for (const failed of listDesignFailures(grid).filter((_, row) => row % 8 === 1)) {
    const designGbps = new Map();
    for (const link of (await operateDesign(pool, grid, failed)).replaced.links.filter((each) => !isInternal(each))) {
      addTo(designGbps, toPairKey(getRouterSite(link.a), getRouterSite(link.b)), link.forwardGbps);
      addTo(designGbps, toPairKey(getRouterSite(link.b), getRouterSite(link.a)), link.reverseGbps);
    }
    const { links, stage } = (await simulateRecoveryTimeline(pool, plan, failed)).replaced;
    links.forEach(({ a, b }, row) =>
      expect(stage.links[row].forwardGbps).toBeCloseTo(designGbps.get(toPairKey(a, b)), 3),
    );
  }
});

test("a router site with no traffic may split it, so it becomes a waypoint", async () => {
  const sites = loadExample("4node-450");
  const edges = sites.nodes.filter(({ routers }) => routers).map(({ id }) => ({ id: `edge ${id}`, home: id }));
  const demands = sites.demands.map((demand) => ({ ...demand, from: `edge ${demand.from}`, to: `edge ${demand.to}` }));
  const input = await withSolvedDesign(pool, { ...sites, nodes: [...sites.nodes, ...edges], demands }, { gap: 0.1 });
  const { project, routing } = await routeOnDesign(pool, input, { k2: 1 });
  expect(project.nodes.filter(({ role }) => role === "waypoint").map(({ id }) => id)).toEqual(
    edges.map(({ home }) => home),
  );
  expect([routing.maxUtilization <= 1, verifyDesign(project).valid, hasCurrentDesignLinks(project)]).toEqual([
    true,
    true,
    true,
  ]);
});

test("unbundled links, as in older files, are simulated in both layers and keep their ids", async () => {
  const unbundled = unbundleLinks(withDesignLinks(grid));
  const project = { ...unbundled, routing: (await routeNetwork(pool, unbundled)).routing };
  const failed = { spans: project.links[0].spans.slice(0, 1) };
  const { replaced } = await simulateRecoveryTimeline(pool, project, failed);
  expect(replaced.stage.deliveredShare).toBe(1);
  expect(replaced.links.some(({ id }) => project.links.some((link) => link.id === id))).toBe(true);
  expect(replaced.links.some(({ memberLinks }) => memberLinks)).toBe(false);
});

/** Applies each step, and checks that equipment suffices and that no demand loops or becomes unreachable. */
function replayChangePlan(project, { steps }, failed, startHops) {
  const { design, demands } = project;
  const isHit = ({ a, b, spans }) =>
    [a, b].some((end) => failed.routers?.includes(end)) || spans.some((id) => failed.spans?.includes(id));
  let litLinks = design.scenarios[0].links.filter((link) => !(isInternal(link) && isHit(link)));
  const tables = Map.groupBy(startHops, ({ at, destination }) => toPairKey(at, destination));
  const listReachableDemands = () => {
    const lit = new Set(
      litLinks
        .filter((link) => !isHit(link))
        .map(({ a, b }) => getEndpointsKey({ a: getRouterSite(a), b: getRouterSite(b) })),
    );
    const isReachable = (path, to) => {
      const at = path.at(-1);
      const hops = tables.get(toPairKey(at, to)) ?? [];
      if (path.indexOf(at) < path.length - 1) throw new Error(`A loop: ${path}`);
      const onwards = hops.map(
        ({ via, share }) =>
          (isReachable([...path, via], to) && lit.has(getEndpointsKey({ a: at, b: via }))) || share === 0,
      );
      return at === to || (hops.length > 0 && onwards.every(Boolean));
    };
    return demands.filter(({ from, to }) => isReachable([from], to));
  };
  let before = listReachableDemands();
  for (const [index, step] of steps.entries()) {
    if (step.action === "set up") litLinks = [...litLinks, step.wavelengths];
    else if (step.wavelengths) {
      expect(subtractWavelengths([step.wavelengths], litLinks)).toEqual([]);
      litLinks = subtractWavelengths(litLinks, [step.wavelengths]);
    } else if (step.hops) {
      expect(step.hops.length).toBeLessThanOrEqual(3);
      tables.set(toPairKey(step.at, step.destination), step.hops);
    }
    expect(subtractEquipment(project, extendEquipment(project, design, litLinks), design)).toEqual({
      tails: {},
      regens: {},
      ports: {},
    });
    const now = listReachableDemands();
    if (!step.interrupts)
      expect(
        before.filter((demand) => !now.includes(demand)),
        `step ${index + 1}`,
      ).toEqual([]);
    before = now;
  }
  expect(before).toHaveLength(demands.length);
  const entries = [...tables].flatMap(([key, hops]) =>
    hops.map(({ via, share }) => `${key} ${via} ${share.toFixed(6)}`),
  );
  return { held: litLinks, entries: entries.sort() };
}

const formatEntries = (hops) =>
  hops.map(({ at, destination, via, share }) => `${toPairKey(at, destination)} ${via} ${share.toFixed(6)}`).sort();

test.each(["the design's", "Red's"])("replaying change plans on %s tables works at every step", async (owner) => {
  const project = owner === "Red's" ? plan : grid;
  const startHops = project.routing?.nextHops ?? listNextHopEntries(grid.design.scenarios[0].nextHops);
  let waitsForEquipment = 0;
  for (const failed of listDesignFailures(grid).filter((_, row) => row % 3 === 1)) {
    const changes = await createChangePlan(pool, project, failed);
    const { held: litLinks, entries } = replayChangePlan(grid, changes, failed, startHops);
    const { links, nextHops } = findScenarioPlan(grid.design, failed);
    const expected = project.routing
      ? (await simulateRecoveryTimeline(pool, project, failed)).replaced.routing.nextHops
      : listNextHopEntries(nextHops);
    expect([subtractWavelengths(litLinks, links), subtractWavelengths(links, litLinks)]).toEqual([[], []]);
    expect(entries).toEqual(formatEntries(expected));
    const actions = changes.steps.map(({ action }) => action);
    if (actions.slice(0, actions.lastIndexOf("set up") + 1).includes("tear down")) waitsForEquipment++;
  }
  expect(waitsForEquipment).toBeGreaterThan(0);
});

test("an unplanned failure has a change plan, and a request with no failure is rejected", async () => {
  const failed = { spans: [grid.spans[0].id, grid.spans.at(-1).id] };
  replayChangePlan(
    grid,
    await createChangePlan(pool, grid, failed),
    failed,
    listNextHopEntries(grid.design.scenarios[0].nextHops),
  );
  const { content } = await exportFile(pool, plan, "change-plan", {}, { failed });
  expect(content).toMatch(/^Step,Action,At,To,.*\r\n1,release,/);
  await expect(exportFile(pool, plan, "change-plan")).rejects.toThrow("say what fails");
});
