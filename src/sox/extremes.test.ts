import { beforeEach, expect, test } from "vitest";
import { startCountingClock } from "../model/testing/clock";
import { isInputError } from "../model/errors";
import { toProject } from "../model/projectFile";
import { verifyDesign } from "../verify/design/verifyDesign";
import { exportMip } from "./exact/export";
import { simulateFailure } from "./operation/simulateFailure";
import { sweepFailures } from "./operation/sweep";
import { createNetwork } from "./testing/networks";
import { solve } from "./testing/solve";

beforeEach(startCountingClock);

const EXTREMES = [Number.MIN_VALUE, 1e-12, 1e-6, 1e-3, 1e9, 1e15, 1e21, Number.MAX_VALUE];

const sample = createNetwork(
  ["A-M 600", "M-B 600", "A-B 900"],
  { A: 2, B: 1 },
  [
    { from: "A", to: "B", gbps: 150, class: "bulk" },
    { from: "B", to: "A", gbps: 0.01, maxLatencyMs: 9 },
  ],
  {
    classes: [{ id: "bulk", survivingShare: 0.5 }],
    installed: { tails: { "A#1": 1 }, regens: { M: 1 } },
    settings: { maxUtilization: 0.9 },
  },
);

function withValue(project, path, value) {
  const changed = structuredClone(project);
  const keys = path.split(" ");
  keys.slice(0, -1).reduce((part, key) => part[key], changed)[keys.at(-1)] = value;
  return changed;
}

/** Runs `work` with each of EXTREMES at `path`, and returns the errors other than InputError. */
async function collectCrashes(project, path, work) {
  const crashes = [];
  for (const value of EXTREMES) {
    try {
      await work(toProject(withValue(project, path, value), "extreme"));
    } catch (error) {
      if (!isInputError(error)) crashes.push(`${value}: ${error.message}`);
    }
  }
  return crashes;
}

function useDesign(project) {
  verifyDesign(project);
  sweepFailures(project, () => {});
  simulateFailure(project, { spans: ["s2"], routers: ["A#1"] }, undefined);
}

test.each([
  "settings reachKm",
  "settings wavelengthGbps",
  "settings maxUtilization",
  "settings costs tail",
  "settings costs regen",
  "settings costs port",
  "spans 0 km",
  "demands 0 gbps",
  "demands 1 maxLatencyMs",
  "classes 0 survivingShare",
  "installed tails A#1",
  "installed regens M",
])("no finite number in %s crashes a design", async (path) => {
  const crashes = await collectCrashes(sample, path, async (project) => {
    for (const algorithm of ["legacy", "optimal", "auto"]) {
      const { verificationResult, ...design } = await solve(project, { algorithm, timeLimit: 0.05 });
      expect(verificationResult.onlyUnsurvived, verificationResult.faults[0]).toBe(true);
      if (algorithm === "auto") useDesign(design.project);
    }
    expect(exportMip(project, "lp")).not.toMatch(/NaN|Infinity/);
  });
  expect(crashes).toEqual([]);
});

test.each(["design cost", "design tails A#1", "design scenarios 0 links 0 count", "demands 0 gbps"])(
  "no finite number in %s crashes the use of a stored design",
  async (path) => {
    expect(await collectCrashes((await solve(sample, { timeLimit: 0.05 })).project, path, useDesign)).toEqual([]);
  },
);

const modern = {
  ...sample,
  installed: {},
  spans: sample.spans.map((span) => ({ ...span, fibres: 1, maxFibres: 9, bandGhz: 300 })),
  settings: {
    ...sample.settings,
    costs: { ...sample.settings.costs, fibreKm: 0.01 },
    spectrum: { bandGhz: 300, slotGhz: 25 },
    line: { lossDbPerKm: 0.2, amplifierKm: 80 },
    transceivers: [
      {
        id: "t",
        tail: 1,
        regen: 2,
        modes: [100, 200].map((gbps) => ({
          id: `${gbps}G`,
          gbps,
          widthGhz: 50,
          gbaud: 60,
          osnrDb: gbps / 10,
          reachKm: 2000,
        })),
      },
    ],
  },
};

test.each([
  ...["gbps", "widthGhz", "gbaud", "osnrDb", "reachKm"].map((field) => `settings transceivers 0 modes 0 ${field}`),
  ...["costs fibreKm", "spectrum slotGhz", "line lossDbPerKm", "line amplifierKm"].map((path) => `settings ${path}`),
  ...["km", "gsnrDb", "fibres", "maxFibres", "bandGhz"].map((field) => `spans 0 ${field}`),
])("no finite number in %s crashes a design with a catalogue", async (path) => {
  const crashes = await collectCrashes(modern, path, async (project) => {
    expect((await solve(project, { timeLimit: 0.01 })).verificationResult.faults).toEqual([]);
  });
  expect(crashes).toEqual([]);
});

test("the InputError names the invalid value", async () => {
  await expect(solve(withValue(sample, "demands 0 gbps", 1e21))).rejects.toThrow(/demands row 1.*1e\+21 Gbps/);
});
