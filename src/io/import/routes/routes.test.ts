import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sumValues } from "../../../model/collections";
import { importFixture, tryImport } from "../../testing/importing";
import { createCollection, createFeature } from "../../testing/samples";

// Coordinates are km east and north of a point on the equator, where degrees are square.
const KM_PER_DEGREE = 111.195;
const toLonLat = ([east, north]: number[]) => [20 + east / KM_PER_DEGREE, north / KM_PER_DEGREE];
const parsePoints = (text: string) => text.split(" ").map((pair) => toLonLat(pair.split(",").map(Number)));
const createSites = (locations: Record<string, string>) =>
  Object.entries(locations).map(([name, location]) => createFeature("Point", parsePoints(location)[0], { name }));
const createLine = (geometry: string, properties = {}) =>
  createFeature("LineString", parsePoints(geometry), properties);
const createMultiLine = (geometries: string[], properties = {}) =>
  createFeature("MultiLineString", geometries.map(parsePoints), properties);

const describeSpans = (spans) =>
  spans
    .map(
      ({ a, b, km }) =>
        `${[a, b]
          .map((id) => id.replace(/Junction \d+/, "j"))
          .sort()
          .join("")} ${Number(km.toFixed(1))}`,
    )
    .sort();
const traceSpans = async (features: object[], options = {}) =>
  describeSpans((await importFixture({ map: createCollection(...features) }, options)).spans);

const ABC = createSites({ A: "0,0", B: "50,0", C: "100,0" });
const AC = createSites({ A: "0,0", C: "100,0" });

describe("a line is split", () => {
  test.each([
    ["at a site between its vertices", [...ABC, createLine("0,0 100,0")], ["AB 50", "BC 50"]],
    ["at a site beside it", [...AC, ...createSites({ B: "30,1.5" }), createLine("0,0 100,0")], ["AB 30", "BC 70"]],
    ["not at a site beyond reach", [...AC, ...createSites({ B: "30,3" }), createLine("0,0 100,0")], ["AC 100"]],
    ["with its stated length shared out", [...ABC, createLine("0,0 100,0", { id: "x", km: 120 })], ["AB 60", "BC 60"]],
    ["though it names its ends", [...ABC, createLine("100,0 50,0 0,0", { from: "A", to: "C" })], ["AB 50", "BC 50"]],
    ["not if it is a diagram's stroke", [...ABC, createLine("0,0 100,0", { from: "A", to: "C", km: 170 })], ["AC 170"]],
    [
      "where a spur ends on it",
      [...AC, ...createSites({ D: "40,30" }), createLine("0,0 100,0"), createLine("40,30 40,0")],
      ["Aj 40", "Cj 60", "Dj 30"],
    ],
    [
      "where a spur stops just short",
      [...AC, ...createSites({ D: "40,30" }), createLine("0,0 100,0"), createLine("40,30 40,0.1")],
      ["Aj 40", "Cj 60", "Dj 29.9"],
    ],
    [
      "once, for a short spur",
      [...AC, ...createSites({ D: "40,1" }), createLine("0,0 100,0"), createLine("40,1 40,0")],
      ["Aj 40", "Cj 60", "Dj 1"],
    ],
    [
      "at a site where another line ends",
      [...AC, ...createSites({ B: "40,0.5", D: "40,30.5" }), createLine("0,0 100,0"), createLine("40,0.5 40,30.5")],
      ["AB 40", "BC 60", "BD 30"],
    ],
    [
      "not where another only crosses",
      [
        ...AC,
        ...createSites({ D: "50,30", E: "50,-30" }),
        createLine("0,0 50,0 100,0"),
        createLine("50,30 50,0 50,-30"),
      ],
      ["AC 100", "DE 60"],
    ],
    ["not where it overshoots its site", [...AC, createLine("-0.5,0 100.5,0")], ["AC 101"]],
    [
      "where it ends on itself",
      [...createSites({ A: "0,0", B: "80,40" }), createLine("0,0 80,0 80,40 50,40 50,0")],
      ["Aj 50", "Bj 70", "Bj 70"],
    ],
  ])("%s", async (_, features, spans) => expect(await traceSpans(features)).toEqual(spans));

  test("by a line of another file, in either order", async () => {
    const [trunk, spur] = [
      createCollection(...AC, createLine("0,0 100,0")),
      createCollection(...createSites({ D: "40,30" }), createLine("40,30 40,0")),
    ];
    for (const files of [
      { trunk, spur },
      { spur, trunk },
    ])
      expect(describeSpans((await importFixture(files)).spans)).toEqual(["Aj 40", "Cj 60", "Dj 30"]);
  });

  test("across the antimeridian", async () => {
    const points = [179, 180, -179].map((lon, index) => createFeature("Point", [lon, 1], { name: "ABC"[index] }));
    expect(
      await traceSpans([
        ...points,
        createFeature("LineString", [
          [179, 1],
          [-179, 1],
        ]),
      ]),
    ).toEqual(["AB 111.2", "BC 111.2"]);
  });
});

