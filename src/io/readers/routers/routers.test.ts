import { describe, expect, it } from "vitest";
import { importErrors, importFixture, tryImport } from "../../testing/importing";

const formatLinks = ({ links }) =>
  links.map(({ a, b, metric, reverseMetric = metric, gbps }) => `${a} ${b} ${metric}/${reverseMetric} ${gbps}`);
const importLinks = async (files, options?) => formatLinks(await importFixture(files, options));

const formatHeading = (level = 2, instance = "core") => `IS-IS ${instance} (Level-${level}) Link State Database\n`;
const formatLsp = (id, lines, { flags = "0/0/0", sequence = 1, holdtime = "900" } = {}) =>
  `${id.padEnd(22)}0x0000000${sequence}   0x1a2b        ${holdtime}  /1200         ${flags}\n${lines.map((line) => `  ${line}\n`).join("")}`;
const formatNeighbour = (neighbour, metric = 10) => `Metric: ${metric}         IS-Extended ${neighbour}`;
const formatCircuit = (neighbour, metric, local, remote, kbps) =>
  `${formatNeighbour(neighbour, metric)}\n    Interface IP Address: ${local}\n    Neighbor IP Address: ${remote}\n    Physical BW: ${kbps} kbits/sec`;
const pair =
  formatHeading() +
  formatLsp("A.00-00", [formatNeighbour("B.00")]) +
  formatLsp("B.00-00", [formatNeighbour("A.00", 20)]);

