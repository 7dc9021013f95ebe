import { describe, expect, test } from "vitest";
import { summarizeUnread } from "../../../model/checks/unreadTraffic";
import { importErrors, importFixture, tryImport } from "../../testing/importing";
import { createUncompressedZip } from "../zip";

const TRIANGLE = {
  Nodes: "Name\narden\nbrill\ncoven",
  Circuits: `Name|NodeA|InterfaceA|NodeB|InterfaceB|Capacity|Failed|L1CircuitNodeA|L1CircuitPortA|L1CircuitNodeB|L1CircuitPortB
    ab|arden|b|brill|a|100000\nbc|brill|c|coven|b|100000\nac|arden|c|coven|a|10000|F|C|p|A|p`,
};
const RING = {
  L1Nodes: "Name\nA\nB\nC\nD",
  L1Links: "Name|L1NodeA|L1NodeB|Distance|Metric|Failed\nf1|A|B|120|1\nf2|B|C|95|1\nf3|C|D|140|2\nf4|D|A|80|2",
  L3L1Links: "Node|L1Node\narden|A\nbrill|B\ncoven|C",
  L1Circuits: "Name|L1NodeA|L1PortA|L1NodeB|L1PortB\nw|A|p|C|p",
};
const HOP_HEADINGS = "L1NodeA|L1PortA|L1NodeB|L1PortB|Step|HopL1NodeA|HopL1NodeB|HopL1Link|Type";

function writePlan(tables: Record<string, string>) {
  const sections = Object.entries({ ...TRIANGLE, ...tables }).map(([name, rows]) => `<${name}>\n${rows}\n`);
  return sections.join("\n").replaceAll("|", "\t");
}

describe("the fibre layer", () => {
  test("gives spans between the routers' nodes", async () => {
    const project = await importFixture(writePlan(RING));
    expect(project.spans.map(({ id, a, b, km }) => [id, a, b, km])).toEqual([
      ["f1", "arden", "brill", 120],
      ["f2", "brill", "coven", 95],
      ["f3", "coven", "D", 140],
      ["f4", "D", "arden", 80],
    ]);
    expect(summarizeUnread(project)).toEqual([expect.stringContaining("2 circuits with no L1 circuit")]);
  });

  test.each([
    ["the lowest metric", {}, ["f1", "f2"]],
    ["actual hops", { ActualL1CircuitPathHops: `${HOP_HEADINGS}\nA|p|C|p|2|C|D|f3\nA|p|C|p|1|D|A|f4` }, ["f4", "f3"]],
    ["a node hop", { L1CircuitPathHops: `${HOP_HEADINGS}\nA|p|C|p|1|D|||Loose` }, ["f4", "f3"]],
    ["an excluded node", { L1CircuitPathHops: `${HOP_HEADINGS}\nA|p|C|p|1|B|||Exclude` }, ["f4", "f3"]],
    ["a detour around a failed L1 link", { L1Links: RING.L1Links.replace("120|1", "120|1|T") }, ["f4", "f3"]],
  ])("a link's spans follow %s", async (_, tables, expected) => {
    const { links } = await importFixture(writePlan({ ...RING, ...tables }));
    expect(links.map(({ spans }) => spans)).toEqual([undefined, undefined, expected]);
  });

  test("a circuit whose only path is cut is failed", async () => {
    const L1Links = RING.L1Links.replace("120|1", "120|1|T");
    const L1CircuitPathHops = `${HOP_HEADINGS}\nA|p|C|p|1|A|B|f1|Strict`;
    const { links } = await importFixture(writePlan({ ...RING, L1Links, L1CircuitPathHops }));
    expect(links.map(({ id }) => id)).toEqual(["ab", "bc"]);
  });

  test("routers that share an L1 node have it as their home", async () => {
    const { nodes } = await importFixture(writePlan({ ...RING, L3L1Links: "Node|L1Node\narden|A\nbrill|A\ncoven|C" }));
    expect(nodes.map(({ id, home }) => home ?? id)).toEqual(["A", "A", "coven", "A", "B", "D"]);
  });

  test("SRLGs hold L1 links, and every edge at their nodes", async () => {
    const { riskGroups } = await importFixture(
      writePlan({
        ...RING,
        SRLGL1Links: "SRLG|L1NodeA|L1NodeB|Name\nduct 1/2|B|A|f1",
        SRLGL1Nodes: "SRLG|L1Node\nduct 1/2|D",
        SRLGNodes: "SRLG|Node\npower|brill",
      }),
    );
    expect(riskGroups).toEqual([
      { id: "duct 1/2", spans: ["f1", "f3", "f4"] },
      { id: "power", links: ["ab", "bc"] },
    ]);
  });
});

