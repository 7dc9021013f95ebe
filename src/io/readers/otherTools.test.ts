import { describe, expect, test } from "vitest";
import { importDemands, importErrors, importFixture, importSpans, tryImport } from "../testing/importing";
import * as samples from "../testing/samples";

describe("Net2Plan", () => {
  const network = `<network version="6">
    <node id="1" name="ANYCASTORIGIN," xCoord="0" yCoord="0"><tag value="$$$TAGNODE_INDICATIONVIRTUALORIGINNODE"/></node>
    <node id="2" name="Alder" xCoord="10.5" yCoord="50"/><node id="3" name="Birch" xCoord="12" yCoord="50"/><layer id="4">
    <link originNodeId="1" destinationNodeId="2" capacity="1.7976931348623157E308" lengthInKm="1"/>
    <link originNodeId="2" destinationNodeId="3" capacity="100" lengthInKm="150"/>
    <demand ingressNodeId="2" egressNodeId="3" offeredTraffic="5" maximumAcceptableE2EWorstCaseLatencyInMs="12.5"/>
    <demand ingressNodeId="3" egressNodeId="2" offeredTraffic="6" maximumAcceptableE2EWorstCaseLatencyInMs="-1.0"/>
    <demand ingressNodeId="1" egressNodeId="2" offeredTraffic="7"/></layer></network>`;
  const formatTraffic = (...names: string[]) =>
    `<network version="3">${names.map((name, id) => `<node id="${id}" name="${name}" xCoord="0" yCoord="0"/>`).join("")}
    <layer><demand ingressNodeId="1" egressNodeId="0" offeredTraffic="30"/></layer></network>`;
  const unversioned =
    '<network><demandSet><demandEntry ingressNodeId="1" egressNodeId="0" offeredTrafficInErlangs="30"/></demandSet></network>';

  test("virtual nodes are omitted, and latency limits read", async () => {
    const { project, warnings } = await tryImport(network);
    expect([project.nodes.length, project.spans.length]).toEqual([2, 1]);
    expect(project.demands.map(({ maxLatencyMs }) => maxLatencyMs)).toEqual([12.5, undefined]);
    expect(warnings[0]).toContain("1 demand to or from a virtual node");
  });

  test.each([
    [formatTraffic("Node 0", "Node 1"), "Birch"],
    [unversioned, "Birch"],
    [formatTraffic("Birch", "Alder"), "Alder"],
  ])("traffic matches by order, unless it uses the network's names", async (peak, from) => {
    const { nodes, demands } = await importFixture({ peak, network });
    expect(nodes.map(({ lat }) => lat)).toEqual([50, 50]);
    expect(demands.filter(({ matrix }) => matrix === "peak")).toMatchObject([{ from, gbps: 30 }]);
  });

  test("traffic for another number of nodes is rejected", async () => {
    expect(await importErrors({ network, peak: formatTraffic("x", "y", "z") })).toContain(
      "it has 3 nodes and the network 2",
    );
  });
});

test("an SNDlib network's demands stay a separate matrix, in one import or two", async () => {
  const day = samples.SNDLIB_XML.replace(/<links>.*<\/links>/, "");
  const importMatrixNames = async (files, options?) =>
    (await importFixture(files, options)).demands.map(({ matrix }) => matrix);
  expect(await importMatrixNames({ net: samples.SNDLIB_XML, day })).toEqual(["net", "day"]);
  const into = await importFixture({ net: samples.SNDLIB_XML });
  expect(await importMatrixNames({ day, night: day }, { into })).toEqual(["net", "day", "night"]);
});

test("a GNPy service starts at its transceiver, though that is a fibre away from the ROADM", async () => {
  const elements = [
    ...samples.GNPY.elements,
    { uid: "trx Apia", type: "Transceiver" },
    { uid: "tail", type: "Fiber", params: { length: 4 } },
  ];
  const tail = [
    { from_node: "trx Apia", to_node: "tail" },
    { from_node: "tail", to_node: "roadm Apia" },
  ];
  const topology = { elements, connections: [...samples.GNPY.connections, ...tail] };
  expect((await importDemands({ topology, services: samples.GNPY_SERVICES }))[0]).toEqual(["Suva", "trx Apia", 200]);
});

