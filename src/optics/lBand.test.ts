import { expect, test } from "vitest";
import { createEmptyProject } from "../model/project";
import { computeLBandCost, listLBandUpgrades } from "./lBand";

const { settings, ...empty } = createEmptyProject();
const project = {
  ...empty,
  settings: { ...settings, spectrum: { bandGhz: 4800, slotGhz: 50 }, costs: { ...settings.costs, lBandKm: 0.5 } },
  spans: [{ id: "s", a: "A", b: "B", km: 100, bandGhz: 9600, fibres: 3 }],
};

function getCost(...slotsByScenario) {
  const scenarios = slotsByScenario.map((slots) => ({
    failed: {},
    links: [{ a: "A#1", b: "B#1", count: slots.length, spans: ["s"], regens: [], slots: slots.map((slot) => [slot]) }],
  }));
  return computeLBandCost(project, listLBandUpgrades(project, { cost: 0, scenarios }));
}

test("each pair that uses a slot beyond the C band in any scenario needs amplifiers", () => {
  expect([getCost([95, 95]), getCost([96, 97]), getCost([0], [96, 96], [100])]).toEqual([0, 50, 100]);
});