describe("IS-IS", () => {
  it("pairs parallel circuits by address, across fragments, and counts each once for both topologies", async () => {
    const text =
      formatHeading() +
      formatLsp("A.00-00", [
        formatCircuit("B.00", 5, "10.0.0.0", "10.0.0.1", 1e7),
        "Metric: 7  MT (IPv6 Unicast) IS-Extended B.00",
      ]) +
      formatLsp("A.00-01", [
        formatCircuit("B.00", 50, "10.0.0.2", "10.0.0.3", 1e8),
        "Metric: 0  IP-Extended 10.9.9.9/32",
      ]) +
      formatLsp("B.00-00", [
        formatCircuit("A.00", 60, "10.0.0.3", "10.0.0.2", 1e8),
        formatCircuit("A.00", 6, "10.0.0.1", "10.0.0.0", 1e7),
        "Metric: 7  IS (MT-IPv6) A.00",
      ]);
    expect(await importLinks(text)).toEqual(["A B 5/6 10", "A B 50/60 100"]);
  });

  it("reports one-way adjacencies, and omits purged LSPs and barred links", async () => {
    const { project, warnings } = await tryImport(
      formatHeading() +
        formatLsp("A.00-00", [
          formatNeighbour("B.00"),
          formatNeighbour("C.00"),
          formatNeighbour("D.00"),
          formatNeighbour("E.00", 16777215),
        ]) +
        formatLsp("B.00-00", [formatNeighbour("A.00")]) +
        formatLsp("C.00-00", []) +
        formatLsp("D.00-00", [formatNeighbour("A.00")], { holdtime: "0" }) +
        formatLsp("E.00-00", [formatNeighbour("A.00", 16777215)]),
    );
    expect([project.nodes.map(({ id }) => id).join(""), formatLinks(project)]).toEqual(["ABCE", ["A B 10/10 100"]]);
    expect(warnings).toContain(
      'file: line 4: One-way adjacency, left out: "A" lists "C", which does not list it in turn',
    );
    expect(warnings.join()).toMatch(
      /16777215 at both ends bars shortest paths: A to E.*"A" lists "D", which this database does not/,
    );
  });

  it("reads the overload bit from the first fragment, and a reimport updates it", async () => {
    const drained =
      formatHeading() +
      formatLsp("A.00-00", [formatNeighbour("B.00")], { flags: "0/0/1" }) +
      formatLsp("B.00-00", [], { flags: "1/0/0" }) +
      formatLsp("B.00-01", [formatNeighbour("A.00", 20)], { flags: "0/0/1" });
    const into = await importFixture(drained);
    expect(into.nodes.map(({ overloadBit }) => overloadBit)).toEqual([true, undefined]);
    const fresh = await importFixture(pair.replace("Metric: 20", "Metric: 10"), { into });
    expect([fresh.nodes[0].overloadBit, formatLinks(fresh)]).toEqual([undefined, ["A B 10/10 100"]]);
  });

  it("makes a link of a LAN with two routers, and a node of a larger one that preserves path costs", async () => {
    const formatMembers = (...names) => names.map((name) => formatNeighbour(`${name}.00`, 0));
    const project = await importFixture(
      formatHeading() +
        formatLsp("A.00-00", [formatNeighbour("A.01"), formatNeighbour("A.02", 3)]) +
        formatLsp("A.01-00", formatMembers("A", "B", "C")) +
        formatLsp("A.02-00", formatMembers("A", "B")) +
        formatLsp("B.00-00", [formatNeighbour("A.01", 20), formatNeighbour("A.02", 4)]) +
        formatLsp("C.00-00", [formatNeighbour("A.01", 30)]),
    );
    expect(formatLinks(project)).toEqual([
      "A B 3/4 100",
      "A LAN A.01 9/1 100",
      "B LAN A.01 19/1 100",
      "C LAN A.01 29/1 100",
    ]);
    expect(project.nodes.at(-1)).toEqual({ id: "LAN A.01", lan: true });
  });

  it("merges levels and files, by the newest LSP and the backbone's metric, but keeps instances separate", async () => {
    const level1 = pair.replace("Level-2", "Level-1").replace("20", "99");
    const newer = formatHeading() + formatLsp("B.00-00", [formatNeighbour("A.00", 30)], { sequence: 2 });
    expect(await importLinks({ newer, both: level1 + pair, renamed: pair.replace("core", "1") })).toEqual([
      "B A 30/10 100",
    ]);
    expect(await importLinks(pair + pair.replace("core", "edge"))).toHaveLength(2);
  });

  it("distinguishes hostnames that are truncated to the same prefix", async () => {
    const text =
      formatHeading() +
      formatLsp("backbone-route.00-00", ["Hostname: backbone-router-1", formatNeighbour("X.00")]) +
      formatLsp("backbone-route.00-00", ["Hostname: backbone-router-2"]) +
      formatLsp("backbone-route.00-01", [formatNeighbour("Y.00")]) +
      formatLsp("X.00-00", [formatNeighbour("backbone-route.00")]) +
      formatLsp("Y.00-00", [formatNeighbour("backbone-route.00")]);
    expect(await importLinks(text)).toEqual(["backbone-router-1 X 10/10 100", "backbone-router-2 Y 10/10 100"]);
  });

  it("reads Junos's extensive output, which lists each neighbour twice", async () => {
    const formatJunos = (name, other, attributes) => `${name}.00-00 Sequence: 0x5, Checksum: 0x77, Lifetime: 600 secs
   IS neighbor: ${other}.00       Metric:       15
     Two-way fragment: ${other}.00-00, Two-way first fragment: ${other}.00-00
  Packet: LSP ID: ${name}.00-00, Length: 99 bytes, Lifetime : 1198 secs
    Checksum: 0x77, Sequence: 0x5, Attributes: ${attributes}
  TLVs:
    Hostname: ${name}
    IS extended neighbor: ${other}.00, Metric: default 15 SubTLV len: 30
      Maximum reservable bandwidth: 300Gbps
      Maximum bandwidth: 400Gbps\n`;
    const project = await importFixture(
      `IS-IS level 2 link-state database:\n${formatJunos("a.re0", "b", "0x7 <L1 L2 Overload>")}${formatJunos("b", "a.re0", "0x3 <L1 L2>")}`,
    );
    expect([formatLinks(project), project.nodes[0].overloadBit]).toEqual([["a.re0 b 15/15 400"], true]);
  });

  it("reads FRR's JSON, whose system ids need the table of hostnames", async () => {
    const lsps = [1, 2].map((routerNumber) => ({
      lsp: { id: `r${routerNumber}.00-00` },
      attPOl: `0/0/${routerNumber - 1}`,
      extReach: [{ mtId: "Extended", id: `0000.0000.000${3 - routerNumber}.00`, metric: routerNumber }],
    }));
    const json = { areas: [{ area: { name: "1" }, levels: [{ id: 2, lsps }] }] };
    expect((await tryImport({ json })).warnings.join()).toContain("show isis hostname");
    const names = "Level  System ID      Dynamic Hostname\n2      0000.0000.0002 r2\n     * 0000.0000.0001 r1\n";
    expect(await importLinks({ names, json })).toEqual(["r1 r2 1/2 100"]);
  });

  it("ignores pager prompts, and rejects brief or truncated output", async () => {
    expect(
      await importLinks(
        `[user@jump ~]$ ssh A\n${pair.replace("  Metric: 20", " --More-- \b\b\b   \b\b\b  Metric: 20")}A#`,
      ),
    ).toEqual(["A B 10/20 100"]);
    expect(await importErrors(formatHeading() + formatLsp("A.00-00", []))).toContain(
      'Use "show isis database verbose"',
    );
    expect(await importErrors(pair.replace("Metric: 20", "Metric: 2x"))).toMatch(
      /^file: line 5: The link of "B" to "A" has no metric/,
    );
  });
});