test.each(["source,target,value", "from,to,gbps"])("node-link JSON may list its demands by %s", async (keys) => {
  const demand = Object.fromEntries(keys.split(",").map((key, index) => [key, [1, 0, 40][index]]));
  expect(await importDemands({ file: { ...samples.NODE_LINK, graph: {}, demands: [demand] } })).toEqual([
    ["1", "0", 40],
  ]);
});

test("pyNTM pairs interfaces by circuit, and its LSPs are not read as traffic", async () => {
  expect(await importFixture(samples.PYNTM)).toMatchObject({
    nodes: [{ id: "A", lat: 50, lon: 10 }, { id: "B" }],
    spans: [],
    links: [
      { id: "1", gbps: 400, metric: 5 },
      { id: "2", metric: 7, reverseMetric: 8 },
    ],
    demands: [{ from: "A", to: "B", gbps: 30.5 }],
  });
});

test("a WAE plan gives its active circuits, risks and traffic levels", async () => {
  const { project, warnings } = await tryImport(samples.WAE);
  expect(project).toMatchObject({
    name: "North",
    nodes: [
      { id: "r1", lon: 10.5 },
      { id: "r2", lon: 14 },
    ],
    links: [
      { id: "c1", gbps: 100, metric: 10, reverseMetric: 30 },
      { id: "c2", gbps: 40, metric: 5 },
    ],
    riskGroups: [{ id: "bridge", links: ["c1", "c2"] }],
    demands: [
      { gbps: 6.2005, matrix: "day" },
      { gbps: 1, matrix: "night" },
    ],
  });
  expect(warnings).toEqual([expect.stringContaining("1 demand with an end that is no node")]);
});

describe("NetBox", () => {
  const sites =
    "ID,Name,Status,Facility,Region,Latitude,Longitude\n1,Alder,Active,,N,50,10\n2,Birch,Active,,N,50,11\n3,Cedar,Active,,S";
  const cables = `side_a_device,side_a_name,side_b_device,side_b_name,type,status,length,length_unit
    r1,et-0,r2,et-1,smf-os2,connected,90000,m\nr2,et-2,r3,et-0,cat6,connected,3,m`;

  test("circuits in service between two sites are links, in kbit/s", async () => {
    const { nodes, spans, links } = await importFixture({ sites, circuits: samples.NETBOX_CIRCUITS });
    expect([nodes.length, spans.length]).toEqual([3, 0]);
    expect(links).toEqual([
      { id: "W-1", a: "Alder", b: "Birch", gbps: 100 },
      { id: "W-3", a: "Alder", b: "Cedar", gbps: 10 },
    ]);
  });

  test("fibre cables are spans, between their devices' sites", async () => {
    const devices =
      "Name,Status,Site,Role,Manufacturer\nr1,Active,Alder,Core,X\nr2,Active,Birch,Core,X\nr3,Active,Birch,Edge,X";
    const exported =
      "ID,Label,Termination A,Termination B,Device A,Device B,Site A,Site B,Status,Type,Length\n4,,et-0,et-1,r1,r2,Alder,Birch,Connected,Singlemode Fiber,90.00 Kilometers";
    for (const files of [
      { cables, devices, sites },
      { exported, sites },
    ])
      expect(await importSpans(files)).toEqual([["Alder", "Birch", 90]]);
  });

  test("a first row of data is not taken for the headings", async () => {
    const file = "cid,provider,status,commit_rate,termination_a,termination_z\nW1,Lumo,active,10000000,A,B";
    expect((await importFixture(file)).links).toEqual([{ id: "W1", a: "A", b: "B", gbps: 10 }]);
  });

  test("the API's JSON reads as the export does", async () => {
    const end = (name: string) => ({ termination: { id: 1, name } });
    const circuit = {
      cid: "W-1",
      status: { value: "active" },
      commit_rate: 1e7,
      termination_a: end("Alder"),
      termination_z: end("Birch"),
    };
    expect((await importFixture({ page: { next: null, results: [circuit] } })).links).toEqual([
      { id: "W-1", a: "Alder", b: "Birch", gbps: 10 },
    ]);
  });

  test.each([
    "display,id,termination_a_type,termination_a_id,termination_b_type,termination_b_id,status\n#1,1,dcim.interface,11,dcim.interface,12,Connected",
    "ID,Label,Termination A,Termination B,Status,Type\n1,x,et-0,et-1,Connected,SMF",
    "ID,Circuit ID,Provider,Status\n1,W-1,Lumo,Active",
  ])("an export with no ends is rejected: %j", async (file) =>
    expect(await importErrors(file)).toContain("names no sites"),
  );
});

