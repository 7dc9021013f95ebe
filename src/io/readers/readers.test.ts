import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { toBytes, importDemands, importErrors, importFixture, importSpans, tryImport } from "../testing/importing";
import * as samples from "../testing/samples";

const { createCollection: collection, createFeature: feature } = samples;

describe("graphs", () => {
  test("GML keeps duplicate names, junctions, islands, parallel and zero-length edges, and drops self-loops", async () => {
    const { project, assumed } = await tryImport(samples.GML);
    expect(project.nodes.map(({ name }) => name)).toEqual([
      "Zürich & more",
      "Twin",
      "Twin",
      "Junction 3",
      "Island [north]",
    ]);
    expect(project.nodes[3].lat).toBeUndefined();
    expect(project.nodes[4]).toMatchObject({ lat: 50, lon: 0 });
    // Zürich to Twin is 226 km in a straight line, and the junction is taken to lie halfway.
    expect(project.spans.map(({ km }) => Math.round(km / 1.3))).toEqual([113, 114, 0, 0]);
    expect(project.links.map(({ gbps }) => gbps)).toEqual([10, 100, 100, 100]);
    expect(assumed).toContain("Dropped 1 self-loop: Zürich & more (line 13)");
    expect(assumed).toContain("Gave 100 Gbps to 3 links with no capacity");
  });

  test("GraphML resolves keys by name and domain, and joins opposite arcs", async () => {
    const { nodes } = await importFixture(samples.GRAPHML);
    expect(nodes).toEqual([{ id: "1", name: "A &amp; B" }, { id: "2", name: "Genève" }, { id: "3" }]);
    expect(await importSpans(samples.GRAPHML)).toEqual([
      ["1", "2", 120],
      ["2", "3", 50],
    ]);
  });

  test("node-link JSON matches string keys with number ids", async () => {
    const { nodes, demands } = await importFixture({ file: samples.NODE_LINK });
    expect(nodes[1]).toEqual({ id: "1", lat: 59.3, lon: 18.1, routers: 2, madeUp: { routers: 2 } });
    expect(demands).toEqual([{ from: "0", to: "1", gbps: 7.5 }]);
  });

  test("node-link positions are a plane when the lengths imply it", async () => {
    const { nodes } = await importFixture({
      file: { ...samples.NODE_LINK, links: undefined, edges: [{ source: 0, target: 1, dist: 7.4 }] },
    });
    expect(nodes[0]).toMatchObject({ x: 10.7, y: 59.9 });
  });
});

