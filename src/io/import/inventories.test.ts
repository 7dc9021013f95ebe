import { describe, expect, test } from "vitest";
import { findProblems } from "../../optics/problems";
import { importDemands, importErrors, importFixture, importSpans, tryImport } from "../testing/importing";

describe("opposite edges", () => {
  type Row = [id: string | undefined, from: string, to: string, km: number];
  const FORMATS = {
    CSV: (rows: Row[]) => ["id,from,to,km", ...rows].join("\n"),
    "node-link": (rows: Row[]) => ({
      nodes: ["A", "B", "C"],
      links: rows.map(([id, source, target, km]) => ({ id, source, target, km })),
    }),
    GML: (rows: Row[]) =>
      `graph [ node [ id "A" ] node [ id "B" ] node [ id "C" ] ${rows.map(([id, a, b, km]) => `edge [ ${id ? `id "${id}"` : ""} source "${a}" target "${b}" km ${km} ]`).join(" ")} ]`,
  };
  const parseRows = (text: string) =>
    `${text}, C A 9`.split(", ").map((row) => {
      const [a, b, km, id] = row.split(" ");
      return [id, a, b, Number(km)] as Row;
    });

  describe.each(Object.entries(FORMATS))("in %s", (_, write) => {
    test.each([
      ["A B 300, B A 302", [302], false],
      ["A B 300 x, B A 420 x", [420], false],
      ["A B 300 north, B A 420 south", [300, 420], false],
      ["A B 300, B A 420", [420], true],
      ["A B 300 x, B A 300 y", [300], true],
      ["A B 300, A B 420, B A 421, B A 301", [301, 421], false],
      ["A B 300, A B 420, B A 421", [300, 421], false],
      ["A B 300 x, A B 300 x", [300], false],
    ])("%s gives %j", async (rows, kms, isAmbiguous) => {
      const file = write(parseRows(rows));
      const { project, problems } = await tryImport({ file });
      expect(project.spans.map(({ km }) => km)).toEqual([...kms, 9]);
      const warning = problems.find(({ option }) => option === "opposites");
      expect(warning !== undefined).toBe(isAmbiguous);
      if (warning) expect(await importSpans({ file }, warning.offers[0].settings)).toHaveLength(3);
    });
  });

  test("the opposites option merges or separates every pair", async () => {
    const file = "id,from,to,km\nn,A,B,300\ns,B,A,420\n,B,C,5\n,C,B,5";
    expect(await importSpans(file, { opposites: "merge" })).toHaveLength(2);
    expect(await importSpans(file, { opposites: "routes" })).toHaveLength(3);
    expect(await importSpans(file, { opposites: "separate" })).toHaveLength(4);
  });

  test("a duplicate row causes a warning", async () => {
    expect((await tryImport("from,to,km\nA,B,5\nA,B,5")).warnings[0]).toContain("protect each other: row 2 with row 3");
  });
});

