import { expect, it } from "vitest";
import { importErrors, importFixture, tryImport } from "../testing/importing";

const links = "id,from,to,capacity,metric\nab,A,B,100,1\nbc1,B,C,100,1\nbc2,B,C,100,1\n";
const listLoads = ({ links }) =>
  links.map(({ measuredGbps, reverseMeasuredGbps }) => [measuredGbps, reverseMeasuredGbps]);
const importLoads = async (table, options?) => listLoads(await importFixture({ table, links }, options));

it.each([
  "from,to,measured (Gbps)\nA,B,30\nB,A,10",
  "from,to,measuredGbps,reverseMeasuredGbps\nB,A,10,30",
  "Router,Interface,Neighbor,In (Mbps),Out (Mbps)\nA,et-0/0/0,B,10000,30000",
  "router;neighbour;tx bps;rx bps\nA;B;3e10;9e9\nB;A;1e10;2e10",
  "link,measured A-Z,measured Z-A\nab,30,10",
  "from,to,utilization %\nA,B,30%\nB,A,10",
])("reads counters from %j", async (table) => {
  const project = await importFixture({ table, links });
  expect([listLoads(project)[0], project.links.length, project.demands]).toEqual([[30, 10], 3, []]);
});

it("warns of utilizations that look like fractions", async () => {
  expect((await tryImport({ table: "from,to,utilization\nA,B,0.3", links })).warnings.join()).toContain(
    "If 1 means full",
  );
});

it("reads a load column as demands, unless the file name or table kind indicates counters", async () => {
  const table = "from,to,load\nA,B,30";
  expect((await importFixture({ table, links })).demands).toHaveLength(1);
  expect(listLoads(await importFixture({ "link loads.csv": table, links }))[0]).toEqual([30, undefined]);
  expect((await importLoads(table, { tables: [{ table: "table", kind: "loads" }] }))[0]).toEqual([30, undefined]);
});

it("matches rows to parallel links by id or order, or splits a single row evenly", async () => {
  const importForwardLoads = async (table) => (await importLoads(table)).map(([gbps]) => gbps);
  expect(await importForwardLoads("link,from,to,measured\nbc2,B,C,7\nbc1,B,C,0")).toEqual([undefined, 0, 7]);
  expect(await importForwardLoads("from,to,measured\nB,C,5\nB,C,7")).toEqual([undefined, 5, 7]);
  expect(await importForwardLoads("from,to,measured\nB,C,12\nA,B,")).toEqual([undefined, 6, 6]);
});

it("reports one assumption for all rows split among parallel links", async () => {
  const { assumptions } = await tryImport({ table: "from,to,measured\nB,C,12\nC,B,4", links });
  expect(assumptions.filter(({ message }) => message.includes("parallel links"))).toMatchObject([
    { message: expect.stringMatching(/row 2.*row 3/) },
  ]);
});

it("suggests skipBadRows for a counter to an unknown neighbour, and creates no node", async () => {
  const table = "from,to,measured\nA,B,5\nA,upstream,9";
  expect((await tryImport({ table, links })).problems[0]).toMatchObject({ option: "skipBadRows" });
  expect((await importFixture({ table, links }, { addNodes: true, skipBadRows: true })).nodes).toHaveLength(3);
});

it("reads counters in a link table, and node totals", async () => {
  const project = await importFixture({
    links: "from,to,capacity,measured\nA,B,100,30\nB,A,100,10",
    totals: "node,sent (Mbps),received (Mbps)\nA,30000,10000\nB,0,",
  });
  expect(listLoads(project)).toEqual([[30, 10]]);
  expect(project.nodes).toEqual([
    { id: "A", sentGbps: 30, receivedGbps: 10 },
    { id: "B", sentGbps: 0 },
  ]);
});

it("does not read lengths, dates or flags with counter-like headings as counters", async () => {
  const { nodes, spans, demands } = await importFixture({
    nodes: "name,lat,lon,received,sent (dBm)\nA,1,1,2024-05-01,-3\nB,1,2,2024-06-01,-2",
    spans: "from,to,measured (km)\nA,B,120",
    traffic: "from,to,traffic,measured\nA,B,5,yes",
  });
  expect([nodes[0].sentGbps, nodes[0].receivedGbps, spans[0].km, demands[0].gbps]).toEqual([
    undefined,
    undefined,
    120,
    5,
  ]);
});

it.each([
  ["from,to,measured\nA,C,5", 'table: row 2: No IP link joins "A" and "C"'],
  ["from,to,measured\nA,Q,5", 'table: row 2: There is no node "Q"'],
  ["link,measured\nzz,5", 'table: row 2: There is no IP link "zz"'],
  ["from,to,measured\nA,B,-5", 'table: row 2: measured "-5" is negative'],
  ["from,to,measured\nA,B,5\nA,B,6", 'table: row 3: 2 rows give the load from "A" on 1 link'],
])("rejects %j", async (table, error) => expect(await importErrors({ table, links })).toContain(error));
