import { expect, test } from "vitest";
import { toPairKey, sumBy } from "../../model/collections";
import { getRouterSite } from "../../model/equipment";
import { isInternal, isLinkSurviving } from "../../model/ipLinks";
import { createBundle, getEndpointsKey, listLinkSpans } from "../../model/linkBundles";
import { createEmptyProject } from "../../model/project";
import { loadExample } from "../../model/testing/examples";
import { buildScene } from "./buildScene";
import { getBundleId } from "./bundles";
import { computeLanePoints } from "./curves";
import { buildSiteMatrix } from "./siteMatrix";
import { routeAlongFibre } from "./routedEdges";
import { createEdge } from "./edgeStyles";

const project = loadExample("us40-400g");
const { links } = project.design.scenarios[0];
const view = { project, mode: "design", theme: "light", design: { design: project.design, links } };
const buildIpLinkEdges = (overrides) =>
  buildScene({ ...view, ...overrides }).edges.filter(({ item }) => item.kind === "ipLink");
const getRouteKey = (spans) => spans.toSorted().join();

// A fork: A–B–C, and from C up to Up and down to Down.
const POINTS = new Map(
  Object.entries({ A: [0, 0], B: [100, 0], C: [200, 0], Up: [300, -100], Down: [300, 100] }).map(([id, [x, y]]) => [
    id,
    { x, y },
  ]),
);
const FIBRE = ["A-B", "C-B", "C-Up", "C-Down"].map((id) => {
  const [a, b] = id.split("-");
  return createEdge({ kind: "span", id }, { a, b }, "grey");
});
const createLinkEdge = (a, b, spans) =>
  createEdge({ kind: "link", id: a + b }, { a, b }, "blue", { routes: [{ spans, fraction: 1 }] });

test("routed edges take the lane on the side of their exit, regardless of link and span direction", () => {
  const down = createLinkEdge("A", "Down", ["A-B", "C-B", "C-Down"]);
  const up = createLinkEdge("Up", "A", ["A-B", "C-B", "C-Up"]);
  for (const order of [
    [down, up],
    [up, down],
  ]) {
    for (const { item, hops } of routeAlongFibre(order, FIBRE, POINTS)) {
      const sides = computeLanePoints(hops, POINTS).flatMap(({ x, y }) => (x < 200 ? Math.sign(y) : []));
      expect(sides).toEqual(Array(4).fill(item === down.item ? 1 : -1));
    }
  }
});

test("a link whose spans do not join its ends stays an arc", () => {
  const broken = [
    createLinkEdge("A", "Up", ["A-B", "C-Up"]),
    createLinkEdge("A", "C", ["A-B"]),
    createLinkEdge("A", "B", ["gone"]),
  ];
  expect(routeAlongFibre(broken, FIBRE, POINTS)).toEqual(broken);
});

test("a national design shows only fibre by default, and one lane per route with the link layer on", () => {
  expect(buildIpLinkEdges({})).toEqual([]);
  const routedEdges = buildIpLinkEdges({ layers: { fibre: true, links: true } });
  const routeKeys = new Set(links.filter((link) => !isInternal(link)).map(({ spans }) => getRouteKey(spans)));
  expect(new Set(routedEdges.map(({ hops }) => getRouteKey(hops.map(({ span }) => span))))).toEqual(routeKeys);
  const lanes = routedEdges.flatMap(({ hops }) =>
    hops.map(({ span, a, b, lanePx }) => `${span} ${a < b ? lanePx : -lanePx}`),
  );
  expect(new Set(lanes).size).toBe(lanes.length);
});

test("a selected span shows only the routes that cross it", () => {
  const [id] = links.find((link) => !isInternal(link)).spans;
  const everyLink = links.map((link) => ({ kind: "ipLink", id: getBundleId(link) }));
  const crossing = everyLink.filter((_, row) => links[row].spans.includes(id));
  const routedEdges = buildIpLinkEdges({ highlight: { items: [{ kind: "span", id }, ...crossing] } });
  expect(routedEdges.length).toBeGreaterThan(0);
  expect(routedEdges.filter(({ hops }) => !hops.some(({ span }) => span === id))).toEqual([]);
});

test("in the Traffic view, only links that are down are drawn across a cut", () => {
  const members = links
    .filter((link) => !isInternal(link))
    .map(({ a, b, spans }, row) => ({ id: `m${row}`, a: getRouterSite(a), b: getRouterSite(b), gbps: 400, spans }));
  const bundles = [...Map.groupBy(members, getEndpointsKey)].map(([id, parallel]) => createBundle(id, parallel));
  const split = bundles.find((bundle) => bundle.spans.length < listLinkSpans(bundle).length);
  const cut = listLinkSpans(split).find((span) => !split.spans.includes(span));
  const routedEdges = buildScene({
    ...view,
    project: { ...project, links: bundles },
    mode: "traffic",
    failure: { spans: [cut] },
  }).edges.filter(({ hops, dashed }) => hops && !dashed);
  expect(routedEdges.map(({ item }) => item.id)).toContain(split.id);
  expect(routedEdges.filter(({ hops }) => hops.some(({ span }) => span === cut))).toEqual([]);
});

test("the site matrix counts each wavelength once per direction, and retains the no-failure sizes", () => {
  const interSiteLinks = links.filter((link) => !isInternal(link));
  const surviving = interSiteLinks.filter((link) => isLinkSurviving(link, { spans: [interSiteLinks[0].spans[0]] }));
  const { sites, cells } = buildSiteMatrix({ ...view, design: { ...view.design, links: surviving } });
  expect(sites.map(({ name }) => name).slice(0, 3)).toEqual(["Atlanta", "Chicago", "Dallas"]);
  expect(sumBy(cells.values(), ({ size }) => size)).toBe(2 * sumBy(surviving, ({ count }) => count));
  expect(sumBy(cells.values(), ({ baselineSize }) => baselineSize)).toBe(
    2 * sumBy(interSiteLinks, ({ count }) => count),
  );
});

test("in the Traffic view a cell has the total capacity and maximum utilization of its direction", () => {
  const parallel = [
    { id: "one", a: "A", b: "B", gbps: 100, reverseGbps: 10 },
    { id: "two", a: "B", b: "A", gbps: 400 },
    { id: "three", a: "A", b: "B", gbps: 1000 },
  ];
  const loads = [
    { id: "one", forwardUtilization: 0.2, reverseUtilization: 0.9 },
    { id: "two", forwardUtilization: 0.1, reverseUtilization: 0.5 },
  ];
  const { cells } = buildSiteMatrix({
    project: { ...createEmptyProject(), nodes: [{ id: "A" }, { id: "B" }], links: parallel },
    mode: "traffic",
    failure: { links: ["three"] },
    traffic: { loads },
  });
  expect(cells.get(toPairKey("A", "B"))).toMatchObject({ size: 500, baselineSize: 1500, utilization: 0.5 });
  expect(cells.get(toPairKey("B", "A"))).toMatchObject({ size: 410, baselineSize: 1410, utilization: 0.9 });
});
