import { describe, expect, it } from "vitest";
import { importFixture, tryImport } from "../../testing/importing";

// Routers A and B have two circuits, of 10 and 100 Gbps. Only the second is in SRLGs 7 and 8. B is overloaded.
const ROUTERS = [
  { name: "A", peer: "B", host: 1, peerHost: 2, isOverloaded: false },
  { name: "B", peer: "A", host: 2, peerHost: 1, isOverloaded: true },
];
const formatCircuits = (format) => format(0, 5, 10) + format(1, 50, 100);

const VENDORS = {
  "IOS-XR": ({ name, peer, isOverloaded }) => `IS-IS core (Level-2) Link State Database
${name}.00-00  0x00000005  0x1a2b  900  /1200  0/0/${+isOverloaded}
${formatCircuits(
  (subnet, metric, gbps) => `  Metric: ${metric}  IS-Extended ${peer}.00
    Local Interface ID: ${subnet + 1}, Remote Interface ID: ${subnet + 1}
    Physical BW: ${gbps}000000 kbits/sec
    Global Pool BW Unreserved:
      [0]: 0 kbits/sec  [1]: 0 kbits/sec\n`,
)}  MPLS SRLG:      ${peer}.00
    Local Interface ID: 2
    Remote Interface ID: 2
    Flags: 0x0
    SRLGs:
      [0]: 7
      [1]: 8\n`,

  EOS: ({ name, peer, host, peerHost, isOverloaded }) => `IS-IS Instance: core VRF: default
  IS-IS Level 2 Link State Database
 ${host === 1 ? "U" : " "}  ${name}.00-00     40   8100  1100    180 L2  0000.0000.000${host}.00-00  <${isOverloaded ? "DBOverload" : ""}>
      Hostname: ${name}
      Area addresses:
        49.0001
      Interface address: 10.0.1.${host}
${formatCircuits(
  (subnet, metric, gbps) => `      IS Neighbor          : ${peer}.00     Metric: ${metric}
        IPv4 Neighbor Address: 10.0.${subnet}.${peerHost}
        IPv4 Interface Address: 10.0.${subnet}.${host}
        Maximum link BW: ${gbps}.00 Gbps\n`,
)}      IS Neighbor (MT-IPv6): ${peer}.00     Metric: 99
      Reachability         : 192.0.2.${host}/32 Metric: 10 Type: 1 Up
      Shared Risk Link Group:  Neighbor ${peer}.00 (Numbered)
        Interface Address: 10.0.1.${host}
        Neighbor Address: 10.0.1.${peerHost}
        Group ID: 7
        Group ID: 8\n`,

  "SR OS": ({ name, peer, host, peerHost, isOverloaded }) => `Rtr Base ISIS Instance 0 Database (detail)
Displaying Level 2 database
LSP ID    : ${name}.00-00                                 Level     : L2
Sequence  : 0x9                    Checksum  : 0xb104   Lifetime  : 1100
Attributes: L1L2${isOverloaded ? " OV" : ""}                   Max Area  : 3
TLVs :
  Area Addresses:
    Area Address : (3) 49.0001
  IS-Hostname   : ${name}
  MT IS Nbrs     :
    MT ID           : 2
    Nbr   : ${peer}.00
    Default Metric  : 99
${formatCircuits(
  (subnet, metric, gbps) => `  TE IS Nbrs   :
    Nbr   : ${peer}.00
    Default Metric  : ${metric}
    IF Addr   : 10.0.${subnet}.${host}
    Nbr IP    : 10.0.${subnet}.${peerHost}
    MaxLink BW: ${gbps * 1e6 - 1} kbps\n`,
)}  TE SRLGs     :
    SRLGs : ${peer}.00
    IF Addr   : 10.0.1.${host}
    Nbr IP    : 10.0.1.${peerHost}
    Num SRLGs : 2
         7  8
  TE IP Reach   :
    Default Metric  : 0
    Prefix   : 192.0.2.${host}\n`,

  FRR: ({ name, peer, host, peerHost, isOverloaded }) => `IS-IS Level-2 link-state database:
${name}.00-00   180   0x00000005  0x3a62    1190    0/0/${+isOverloaded}
${formatCircuits(
  (subnet, metric, gbps) => `  Extended Reachability: ${peer}.00 (Metric: ${metric})
    Local Interface IP Address(es): 10.0.${subnet}.${host}
    Remote Interface IP Address(es): 10.0.${subnet}.${peerHost}
    Local Interface IPv6 Address(es): fd00:${subnet}::${host}
    Maximum Bandwidth: ${gbps * 1.25e8} (Bytes/sec)\n`,
)}  Shared Risk Link Group: Neighbor ${peer}.00
    Interface IP Address: 10.0.1.${host}
    SRLG Values: 7
  IPv6 Shared Risk Link Group: Neighbor ${peer}.00
    Interface IPv6 Address: fd00:1::${host}
    SRLG Values: 7 8\n`,
};

