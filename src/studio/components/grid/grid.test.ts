import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { importProject } from "../../../io/import/importProject";
import { parseDelimited } from "../../../io/readers/tables/delimited";
import { createEmptyProject } from "../../../model/project";
import { createClassTable } from "../../features/demands/classTable";
import { createDemandTable } from "../../features/demands/demandTable";
import { createMatrixTable } from "../../features/demands/matrixTable";
import { createCatalogueTable } from "../../features/equipment/catalogueTable";
import { createNodeTable } from "../../features/network/nodeTable";
import { createSpanTable } from "../../features/network/spanTable";
import { parseNumber } from "../numberText";
import { computePaste, copyCells } from "./clipboard";
import { computeRowOrder } from "./rowOrder";

const MILES = { symbol: "mi", fromKm: (km) => Math.round(km / 0.001609344) / 1000, toKm: (miles) => miles * 1.609344 };

const project = {
  ...createEmptyProject(),
  nodes: [
    { id: "DEN", name: "Denver", routers: 2 },
    { id: "OMA", name: "Omaha", routers: 2 },
    { id: "SLC", routers: 1 },
  ],
  spans: [{ id: "s1", a: "DEN", b: "OMA", km: 1000 }],
  riskGroups: [{ id: "duct", spans: ["s1"] }],
  classes: [{ id: "bulk", survivingShare: 0.5 }],
  demands: [
    { from: "DEN", to: "OMA", gbps: 30 },
    { from: "DEN", to: "OMA", gbps: 10, class: "bulk" },
    { from: "SLC", to: "DEN", gbps: 200, maxLatencyMs: 9 },
  ],
};

function pasteText(targetProject, table, text, indicesBelow = [], column = 0, choices = {}) {
  const result = computePaste(targetProject, table, { indicesBelow, column }, text, choices);
  if (result.problems) throw new Error(result.problems.map(({ where, message }) => `${where}: ${message}`).join("\n"));
  return result.project;
}

function computeAppend(table, text, targetProject = project) {
  return computePaste(targetProject, table, { indicesBelow: [], column: 0 }, text);
}

function importText(text) {
  return importProject([{ name: "Pasted text", bytes: new TextEncoder().encode(text) }], {
    into: project,
    oldDemands: "add",
    tables: [{ kind: "demands" }],
  });
}

describe("pasting", () => {
  test("parses currency signs and multipliers in price cells", () => {
    const { settings } = pasteText(
      project,
      createCatalogueTable(project, MILES),
      "card\tfar\t100\t50\t\t\t900\t$12,000\t1.5M",
    );
    expect(settings.transceivers).toMatchObject([{ tail: 12_000, regen: 1_500_000 }]);
  });

  test("overwrites rows from the cursor and appends the remainder", () => {
    const { demands } = pasteText(
      project,
      createDemandTable(project),
      "omaha\tSLC\t1.2 Tbps\r\nDenver\tSLC\t1,500\r\n",
      [2],
    );
    expect(demands.slice(2)).toEqual([
      { from: "OMA", to: "SLC", gbps: 1200, maxLatencyMs: 9 },
      { from: "DEN", to: "SLC", gbps: 1500 },
    ]);
  });

  test("maps columns by a heading row in any order", () => {
    const { demands } = pasteText(project, createDemandTable(project), "gbps\tto\tfrom\n5\tDEN\tOMA");
    expect(demands.at(-1)).toEqual({ from: "OMA", to: "DEN", gbps: 5 });
  });

  test.each([
    ["DEN\tOMA\t1\nDEN\tOmahha\t2", 'row 2: There is no node "Omahha". Did you mean "Omaha"?'],
    ["DEN\tOMA\t-1\nDEN\tOMA\t2", 'row 1: Traffic (Gbps): "-1" is negative'],
    ["DEN\tOMA\t1\nDEN\tOMA", "row 2: A new demand needs a value for Traffic (Gbps)"],
    ["DEN\tOMA\t1\t\t\t\t7", "row 1: There are 7 cells, but room for only 6"],
  ])("rejects %j with the row number and cause", (text, message) => {
    expect(() => pasteText(project, createDemandTable(project), text)).toThrow(message);
  });

  test("preserves km when its rounded miles are pasted, and propagates a new span id to risk groups", () => {
    const changed = pasteText(project, createSpanTable(project, MILES), "east\tDenver\tOmaha\t621.371", [0], 0, {
      decimal: "point",
    });
    expect(changed.spans).toEqual([{ id: "east", a: "DEN", b: "OMA", km: 1000 }]);
    expect(changed.riskGroups[0].spans).toEqual(["east"]);
  });

  test("disambiguates nodes with the same name by id", () => {
    const duplicateNames = { ...project, nodes: [...project.nodes, { id: "7", name: "Denver" }] };
    const table = createDemandTable(duplicateNames);
    expect(table.columns[0].getValue(duplicateNames.demands[0])).toBe("Denver (DEN)");
    expect(pasteText(duplicateNames, table, "Denver (7)\tSLC\t1").demands.at(-1).from).toBe("7");
    expect(() => pasteText(duplicateNames, table, "Denver\tSLC\t1")).toThrow('2 nodes are called "Denver"');
  });

  test("a matrix cell preserves the proportions of the pair's classes", () => {
    const { demands } = pasteText(project, createMatrixTable(project, undefined), "80\t7", [0], 2);
    expect(demands.map(({ gbps }) => gbps)).toEqual([60, 20, 200, 7]);
  });

  test("renaming a class updates its demands", () => {
    const changed = pasteText(project, createClassTable(project), "bronze\t25%", [0]);
    expect([changed.classes, changed.demands[1].class]).toEqual([[{ id: "bronze", survivingShare: 0.25 }], "bronze"]);
  });
});

