import { describe, expect, test } from "vitest";
import { summarizeUnread } from "../../model/checks/unreadTraffic";
import { importFixture, importSpans, tryImport } from "../testing/importing";
import { createUncompressedZip } from "./zip";

async function importLinks(files) {
  return (await importFixture(files)).links.map(({ a, b, gbps }) => [a, b, gbps]);
}

describe("NetBox", () => {
  const sites = "Name,Status,Facility\nArden,Active,\nBrill,Active,\nCoven,Active,";
  const circuitHeadings = "Circuit ID,Provider,Status,Side A,Side Z,Commit Rate";
  const terminations = `ID,Circuit,Provider,Side,Termination Type,Termination Point,Port speed (Kbps)
    1,G1,Glint,Z,DCIM | site,Brill,100000000\n2,G1,Glint,A,DCIM | site,Arden,40000000
    3,G2,Glint,A,DCIM | site,Brill,10000000\n4,G2,Glint,Z,DCIM | site,Coven,
    5,G3,Glint,A,DCIM | site,Coven,10000000\n6,G3,Glint,Z,Circuits | provider network,Backbone,`;

  test("a cable with several terminations is one span", async () => {
    const cables = `Termination A,Termination B,Device A,Device B,Site A,Site B,Type,Length
      "1,2","1,2","x,y","z,z","Arden, DE,Arden, DE","Brill,Brill",SMF,61 km\n3,3,x,z,"Arden, DE",Brill,LMR-400,20 m
      4,4,x,,"Arden, DE",,SMF,5 m`;
    expect(await importSpans(cables)).toEqual([["Arden, DE", "Brill", 61]]);
  });

  test("two terminations are one link, at the lower port speed", async () => {
    expect(await importLinks(terminations)).toEqual([
      ["Arden", "Brill", 40],
      ["Brill", "Coven", 10],
    ]);
  });

  test("terminations neither reactivate a circuit nor exceed its commit rate", async () => {
    const circuits = `${circuitHeadings}\nG1,Glint,Active,Arden,Brill,20000000\nG2,Glint,Decommissioned,Brill,Coven,`;
    expect(await importLinks({ circuits, terminations })).toEqual([["Arden", "Brill", 20]]);
  });

  test("the API gives port speeds, distances and provider networks", async () => {
    const createEnd = (name, type = "dcim.site") => ({
      termination_type: type,
      termination: { name },
      port_speed: 1e7,
    });
    const circuit = { commit_rate: null, distance: 100, distance_unit: { value: "mi" }, termination_a: createEnd("A") };
    const results = [
      { ...circuit, cid: "W1", termination_z: createEnd("B") },
      { ...circuit, cid: "T1", termination_z: createEnd("Cloud", "circuits.providernetwork") },
    ];
    expect((await importFixture({ page: { results } })).links).toEqual([
      { id: "W1", a: "A", b: "B", gbps: 10, km: 160.9344 },
    ]);
  });

  test.each([
    ["Glint backbone", { sites }],
    ["Glint MPLS", {}],
  ])("the provider network %s is no transit node", async (name, others) => {
    const rows = [`Arden,Brill`, `${name},Arden`, `Brill,${name}`].map(
      (ends, id) => `G${id},Glint,Active,${ends},1000000`,
    );
    expect(await importLinks({ circuits: [circuitHeadings, ...rows].join("\n"), ...others })).toEqual([
      ["Arden", "Brill", 1],
    ]);
  });
});

test("an inactive OFDS span is a candidate, in JSON and in GeoJSON", async () => {
  const route = {
    type: "LineString",
    coordinates: [
      [4, 50],
      [5, 50],
    ],
  };
  const span = { id: "ab", status: "inactive" };
  const features = [{ type: "Feature", geometry: route, properties: { ...span, network: { id: "n" } } }];
  for (const file of [
    { networks: [{ id: "n", spans: [{ ...span, route }] }] },
    { type: "FeatureCollection", features },
  ])
    expect(await importFixture({ file })).toMatchObject({ spans: [], candidateSpans: [{ id: "ab" }] });
});