const summarizeProject = ({ nodes, links, riskGroups }) => ({
  overloaded: nodes.filter(({ overloadBit }) => overloadBit).map(({ id }) => id),
  links: links.map(({ metric, reverseMetric = metric, gbps }) => [metric, reverseMetric, gbps]),
  riskGroups,
});
const EXPECTED = {
  overloaded: ["B"],
  links: [
    [5, 5, 10],
    [50, 50, 100],
  ],
  riskGroups: [
    { id: "SRLG 7", links: ["l2"] },
    { id: "SRLG 8", links: ["l2"] },
  ],
};

describe("IS-IS", () => {
  it.each(Object.keys(VENDORS))("reads metrics, bandwidth, overload and SRLGs from %s", async (vendor) => {
    const { project, warnings } = await tryImport(ROUTERS.map(VENDORS[vendor]).join(""));
    expect(summarizeProject(project)).toEqual(EXPECTED);
    expect(warnings.join()).not.toMatch(/instances|SRLG|One-way/);
  });

  it("reads the same from FRR's JSON", async () => {
    const lsps = ROUTERS.map(({ name, peer, host, isOverloaded }) => ({
      lsp: { id: `${name}.00-00` },
      attPOl: `0/0/${+isOverloaded}`,
      extReach: EXPECTED.links.map(([metric, , gbps], subnet) => ({
        ...{ mtId: "Extended", id: `${peer}.00`, metric, localIfaceIp: `10.0.${subnet}.${host}` },
        maxBandwithBytesSec: (gbps * 1.25e8).toExponential(),
      })),
      srlg: [{ neighbor: `${peer}.00`, interfaceAddress: `10.0.1.${host}`, values: [7, 8] }],
    }));
    expect(summarizeProject(await importFixture({ file: { areas: [{ levels: [{ id: 2, lsps }] }] } }))).toEqual(
      EXPECTED,
    );
  });

  it("reads NX-OS, whose last flag is the IS type and whose neighbours may share a label", async () => {
    const formatLsp = ({
      name,
      peer,
      isOverloaded,
    }) => `  ${name}.00-00  * 0x00000021  0xC102  1100  0/0/${+isOverloaded}/1
    Hostname      :  ${name}-long              Length : 6
    TopoId: 2
    MtExtend IS   :  ${peer}.00           Metric : 98
                     ${peer}.00           Metric : 99
    Extended IS   :  ${peer}.00           Metric : 5
                     ${peer}.00           Metric : 50
    Extended IP   :  192.0.2.1/32  Metric : 1           (U)\n`;
    const { overloaded, links } = summarizeProject(await importFixture(ROUTERS.map(formatLsp).join("")));
    expect([overloaded, links.map(([metric]) => metric)]).toEqual([["B-long"], [5, 50]]);
  });

  it("reads IOS-XE rows that wrap after a long hostname", async () => {
    const formatLsp = ({ name, peer, host, isOverloaded }) => `${name}-backbone-router.00-00 \\
                    * 0x00000011   0x7E9A                1193/1200      0/0/${+isOverloaded}
  Metric: ${host}         IS-Extended ${peer}-backbone-router.00\n`;
    expect(summarizeProject(await importFixture(ROUTERS.map(formatLsp).join("")))).toMatchObject({
      overloaded: ["B-backbone-router"],
      links: [[1, 2, 100]],
    });
  });

  it("reads narrow metrics from SR OS and from FRR's JSON", async () => {
    const formatLsp = ({ name, peer, host }) => `LSP ID    : ${name}.00-00      Level     : L1
Sequence  : 0x9    Checksum  : 0xb104   Lifetime  : 1100
  IS Neighbors:
    Default Metric: (I) ${host}
    Neighbor : ${peer}.00\n`;
    const lsps = ROUTERS.map(({ name, peer, host }) => ({
      lsp: { id: `${name}.00-00` },
      oldReachStyle: [{ isReach: `${peer}.00`, metric: host }],
    }));
    for (const file of [ROUTERS.map(formatLsp).join(""), { areas: [{ levels: [{ id: 2, lsps }] }] }])
      expect(summarizeProject(await importFixture({ file })).links).toEqual([[1, 2, 100]]);
  });

  it("counts omitted content, by kind", async () => {
    const extraLines = `  Metric: 1  IS-Extended C.00
    Reservable Global pool BW: 750000 kbits/sec
    Link Average Delay: 900 us
  Metric: 1  MT (IPv4 Multicast) IS-Extended B.00
  MPLS SRLG: Z.00
    SRLGs:
      [0]: 9
    SRLG Values: duct
  Flex-Algo Definition:
    Algorithm: 128 Metric-Type: 1 Alg-type: 0 Priority: 128
    Algorithm: 129 Metric-Type: 1 Alg-type: 0 Priority: 128\n`;
    const [first, second] = ROUTERS.map(VENDORS["IOS-XR"]);
    const { warnings } = await tryImport(first + extraLines + second);
    expect(warnings.flatMap((warning) => /Left out (.*?):/.exec(warning)?.[1] ?? []).sort()).toEqual([
      "1 RSVP-TE interface",
      "1 advertised link delay",
      "1 multi-topology neighbour",
      "1 unmatched SRLG advertisement",
      "1 unreadable SRLG line",
      "2 flexible algorithms",
    ]);
  });
});

