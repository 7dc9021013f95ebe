import { describe, expect, test } from "vitest";
import { importDemands, importErrors, importFixture, importSpans, tryImport } from "../../testing/importing";
import { createWorkbook } from "../../testing/samples";
import { TEMPLATES } from "./templates";

const CLEAN = 'from,to,km\n"Washington, DC",Cœur d’Alène,1234.5\nCœur d’Alène,Reno,80\n';
const SPANS = [
  ["Washington, DC", "Cœur d’Alène", 1234.5],
  ["Cœur d’Alène", "Reno", 80],
];
const encodeUtf16 = (text: string) => Buffer.from(text, "utf16le");

describe("the same spans, in each encoding and dialect", () => {
  test.each(
    Object.entries({
      "UTF-8 with a byte-order mark": `\uFEFF${CLEAN}`,
      "UTF-16LE with a byte-order mark": encodeUtf16(`\uFEFF${CLEAN}`),
      "UTF-16LE without": encodeUtf16(CLEAN),
      "UTF-16BE without": encodeUtf16(CLEAN).swap16(),
      "windows-1252": Buffer.from(CLEAN.replaceAll("œ", "\x9c").replaceAll("’", "\x92"), "latin1"),
      "CR line endings": CLEAN.replaceAll("\n", "\r"),
      "semicolons and decimal commas": "From;To;Länge (km)\nWashington, DC;Cœur d’Alène;1.234,5\nCœur d’Alène;Reno;80",
      "tabs and spaced thousands":
        "A-End\tZ-End\tDistance\nWashington, DC\tCœur d’Alène\t1\u202f234,5\nCœur\u00a0d’Alène\tReno\t80",
      "Excel's sep line": "sep=|\nsrc|dst|len\nWashington, DC|Cœur d’Alène|1,234.5\nCœur d’Alène|Reno|80",
      "a title, blank rows and a total": `Fibre, 2026,\n,,\n${CLEAN.replace("\nC", "\n\n,,\nC")}Total,,1314.5\n\nSource: survey\n`,
      "spaces after commas":
        'NEAR END, FAR END, LENGTH_KM\n "Washington, DC", Cœur d’Alène, "1,234.50"\nCœur d’Alène, Reno , 80',
      "a row of units": 'from,to,length\n,,m\n"Washington, DC",Cœur d’Alène,1234500\nCœur d’Alène,Reno,80 km',
      "a unit column": 'from,to,length,unit\n"Washington, DC",Cœur d’Alène,1234500,m\nCœur d’Alène,Reno,80,km',
      xlsx: createWorkbook({
        Readme: [["Ask the fibre team"]],
        Routes: [[], [null, "Site A", "Site B", "km"], ...SPANS.map((row) => [null, ...row])],
      }),
      xls: createWorkbook({ Sheet1: [["from", "to", "km"], ...SPANS] }, "biff8"),
    }),
  )("%s", async (_, file) => expect(await importSpans({ file })).toEqual(SPANS));
});

describe("units", () => {
  test.each([
    ["traffic (Mbps)", "220500", 220.5],
    ["Traffic in Mbit/s", "500", 0.5],
    ["Traffic（Mbps）", "500", 0.5],
    ["demandTbps", "2", 2000],
    ["traffic", "1.2 Tbps", 1200],
    ["Mbps", "400G", 400],
    ["traffic", "4x100GE", 400],
    ["traffic [GB/s]", "2", 16],
  ])("%s: %s is %d Gbps", async (heading, cell, gbps) => {
    expect(await importDemands(`from,to,${heading}\nA,B,${cell}`)).toEqual([["A", "B", gbps]]);
  });

  test("miles come from a heading, a cell, a title, a cell format or the lengthUnit option", async () => {
    const files = [
      "a,b,miles\nA,B,100",
      "a,b,km\nA,B,100 mi",
      "Lengths in miles\na,b,length\nA,B,100",
      createWorkbook({
        S: [
          ["a", "b", "length"],
          ["A", "B", { t: "n", v: 100, z: '0 "miles"' }],
        ],
      }),
    ];
    for (const file of files) expect(await importSpans({ file })).toEqual([["A", "B", 160.9344]]);
    expect(await importSpans("a,b,length\nA,B,100", { lengthUnit: "miles" })).toEqual([["A", "B", 160.9344]]);
  });

  test("degrees may have hemispheres, minutes and decimal commas", async () => {
    const { nodes } = await importFixture("city;lat;long\nP;33°30'S;70,125 W");
    expect(nodes).toEqual([{ id: "P", lat: -33.5, lon: -70.125 }]);
  });
});