test("counters come from the busiest traffic level", async () => {
  const InterfaceTraffic = `Node|Interface|TrafficLevel|TraffMeas
    arden|b|night|900\narden|b|day|30000\nbrill|a|day|20000\ncoven|a|day|0`;
  const { project, warnings } = await tryImport(writePlan({ InterfaceTraffic }));
  expect(project.links.map((link) => [link.measuredGbps, link.reverseMeasuredGbps])).toEqual([
    [30, 20],
    [undefined, undefined],
    [undefined, 0],
  ]);
  expect(warnings).toEqual([expect.stringContaining("1 traffic level")]);
});

test("a demand to a prefix ends at the router that originates it", async () => {
  const project = await importFixture(
    writePlan({
      IPv6NodePrefixes: `Node|IPv6Prefix|Leaked
        coven|2001:db8:3::/48|F\nbrill|2001:db8:3::/48|T\narden|2001:db8:9::/48|F\nbrill|2001:db8:9::/48|F`,
      NodePrefixLoopbacks: "Node|IPAddress\nbrill|192.0.2.2",
      Demands: `Source|Destination|Traffic|LatencyBound
        arden|ipv6pfx{2001:0DB8:3:0::/48}|7000|12\narden|ip{192.0.2.2/32}|5000\ncoven|ipv6pfx{2001:db8:9::/48}|1`,
    }),
  );
  expect(project.demands).toEqual([
    { from: "arden", to: "coven", gbps: 7, maxLatencyMs: 12 },
    { from: "arden", to: "brill", gbps: 5 },
  ]);
  expect(summarizeUnread(project)).toEqual([expect.stringContaining("1 demand with an end that is no node")]);
});

test.each([
  [{ Circuits: TRIANGLE.Circuits.replace("|F|", "|T|") }, ["ab", "bc"], "1 failed circuit"],
  [{ Nodes: "Name|Failed\narden|F\nbrill|T\ncoven|F" }, ["ac"], "2 failed circuits"],
  [{ SRLGs: "Name|Failed\ng|T", SRLGNodes: "SRLG|Node\ng|arden" }, ["bc"], "2 failed circuits"],
])("failed circuits are omitted and counted: %j", async (tables, expectedIds, expectedWarning) => {
  const { project, warnings } = await tryImport(writePlan(tables));
  expect(project.links.map(({ id }) => id)).toEqual(expectedIds);
  expect(warnings[0]).toContain(expectedWarning);
});

test("AvoidTransit is the overload bit, and # starts a comment", async () => {
  const { nodes } = await importFixture(writePlan({ Nodes: "Name|AvoidTransit\narden|No\nbrill|Yes\n#old|No\ncoven" }));
  expect(nodes.map(({ overloadBit }) => overloadBit)).toEqual([undefined, true, undefined]);
});

test("interfaces give OSPF areas and IS-IS levels", async () => {
  const Interfaces = `Node|Interface|IGPMetric|MetricISISLevel1|ISISLevel|Area
    arden|b|10|5|Level1-2\nbrill|a|10||Level1-2\nbrill|c|10|7|Level1\ncoven|b|10|7|Level1-2
    arden|c|10|||0.0.1.2\ncoven|a|10|||0.0.1.2`;
  expect((await importFixture(writePlan({ Interfaces }))).links).toMatchObject([
    { metric: 10, isisLevels: [1, 2], level1Metrics: [5, 10] },
    { metric: 7, isisLevels: [1] },
    { ospfArea: "258" },
  ]);
});

test("a LAG has the capacity of its members in service", async () => {
  const { links } = await importFixture(
    writePlan({
      Circuits: "NodeA|InterfaceA|NodeB|InterfaceB\narden|be1|brill|be1",
      Ports: "Node|Port|Interface|Capacity\narden|p1|be1|10000\narden|p2|be1|10000\narden|p3|be1|10000",
      PortCircuits: "NodeA|PortA|NodeB|PortB|Failed\narden|p1|brill|p1|F\nbrill|p2|arden|p2|F\narden|p3|brill|p3|T",
    }),
  );
  expect(links[0].gbps).toBe(20);
});

test("the project records its LSPs as not simulated, until a plan without them replaces the file", async () => {
  const into = await importFixture(writePlan({ LSPs: "Name|Active\nt1|T\nt2|T\nt3|F" }));
  expect(into.unreadTraffic).toEqual([{ source: "file", what: "2 LSPs", kind: "unsimulated" }]);
  expect(summarizeUnread(into)).toEqual(["Not simulated: 2 LSPs, in file."]);
  expect(summarizeUnread(await importFixture(writePlan({}), { into }))).toEqual([]);
});

test.each([
  createUncompressedZip(new Map([["network.db", new Uint8Array(8)]])),
  new TextEncoder().encode("SQLite format 3\0 and its pages"),
])("a binary plan is rejected with advice", async (plan) => {
  expect(await importErrors({ plan })).toMatch(/WAE.*mate_convert/);
});
