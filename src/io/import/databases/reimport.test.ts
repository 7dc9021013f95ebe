import { describe, expect, it } from "vitest";
import { bundleLinks } from "../../../model/edits/bundles";
import { enlargeLinks } from "../../../model/edits/enlargeLinks";
import { addLink, updateLinks } from "../../../model/edits/links";
import { markEstimated } from "../../../model/measured";
import { importFixture, tryImport } from "../../testing/importing";
import { formatIsisLevel, parseLinks } from "../../testing/isis";

const formatLevel2 = (text) => formatIsisLevel(2, parseLinks(text));
const listEnds = ({ links }) => links.map(({ a, b }) => a + b).join(" ");
const square = formatLevel2("AB AC AD BC CD");
const withoutAc = formatLevel2("AB AD BC CD");

describe("a newer database", () => {
  it("removes and reports a withdrawn link, updates risk groups, and does not mutate the input", async () => {
    const riskGroups = [
      { id: "duct", links: ["l1", "l2"] },
      { id: "bridge", links: ["l2"] },
    ];
    const into = { ...(await importFixture(square)), riskGroups };
    const snapshot = structuredClone(into);
    const { project, warnings } = await tryImport(withoutAc, { into });
    expect([listEnds(project), project.riskGroups]).toEqual(["AB AD BC CD", [{ id: "duct", links: ["l1"] }]]);
    expect(warnings.join()).toMatch(/Removed 1 link .*A–C \(l2\)/);
    expect(into).toEqual(snapshot);
  });

  it("removes a link from a project without advertisedIn", async () => {
    const { links, ...rest } = await importFixture(square);
    const into = { ...rest, links: links.map(({ advertisedIn, ...link }) => link) };
    expect(listEnds(await importFixture(withoutAc, { into }))).toBe("AB AD BC CD");
  });

  it("removes a departed router with its estimated demands, but keeps one with a user-defined demand", async () => {
    const demand = { from: "A", to: "D", gbps: 5 };
    const [base, text] = [await importFixture(square), formatLevel2("AB AC BC")];
    const removed = await importFixture(text, { into: { ...base, demands: [markEstimated(demand)] } });
    expect([removed.nodes.length, removed.demands, listEnds(removed)]).toEqual([3, [], "AB AC BC"]);
    const retained = await importFixture(text, { into: { ...base, demands: [demand] } });
    expect([retained.nodes.length, retained.demands, listEnds(retained)]).toEqual([4, [demand], "AB AC BC"]);
  });

  it("removes the links of a failed router whose LSP has not yet aged out", async () => {
    const staleLsp = square.slice(square.indexOf("D.00-00"));
    const text = formatLevel2("AB AC BC").replace("A.00-00", `${staleLsp}A.00-00`);
    expect(listEnds(await importFixture(text, { into: await importFixture(square) }))).toBe("AB AC BC");
  });

  it("removes the parallel link that is gone, and keeps the other's id and counters", async () => {
    const [small, large] = [10, 100].map((gbps) => ({ a: "A", b: "B", gbps }));
    const into = updateLinks(await importFixture(formatIsisLevel(2, [small, large])), ["l2"], { measuredGbps: 60 });
    const { links } = await importFixture(formatIsisLevel(2, [large]), { into });
    expect(links).toMatchObject([{ id: "l2", gbps: 100, measuredGbps: 60 }]);
  });

  it("updates a bundle's members, and keeps its planned one", async () => {
    const bundled = bundleLinks(await importFixture(formatLevel2("AB AB AB")));
    const into = enlargeLinks(bundled, new Map([[bundled.links[0].id, 1]]), 100);
    const getCapacities = async (text) =>
      (await importFixture(formatLevel2(text), { into })).links.map((link) => [
        link.gbps,
        link.gbpsToInstall,
        link.memberLinks.length,
      ]);
    expect(await getCapacities("AB AB AB")).toEqual([[400, 100, 4]]);
    expect(await getCapacities("AB AB")).toEqual([[300, 100, 3]]);
    expect(await getCapacities("AB AB AB AB")).toEqual([[400, undefined, 4]]);
  });

  it("moves links between SRLGs, and clears a maximum metric", async () => {
    const formatWithSrlgs = (srlg, reverseMetric) =>
      formatIsisLevel(2, [
        { a: "A", b: "B", srlg: 1 },
        { a: "B", b: "C", srlg, reverseMetric },
      ]);
    const into = await importFixture(formatWithSrlgs(1, 2 ** 24 - 1));
    const { riskGroups, links } = await importFixture(formatWithSrlgs(2, 10), { into });
    expect(riskGroups.map(({ id, links }) => `${id}: ${links}`)).toEqual(["SRLG 1: l1", "SRLG 2: l2"]);
    expect([into.links[1].maxMetricFrom, links[1].maxMetricFrom]).toEqual(["C", undefined]);
  });

  it("gives the same project for two levels, imported together or in either order", async () => {
    const level1 = formatIsisLevel(1, [{ a: "B", b: "C", metric: 3, reverseMetric: 4 }, ...parseLinks("CE")], ["C"]);
    const summarize = ({ nodes, links }) => [
      nodes.filter(({ overloadBit }) => overloadBit),
      links
        .map(({ a, b, metric, reverseMetric, isisLevels, level1Metrics }) =>
          [a, b, metric, reverseMetric, isisLevels, level1Metrics].join("/"),
        )
        .sort(),
    ];
    const expected = summarize(await importFixture(level1 + square));
    expect(summarize(await importFixture(level1, { into: await importFixture(square) }))).toEqual(expected);
    expect(summarize(await importFixture(square, { into: await importFixture(level1) }))).toEqual(expected);
  });
});