describe("a ring", () => {
  const ring = createLine("0,0 40,0 40,30 0,30 0,0");

  test.each([
    ["that starts between sites", createSites({ A: "40,0", B: "40,30", C: "0,30" }), ["AB 30", "AC 70", "BC 40"]],
    ["of two sites", createSites({ A: "0,0", B: "40,30" }), ["AB 70", "AB 70"]],
    ["of one site", createSites({ A: "0,0" }), ["Aj 70", "Aj 70"]],
    ["of none", [], ["jj 70", "jj 70"]],
  ])("%s stays a ring", async (_, locations, spans) => expect(await traceSpans([...locations, ring])).toEqual(spans));

  test("of two files' routes keeps both", async () => {
    const [north, south] = [
      createCollection(...AC, createLine("0,0 50,20 100,0")),
      createCollection(createLine("100,0 50,-20 0,0")),
    ];
    expect((await importFixture({ north, south })).spans).toHaveLength(2);
  });

  test("in a city is not connected to a neighbouring line's sites", async () => {
    const locations = createSites({ A: "0,0", B: "1,0", C: "1,1", D: "0.5,1.4", E: "2,1.4" });
    expect(await traceSpans([...locations, createLine("0,0 1,0 1,1 0,1 0,0"), createLine("0.5,1.4 2,1.4")])).toEqual([
      "AB 1",
      "AC 2",
      "BC 1",
      "DE 1.5",
    ]);
  });
});

describe("sections", () => {
  test("merge in any order and direction and preserve their length, as lines or as parts", () =>
    fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(fc.integer({ min: 1, max: 599 }), { maxLength: 40 }),
        fc.iterator(fc.nat(99)),
        fc.boolean(),
        async (cuts, randomValues, areParts) => {
          const kms = [0, ...cuts.sort((a, b) => a - b), 600].map((cut) => `${cut / 100},0`);
          const geometries = kms
            .slice(1)
            .map((km, index) => ({
              geometry: randomValues.next().value % 2 ? `${kms[index]} ${km}` : `${km} ${kms[index]}`,
              order: randomValues.next().value,
            }))
            .sort((a, b) => a.order - b.order)
            .map(({ geometry }) => geometry);
          const lines = areParts ? [createMultiLine(geometries)] : geometries.map((geometry) => createLine(geometry));
          expect(await traceSpans([...createSites({ A: "0,0", B: "2.5,0", C: "6,0" }), ...lines])).toEqual([
            "AB 2.5",
            "BC 3.5",
          ]);
        },
      ),
      { seed: 1, numRuns: 40 },
    ));

  test("merge across small gaps, even near a site", async () => {
    const lines = ["0,0 0.5,0", "0.52,0 1,0", "1.03,0 1.5,0", "1.55,0 3,0"].map((geometry) => createLine(geometry));
    expect(await traceSpans([...createSites({ A: "0,0", B: "3,0" }), ...lines])).toEqual(["AB 2.9"]);
  });

  test("that branch divide their line's stated length", async () => {
    const branched = createMultiLine(["50,0 50,25", "100,0 50,0", "0,0 50,0"], { km: 250 });
    expect(await traceSpans([...AC, ...createSites({ D: "50,25" }), branched])).toEqual(["Aj 100", "Cj 100", "Dj 50"]);
  });

  test("that are planned do not complete a route", async () => {
    const { spans, candidateSpans } = await importFixture({
      map: createCollection(...AC, createLine("0,0 60,0"), createLine("60,0 100,0", { status: "proposed" })),
    });
    expect([describeSpans(spans), describeSpans(candidateSpans)]).toEqual([["Aj 60"], ["Cj 40"]]);
  });

  test("across a wide gap are merged with a warning, whose remedy separates them", async () => {
    const features = [...AC, createLine("0,0 50,0"), createLine("51,0 100,0")];
    const { problems } = await tryImport({ map: createCollection(...features) });
    expect(problems[0].message).toContain("1,000 m from feature 3 to another line");
    expect(await traceSpans(features, problems[0].offers[0].settings)).toEqual(["Aj 50", "Cj 49"]);
  });
});

