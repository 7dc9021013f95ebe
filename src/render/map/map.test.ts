import { expect, test } from "vitest";
import { minBy } from "../../model/collections";
import { createEmptyProject } from "../../model/project";
import { loadExample } from "../../model/testing/examples";
import { loadBasemap, filterVisibleShapes } from "./basemap";
import { buildScene } from "./buildScene";
import { groupSiteBundles } from "./bundles";
import { getEdgeMidpoint } from "./curves";
import { getHeatStep } from "./heatmap";
import { placeLabels } from "./labels";
import { PALETTES } from "./palette";
import { chooseMapFrame, createLocator, convertToCoordinates } from "./projection";
import { fitAroundControls, fitViewport, isAnyCovered, toScreenPoint } from "./viewport";

const buildTestScene = (project, overrides = {}) =>
  buildScene({ project, mode: "design", theme: "light", ...overrides });

const PACIFIC = [
  { id: "Tokyo", lat: 35.7, lon: 139.7 },
  { id: "Honolulu", lat: 21.3, lon: -157.9 },
  { id: "Auckland", lat: -36.8, lon: 174.8 },
  { id: "Los Angeles", lat: 34, lon: -118.2 },
];

test("a Pacific network is drawn across the antimeridian, not round the world", () => {
  const westToEast = buildTestScene({ ...createEmptyProject(), nodes: PACIFIC }).nodes.toSorted((a, b) => a.x - b.x);
  expect(westToEast.map(({ id }) => id)).toEqual(["Tokyo", "Auckland", "Honolulu", "Los Angeles"]);
});

test("in a ring around the globe, only the Pacific span arches over the map", () => {
  const nodes = [0, 100, -170, -80].map((lon, index) => ({ id: `N${index}`, lat: 40, lon }));
  const spans = nodes.map(({ id }, index) => ({ id, a: id, b: nodes[(index + 1) % 4].id, km: 1 }));
  const scene = buildTestScene({ ...createEmptyProject(), nodes, spans });
  const arched = scene.edges.filter(({ bend }) => bend !== 0);
  expect(arched.map(({ a, b }) => [a, b])).toEqual([["N1", "N2"]]);
  expect(getEdgeMidpoint(arched[0], new Map(scene.nodes.map((node) => [node.id, node]))).y).toBeLessThan(
    scene.nodes[0].y,
  );
});

test("unprojecting a projected point returns its coordinates, in both projections", () => {
  for (const nodes of [PACIFIC, loadExample("us40").nodes]) {
    const frame = chooseMapFrame(nodes);
    for (const { lat, lon } of nodes)
      expect(convertToCoordinates(frame, createLocator(frame)({ lat, lon }))).toEqual({ lat, lon });
  }
});

const parsePoints = (path) => [...path.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map(([, x, y]) => ({ x: +x, y: +y }));

/** Point-in-polygon test by ray casting. */
function containsPoint(path, { x, y }) {
  const sides = path.split("M").flatMap((ring) => parsePoints(ring).map((to, at, all) => [all.at(at - 1), to]));
  const crossed = sides.filter(([a, b]) => a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y));
  return crossed.length % 2 === 1;
}

test("the basemap has land near Denver and none in the mid-Atlantic", async () => {
  const frame = chooseMapFrame(loadExample("us40").nodes);
  const { land } = await loadBasemap(frame);
  const isLand = (location) => {
    const point = createLocator(frame)(location);
    return filterVisibleShapes(land, fitViewport([point], 300, 300)).some(({ path }) => containsPoint(path(), point));
  };
  expect([isLand({ lat: 39.7, lon: -105 }), isLand({ lat: 20, lon: -45 })]).toEqual([true, false]);
});

test.each([
  [
    "a cone",
    [
      { lat: 25, lon: -120 },
      { lat: 48, lon: -70 },
    ],
  ],
  [
    "a southern cone",
    [
      { lat: -35, lon: 115 },
      { lat: -20, lon: 175 },
    ],
  ],
  [
    "a cylinder",
    [
      { lat: 1, lon: 104 },
      { lat: 37, lon: -122 },
    ],
  ],
])("on %s, every basemap shape lies within its bounding box", async (_, nodes) => {
  const { land, borders } = await loadBasemap(chooseMapFrame(nodes));
  const outOfBounds = [...land, ...borders].filter(({ path, box }) =>
    parsePoints(path()).some(
      ({ x, y }) => x < box.left - 1 || x > box.right + 1 || y < box.top - 1 || y > box.bottom + 1,
    ),
  );
  expect(outOfBounds.map(({ box }) => box)).toEqual([]);
});

