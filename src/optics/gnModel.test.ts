import { expect, test } from "vitest";
import { createEmptyProject } from "../model/project";
import { createCascadeModel, withInputPadding, createVariableGainModel } from "./amplifiers";
import { computeAseNoise, C_BAND, DEFAULT_LINE, computeGsnrDb, computeNliNoise, toDb } from "./gnModel";
import { canCross, computeMarginDb, getSpanGsnrDb } from "./signal";

const section = { km: 80, lossDbPerKm: 0.2, launchDbm: 0 };
const getMaxDb = (noise) => toDb(Math.max(...noise));

test("amplifier OSNR equals 58 dB plus the input power minus the noise figure", () => {
  const [noise] = computeAseNoise({ inputDbm: -20, noiseFigureDb: 5 }, { ...C_BAND, firstHz: 193.4e12, baud: 12.5e9 });
  expect(-toDb(noise)).toBeCloseTo(58 - 20 - 5, 0);
});

test("interference equals the direct sum over all channel pairs", () => {
  const [alpha, beta2, gamma, watts, baud] = [0.2 / 4342.945, 21.3e-27, 1.27e-3, 1e-3, 32e9];
  const effective = (1 - Math.exp(-alpha * 80e3)) / alpha;
  const k = (Math.PI ** 2 * beta2 * baud) / alpha;
  for (const channel of [0, 47, 95]) {
    let sum = 0;
    for (let other = 0; other < 96; other++) {
      const offset = (other - channel) * 50e9;
      const psi = Math.asinh(k * (offset + baud / 2)) - Math.asinh(k * (offset - baud / 2));
      sum += ((other === channel ? 16 : 32) / 27) * ((alpha * effective ** 2) / (4 * Math.PI * beta2)) * psi;
    }
    expect(toDb(computeNliNoise(section, C_BAND)[channel])).toBeCloseTo(toDb(((gamma * watts) / baud) ** 2 * sum), 4);
  }
});

test("interference rises 2 dB per dB of launch power, so GSNR has an interior maximum", () => {
  const higherPowerDb = getMaxDb(computeNliNoise({ ...section, launchDbm: 1 }, C_BAND));
  expect(higherPowerDb - getMaxDb(computeNliNoise(section, C_BAND))).toBeCloseTo(2, 9);
  const [low, nominal, high] = [-8, -2, 4].map((launchDbm) => computeGsnrDb(800, { ...DEFAULT_LINE, launchDbm }));
  expect(nominal).toBeGreaterThan(Math.max(low, high) + 2);
});

test("a zero-length span has only booster noise, and doubling a long span costs 3 dB", () => {
  expect(computeGsnrDb(0, DEFAULT_LINE)).toBeCloseTo(28.31, 2);
  expect(computeGsnrDb(8000, DEFAULT_LINE) - computeGsnrDb(16000, DEFAULT_LINE)).toBeCloseTo(3, 1);
});

test("span GSNR precedence: gsnrDb, then span.line, then settings.line", () => {
  const plain = createEmptyProject();
  const project = { ...plain, settings: { ...plain.settings, line: { noiseFigureDb: 4.5, amplifierKm: 100 } } };
  const span = { id: "s", a: "A", b: "B", km: 6000 };
  const ocean = { lossDbPerKm: 0.155, amplifierKm: 60 };
  expect(getSpanGsnrDb(project, { ...span, line: ocean, gsnrDb: 9 })).toBe(9);
  expect(getSpanGsnrDb(project, { ...span, line: ocean })).toBeCloseTo(
    computeGsnrDb(6000, { ...DEFAULT_LINE, noiseFigureDb: 4.5, ...ocean }),
    3,
  );
  expect(getSpanGsnrDb(project, span)).not.toBe(getSpanGsnrDb(plain, span));
});

test("a segment is within reach while its OSNR margin and length allow", () => {
  const segment = [20, 20].map((gsnrDb) => ({ id: "s", a: "A", b: "B", km: 400, gsnrDb }));
  const mode = (osnrDb, reachKm?) => ({ id: "m", gbps: 400, widthGhz: 75, gbaud: 62.5, osnrDb, reachKm });
  // 0.02 / 5 from the spans and 10^-3.59 from the terminals give 23.71 dB.
  expect(computeMarginDb(createEmptyProject(), mode(21), segment)).toBeCloseTo(2.71, 2);
  expect(
    [mode(21.7), mode(21.72), mode(21.7, 799)].map((each) => canCross(createEmptyProject(), each, segment)),
  ).toEqual([true, false, false]);
});

test("noise models match both ends of the gain range, pad below it, and cascade", () => {
  const model = withInputPadding(createVariableGainModel({ minDb: 15, maxDb: 26 }, 10, 6), 15);
  expect([26, 15, 12].map((gainDb) => model(gainDb, -20))).toEqual([6, 10, 13].map((db) => expect.closeTo(db, 9)));
  expect(
    createCascadeModel(
      () => 0,
      10,
      () => 10,
    )(25, -20),
  ).toBeCloseTo(3.01, 2);
});