test("duplicate geometry is one span, unless the remedy is applied", async () => {
  const features = [...ABC, createLine("0,0 100,0"), createLine("50,0 25,0.01 0,0")];
  const { project, problems } = await tryImport({ map: createCollection(...features) });
  expect(describeSpans(project.spans)).toEqual(["AB 50", "BC 50"]);
  expect(await traceSpans(features, problems[0].offers[0].settings)).toEqual(["AB 50", "AB 50", "BC 50"]);
});

test.each([
  [{ length: 66 }, 106.2, "miles"],
  [{ length: 105_000 }, 105, "metres"],
  [{ length: 344_488 }, 105, "feet"],
  [{ length: 0 }, 100, "Losing"],
  [{ length_km: 66 }, 66, "shorter than its straight line of 100 km. It would fit if it was written in miles"],
  [{ length_km: 344_488 }, 344_488, "written in feet"],
  [{ length: 400 }, 400, "4 times its line on the map"],
])("the length %j is %d km", async (properties, km, expectedWarning) => {
  const { project, warnings } = await tryImport({ map: createCollection(...AC, createLine("0,0 100,0", properties)) });
  expect(describeSpans(project.spans)).toEqual([`AC ${km}`]);
  expect(warnings[0]).toContain(expectedWarning);
});

test.each([
  { source: "survey" },
  { source: "Bing", to: "2019" },
  { start: "2019" },
  { source: "GPS", from: "A", to: "C" },
])("the tags %j create no node", async (tags) =>
  expect(await traceSpans([...AC, createLine("0,0 100,0", tags)])).toEqual(["AC 100"]),
);

test("among dense sites, a line connects only to those nearest to it", async () => {
  const denseSites = createSites({ A: "0,0", B: "1,0.05", C: "2,0", D: "1,0.6" });
  expect(await traceSpans([...denseSites, createLine("0,0 2,0")])).toEqual(["AB 1", "BC 1"]);
});

test("a line's geometry disambiguates two sites with the same name", async () => {
  const sameNameSites = [...createSites({ Twin: "0,0" }), ...createSites({ Twin: "100,0", B: "100,50" })];
  expect(await traceSpans([...sameNameSites, createLine("100,0 100,50", { from: "Twin", to: "B" })])).toEqual([
    "BTwin-2 50",
  ]);
});

test("total length is conserved for random lines", () => {
  const point = fc
    .tuple(fc.nat(6), fc.nat(6), fc.constantFrom(0, 0, 0.02, 0.4))
    .map(([x, y, off]) => [2 * x + off, 2 * y]);
  const geometry = fc.array(point, { minLength: 2, maxLength: 4 });
  return fc.assert(
    fc.asyncProperty(
      fc.array(point, { maxLength: 5 }),
      fc.array(geometry, { minLength: 1, maxLength: 6 }),
      async (locations, geometries) => {
        const features = [
          ...locations.map((location) => createFeature("Point", toLonLat(location))),
          ...geometries.map((points) => createLine(points.join(" "))),
        ];
        const { project, assumed } = await tryImport({ map: createCollection(...features) }, { opposites: "separate" });
        const steps = geometries.flatMap((points) =>
          points.slice(1).map(([x, y], index) => Math.hypot(x - points[index][0], y - points[index][1])),
        );
        const lostKm = sumValues(steps) - sumValues(project.spans.map(({ km }) => km));
        // Only a loop under 100 m may be dropped, and it is reported.
        const loops = Number(/Dropped (\d+) self-loop/.exec(assumed)?.[1] ?? 0);
        // Only a spur of up to 250 m may be added, and it is reported.
        const spurs = Number(/Added (\d+) span/.exec(assumed)?.[1] ?? 0);
        expect(lostKm).toBeGreaterThan(-0.02 - 0.25 * spurs);
        expect(lostKm).toBeLessThan(0.02 + 0.1 * loops);
      },
    ),
    { seed: 1, numRuns: Number(process.env.FENWAY_TEST_RUNS ?? 100) },
  );
});