describe("columns", () => {
  test.each([
    "Traffic A-Z (Gbps),Traffic Z-A (Gbps)\nA,B,10,4",
    "Z→A Mbps,A→Z Mbps\nA,B,4000,10000",
    "traffic_in_gbps,traffic_out_gbps\nA,B,4,10",
    "Tx (Gbps),Rx (Gbps)\nA,B,10,4",
    "Demand,Return demand\nA,B,10,4",
    "A to B,B to A\nA,B,10,4",
    "Forward Gbps,Reverse Gbps,Qty\nA,B,5,2,2",
    "traffic,direction\nA,B,4,bidirectional\nA,B,6,one-way",
    "Service,No. of circuits\nA,B,10GE,1\nB,A,GigE,4",
    "Gbps,Number of wavelengths\nA,B,10,1\nB,A,1,4",
    "traffic,status\nA,B,10,live\nB,A,4,planned\nB,A,7,cancelled",
  ])("%j is 10 Gbps forward and 4 in reverse", async (rest) => {
    const demands = await importDemands({ "traffic.csv": `from,to,${rest}` });
    const sumSentGbps = (node) => demands.filter(([from]) => from === node).reduce((sum, [, , gbps]) => sum + gbps, 0);
    expect([sumSentGbps("A"), sumSentGbps("B")]).toEqual([10, 4]);
  });

  test("a link's quantity and reverse metric are applied", async () => {
    const { links } = await importFixture(
      "from,to,speed,count,Metric A-Z,Metric Z-A\nA,B,100G,4,10,20\nB,C,100G,0,1,1",
    );
    expect(links).toMatchObject([{ gbps: 400, metric: 10, reverseMetric: 20 }]);
  });

  test.each(["Capacity,Wavelengths", "Total capacity,Qty"])(
    "%s is not multiplied by the quantity",
    async (headings) => {
      expect((await importFixture(`from,to,${headings}\nA,B,400,4`)).links[0].gbps).toBe(400);
    },
  );

  test("risk groups are collected from lists, multiple columns and both directions", async () => {
    const file =
      'from,to,km,SRLG 1,SRLG 2\nA,B,1,"7, 8",Mill Lane bridge\nB,A,1,9\nB,C,2,7 9,none\nC,A,3,Duct 4;Mill Lane bridge';
    const groups = (await importFixture(file)).riskGroups.map(({ id, spans }) => `${id}: ${spans}`);
    expect(groups).toEqual(["7: s1,s2", "8: s1", "Mill Lane bridge: s1,s3", "9: s1,s2", "Duct 4: s3"]);
  });

  test.each([
    ["Status", "In Service", "Under construction", "Decommissioned"],
    ["State", "lit", "proposed", "not in service"],
    ["Lifecycle", "", "Planned 2027", "To be retired"],
    ["Active,Planned", "yes,no", "yes,yes", "no,no"],
  ])("%s separates in-service, planned and retired spans", async (heading, live, planned, retired) => {
    const { spans, candidateSpans } = await importFixture(
      `from,to,km,${heading}\nA,B,1,${live}\nB,A,2,${planned}\nA,B,3,${retired}`,
    );
    expect([spans, candidateSpans]).toMatchObject([[{ km: 1 }], [{ km: 2 }]]);
  });

  test("an unknown status is in service, with a warning", async () => {
    expect((await tryImport("from,to,km,status\nA,B,1,amber")).warnings[0]).toContain('in service: row 2 ("amber")');
  });

  test("a retired site is retained only if it is referenced", async () => {
    const nodes = "site,status\nA,active\nB,retired\nC,retired";
    expect((await importFixture({ nodes, spans: "from,to,km\nA,B,1" })).nodes.map(({ id }) => id)).toEqual(["A", "B"]);
  });

  test("site columns take precedence over device columns, and demands may refer to devices", async () => {
    const spans = "A Router,A Site,Z Router,Z Site,km\nr1,Alder,r2,Birch,5\nr3,Birch,r4,Cedar,6";
    const traffic = "from,to,traffic\nr1,r3,9";
    const nodes = "Router name,Site\nr1,Alder\nr2,Birch\nr3,Birch\nr4,Cedar";
    for (const files of [
      { spans, traffic },
      { nodes, spans: "from,to,km\nr1,r2,5\nr3,r4,6", traffic },
    ]) {
      expect(await importSpans(files)).toEqual([
        ["Alder", "Birch", 5],
        ["Birch", "Cedar", 6],
      ]);
      expect(await importDemands(files)).toEqual([["Alder", "Birch", 9]]);
    }
  });
});

describe("unread traffic", () => {
  const listUnreadTraffic = (project) =>
    findProblems(project)
      .filter(({ kind }) => kind === "unread traffic")
      .map(({ message }) => message);

  test("stays in Problems until its file is read in full", async () => {
    const files = { "t.csv": "from,to,traffic,2027,priority\nA,B,5,7,1" };
    const { project: into, warnings } = await tryImport(files);
    expect(warnings).toEqual([
      expect.stringContaining('not read: the numbers under "2027"'),
      expect.stringContaining('"priority" are not used'),
    ]);
    expect(listUnreadTraffic(into)).toEqual(['Traffic was not read: the numbers under "2027", in t.csv']);
    expect(listUnreadTraffic(await importFixture({ into }))).toHaveLength(1);
    expect(
      listUnreadTraffic(await importFixture(files, { into, columns: [{ heading: "2027", field: "ignore" }] })),
    ).toEqual([]);
  });

  test.each([
    ["a skipped row", "from,to,traffic\nA,B,5\nA,B,lots", "row 3"],
    ["a graph's list", { nodes: ["A"], links: [], flows: [{ size: 4 }] }, '"flows"'],
    ["an edge's attribute", { nodes: ["A", "B"], links: [{ source: "A", target: "B", traffic: 4 }] }, '"traffic"'],
  ])("may be %s", async (_, file, expected) => {
    expect(listUnreadTraffic(await importFixture({ file }, { skipBadRows: true }))).toEqual([
      expect.stringContaining(expected),
    ]);
  });
});

