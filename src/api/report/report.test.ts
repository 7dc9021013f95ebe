import { XMLParser, XMLValidator } from "fast-xml-parser";
import { afterAll, beforeAll, expect, test } from "vitest";
import { formatFraction } from "../../text/resultFigures";
import { rankOverloads } from "../../studies/multilayer/overloadSummary";
import { buildEquipmentTable } from "../../io/writers/resultTables";
import { renameNode } from "../../model/edits/nodes";
import { listEquipmentLines, sumEquipmentLines } from "../../model/equipmentList";
import { generateUniformDemands } from "../../model/gravity";
import { createEmptyProject } from "../../model/project";
import { loadExample } from "../../model/testing/examples";
import { measureAvailability } from "../availability/measureAvailability";
import { routeOnDesign } from "../multilayer/routeOnDesign";
import { sweepOverloads } from "../multilayer/sweepOverloads";
import { updateLinks } from "../../model/edits/links";
import { withAugments } from "../../studies/augment/withAugments";
import { augmentLinks } from "../augment/augmentLinks";
import { routeNetwork } from "../routing/routeNetwork";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { withSolvedDesign, freezeClock } from "../testing/solving";
import { writeMap } from "./writeMap";
import { writeReport } from "./writeReport";

freezeClock();
const pool = createInlinePool();
const SPECIAL_NAMES = { I1: "=1+1", I2: "<script>", O1: "A#1", O2: "__proto__" };

/** A to B is 100 km direct and 400 km via C, so 0.5 ms and 2 ms. */
const edges = [
  { id: "ab", a: "A", b: "B", km: 100 },
  { id: "ac", a: "A", b: "C", km: 200 },
  { id: "cb", a: "C", b: "B", km: 200 },
];
const triangle = {
  ...createEmptyProject("Triangle"),
  nodes: [{ id: "A", routers: 2 }, { id: "B", routers: 2 }, { id: "C" }],
  classes: [
    { id: "gold", survivingShare: 1 },
    { id: "bulk", survivingShare: 0 },
  ],
  demands: [
    { from: "A", to: "B", gbps: 60, class: "gold", maxLatencyMs: 5 },
    { from: "A", to: "B", gbps: 80, class: "bulk" },
  ],
};

/** The cells of each table row. */
function parseRows(html) {
  return [...html.matchAll(/<tr.*?<\/tr>/g)].map(([row]) =>
    [...row.matchAll(/<td.*?>(.*?)<\/td>/g)].map(([, cell]) => cell),
  );
}

let twoSites;
beforeAll(async () => {
  const renamed = Object.entries(SPECIAL_NAMES).reduce(
    (project, names) => renameNode(project, ...names),
    loadExample("two-sites"),
  );
  twoSites = await withSolvedDesign(pool, renamed, { gap: 0 });
});
afterAll(() => pool.close());