describe("ambiguity", () => {
  test("1.234 between semicolons is ambiguous, unless another cell or the decimal option resolves it", async () => {
    const file = "from;to;km\nA;B;1.234";
    expect(await importErrors(file)).toContain('row 2: km "1.234" could be 1.234 or 1234');
    expect(await importSpans(file, { decimal: "comma" })).toEqual([["A", "B", 1234]]);
    expect((await importSpans(`${file}\nB;C;7,5`))[0][2]).toBe(1234);
    expect((await importSpans(`${file}\nB;C;7.5`))[0][2]).toBe(1.234);
  });

  test("a guessed code page is reported, and the encoding option overrides it", async () => {
    const file = Buffer.from("from,to,km\n\xca\xe8\xe5\xe2,B,1", "latin1");
    expect((await tryImport({ file })).assumptions).toContainEqual(expect.objectContaining({ option: "encoding" }));
    expect(await importSpans({ file }, { encoding: "windows-1251" })).toEqual([["Киев", "B", 1]]);
  });

  test("a file that mixes encodings is reported", async () => {
    const file = Buffer.concat([Buffer.from("from,to,km\nZürich,B,1\n"), Buffer.from("Gen\xe8ve,B,1", "latin1")]);
    expect((await tryImport({ file })).assumptions).toContainEqual(expect.objectContaining({ option: "encoding" }));
  });

  test("unknown headings are named, and can be mapped", async () => {
    const file = "here,there,trek\nA,B,5";
    expect(await importErrors(file)).toContain('"here", "there", "trek"');
    const columns = Object.entries({ here: "from", there: "to", trek: "km" }).map(([heading, field]) => ({
      heading,
      field,
    }));
    expect(await importSpans(file, { columns })).toEqual([["A", "B", 5]]);
  });

  test("a first row of data is not lost as a header", async () => {
    const { errors, tables } = await tryImport("Site A,Site B,80\nSite B,Site C,90");
    expect(errors[0]).toContain("A table needs headings");
    expect(tables[0].rows).toBe(2);
  });

  test.each([
    ["m.csv", 10],
    ["plan_T.csv", 10],
    ["traffic (M).csv", 0.01],
    ["traffic in T.csv", 10_000],
    ["traffic_mbps.csv", 0.01],
  ])("a lone letter in the name %s is a unit only where it is marked as one", async (name, gbps) => {
    expect(await importDemands({ [name]: ",A,B\nA,0,10\nB,0,0" })).toEqual([["A", "B", gbps]]);
  });

  test("a title that ends in a lone letter gives no unit", async () => {
    expect(await importSpans("Fibre plan M\n\nfrom,to,length\nA,B,500")).toEqual([["A", "B", 500]]);
  });

  test("a matrix of distances is not taken for traffic", async () => {
    expect(await importErrors("km,A,B\nA,0,5\nB,5,0")).toContain("distances");
  });
});