describe("nothing is removed", () => {
  it.each([
    ["output that lacks LSPs", withoutAc.slice(0, withoutAc.indexOf("C.00-00"))],
    ["output that is cut within its last LSP", square.slice(0, square.lastIndexOf("  Metric"))],
    ["another level", formatIsisLevel(1, parseLinks("AB BC"))],
    ["a database of too few of the routers", formatLevel2("AB")],
    ["a table", "from,to,capacity\nA,B,100\n"],
  ])("by %s", async (_, text) => {
    expect(listEnds(await importFixture(text, { into: await importFixture(square) }))).toBe("AB AC AD BC CD");
  });

  it("from another level 1 area, or that the user added", async () => {
    const areaLinks = parseLinks("AE EF CG GH CD");
    const into = addLink(await importFixture(square + formatIsisLevel(1, areaLinks)), { a: "B", b: "D" });
    const project = await importFixture(square + formatIsisLevel(1, areaLinks.slice(0, 2)), { into });
    expect(project.links).toEqual(into.links);
  });
});

describe("a plan survives until a file shows it in service", () => {
  const formatLink = (fields) => formatIsisLevel(2, [{ a: "B", b: "A", gbps: 200, ...fields }]);
  const importEnlarged = async () => enlargeLinks(await importFixture(formatLink({})), new Map([["l1", 2]]), 100);

  it.each([
    [200, 400, 200],
    [300, 400, 100],
    [400, 400, undefined],
    [800, 800, undefined],
  ])("with %d Gbps installed", async (gbps, ...expected) => {
    for (const text of [formatLink({ gbps }), `from,to,capacity,metric\nA,B,${gbps},10\n`]) {
      const [link] = (await importFixture(text, { into: await importEnlarged(), edges: "links" })).links;
      expect([link.gbps, link.gbpsToInstall]).toEqual(expected);
    }
  });

  it("reads utilization as a fraction of the installed capacity", async () => {
    const counters = { "counters.csv": "from,to,utilization\nB,A,50\n" };
    expect((await importFixture(counters, { into: await importEnlarged() })).links[0].measuredGbps).toBe(100);
  });

  it("with adopted metrics", async () => {
    const into = updateLinks(await importFixture(formatLink({})), ["l1"], { metric: 30, metricsInService: [10, 10] });
    const getMetrics = async (fields) => {
      const [link] = (await importFixture(formatLink(fields), { into })).links;
      return [link.metric, link.metricsInService];
    };
    expect(await getMetrics({ a: "A", b: "B", metric: 11, reverseMetric: 12 })).toEqual([30, [12, 11]]);
    expect(await getMetrics({ metric: 30 })).toEqual([30, undefined]);
  });
});