describe("other planning tools' files", () => {
  test("SNDlib text merges directions, and reads a demand's second number", async () => {
    expect((await importFixture(samples.SNDLIB_TEXT)).links).toMatchObject([
      { a: "A#1", b: "B", gbps: 40, reverseGbps: 10 },
    ]);
    expect(await importDemands(samples.SNDLIB_TEXT)).toEqual([
      ["A#1", "B", 2.5],
      ["A#1", "B", 0.5],
    ]);
  });

  test("SNDlib XML flags pixels, and its unstated unit is an assumption", async () => {
    const { project, assumed } = await tryImport(samples.SNDLIB_XML);
    expect(project.nodes[0]).toMatchObject({ x: 10.5, y: 20 });
    expect(project.spans).toMatchObject([{ km: 65, estimated: true }]);
    expect(project.demands[0].gbps).toBe(1.5);
    expect(assumed).toContain("read as Mbps");
  });

  test("SNDlib files with no links become matrices of their own", async () => {
    const matrix = samples.SNDLIB_XML.replace(/<links>.*<\/links>/, "");
    const { demands } = await importFixture({ "day.xml": matrix, "night.xml": matrix });
    expect(demands.map(({ matrix }) => matrix)).toEqual(["day", "night"]);
  });

  test("REPETITA numbers nodes by row, whatever their labels and the files' order", async () => {
    const { nodes, spans, links, demands } = await importFixture({
      demands: samples.REPETITA_DEMANDS,
      graph: samples.REPETITA_GRAPH,
    });
    expect(nodes).toEqual([{ id: "2", lat: 52.4, lon: 4.9 }, { id: "1" }, { id: "0", lat: 48.9, lon: 2.3 }]);
    expect(spans).toEqual([]);
    expect(links[0]).toEqual({ id: "e0", a: "2", b: "1", gbps: 2.5, metric: 10, reverseMetric: 30 });
    expect(demands).toEqual([{ from: "2", to: "0", gbps: 1.5 }]);
    expect(await importErrors(samples.REPETITA_DEMANDS)).toContain("together with their graph");
    expect(await importErrors(samples.REPETITA_GRAPH.replace(/e3.*/, ""))).toContain(
      "line 7: EDGES promises 4 rows, but 3 follow",
    );
  });

  test.each([
    ["Leipzig,+Germany12", "Leipzig, Germany 12"],
    ["Port+McNeill,+BC7", "Port McNeill, BC 7"],
    ["Dunedin,+NewZealand30", "Dunedin, New Zealand 30"],
    ["0_Santa_Fe", "Santa Fe"],
    ["0_None", "Junction 0"],
    ["7_core", undefined],
  ])("the REPETITA label %s stays the id, and is shown as %s", async (id, name) => {
    expect((await importFixture(`NODES 1\nlabel x y\n${id} 0 0`)).nodes).toEqual([{ id, name }]);
  });

  test("Net2Plan takes traffic from the upper layer only, and corrects the sign of west longitudes", async () => {
    const { nodes, spans, links, demands } = await importFixture(samples.NET2PLAN);
    expect(nodes.map(({ lon }) => lon)).toEqual([-71.06, -87.63, -104.99]);
    expect(spans.map(({ km }) => km)).toEqual([1600, 1500]);
    expect(links).toMatchObject([{ a: "Boston", b: "Denver", gbps: 100 }]);
    expect(demands).toEqual([{ from: "Boston", to: "Denver", gbps: 2.5 }]);
  });

  test("unversioned Net2Plan references nodes by index", async () => {
    const file = `<network><physicalTopology><node name="Wuhan" xCoord="114.3" yCoord="30.6"/><node name="Xian" xCoord="108.9" yCoord="34.3"/>
      <link originNodeId="1" destinationNodeId="0" linkLengthInKm="800" linkCapacityInErlangs="0"/></physicalTopology>
      <demandSet><demandEntry ingressNodeId="0" egressNodeId="1" offeredTrafficInErlangs="4"/></demandSet></network>`;
    expect(await importSpans(file)).toEqual([["Xian", "Wuhan", 800]]);
    expect(await importFixture(file)).toMatchObject({
      nodes: [{ lon: 114.3 }, {}],
      links: [],
      demands: [{ from: "Wuhan", gbps: 4 }],
    });
  });

  test.each([
    ["plain", samples.GNPY],
    ["YANG", { "gnpy-network-topology:topology": samples.GNPY }],
  ])("%s GNPy JSON makes one span of two chains, with no detour", async (_, topology) => {
    const files = { topology, services: samples.GNPY_SERVICES };
    expect(await importSpans(files)).toEqual([["Suva", "Apia", 1200]]);
    expect(await importDemands(files)).toEqual([
      ["Suva", "Apia", 200],
      ["Apia", "Suva", 200],
    ]);
  });

  test.each(["xlsx", "biff8"] as const)("a GNPy workbook (%s) joins fibre through amplifier sites", async (type) => {
    const above = [["A title"], [], [], [null, null, "east", "west"]];
    const createSiteRow = (city, lat, type) => [city, "", "", "", lat, 5.25, type];
    const file = samples.createWorkbook(
      {
        Nodes: [
          ...above,
          ["City", "State", "Country", "Region", "Latitude", "Longitude", "Type"],
          createSiteRow("P", 44.5, "ROADM"),
          createSiteRow("Hut", 45, "ILA"),
          createSiteRow("Q", 46, "ROADM"),
        ],
        Links: [...above, ["Node A", "Node Z", "Distance (km)", "Distance (km)"], ["P", "Hut", 60, 62], ["Hut", "Q"]],
        Eqpt: [...above, ["Node A", "Node Z", "amp type"], ["P", "Hut", "std"]],
        Service: [...above, ["route id", "Source", "Destination", "path bandwidth"], [0, "P", "Q", 300]],
      },
      type,
    );
    expect(await importSpans({ file })).toEqual([["P", "Q", 142]]);
    expect(await importFixture({ file })).toMatchObject({
      nodes: [{ lat: 44.5, lon: 5.25 }, { id: "Q" }],
      demands: [{ gbps: 300 }],
    });
  });
});

describe("maps", () => {
  test("GeoJSON lines are snapped and measured, and a length in metres is detected", async () => {
    expect(await importSpans({ file: samples.GEOJSON })).toEqual([
      ["Twin", "Twin-2", 222.279],
      ["Twin-2", "Junction 1", 130],
    ]);
  });

  test("spans that name their ends find them by id in another file, or create them", async () => {
    const nodes = collection(
      feature("Point", [0, 0], { id: "n1", name: "Twin" }),
      feature("Point", [1, 0], { id: "n2", name: "Twin" }),
    );
    const ends = { start: { id: "n1", name: "Twin" }, end: { id: "n2", name: "Twin" }, fibreLength: 150 };
    const spans = collection(
      feature(
        "LineString",
        [
          [0, 0],
          [1, 0],
        ],
        ends,
      ),
    );
    expect(await importSpans({ spans, nodes })).toEqual([["n1", "n2", 150]]);
    expect((await importFixture({ spans })).nodes).toEqual((await importFixture({ nodes })).nodes);
  });

  test("projected coordinates are rejected", async () => {
    expect(await importErrors({ file: collection(feature("Point", [500000, 4649776])) })).toMatch(
      /feature 1: .*WGS 84/,
    );
  });

  test("a KML folder of planned routes gives candidates", async () => {
    const kml = samples.KML.replace("</Folder>", "</Folder><Folder><name>Planned routes</name>").replace(
      "</Document>",
      "</Folder>$&",
    );
    expect(await importFixture(kml)).toMatchObject({ spans: [], candidateSpans: [{ a: "West", b: "East" }] });
  });

  test("KML is read, zipped or not", async () => {
    const kmz = zipSync({ "doc.kml": toBytes(samples.KML), "files/icon.png": new Uint8Array(9) });
    for (const file of [samples.KML, kmz]) expect(await importSpans({ file })).toEqual([["West", "East", 160.9344]]);
  });
});