describe("OSPF", () => {
  const formatRouterLsa = (area, id, links) => `Router Link States (Area ${area})
  LS age: 10\n  LS Type: Router Links\n  Link State ID: ${id}\n  LS Seq Number: 80000002
${links
  .map(
    ([neighbour, address, kind = "another Router (point-to-point)"]) => `    Link connected to : ${kind}
     (Link ID) Neighboring Router ID: ${neighbour}
     (Link Data) Router Interface address: ${address}
       TOS 0 Metrics: 10\n`,
  )
  .join("")}`;
  const formatLink = (area, a, b) =>
    formatRouterLsa(area, `1.1.1.${a}`, [[`1.1.1.${b}`, `10.${a}.${b}.1`]]) +
    formatRouterLsa(area, `1.1.1.${b}`, [[`1.1.1.${a}`, `10.${a}.${b}.2`]]);

  it("states areas only where there are several, and counts virtual links", async () => {
    expect((await importFixture(formatLink("0.0.1.0", 2, 3))).links[0]).not.toHaveProperty("ospfArea");
    const virtualLink = formatRouterLsa("0", "1.1.1.3", [["1.1.1.2", "10.2.3.2", "a Virtual Link"]]);
    const { project, warnings } = await tryImport(formatLink("0", 1, 2) + formatLink("0.0.1.0", 2, 3) + virtualLink);
    expect(project.links.map(({ ospfArea }) => ospfArea)).toEqual([undefined, "256"]);
    expect(warnings.join()).toContain("Left out 1 virtual link end");
    expect(project.unreadTraffic).toEqual([{ source: "file", kind: "unsimulated", what: "1 virtual link end" }]);
  });

  it.each([
    `LS age: 5\nLS Type: Opaque Area Link\nInterface Address : 10.1.2.2\nGMPLS Shared Risked Link Group :
      Number of SRLGs (2)\n[1]: 7\n[2]: 8`,
    `OpaqArea 1.0.0.3  1.1.1.2  0x80000001  9  0x22 0x11  136\nLocIfAdr (3), length 4:\n10.1.2.2
      SRLG (16), length 8:\n7\n8\nColor (9), length 4:\n4`,
  ])("reads SRLGs from a traffic engineering LSA (%#)", async (lsa) => {
    expect((await importFixture(formatLink("0", 1, 2) + lsa)).riskGroups).toEqual([
      { id: "SRLG 7", links: ["l1"] },
      { id: "SRLG 8", links: ["l1"] },
    ]);
  });
});