describe("invalid rows", () => {
  test("are all reported at once, each with its row, and can be skipped", async () => {
    const file = "from,to,km\nA,B,far\n\nA,,5\nWashington, DC,B,5\nA,B,-1\nA,B,5 kg\nA,B,9";
    expect((await tryImport(file)).errors.map((error) => /row (\d)/.exec(error)[1]).sort()).toEqual([
      "2",
      "4",
      "5",
      "6",
      "7",
    ]);
    const { project, warnings } = await tryImport(file, { skipBadRows: true });
    expect([project.spans.length, warnings.filter((line) => line.includes("Skipped")).length]).toEqual([1, 5]);
  });

  test("a length that a spreadsheet turned into a date is not read as its serial number", async () => {
    const file = createWorkbook({
      S: [
        ["from", "to", "km"],
        ["A", "B", { t: "n", v: 46143, z: "d-mmm" }],
      ],
    });
    expect(await importErrors({ file })).toContain('row 2: km "2026-05-01" is not a number');
  });
});

describe("matrices", () => {
  test.each([
    ",A,B\nA,0,1.5\nB,2,0",
    "Source,A,B,Total,Remarks\nA,-,1.5,1.5,checked\nB,2,x,2,\nTotal,2,1.5,3.5",
    "Busy hour (Mbps)\n\n;A;B\nA;;1500\nB;2000",
    "A,B\nA,0,1.5\nB,2,0",
    "A,B,From\n0,1.5,A\n2,0,B",
    "A,B\n,1.5,A\n2,-,B",
    "B;A;Mbps\n1500;;A\n;2000;B",
    "A,B,From,Comment\n0,1.5,A,checked\n2,0,B,a guess",
    "A,B,From,Comment\n0,1.5,A\n2,0,B,100G",
    "A,B,From,Backup,Owner\n0,1.5,A,B,core\n2,0,B,A,metro",
    "A,B\n0,1.5,A,checked\n2,0,B\nSource: survey",
    "A,B,Comment,From\n0,1.5,checked,A\n2,0,a guess,B",
    "Comment,From,B,A\nchecked,A,1.5,0\n,B,0,2",
    "Comment,B,A,From\nchecked,1.5,0,A\n,0,2,B",
    ",A,B,Backup\nA,0,1.5,B\nB,2,0,A",
  ])("%j", async (file) =>
    expect(await importDemands(file)).toEqual([
      ["A", "B", 1.5],
      ["B", "A", 2],
    ]),
  );

  test("remarks after the labels are omitted, with a note", async () => {
    const { project, assumed } = await tryImport("A,B,From,Comment\n0,1.5,A,checked\n2,0,B,late,sorry");
    expect(project.spans).toEqual([]);
    expect(assumed).toContain('Left out as notes or totals: column "Comment", column E');
  });

  test("an invalid cell or a shifted label is rejected with its row", async () => {
    const file = "A,B,C,From,Comment\n0,1,2,A,checked\n3,0,4,B,checked\n";
    expect(await importErrors(file.replace("1", "lots"))).toContain('row 2, column B: "lots" is not a number');
    expect(await importErrors(`${file}5,6,5,0,C`)).toContain('row 4: Column D holds "0", not a source');
  });

  test("a list whose remarks repeat its headings stays a list", async () => {
    expect(await importSpans("km,A,B,Fed from,Comment\n5,Oslo,Bergen,A,new\n7,Bergen,Molde,B,old")).toEqual([
      ["Oslo", "Bergen", 5],
      ["Bergen", "Molde", 7],
    ]);
    expect(await importSpans("A,B,km,Fed from,Comment\n1,2,5,A,new\n2,3,7,B,old\n3,1,9,A,old")).toHaveLength(3);
  });
});

test("the templates make one network, with no problems", async () => {
  const { matrix, demands, ...network } = TEMPLATES;
  const { project, problems } = await tryImport({ ...network, demands });
  expect(problems).toEqual([]);
  expect([project.nodes, project.spans, project.links, project.demands].map(({ length }) => length)).toEqual([
    4, 4, 3, 4,
  ]);
  expect((await importDemands({ ...network, matrix })).sort()).toEqual(
    (await importDemands({ ...network, demands })).sort(),
  );
});