describe("KML", () => {
  const points = { Exchange: "19.9996,45", Manhole: "20,45", Far: "20.6,45", Remote: "19,45" };
  const map = `<kml>${Object.entries(points)
    .map(
      ([name, position]) =>
        `<Placemark><name>${name}</name><Point><coordinates>${position}</coordinates></Point></Placemark>`,
    )
    .join("")}<Placemark><LineString><coordinates>20,45 20.6,45</coordinates></LineString></Placemark></kml>`;

  test("an exchange beside a manhole joins the network there", async () => {
    expect(await importSpans(map)).toEqual([
      ["Manhole", "Far", expect.closeTo(47.2, 0)],
      ["Exchange", "Manhole", 0.031],
    ]);
  });

  test("the other files of an archive are counted", async () => {
    const files = Object.entries({ "doc.kml": map, "traffic.csv": "from,to", "pin.png": "" });
    const archive = createUncompressedZip(new Map(files.map(([name, text]) => [name, new TextEncoder().encode(text)])));
    expect((await tryImport({ archive })).warnings[0]).toMatch(/1 file .*traffic\.csv/);
  });
});

test.each(["\t", " "])("pyNTM rows may mix spaces with %j", async (separator) => {
  const model = `INTERFACES_TABLE\nnode_object_name|remote_node_object_name|name|cost|capacity
a|b|a-b|10|100\nb a|b-a|10 100\n\nNODES_TABLE\nname|lon|lat\na|4 50\nb 6|51\n\nDEMANDS_TABLE\nsource|dest|traffic|name
a|b|25|d1\n\nRSVP_LSP_TABLE\nsource|dest|name\na|b|t1`;
  const project = await importFixture(model.replaceAll("|", separator));
  expect(project).toMatchObject({
    nodes: [
      { lon: 4, lat: 50 },
      { lon: 6, lat: 51 },
    ],
    links: [{ gbps: 100, metric: 10 }],
    demands: [{ gbps: 25 }],
  });
  expect(summarizeUnread(project)).toEqual([expect.stringContaining("1 RSVP LSP")]);
});

test("Net2Plan gives weights, failed links, shared risks and the fibre under each link", async () => {
  const writeLink = (id, from, to, extra = "", content = "") =>
    `<link id="${id}" originNodeId="${from}" destinationNodeId="${to}" capacity="100" lengthInKm="50" ${extra}>${content}</link>`;
  const project = await importFixture(`<network version="6">
    <node id="1" name="A"/><node id="2" name="B"/><node id="3" name="C"/>
    <layer name="WDM">${writeLink(10, 1, 2)}${writeLink(11, 2, 3)}${writeLink(12, 1, 3, 'isUp="false"')}
      <demand id="20"/><sourceRouting><route demandId="20" currentPath="10 11"/></sourceRouting></layer>
    <layer name="IP">${writeLink(30, 1, 3, "", '<attribute key="igp-linkWeight" value="50"/>')}</layer>
    <srg id="40" name="duct" nodes="" links="10 11"/><srg id="41" nodes="" links="10"/>
    <layerCouplingDemand lowerLayerDemandId="20" upperLayerLinkId="30"/></network>`);
  expect(project).toMatchObject({
    spans: [{ id: "s1" }, { id: "s2" }],
    links: [{ metric: 50, spans: ["s1", "s2"] }],
    riskGroups: [{ id: "duct", spans: ["s1", "s2"] }],
  });
});

test("an SNDlib demand is counted in its routing unit", async () => {
  const text = "NODES (\n A\n B\n)\nDEMANDS (\n D1 ( A B ) 155 4 3\n)";
  const xml = `<network><demands><demand id="D1"><source>A</source><target>B</target><routingUnit>155</routingUnit>
    <demandValue>4</demandValue><maxPathLength>3</maxPathLength></demand></demands></network>`;
  for (const file of [text, xml]) {
    const project = await importFixture(file);
    expect(project.demands[0].gbps).toBe(0.62);
    expect(summarizeUnread(project)).toEqual([expect.stringContaining("hop limits of 1 demand")]);
  }
});

test("metrics in a table of fibre are reported as omitted", async () => {
  expect((await tryImport("from,to,km,metric\nA,B,5,10")).warnings[0]).toMatch(/"metric" in 1 row/);
});
