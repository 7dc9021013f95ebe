import { afterAll, expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { verifyDesign } from "../../verify/design/verifyDesign";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { createStudyRunner, NO_TIMEOUT } from "../testing/solving";
import { compareBands } from "../../studies/whatIf/comparisons";
import { compareTransceivers } from "../../studies/whatIf/transceivers";
import { planGrowth } from "../../studies/growth/planGrowth";
import { rankSpans } from "../../studies/whatIf/candidateSpans";
import { sweepParameter } from "../../studies/whatIf/parameterSweep";
import { describeCaveats } from "../../studies/whatIf/summary";
import { describePurchases } from "../../studies/growth/summary";

const pool = createInlinePool();
afterAll(() => pool.close());
const runTestStudy = createStudyRunner(pool);

const options = { ...NO_TIMEOUT, gap: 0 };
const VERIFY_TRIALS = {
  onTrial: ({ project, design }) => void expect(verifyDesign({ ...project, design }).faults).toEqual([]),
};
const listCosts = (rows) => rows.map(({ cost }) => cost);

// The span leaves an OSNR of 26.5 dB. A band holds two wavelengths, and another fibre pair costs 10.
function createSitePair(gbps, costs = { fibreKm: 0.1 } as object) {
  const mode = (rate, osnrDb) => ({ id: `${rate}G`, gbps: rate, widthGhz: 2400, gbaud: 62.5, osnrDb });
  const transceivers = [
    { id: "small", tail: 1, regen: 2, modes: [mode(200, 16)] },
    { id: "large", tail: 1.5, regen: 3, modes: [mode(400, 24)] },
  ];
  const { settings, ...plain } = createEmptyProject();
  return {
    ...plain,
    settings: {
      ...settings,
      transceivers,
      spectrum: { bandGhz: 4800, slotGhz: 1200 },
      costs: { ...settings.costs, ...costs },
      failures: { spans: false, routers: false },
    },
    nodes: ["A", "B"].map((id) => ({ id, routers: 1 })),
    spans: [{ id: "AB", a: "A", b: "B", km: 100, gsnrDb: 20 }],
    demands: [{ from: "A", to: "B", gbps }],
  };
}

test("growth installs the transceivers and the fibre that it buys", async () => {
  const { years } = await runTestStudy(
    planGrowth,
    createSitePair(750),
    { ...options, growth: 40, years: 2 },
    VERIFY_TRIALS,
  );
  expect(years.map(({ purchases }) => describePurchases(purchases))).toEqual([
    "4 large tails",
    "2 large tails, 1 fibre pair",
    "2 large tails",
  ]);
  expect(listCosts(years)).toEqual([6, 13, 3]);
});

test("growth ends at the year that the spectrum cannot hold", async () => {
  const plan = await runTestStudy(planGrowth, createSitePair(750, {}), { ...options, growth: 40, years: 2 });
  expect([plan.ending, listCosts(plan.years)]).toEqual(["too-full", [6]]);
  expect(describeCaveats(plan)).toContain("Year 1 has no design");
});

test("a wider margin excludes the faster mode", async () => {
  const { points } = await runTestStudy(
    (project, range) => sweepParameter(project, "margin", range),
    createSitePair(400),
    { ...options, from: 2, to: 3, steps: 2 },
    VERIFY_TRIALS,
  );
  expect(listCosts(points)).toEqual([3, 4]);
  expect(() => sweepParameter(createSitePair(400), "reach")).toThrow("Sweep the margin instead");
});

test("the L band saves a fibre pair less its amplifiers, at an assumed price", async () => {
  const comparison = await runTestStudy(compareBands, createSitePair(1200), options, VERIFY_TRIALS);
  expect(comparison).toMatchObject({
    sides: [{ cost: 19 }, { cost: 15.7, lBandCost: 6.7, isOptimal: true }],
    difference: { found: 3.3, least: 3.3, most: 3.3 },
    isPriceAssumed: true,
  });
});

test("the L band saves nothing if its amplifiers cost more than a fibre pair", async () => {
  expect(
    await runTestStudy(compareBands, createSitePair(1200, { fibreKm: 0.1, lBandKm: 0.15 }), options, VERIFY_TRIALS),
  ).toMatchObject({
    sides: [{ cost: 19 }, { cost: 24, lowerBound: 19 }],
    difference: { found: 0, least: 0, most: 0 },
    isPriceAssumed: false,
  });
});

test("an unused L band costs nothing", async () => {
  expect(listCosts((await runTestStudy(compareBands, createSitePair(800), options, VERIFY_TRIALS)).sides)).toEqual([
    6, 6,
  ]);
});

test("the L band is priced where no fibre can be added", async () => {
  const { sides, tooFull } = await runTestStudy(compareBands, createSitePair(1200, {}), options, VERIFY_TRIALS);
  expect([sides, tooFull]).toMatchObject([[{ label: "C+L band", cost: 11 }], [{ label: "C band" }]]);
});

test("each transceiver's value is the extra cost of a design without it", async () => {
  const { designs } = await runTestStudy(compareTransceivers, createSitePair(600), options, VERIFY_TRIALS);
  expect(designs).toMatchObject([
    { cost: 5 },
    { without: "small", extra: { found: 1 } },
    { without: "large", extra: { found: 11 }, addedFibres: 1 },
  ]);
});

test("a candidate span saves the fibre pair, and its GSNR is recorded", async () => {
  const candidateSpans = [{ id: "new", a: "A", b: "B", km: 100 }];
  const recorded = [] as unknown[];
  const onTrial = ({ design }) => void recorded.push(Object.keys(design.spanGsnrDb ?? {}));
  const { candidates } = await runTestStudy(rankSpans, { ...createSitePair(1200), candidateSpans }, options, {
    onTrial,
  });
  expect([candidates[0].saving.found, recorded]).toEqual([10, [[], ["new"]]]);
});