describe("pasting and importing", () => {
  test.each([
    ["From\tTo\tGbps\nDEN\tOMA\t12,5\nOMA\tDEN\t55,125\nDEN\tSLC\t1.200", [12.5, 55.125, 1200]],
    ["From\tTo\tGbps\nDEN\tOMA\t12.5\nOMA\tDEN\t55,125\nDEN\tSLC\t1.200", [12.5, 55125, 1.2]],
    ["Source\tDestination\tDemand (Mbit/s)\r\ndenver\tÓmaha\t2 500\r\nTotal\t\t2500\r\n", [2.5]],
    ["A end\tZ end\tBandwidth\nDEN\tOMA\t4x100G\n\nOMA\tSLC\tOTU4", [400, 100]],
    ["von;nach;Verkehr\nDenver;Omaha;1.200,5", [1200.5]],
    ["from,to,gbps\nDenver,Omaha,1.200", [1.2]],
    ["From\tTo\tTraffic\n\t\tMbps\nDEN\tOMA\t500", [0.5]],
  ])("parse %j identically", async (text, expectedGbps) => {
    const { demands } = pasteText(project, createDemandTable(project), text);
    expect(demands.slice(3).map(({ gbps }) => gbps)).toEqual(expectedGbps);
    expect(demands).toEqual((await importText(text)).project.demands);
  });

  test.each([
    ["DEN\tOMA\t1.200", { option: "decimal" }],
    ["DEN\tOMA\t55,125", { option: "decimal" }],
    ["DEN\tOMA\t1,5\nOMA\tDEN\t2.5\nDEN\tSLC\t1,200", { option: "decimal" }],
    ["DEN\tOmahha\t1", { rename: { from: "Omahha", to: "Omaha" } }],
    ["DEN\tBoise\t1", { option: "addNodes" }],
  ])("report the same issue for %j", async (rows, expectedIssue) => {
    const text = `From\tTo\tGbps\n${rows}`;
    expect(computeAppend(createDemandTable(project), text).problems).toMatchObject([expectedIssue]);
    expect((await importText(text)).problems.filter(({ severity }) => severity === "error")).toMatchObject([
      expectedIssue,
    ]);
  });

  test.each([
    [{ decimal: "comma" }, "DEN\tOMA\t1.200", { to: "OMA", gbps: 1200 }],
    [{ renames: [{ from: "Omahha", to: "Omaha" }] }, "DEN\tOmahha\t1", { to: "OMA", gbps: 1 }],
    [{ addNodes: true }, "DEN\tBoise\t1", { to: "Boise", gbps: 1 }],
    [{ skipBadRows: true }, "DEN\tOMA\tmuch\nDEN\tSLC\t1", { to: "SLC", gbps: 1 }],
  ])("the import options %j resolve a paste's issue", (choices, text, expected) => {
    expect(pasteText(project, createDemandTable(project), text, [], 0, choices).demands.slice(3)).toMatchObject([
      expected,
    ]);
  });

  test.each([
    "From\tTo\tGbps\tGbps\nDEN\tOMA\t1\t2",
    "From\tTo\tGbps\tDirection\nDEN\tOMA\t1\tboth",
    "From\tTo\tTraffic (Erlang)\nDEN\tOMA\t1",
    "Traffic in Mbps\nFrom\tTo\tTraffic\nDEN\tOMA\t1",
    "\tDEN\tOMA\nDEN\t\t1\nOMA\t2\t",
  ])("%j does not match the columns, and opens the import preview", (text) => {
    expect(computeAppend(createDemandTable(project), text)).toHaveProperty("importOptions");
  });

  test.each(["Name\tLat\tLon\nBoise\t43.6\t-116.2", "Id\tName\tHome\nE1\tEdge\tBOI\nBOI\tBoise"])(
    "the nodes %j open the import preview, which derives ids and resolves homes",
    (text) => {
      expect(computeAppend(createNodeTable(project), text)).toHaveProperty("importOptions");
    },
  );

  test("a table without importAs rejects an unknown or duplicate heading", () => {
    const table = createClassTable(project);
    expect(() => pasteText(project, table, "Class\tPriority\tPriority\ngold\t1\t2")).toThrow("Columns 2 and 3");
    expect(() => pasteText(project, table, "Class\tPriority\tColour\ngold\t1\tred")).toThrow('no column "Colour"');
  });

  test("a heading's unit overrides the displayed unit", () => {
    const table = createSpanTable(project, MILES);
    expect(pasteText(project, table, "Distance (km)\n500", [0]).spans[0].km).toBe(500);
    expect(pasteText(project, table, "km\n621.371\n", [0], 0, { decimal: "point" }).spans[0].km).toBe(621.371);
    const catalogue =
      "Transceiver\tMode\tRate (Mbps)\tWidth\tReach (km)\tTail price\tRegen price\ncard\tfar\t100000\t50\t900\t1\t1";
    const { settings } = pasteText(project, createCatalogueTable(project, MILES), catalogue);
    expect(settings.transceivers[0].modes).toMatchObject([{ gbps: 100, reachKm: 900 }]);
  });

  test("nodes called A and B are not headings", () => {
    const letterNamed = { ...createEmptyProject(), nodes: [{ id: "A" }, { id: "B" }] };
    const { demands } = pasteText(letterNamed, createDemandTable(letterNamed), "A\tB\t100 Gbps\nB\tA\t5");
    expect(demands.map(({ gbps }) => gbps)).toEqual([100, 5]);
    expect(pasteText(letterNamed, createSpanTable(letterNamed, MILES), "A\tB\tkm\nA\tB\t5").spans).toMatchObject([
      { km: 5 },
    ]);
  });

  test("a matrix's headings are ids or names, and its corner states the unit", () => {
    const empty = { ...project, demands: [] };
    const table = createMatrixTable(empty, undefined);
    expect(pasteText(empty, table, "Mbps\tOMA\tdenver\nDenver\t500\t-\nOMA\t\t250", [0, 1, 2]).demands).toEqual([
      { from: "DEN", to: "OMA", gbps: 0.5 },
      { from: "OMA", to: "DEN", gbps: 0.25 },
    ]);
    expect(computeAppend(table, "\tOMA\tOmaha\nDEN\t1\t2\nSLC\t3\t4", empty)).toHaveProperty("importOptions");
  });

  test("blank cells without headings clear the cells that they cover", () => {
    const { demands } = pasteText(project, createDemandTable(project), "gold\t4\n\t\nbulk\t", [0, 1, 2], 3);
    expect(demands.map((demand) => [demand.class, demand.maxLatencyMs])).toEqual([
      ["gold", 4],
      [undefined, undefined],
      ["bulk", undefined],
    ]);
  });
});