test("the heatmap steps at 25, 50, 75, 90 and 100%, and a full link is not overloaded", () => {
  expect([0, 0.25, 0.26, 0.6, 0.8, 0.95, 1 + 1e-9, 1.001].map(getHeatStep)).toEqual([0, 0, 1, 2, 3, 4, 4, 5]);
});

test("an overload stays on top and labelled beside a selection, and a failed selection fades nothing", () => {
  const project = loadExample("isp114");
  const [overloadedId, selectedId, otherId] = project.links.map(({ id }) => id);
  const loads = [{ id: overloadedId, forwardUtilization: 1.73, reverseUtilization: 0 }];
  const view = { mode: "traffic", traffic: { loads }, highlight: { items: [{ kind: "link", id: selectedId }] } };
  const getOpacity = ({ edges }) => edges.find(({ item }) => item.id === otherId).opacity;
  const scene = buildTestScene(project, view);
  expect(scene.edges.at(-1)).toMatchObject({ item: { id: overloadedId }, opacity: 1, label: "173%" });
  expect(placeLabels(scene, fitViewport(scene.nodes, 300, 200)).map(({ text }) => text)).toContain("173%");
  expect(getOpacity(scene)).toBeLessThan(1);
  expect(getOpacity(buildTestScene(project, { ...view, failure: { links: [selectedId] } }))).toBe(1);
});

test("each half of a link is coloured by its outbound load, and an overloaded link is labelled", () => {
  const project = loadExample("isp114");
  const [{ id }] = project.links;
  const loads = [{ id, forwardUtilization: 1.2, reverseUtilization: 0.1 }];
  const edge = buildTestScene(project, { mode: "traffic", traffic: { loads } }).edges.find(
    ({ item }) => item.id === id,
  );
  expect(edge).toMatchObject({ colours: [PALETTES.light.heat[5], PALETTES.light.heat[0]], label: "120%" });
});

test("a bundle aligns the directions of oppositely oriented links", () => {
  const createLink = { count: 1, spans: ["s"], regens: [], capacityGbps: 100 };
  const [bundle] = groupSiteBundles([
    { ...createLink, a: "A#1", b: "B#1", forwardGbps: 10, reverseGbps: 20 },
    { ...createLink, a: "B#2", b: "A#2", forwardGbps: 5, reverseGbps: 90 },
  ]).values();
  expect(bundle).toMatchObject({ a: "A", wavelengths: 2, utilization: [0.9, 0.2] });
});

test("parallel spans and coincident nodes are drawn at distinct positions", () => {
  const project = loadExample("awkward");
  project.spans.push({ id: "back", a: "N2", b: "N0", km: 1 });
  const { nodes, edges } = buildTestScene(project);
  const points = new Map(nodes.map((node) => [node.id, node]));
  const positions = [...nodes, ...edges.map((edge) => getEdgeMidpoint(edge, points))].map(
    ({ x, y }) => `${Math.round(x)} ${Math.round(y)}`,
  );
  expect(new Set(positions).size).toBe(nodes.length + edges.length);
});

test("no label lies under a control, or nearer to another router site than to its own", () => {
  const scene = buildTestScene(loadExample("us40"));
  const viewport = fitViewport(scene.nodes, 950, 640);
  const toolbar = { left: 0, top: 0, right: 70, bottom: 640 };
  const labels = placeLabels(scene, viewport, [toolbar]);
  const at = (name) =>
    toScreenPoint(
      viewport,
      scene.nodes.find(({ label }) => label === name),
    );
  const getDistance = (name, site) => {
    const label = labels.find(({ text }) => text === name);
    return Math.hypot(label.x - at(site).x, label.y - at(site).y);
  };
  expect(labels.find(({ text }) => text === "San Francisco").anchor).toBe("start");
  expect(getDistance("New York", "New York")).toBeLessThan(getDistance("New York", "Philadelphia"));
  expect(getDistance("Philadelphia", "Philadelphia")).toBeLessThan(getDistance("Philadelphia", "New York"));
});