describe("node locations", () => {
  const nodes = "city,state\nPortland,OR\nPortland,ME\nBoston,MA";

  test.each(['"Portland, ME"', "Portland ME", "portland (Maine)", '"Portland, ME, USA"'])(
    "%s is the one in Maine",
    async (end) => {
      expect(await importSpans({ nodes, spans: `from,to,km\n${end},"Boston, MA",1` })).toEqual([
        ["Portland, ME", "Boston", 1],
      ]);
    },
  );

  test("endpoint state columns disambiguate equal names, with or without a node list", async () => {
    const spans = "From City,From State,To City,To State,km\nPortland,OR,Boston,MA,1\nPortland,Maine,Boston,MA,2";
    for (const files of [{ nodes, spans }, { spans }]) {
      const project = await importFixture(files);
      expect([project.nodes.length, new Set(project.spans.map(({ a }) => a)).size]).toEqual([3, 2]);
      expect(await importErrors({ ...files, traffic: "from,to,traffic\nPortland,Boston,1" })).toContain(
        '2 nodes are called "Portland"',
      );
    }
  });

  test("an ambiguous endpoint lists both candidates, and is resolved per row", async () => {
    const files = { nodes, spans: "from,to,km\nPortland,Boston,5000\nBoston,Portland,170" };
    const { problems } = await tryImport(files);
    expect(problems[0]).toMatchObject({
      severity: "error",
      source: "spans",
      where: "row 2",
      offers: [{ label: "Portland, OR" }, { label: "Portland, ME" }],
    });
    expect(problems[0].message).toContain('opposite "Boston"');
    const renames = [problems[0].offers[0].rename, problems[1].offers[1].rename];
    expect(await importSpans(files, { renames })).toEqual([
      ["Portland, OR", "Boston", 5000],
      ["Boston", "Portland, ME", 170],
    ]);
  });

  test("an unqualified name does not create a third Portland", async () => {
    const spans = 'from,to,km\nPortland,Boston,1\n"Portland, OR",Boston,2\n"Portland, ME",Boston,3';
    expect(await importErrors(spans)).toContain('row 2: 2 nodes are called "Portland"');
  });

  test("equal city names are merged across files only if their countries match", async () => {
    const files = { west: "city,country\nLondon,Canada\nParis,FR", east: "city,country\nLondon,UK\nParis,France" };
    expect((await importFixture(files)).nodes.map(({ id, name }) => name ?? id)).toEqual([
      "London, Canada",
      "Paris",
      "London, UK",
    ]);
    expect(
      await importErrors({ nodes: "city,routers\nLondon,2\nYork,2", spans: 'from,to,km\n"London, ON",York,1' }),
    ).toContain("no node");
  });

  test.each([
    "name,lat,lon\nA,50.5,10\nB,0,0",
    "name,x,y\nA,10.5,50\nB,0,0",
    "from,to,from lat,from lon,to lat,to lon,km\nA,B,50,10,0,0,5",
  ])("0, 0 is no position in %j", async (file) => {
    expect((await importFixture(file)).nodes.map(({ lat }) => lat !== undefined)).toEqual([true, false]);
  });
});

test("an implausible length suggests the unit that would explain it", async () => {
  const files = { nodes: "name,lat,lon\nA,50,10\nB,50,12", spans: "from,to,length\nA,B,500000" };
  const [{ message, offers: remedies }] = (await tryImport(files)).problems;
  expect(message).toContain("written in feet");
  expect(await importSpans(files, remedies[0].settings)).toEqual([["A", "B", 152.4]]);
});

test.each([
  ["# lab\nname: lab\ntopology:\n  links:\n    - endpoints: [a, b]", "this is YAML"],
  ["---\n- from: A\n  to: B", "this is YAML"],
  ['{\n"url": "http://a", // where\n"nodes": []}', "line 2: not valid JSON (invalid comment token)"],
  ['/* plan\n */ {"nodes": []}', "line 1: not valid JSON (invalid comment token)"],
  ["Kopf,Fuss,km\nA,B,5", '--column "Kopf=from" --column "Fuss=to"'],
  ["id,label,port A,port B,length\n1,x,A,B,5", "--column"],
  ["links:\n  - [A, B]\nabout: |\n  some text", "this is YAML"],
  ["Date: 1 May\nBy: planning\nfrom,to,km\nA,B,5", "no error"],
])("%j gives %s", async (file, expectedError) => expect(await importErrors(file)).toContain(expectedError));