describe("the clipboard", () => {
  test("pastes its own copy without asking for the decimal mark", () => {
    const precise = { ...project, demands: project.demands.with(0, { from: "DEN", to: "OMA", gbps: 1.125 }) };
    const text = copyCells(createDemandTable(precise), { indicesBelow: [0], column: 2 });
    expect(pasteText(precise, createDemandTable(precise), text, [1], 2).demands[1].gbps).toBe(1.125);
  });

  test("escapes spreadsheet formulas, and round-trips ids with special characters", () => {
    const nodes = ["=1+1", "<script>", "__proto__", "A#1", "'=2", 'a "b"'].map((id) => ({ id, lon: -100, lat: 40 }));
    const text = copyCells(createNodeTable({ ...project, nodes }), {
      indicesBelow: [],
      selected: [...nodes.keys()],
      column: 0,
    });
    expect(text).not.toMatch(/(^|\t)"?=/m);
    expect(text).toContain("\t-100");
    expect(pasteText(createEmptyProject(), createNodeTable(createEmptyProject()), text).nodes).toEqual(nodes);
  });

  test("round-trips any text", () => {
    const cell = fc.string({ unit: fc.constantFrom(..."a=+-@'\"\t\n ,"), minLength: 1 });
    fc.assert(
      fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1 }), (rows) => {
        const columns = [0, 1].map((index) => ({ name: `Column ${index}`, getValue: (row) => row[index] }));
        const text = copyCells({ rows, columns }, { indicesBelow: [], selected: [...rows.keys()], column: 0 });
        expect(
          parseDelimited(text, "copy", "\t")
            .rows.slice(1)
            .map(({ cells }) => cells),
        ).toEqual(rows);
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});

test.each([
  ["1,500.5", 1500.5],
  ["1,5", 1.5],
  ["0,125", 0.125],
  ["1 500.5", 1500.5],
  ["400G", 400],
])("%s parses as %d Gbps", (text, gbps) => {
  expect(parseNumber(text, { dimension: "rate" })).toBe(gbps);
});

test.each([
  ["omaha", undefined, [0, 1]],
  ["from:den gbps > 20", undefined, [0]],
  ["class=bulk", undefined, [1]],
  ["", { column: 2, isDescending: true }, [2, 0, 1]],
  ["", { column: 4, isDescending: false }, [2, 0, 1]],
])("filter %j with sort %j shows rows %j", (filter, sort, order) => {
  expect(computeRowOrder(createDemandTable(project), filter, sort)).toEqual(order);
});
