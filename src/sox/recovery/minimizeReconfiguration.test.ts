import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { countIpWavelengths, subtractWavelengths } from "../../model/ipLinks";
import { parseProject } from "../../model/projectFile";
import { simulateFailure } from "../operation/simulateFailure";
import { sweepFailures } from "../operation/sweep";
import { createNetwork, createRandomNetwork } from "../testing/networks";
import { listSeeds } from "../testing/seeds";
import { solve } from "../testing/solve";

const loadExample = (name) => parseProject(readFileSync(`public/examples/${name}.json`, "utf8"), name);
const withSettings = (project, settings) => ({ ...project, settings: { ...project.settings, ...settings } });
const countMoves = ({ wavelengthsSetUp, wavelengthsTornDown, sparesTornDown = 0 }) =>
  wavelengthsSetUp + wavelengthsTornDown + sparesTornDown;

async function solveAndSweep(input, options = {}) {
  const { project, verificationResult } = await solve(input, { gap: 0.005, timeLimit: 3, ...options });
  expect(verificationResult.faults).toEqual([]);
  const entries = [];
  sweepFailures(project, (entry) => entries.push(entry));
  return { project, entries, rerouted: entries.filter(({ transientShare }) => transientShare === 1) };
}

describe("on the 4-node grid", () => {
  let result;
  beforeAll(async () => void (result = await solveAndSweep(loadExample("4node-450"))));

  test("rerouting alone carries at least 86% of the traffic in every failure", () => {
    expect(Math.min(...result.entries.map(({ transientShare }) => transientShare))).toBeGreaterThan(0.86);
  });

  test("a failure that rerouting alone carries moves no wavelength", () => {
    expect(result.rerouted.length).toBeGreaterThanOrEqual(8);
    expect(result.rerouted.filter(countMoves)).toEqual([]);
  });

  test("failures tear down spares, and at most 2 working wavelengths", () => {
    const getMax = (field) => Math.max(...result.entries.map((entry) => entry[field]));
    expect(getMax("wavelengthsTornDown")).toBeLessThanOrEqual(2);
    expect(getMax("sparesTornDown")).toBeGreaterThan(2);
  });

  test("the no-failure traffic fits without the spares", () => {
    const { project } = result;
    const [{ failed, links, spareLinks }] = project.design.scenarios;
    const working = subtractWavelengths(links, spareLinks);
    expect(countIpWavelengths(working)).toBe(countIpWavelengths(links) - countIpWavelengths(spareLinks));
    const design = { ...project.design, scenarios: [{ failed, links: working }] };
    expect(simulateFailure({ ...project, design }, {}, undefined).replaced.deliveredShare).toBe(1);
  });

  test("a design without spareLinks counts every tear-down as working", () => {
    const { project, entries } = result;
    const scenarios = project.design.scenarios.map(({ spareLinks, ...scenario }) => scenario);
    const counts = [];
    sweepFailures({ ...project, design: { ...project.design, scenarios } }, (entry) =>
      counts.push([entry.wavelengthsTornDown, entry.sparesTornDown]),
    );
    expect(counts).toEqual(entries.map((entry) => [entry.wavelengthsTornDown + entry.sparesTornDown, undefined]));
  });
});

test("spares do not raise a maximum working tear-down of 0", async () => {
  const ring = createNetwork(["X-Y 300", "Y-Z 300", "Z-X 300"], { X: 2, Y: 2, Z: 2 }, [
    { from: "X", to: "Y", gbps: 200 },
    { from: "Y", to: "X", gbps: 200 },
    { from: "X", to: "Z", gbps: 100 },
  ]);
  const { project, entries } = await solveAndSweep(ring);
  expect(countIpWavelengths(project.design.scenarios[0].spareLinks)).toBeGreaterThan(0);
  expect(entries.filter(({ wavelengthsTornDown }) => wavelengthsTornDown > 0)).toEqual([]);
});

describe.each([
  ["all", {}],
  ["broken", { restoration: "broken" }],
  ["a spectrum limit", { spectrum: { bandGhz: 4800, slotGhz: 12.5 } }],
  ["priced ports", { costs: { tail: 1, regen: 1, port: 0.25 } }],
  ["top-class protection", { topClassSurvivesRerouting: true }],
])("with %s", (_, settings) => {
  test.each(listSeeds(3))("a failure that rerouting alone carries moves no wavelength, seed %i", async (seed) => {
    const { rerouted } = await solveAndSweep(withSettings(createRandomNetwork(seed, 3), settings), { timeLimit: 0.5 });
    expect(rerouted.length).toBeGreaterThan(0);
    expect(rerouted.filter(countMoves)).toEqual([]);
  });
});