describe("OSPF", () => {
  const formatLsa = (type, id, body, age = "10") =>
    `  LS age: ${age}\n  LS Type: ${type}\n  Link State ID: ${id}\n  LS Seq Number: 80000002\n${body}\n`;
  const formatLink = (kind, id, data, metric) =>
    `    Link connected to: ${kind}\n     (Link ID) Some ID: ${id}\n     (Link Data) Router Interface address: ${data}\n       TOS 0 Metrics: ${metric}\n`;
  const [P2P, TRANSIT] = ["another Router (point-to-point)", "a Transit Network"];
  const routers =
    "OSPF Router with ID (1.1.1.1) (Process ID 1)\n Router Link States (Area 0)\n" +
    formatLsa(
      "Router Links",
      "1.1.1.1",
      formatLink(P2P, "2.2.2.2", "10.0.0.1", 1) +
        formatLink(P2P, "2.2.2.2", "10.0.0.2", 2) +
        formatLink("a Stub Network", "10.5.0.0", "255.255.0.0", 9),
    ) +
    formatLsa(
      "Router Links",
      "2.2.2.2",
      formatLink(P2P, "1.1.1.1", "10.0.0.3", 20) +
        formatLink(P2P, "1.1.1.1", "10.0.0.0", 10) +
        formatLink(TRANSIT, "10.1.0.3", "10.1.0.2", 5),
    ) +
    formatLsa("Router Links", "3.3.3.3", formatLink(TRANSIT, "10.1.0.3", "10.1.0.3", 6)) +
    formatLsa("Router Links", "4.4.4.4", formatLink(TRANSIT, "10.1.0.3", "10.1.0.4", 6), "MAXAGE(3601)");
  const parallel = ["1.1.1.1 2.2.2.2 1/10 100", "1.1.1.1 2.2.2.2 2/20 100"];

  it("pairs parallel links by subnet, and joins transit links to network LSAs in any file", async () => {
    const formatNetworkLsa = (...ids) =>
      formatLsa(
        "Network Links",
        "10.1.0.3 (address of Designated Router)",
        ids.map((id) => `\tAttached Router: ${id}\n`).join(""),
      );
    const all = [...parallel, "2.2.2.2 3.3.3.3 5/6 100"];
    expect(await importLinks({ routers, networks: formatNetworkLsa("2.2.2.2", "3.3.3.3") })).toEqual(all);
    expect(await importLinks(routers)).toEqual(all);
    expect(await importLinks(routers + formatNetworkLsa("3.3.3.3"))).toEqual(parallel);
  });

  it("takes bandwidth from traffic engineering LSAs, in Cisco's and Junos's syntax", async () => {
    const opaque = formatLsa(
      "Opaque Area Link",
      "1.0.0.1",
      "  Interface Address : 10.0.0.1\n  Maximum bandwidth : 1250000000",
    );
    expect((await importLinks(routers + opaque))[0]).toBe("1.1.1.1 2.2.2.2 1/10 10");
    const formatJunos = (
      routerNumber,
      other,
    ) => `Router  *${routerNumber}.0.0.1   ${routerNumber}.0.0.1   0x80000003   126  0x22 0xa5bc  48
  id ${other}.0.0.1, data 10.0.0.${routerNumber}, Type PointToPoint (1)
    Topology count: 0, Default metric: ${routerNumber}
  id 10.0.0.0, data 255.255.255.252, Type Stub (3)
    Topology count: 0, Default metric: 77
OpaqArea 1.0.0.3   ${routerNumber}.0.0.1   0x80000001   9  0x22 0x11  136
  LocIfAdr (3), length 4:
    10.0.0.${routerNumber}
  MaxBW (6), length 4:
    40Gbps\n`;
    expect(await importLinks(`    OSPF database, Area 0.0.0.0\n${formatJunos(1, 2)}${formatJunos(2, 1)}`)).toEqual([
      "1.0.0.1 2.0.0.1 1/2 40",
    ]);
  });

  it("reads FRR's JSON, alone or among prompts", async () => {
    const createEdge = (routerNumber, attributes) => ({
      "local-vertex-id": routerNumber,
      "remote-vertex-id": 3 - routerNumber,
      metric: 10 * routerNumber,
      "edge-attributes": { "te-metric": 99, "max-link-bandwidth": 12499999744, ...attributes },
    });
    const vertices = [1, 2].map((id) => ({ "vertex-id": id, "router-id": `10.0.255.${id}` }));
    const edges = [1, 2].flatMap((routerNumber) => [
      createEdge(routerNumber, { "local-address": `10.0.0.${routerNumber}` }),
      createEdge(routerNumber, { "local-address-v6": `::${routerNumber}` }),
    ]);
    expect(await importLinks({ file: { ted: { name: "OSPF", vertices, edges } } })).toEqual([
      "10.0.255.1 10.0.255.2 10/20 100",
    ]);
    const lsas = [1, 2].map((routerNumber) => ({
      linkStateId: `r${routerNumber}`,
      routerLinks: { link0: { neighborRouterId: `r${3 - routerNumber}`, tos0Metric: routerNumber } },
    }));
    const json = JSON.stringify({ routerId: "r1", routerLinkStates: { areas: { "0.0.0.0": lsas } } }, null, 2);
    expect(await importLinks(`r1# show ip ospf database router json\n${json}\nr1# `)).toEqual(["r1 r2 1/2 100"]);
  });
});
