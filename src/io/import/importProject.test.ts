import { expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { importDemands, importErrors, importFixture, importSpans, tryImport } from "../testing/importing";

const nodes = "name,lat,lon\nMadrid,40.4,-3.7\nLisboa,38.7,-9.1\nParis,48.9,2.4";
const spans = "from,to,km\nMadrid,Lisboa,650\nMadrid,Paris,1300";
const demands = "from,to,traffic\nMadrid,Paris,10\nParis,Madrid,20\nLisboa,Paris,5";

test("file order does not matter", async () => {
  expect(await importFixture({ demands, spans, nodes })).toEqual(await importFixture({ nodes, spans, demands }));
});

test("a misspelt node is an error with a suggestion, which a rename resolves", async () => {
  const files = { nodes, spans: "from,to,km\nMadird,LISBOA,650" };
  const { problems } = await tryImport(files);
  expect(problems).toMatchObject([
    { severity: "error", source: "spans", where: "row 2", rename: { from: "Madird", to: "Madrid" } },
  ]);
  expect(problems[0].message).toContain('Did you mean "Madrid"?');
  expect(await importSpans(files, { renames: [problems[0].rename] })).toEqual([["Madrid", "Lisboa", 650]]);
  expect((await importFixture(files, { addNodes: true })).nodes).toHaveLength(4);
});

test("a name without its accents resolves to its node", async () => {
  const accented = "from,to,km\nSão Paulo,Brasília,1000";
  expect(await importDemands({ accented, demands: "from,to,traffic\nSAO PAULO,Brasilia,10" })).toEqual([
    ["São Paulo", "Brasília", 10],
  ]);
  expect((await importFixture("from,to,km\nCordoba,Salta,1\nCórdoba,Salta,2")).nodes).toHaveLength(2);
});

test.each([
  ["Vĩnh", "Vịnh"],
  ["カス", "ガス"],
  ["बस", "बेस"],
])("%s and %s stay two nodes", async (first, second) => {
  expect((await importFixture(`from,to,km\n${first},Hub,1\n${second},Hub,2`)).nodes).toHaveLength(3);
});

test("with no node list, a likely typo is a warning", async () => {
  const { problems } = await tryImport(`${spans}\nMadird,Lisboa,5`);
  expect(problems[0]).toMatchObject({ severity: "warning", where: "row 4", rename: { from: "Madird", to: "Madrid" } });
});

test("an ambiguous node name is an error", async () => {
  const files = { nodes: "id,name\n1,Twin\n2,Twin\n3,Other", spans: "from,to,km\nTwin,Other,1" };
  expect(await importErrors(files)).toContain('2 nodes are called "Twin"');
});

test("demands are unchanged unless mirrored or scaled", async () => {
  expect(await importDemands(demands)).toHaveLength(3);
  expect(await importDemands(demands, { mirror: true, scale: 1.1 })).toEqual([
    ["Madrid", "Paris", 11],
    ["Paris", "Madrid", 22],
    ["Lisboa", "Paris", 5.5],
    ["Paris", "Lisboa", 5.5],
  ]);
});

test.each([
  ["fibre", 2, 0],
  ["links", 0, 2],
  ["both", 2, 2],
] as const)("edges may be %s", async (edges, spanCount, linkCount) => {
  const project = await importFixture(spans, { edges });
  expect([project.spans.length, project.links.length]).toEqual([spanCount, linkCount]);
});

test("importing into a project updates existing rows and does not mutate the input", async () => {
  const into = await importFixture({ nodes, spans, demands });
  const before = structuredClone(into);
  const files = {
    spans: "from,to,km\nLisboa,Madrid,700\nLisboa,Paris,1500",
    demands: "from,to,traffic\nMadrid,Paris,99",
  };
  expect((await importFixture(files, { into })).spans.map(({ km }) => km)).toEqual([700, 1300, 1500]);
  const gbps = async (oldDemands) => (await importFixture(files, { into, oldDemands })).demands.map(({ gbps }) => gbps);
  expect([await gbps("update"), await gbps("replace"), await gbps("add")]).toEqual([
    [20, 5, 99],
    [99],
    [10, 20, 5, 99],
  ]);
  expect(into).toEqual(before);
});

test("candidate spans are added without changing the project's spans", async () => {
  const into = await importFixture({ nodes, spans });
  const project = await importFixture("from,to,km\nLisboa,Paris,1500\nMadrid,Paris,1200", {
    into,
    edges: "candidates",
  });
  expect([project.spans, project.candidateSpans.map(({ km }) => km)]).toEqual([into.spans, [1500, 1200]]);
  expect(await importErrors(spans, { edges: "candidates" })).toContain("need a project");
});

test("a project file is imported unchanged, with its results and unknown fields", async () => {
  const project = {
    ...createEmptyProject("Kept"),
    owner: { team: "core" },
    nodes: [
      { id: "a", x: 1 },
      { id: "A", colour: "red" },
    ],
    spans: [{ id: "s", a: "a", b: "A", km: 1, gbps: "unlit" }],
    demands: [{ from: "a", to: "a", gbps: 0 }],
    design: { cost: 0, scenarios: [] },
  };
  expect(await importFixture({ project })).toEqual(project);
});

test("a newer format version is rejected", async () => {
  expect(await importErrors({ next: { ...createEmptyProject(), version: 3 } })).toContain(
    "next: this file has format version 3",
  );
});

test("default capacities and routers are marked as assumed until a file or option specifies them", async () => {
  const into = await importFixture({ spans, demands }, { edges: "both" });
  expect([into.links[0].madeUp, into.nodes[0].madeUp]).toEqual([{ gbps: 100 }, { routers: 2 }]);
  const stated = await importFixture("from,to,capacity\nMadrid,Lisboa,100", { into, edges: "links" });
  expect(stated.links.map(({ madeUp }) => madeUp)).toEqual([undefined, { gbps: 100 }]);
  const chosen = await importFixture({ spans, demands }, { edges: "both", capacity: 400, routers: 1 });
  expect([chosen.links[0].madeUp, chosen.nodes[0].madeUp]).toEqual([undefined, undefined]);
});