describe("the Open Fibre Data Standard", () => {
  const listNamedSpans = ({ nodes, spans }) =>
    spans.map(({ a, b, km }) => [...[a, b].map((end) => nodes.find(({ id }) => id === end).name), km]);

  test("JSON scopes ids by network, and reads only in-service fibre as spans", async () => {
    const project = await importFixture({ file: samples.OFDS });
    expect(listNamedSpans(project)).toEqual([
      ["Alder", "Birch", 90],
      ["Cedar", "Dogwood", 90],
    ]);
    expect(project.candidateSpans.map(({ km }) => km)).toEqual([120, 120]);
  });

  test("CSV files and a workbook give the same project", async () => {
    const { OFDS_NODES: nodes, OFDS_SPANS: spans } = samples;
    const phases = "id,phases/0/id,phases/0/name\ns,1,First";
    const parseCells = (text: string) =>
      text.split("\n").map((row) => row.split(/,(?! )/).map((cell) => cell.replaceAll('"', "")));
    const book = samples.createWorkbook({
      networks: [
        ["id", "name"],
        ["s", "South"],
      ],
      nodes: parseCells(nodes),
      spans: parseCells(spans),
    });
    for (const files of [{ spans, phases, nodes }, { book }]) {
      const project = await importFixture(files);
      expect([project.nodes.length, listNamedSpans(project)]).toEqual([4, [["Cedar", "Dogwood", 90.5]]]);
    }
  });
});

describe("aligned tables", () => {
  test("may have spaces in names, blank cells and tight columns", async () => {
    expect(
      (await importFixture(samples.ALIGNED)).spans.map(({ a, b, km, estimated }) => [a, b, !estimated && km]),
    ).toEqual([
      ["New York", "Washington, DC", 1230],
      ["Salt Lake Cty", "Reno", 80],
      ["Reno", "New York", false],
    ]);
  });

  test.each([
    "from to traffic\nA B 5",
    "# src dst traffic\nA   B   5",
    "     A    B\nA    0    5\nB    0    0",
    "from  to  traffic\nA B 5",
  ])("%j", async (file) => expect(await importDemands(file)).toEqual([["A", "B", 5]]));

  test("with unknown headings accept a column mapping", async () => {
    const columns = Object.entries({ here: "from", there: "to", trek: "km" }).map(([heading, field]) => ({
      heading,
      field,
    }));
    expect(await importSpans("here there trek\nX Y 5", { columns })).toEqual([["X", "Y", 5]]);
  });

  test("a row with ambiguous cell boundaries is rejected", async () => {
    expect(await importErrors("from to km\nA B 5\nNew York B 7")).toContain("row 3: 4 cells, but 3 headings");
  });
});

test.each(
  Object.entries({
    "STM-64": 9.95328,
    stm1: 0.15552,
    "2xSTM-16": 4.97664,
    "OC-192c": 9.95328,
    "OC48/STM16": 2.48832,
    OTU2e: 10,
    ODU4: 100,
    OTUC4: 400,
    "100GBASE-LR4": 100,
    "3 x 10GBASE-R": 30,
    "1000BASE-LX": 1,
    "400G-ZR+": 400,
    "10GigE": 10,
    HundredGigE: 100,
    E1: 0.002048,
  }),
)("%s is %d Gbps, whatever the heading's unit", async (name, gbps) => {
  expect((await importFixture(`from,to,capacity (Mbps)\nA,B,${name}`)).links[0].gbps).toBe(gbps);
});
