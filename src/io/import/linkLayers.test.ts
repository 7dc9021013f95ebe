import { describe, expect, test } from "vitest";
import { importErrors, importFixture, importSpans, tryImport } from "../testing/importing";

const spans = "id,from,to,km\nab,Alder,Birch,100\nbc,Birch,Cedar,120\nca,Cedar,Alder,150";

async function importRouters(
  files: Parameters<typeof importFixture>[0],
  options?: Parameters<typeof importFixture>[1],
) {
  const { links, nodes } = await importFixture(files, options);
  return {
    routers: links.map(({ routers }) => routers),
    counts: Object.fromEntries(nodes.map(({ id, routers }) => [id, routers])),
  };
}

describe("a link's routers", () => {
  test.each([
    ["A site,Z site,A router,Z router", "1,2", "2,1"],
    ["From,To,Router A,Router B", "Alder#1,birch #2", "Alder#2,Birch#1"],
    ["A,Z,A-End Hostname,Z-End Hostname", "ald-r1,bir-r2", "ald-r2,bir-r1"],
    ["Source,Target,Source device,Target device", "cr1.ald,cr10.bir", "cr2.ald,cr9.bir"],
    ["A node,Z node,A router number,Z router number", "#1,#2", "#2,#1"],
  ])("are read under %s", async (headings, first, second) => {
    const links = `${headings},Capacity\nAlder,Birch,${first},100\nAlder,Birch,${second},100`;
    expect(await importRouters({ spans, links })).toEqual({
      routers: [
        ["Alder#1", "Birch#2"],
        ["Alder#2", "Birch#1"],
      ],
      counts: { Alder: 2, Birch: 2, Cedar: undefined },
    });
  });

  test("determine the sites if there is no site column", async () => {
    const expected = { routers: [["Alder#3", "Birch#1"]], counts: { Alder: 3, Birch: 1 } };
    expect(await importRouters("A router,Z router,Capacity\nAlder#3,Birch#1,100")).toEqual(expected);
    const nodes = "site,device,lat,lon\nAlder,ald-r1,50,4\nBirch,bir-r1,51,5";
    const { routers } = await importRouters({ nodes, links: "from,to,capacity\nald-r1,bir-r1,100" });
    expect(routers).toEqual([["Alder#1", "Birch#1"]]);
  });

  test("are not set in a router-level network", async () => {
    expect((await importRouters("A router,Z router,Capacity\nr1,r2,100")).routers).toEqual([undefined]);
  });

  test("keep their numbers in a later import", async () => {
    const headings = "id,A site,Z site,A router,Z router,Capacity";
    const into = await importFixture(`${headings}\nx,Alder,Birch,west,north,100`);
    const later = `${headings}\ny,Alder,Birch,east,north,100\nx,Birch,Alder,north,west,400`;
    expect((await importRouters(later, { into })).routers).toEqual([
      ["Alder#1", "Birch#1"],
      ["Alder#2", "Birch#1"],
    ]);
  });

  test("distinguish opposite rows, and merge the two directions of one link", async () => {
    const rows = ["Alder,Birch,1,1", "Birch,Alder,2,2", "Birch,Alder,1,1"].map((row) => `${row},100`);
    expect((await importRouters(["from,to,A router,Z router,capacity", ...rows].join("\n"))).routers).toEqual([
      ["Alder#1", "Birch#1"],
      ["Birch#2", "Alder#2"],
    ]);
  });

  test("leave the default count to other sites with traffic", async () => {
    const links = "from,to,A router,Z router,capacity\nAlder,Birch,1,n/a,100";
    expect(await importRouters({ spans, links, demands: "from,to,traffic\nAlder,Cedar,5" })).toEqual({
      routers: [["Alder#1"]],
      counts: { Alder: 1, Birch: undefined, Cedar: 2 },
    });
  });

  test("must be at the link's ends", async () => {
    const links = "from,to,A router,Z router,capacity\nAlder,Birch,Cedar#1,1,100";
    expect(await importErrors({ spans, links })).toBe('links: row 2: Router "Cedar#1" is not at "Alder"');
  });
});

describe("a link's spans", () => {
  test.each([
    ["Spans", "ab;bc"],
    ["Span IDs", "bc ab"],
    ["Route", "AB > BC"],
    ["Fibre route", "Alder-Birch-Cedar"],
    ["Path", "Cedar → Birch → Alder"],
    ["Via", "Birch"],
  ])("are read from %s: %s", async (heading, route) => {
    const { links } = await importFixture({ links: `from,to,capacity,${heading}\nAlder,Cedar,100,${route}`, spans });
    expect(links.map((link) => link.spans)).toEqual([["ab", "bc"]]);
  });

  test("distinguish opposite rows", async () => {
    const links = "from,to,capacity,route\nAlder,Cedar,100,ca\nCedar,Alder,100,bc;ab";
    expect((await importFixture({ links, spans })).links.map((link) => link.spans)).toEqual([["ca"], ["bc", "ab"]]);
  });

  test("are not read from a route's length", async () => {
    expect(await importSpans("from,to,Route (km)\nAlder,Birch,80")).toEqual([["Alder", "Birch", 80]]);
  });

  test("that do not exist are reported with their row", async () => {
    const rows = "\nAlder,Cedar,100,ab;xy";
    expect(await importErrors({ spans, links: `from,to,capacity,spans${rows}` })).toBe(
      'links: row 2: There is no span "xy"',
    );
    const { project, warnings } = await tryImport({ spans, links: `from,to,capacity,route${rows}` });
    expect(project!.links[0].spans).toBeUndefined();
    expect(warnings[0]).toMatch(/route of 1 link.*row 2.*"xy"/);
  });
});

describe("a column of labels", () => {
  test.each(["Route", "Name", "Label", "Trasse"])("%s is the id if they are unique", async (heading) => {
    const project = await importFixture(`${heading},from,to,km\nnorth,Alder,Birch,300\nsouth,Birch,Alder,420`);
    expect(project.spans.map(({ id, km }) => [id, km])).toEqual([
      ["north", 300],
      ["south", 420],
    ]);
  });

  test("is not the id if they repeat or describe an endpoint", async () => {
    const expected = [["Alder", "Birch", 420]];
    expect(await importSpans("name,from,to,km\nmain,Alder,Birch,300\nmain,Birch,Alder,420")).toEqual(expected);
    expect(await importSpans("A rack,from,to,km\nr1,Alder,Birch,300\nr2,Birch,Alder,420")).toEqual(expected);
    expect(await importSpans("interface,from,to,km\net-0,Alder,Birch,300\net-1,Birch,Alder,420")).toEqual(expected);
  });
});

test("a table with one endpoint column reports the other as missing", async () => {
  const error = await importErrors("to,length\nAlbany,272.5\nBuffalo,465");
  expect(error).toMatch(/One end is missing: there is no "from" column/);
  expect(error).not.toContain("--column");
  expect(await importErrors("length,to,hub\n272.5,Albany,Troy")).toContain('--column "hub=from"');
});