test.each([
  [950, 640],
  [950, 410],
])("on a map of %i by %i, every router site is named beside itself or by a leader", (width, height) => {
  const scene = buildTestScene(loadExample("us40"));
  const viewport = fitViewport(scene.nodes, width, height, { left: 110, top: 66, right: 76, bottom: 28 });
  const labels = placeLabels(scene, viewport);
  for (const site of scene.nodes.filter(({ rank }) => rank >= 2)) {
    const label = labels.find(({ text }) => text === site.label);
    expect(label, site.label).toBeDefined();
    const from = label.leader?.[0] ?? label;
    const getDistanceTo = (node) =>
      Math.hypot(toScreenPoint(viewport, node).x - from.x, toScreenPoint(viewport, node).y - from.y);
    expect(minBy(scene.nodes, getDistanceTo).label).toBe(site.label);
  }
});

test("a control in an empty corner does not reduce the zoom, and no control covers a node", () => {
  const { nodes } = buildTestScene(loadExample("us40"));
  const margin = { left: 20, top: 20, right: 20, bottom: 20 };
  const unobstructed = fitViewport(nodes, 950, 400, margin);
  const corner = [{ left: 0, top: 220, right: 260, bottom: 400 }];
  const band = [{ left: 0, top: 300, right: 950, bottom: 400 }];
  expect(isAnyCovered(nodes, unobstructed, corner)).toBe(true);
  expect(fitAroundControls(nodes, 950, 400, margin, corner).zoom).toBe(unobstructed.zoom);
  for (const covered of [corner, band])
    expect(isAnyCovered(nodes, fitAroundControls(nodes, 950, 400, margin, covered), covered)).toBe(false);
});

test("a span or router failure marks dependent links as down, and a restored link shows its added capacity", () => {
  const createLink = (id, spans, routers) => ({ id, a: "I1", b: "I2", gbps: 100, spans, routers });
  const project = loadExample("two-sites");
  const [first, second] = project.spans.map(({ id }) => id);
  project.links = [createLink("one", [first], ["I1#1", "I2#1"]), createLink("two", [second], ["I1#2", "I2#2"])];
  const listArcs = (overrides) =>
    buildTestScene(project, { mode: "traffic", ...overrides }).edges.filter(({ isArc }) => isArc);
  const listDownLinks = (failure) => listArcs({ failure }).flatMap(({ item, dashed }) => (dashed ? item.id : []));
  expect([listDownLinks({ spans: [first] }), listDownLinks({ routers: ["I2#2"] })]).toEqual([["one"], ["two"]]);
  const loads = [{ id: "three", forwardUtilization: 0.8, reverseUtilization: 0 }];
  expect(listArcs({ traffic: { links: [createLink("three", [second], [])], loads } })).toMatchObject([
    { item: { kind: "newLink" }, label: "+100 Gbps · 80%" },
  ]);
  const moved = { links: [createLink("one", [second], []), createLink("two", [second], [])] };
  const fibre = buildTestScene(project, { mode: "traffic", traffic: moved }).edges.filter(({ isArc }) => !isArc);
  expect(fibre.filter(({ label }) => label)).toMatchObject([{ item: { id: second }, label: "+1 λ" }]);
});

test("labels are dropped on a small map, those of router sites last", () => {
  const project = loadExample("us40");
  const scene = buildTestScene(project);
  const listLabelsAtWidth = (width) =>
    placeLabels(scene, fitViewport(scene.nodes, width, width)).map(({ text }) => text);
  expect(listLabelsAtWidth(2400)).toHaveLength(40);
  const smallMapLabels = listLabelsAtWidth(400);
  const sites = project.nodes.filter(({ id, routers }) => routers && smallMapLabels.includes(id));
  expect(smallMapLabels.length).toBeLessThan(30);
  expect(sites.length).toBeGreaterThan(smallMapLabels.length / 2);
});