test("the report states the cost, is self-contained, and escapes names", async () => {
  const html = await writeReport(pool, twoSites);
  expect(html).toContain("The new equipment costs 6, and it is proven that no design costs less.");
  expect(html).not.toMatch(/<script|src=|href=|url\(|undefined|NaN/);
  const firstCells = parseRows(html).map(([cell]) => cell);
  expect(firstCells).toEqual(expect.arrayContaining(["=1+1", "&lt;script&gt;", "&lt;script&gt; router 1"]));
  expect(
    parseRows(html)
      .find(([cell]) => cell === "Total")
      .at(-1),
  ).toBe("6");
});

test("the first page gives the purchase, its price, the availability and the worst failure", async () => {
  const html = await writeReport(pool, { ...twoSites, settings: { ...twoSites.settings, currency: "EUR" } });
  const [firstPage] = html.split("</section>");
  expect(firstPage).toContain(
    "Buy 4 tails and 2 regens. The network then carries all its traffic, and recovers from any one fibre cut or router failure.",
  );
  const [cost, availability, worst] = [...firstPage.matchAll(/<dt>[^<]*<b>(.*?)<\/b>/g)].map(
    ([, headline]) => headline,
  );
  expect([cost, worst]).toEqual(["€6", "100% lost for minutes"]);
  const fraction = parseFloat(availability.replace("At least ", "")) / 100;
  const minutes = parseFloat(/at most ([\d.,]+) minutes/.exec(firstPage)[1].replace(",", ""));
  expect(minutes / ((1 - fraction) * 525_600)).toBeCloseTo(1, 0);
  expect(html).toContain("=1+1 sends 80 Gbps, and each router must carry that alone.");
});

test("the map is well-formed SVG with each name in it", async () => {
  const svg = await writeMap(pool, twoSites);
  expect(XMLValidator.validate(svg)).toBe(true);
  const labels = new XMLParser().parse(svg).svg.svg.g.flatMap((layer) => layer.text ?? []);
  expect(labels).toEqual(expect.arrayContaining(Object.values(SPECIAL_NAMES)));
});

test("a stale or invalid design is omitted, with the reason", async () => {
  const stale = await writeReport(pool, { ...twoSites, settings: { ...twoSites.settings, reachKm: 2000 } });
  expect(stale).toContain("the network has changed since it was solved");
  const invalid = await writeReport(pool, { ...twoSites, design: { ...twoSites.design, tails: {} } });
  expect(invalid).toContain("it failed its check");
  expect(stale + invalid).not.toContain("what to buy");
});

test("the equipment list charges only for what is not installed", () => {
  const lines = listEquipmentLines({ ...twoSites, installed: { tails: { "=1+1#1": 5 } } }, twoSites.design);
  expect(lines[0]).toMatchObject({ site: "=1+1", total: 1, installed: 5, toBuy: 0 });
  expect(sumEquipmentLines(lines, "cost")).toBe(5);
});

test("a design's report gives delivery by class and each limited demand's worst delay", async () => {
  const rows = parseRows(
    await writeReport(pool, await withSolvedDesign(pool, { ...triangle, spans: edges }, { gap: 0 })),
  );
  // One wavelength survives a router failure: 60 Gbps of gold, and 40 of bulk's 80.
  expect(rows.find(([cell]) => cell === "gold")[4]).toBe("100%");
  expect(rows.find(([cell]) => cell === "bulk")[4]).toBe("50%");
  const [, limit, , worst] = rows.find(([cell]) => cell === "A → B");
  expect([limit, worst]).toEqual(["5 ms", "2 ms"]);
});

test("a routing's report gives its worst failure first, delivery by class and delays", async () => {
  const project = { ...triangle, links: edges.map((edge) => ({ ...edge, gbps: edge.id === "ab" ? 1000 : 100 })) };
  const { routing } = await routeNetwork(pool, project, {});
  const html = await writeReport(pool, { ...project, routing });
  expect(html).toContain("If the link A–B fails, 28.6% of the traffic is lost after rerouting");
  const rows = parseRows(html).filter((cells) => cells.length > 0);
  expect([rows[0][0], ...rows[0].slice(-4)]).toEqual(["A–B", "100%", "71.4%", "140%", "140%"]);
  expect(rows).toContainEqual(["bulk", "0%", "50%", "A–B"]);
  expect(rows).toContainEqual(["A → B", "5 ms", "0.5 ms", "2 ms", "A–B"]);
});

test("a routing on the design is swept by span and router, with timelines for its worst failures", async () => {
  const { project } = await routeOnDesign(pool, twoSites);
  const rows = parseRows(await writeReport(pool, project));
  expect(rows.filter(([, kind, recovery]) => kind === "Fibre cut" && /^[A-Z]/.test(recovery))).toHaveLength(8);
  const first = rows.findIndex(([, stage]) => stage === "Instant");
  expect(rows[first][2]).not.toBe("100%");
  expect(rows[first + 4].slice(1, 3)).toEqual(["Links move", "100%"]);
});

test("loads use the requested matrix, and lengths the requested unit", async () => {
  const demands = [80, 20].map((gbps, index) => ({ from: "A", to: "B", gbps, matrix: ["day", "night"][index] }));
  const project = { ...triangle, demands, spans: edges, links: [{ ...edges[0], gbps: 100 }] };
  const { routing } = await routeNetwork(pool, project, { matrix: "day" });
  const html = await writeReport(
    pool,
    { ...project, routing },
    {},
    { matrix: "night", formatLength: (km) => `${km / 5} leagues` },
  );
  expect(html).toContain("the busiest link runs at 20%");
  expect(html).toContain("Fibre: 100 leagues");
});

test("parallel links have distinct names, and table usage is shown against each switch's limit", async () => {
  const project = {
    ...triangle,
    nodes: [{ id: "A", k2: 2 }, { id: "B" }],
    links: ["north", "south"].map((id) => ({ id, a: "A", b: "B", gbps: 200 })),
  };
  const rows = parseRows(await writeReport(pool, { ...project, routing: (await routeNetwork(pool, project)).routing }));
  expect(rows.map(([cell]) => cell)).toEqual(expect.arrayContaining(["A–B (north)", "A–B (south)"]));
  expect(rows).toContainEqual(["A", "1 of 3", "2 of 2", "3"]);
});

test("the report prices the extra equipment that the switches need, or says that it was not computed", async () => {
  const input = await withSolvedDesign(pool, loadExample("4node-450"), { gap: 0.1 });
  // A precomputed availability avoids one search per report.
  const availability = { design: await measureAvailability(pool, input, "design", { gap: 1 }) };
  const fitting = await writeReport(pool, (await routeOnDesign(pool, input)).project, {}, { availability });
  expect(fitting).toContain("own tables carry what it owes");
  const { project } = await routeOnDesign(pool, input, { k1: 1, k2: 1 });
  expect(await writeReport(pool, project, {}, { availability })).toContain("may call for more equipment");
  const overloadSweep = await sweepOverloads(pool, project);
  const html = await writeReport(pool, project, {}, { overloadSweep, availability });
  expect(html).toContain(`at an extra cost of ${overloadSweep.offer.price}.`);
  const [worst] = rankOverloads(overloadSweep.scenarios);
  const peaks = [worst.maxUtilization, worst.maxUtilizationAfter].map(formatFraction);
  expect(parseRows(html).map((cells) => cells.slice(2))).toContainEqual(peaks);
});

test("writeReport reports progress and can be aborted", async () => {
  const controller = new AbortController();
  const onProgress = ({ done }) => done === 2 && controller.abort();
  await expect(writeReport(pool, twoSites, { signal: controller.signal, onProgress })).rejects.toMatchObject({
    name: "AbortError",
  });
});

test("the summary states traffic that is never carried", async () => {
  const spans = [{ ...edges[0], km: 5000 }, edges[1]];
  const writeDesignReport = async (project) =>
    writeReport(pool, await withSolvedDesign(pool, { ...project, spans }, { gap: 0 }));
  expect(await writeDesignReport(triangle)).toContain("None of the traffic can cross the network");
  const nodes = triangle.nodes.map((node) => ({ ...node, routers: 2 }));
  const demands = [...triangle.demands, { from: "A", to: "C", gbps: 10 }];
  expect(await writeDesignReport({ ...triangle, nodes, demands })).toContain(
    "140 Gbps is not carried even with nothing failed",
  );
});

test("the report and the equipment list state exactly the assumed inputs", async () => {
  const spans = [{ ...edges[0], estimated: true }, ...edges.slice(1)];
  const project = await withSolvedDesign(pool, {
    ...triangle,
    spans,
    demands: generateUniformDemands(triangle.nodes.slice(0, 2), 100),
  });
  for (const text of [await writeReport(pool, project), buildEquipmentTable(project).rows[0].at(-1)]) {
    expect(text).toContain("on made-up traffic, lengths and settings.");
    expect(text).toContain("The traffic of every demand was generated.");
    expect(text).toContain("The length of 1 span is unknown, so a stand-in is used: A–B.");
  }
  expect(await writeReport(pool, twoSites)).not.toMatch(/made-up/i);
  expect(buildEquipmentTable(twoSites).headings.at(-1)).toBe("Cost");
});

test.each([0, 2])("at a price of %d, the report and the equipment list agree on ports", async (port) => {
  const { settings, design } = twoSites;
  const ports = Object.fromEntries(Object.keys(design.tails).map((router) => [router, 3]));
  const project = {
    ...twoSites,
    settings: { ...settings, costs: { ...settings.costs, port } },
    design: { ...design, cost: design.cost + 12 * port, ports, lowerBound: null, inputsHash: undefined },
  };
  const listed = buildEquipmentTable(project).rows.filter(([, , kind]) => kind === "ports");
  expect(listed.map((row) => row[5])).toEqual(port ? [3, 3, 3, 3] : []);
  const total = parseRows(await writeReport(pool, project)).find(([cell]) => cell === "Total");
  expect(total.slice(2)).toEqual(port ? ["4", "2", "12", "30"] : ["4", "2", "6"]);
});

test("with no traffic, nothing is called proven", async () => {
  const empty = { ...triangle, demands: [], spans: edges, links: edges.map((edge) => ({ ...edge, gbps: 100 })) };
  const { routing } = await routeNetwork(pool, empty);
  const html = await writeReport(pool, { ...(await withSolvedDesign(pool, empty)), routing });
  expect(html).toContain("There is no traffic, so there is nothing to buy.");
  expect(html).toContain("There is no traffic, so nothing is routed.");
  expect(html).not.toMatch(/is proven|Proven/);
});

test("the report lists augments, before and after they are applied to the project", async () => {
  const links = edges.map((edge) => ({ ...edge, gbps: 100 }));
  const network = { ...triangle, links, demands: [{ from: "A", to: "B", gbps: 120 }] };
  const routed = { ...network, routing: (await routeNetwork(pool, network, { method: "igp" })).routing };
  const augments = await augmentLinks(pool, routed, { growth: 100, years: 1 });
  const asFound = await writeReport(pool, routed, {}, { augments });
  expect(asFound).toContain("Enlarge 3 links by 300 Gbps in all");
  expect(asFound).toContain(
    "are for the network without it. Growth of 100% a year will take 300 Gbps more within 1 year.",
  );
  expect(parseRows(asFound)).toContainEqual(["A–C", "Now", "100 Gbps", "120%", "A–B", "Only capacity"]);

  const enlarged = withAugments(routed, augments, 0);
  const asPlanned = await writeReport(pool, enlarged);
  expect(asPlanned).toContain("<b>300 Gbps to add</b>");
  expect(asPlanned).toContain("All traffic survives the failure of any one IP link.");
  expect(parseRows(asPlanned)).toContainEqual(["A–C", "100 Gbps", "100 Gbps", "200 Gbps"]);

  const toInstall = (gbps) => updateLinks(enlarged, ["ac"], { gbps }).links[1].gbpsToInstall;
  expect([400, 150, 100, 50].map(toInstall)).toEqual([300, 50, undefined, undefined]);
  const installed = updateLinks(enlarged, ["ab", "ac", "cb"], { gbpsToInstall: undefined });
  expect(await writeReport(pool, installed)).toContain("<b>No purchase</b>");
});
