import { expect, test } from "vitest";
import { isAssumedValue } from "../../../model/assumedValues";
import { loadExample } from "../../../model/testing/examples";
import { DEFAULT_LINE, computeGsnrDb } from "../../../optics/gnModel";
import { importErrors, importFixture, tryImport } from "../../testing/importing";

const mode = { format: "fast", baud_rate: 64e9, OSNR: 22, bit_rate: 400e9, tx_osnr: 40, min_spacing: 75e9 };
const library = {
  Edfa: [
    {
      type_variety: "quiet",
      type_def: "fixed_gain",
      gain_min: 10,
      gain_flatmax: 25,
      nf0: 5.5,
      allowed_for_design: true,
    },
    { type_variety: "noisy", type_def: "fixed_gain", gain_min: 10, gain_flatmax: 25, nf0: 8, allowed_for_design: true },
    { type_variety: "detailed", type_def: "advanced_model", advanced_config_from_json: "elsewhere.json" },
  ],
  Fiber: [
    { type_variety: "SSMF", dispersion: 1.67e-5, effective_area: 83e-12 },
    { type_variety: "wide", dispersion: 2.1e-5, effective_area: 150e-12 },
  ],
  Roadm: [{ target_pch_out_db: -20, add_drop_osnr: 40 }],
  SI: [{ f_min: 191.3e12, f_max: 196.1e12, spacing: 50e9, baud_rate: 32e9, power_dbm: 0, sys_margins: 1.5 }],
  Transceiver: [{ type_variety: "card", mode: [mode] }],
};

const createAmplifier = (type_variety, operational = {}) => ({ type: "Edfa", type_variety, operational });
const createFibre = (length, type_variety = "SSMF") => ({
  type: "Fiber",
  type_variety,
  params: { length, loss_coef: 0.2 },
});
const createLine = (variety = "quiet", fibreVariety = "SSMF") => [
  createAmplifier(variety),
  createFibre(80, fibreVariety),
  createAmplifier(variety),
  createFibre(80, fibreVariety),
  createAmplifier(variety),
];

function createNetwork(forward, reverse = forward) {
  const chains = [forward, reverse].map((chain, direction) =>
    chain.map((element, step) => ({ ...element, uid: `${direction}.${step}` })),
  );
  const connections = chains.flatMap((chain, direction) => {
    const uids = ["AB"[direction], ...chain.map(({ uid }) => uid), "BA"[direction]];
    return uids.slice(1).map((to_node, step) => ({ from_node: uids[step], to_node }));
  });
  return { elements: [{ uid: "A", type: "Roadm" }, { uid: "B", type: "Roadm" }, ...chains.flat()], connections };
}

const importGsnr = async (forward, reverse?) =>
  (await importFixture({ library, network: createNetwork(forward, reverse) })).spans[0].gsnrDb!;

test("a line built like the default line system has its GSNR, whichever file comes first", async () => {
  expect(await importGsnr(createLine())).toBeCloseTo(computeGsnrDb(160, DEFAULT_LINE), 0.5);
  expect((await importFixture({ network: createNetwork(createLine()), library })).spans[0].gsnrDb).toBe(
    await importGsnr(createLine()),
  );
});

test("amplifiers, fibre and power all affect the GSNR, which is that of the worse direction", async () => {
  const baselineDb = await importGsnr(createLine());
  expect(await importGsnr(createLine("noisy"))).toBeLessThan(baselineDb - 1);
  expect(await importGsnr(createLine(), createLine("noisy"))).toBe(await importGsnr(createLine("noisy")));
  expect(await importGsnr(createLine("quiet", "wide"))).toBeGreaterThan(baselineDb + 1);
  expect(await importGsnr(createLine().with(0, createAmplifier("quiet", { delta_p: 6 })))).toBeLessThan(baselineDb - 3);
});

test("unamplified fibre gets the amplifiers with the lowest noise figure, as a reported assumption", async () => {
  const { project, assumed } = await tryImport({ library, network: createNetwork([createFibre(160)]) });
  expect(project!.spans[0].gsnrDb).toBe(await importGsnr(createLine()));
  expect(assumed).toContain("On 2 lines the network leaves amplifiers open");
});

test("a line that the library does not describe states no GSNR, and warns", async () => {
  const { project, warnings } = await tryImport({
    library,
    network: createNetwork(createLine(), createLine("detailed")),
  });
  expect(project!.spans[0]).not.toHaveProperty("gsnrDb");
  expect(warnings.join()).toContain('lacks a model of amplifier "detailed"');
});

test("the library's transceivers are the catalogue, at assumed prices", async () => {
  const { settings, version } = await importFixture({ library, network: createNetwork(createLine()) });
  const modes = [{ id: "fast", gbps: 400, widthGhz: 75, gbaud: expect.any(Number), osnrDb: 22 }];
  expect(settings).toMatchObject({
    transceivers: [{ id: "card", modes }],
    line: { marginDb: 1.5, terminalOsnrDb: 36.99 },
  });
  expect([version, isAssumedValue(settings.transceivers![0], "tail")]).toEqual([2, true]);
});

test("a library alone adds to a project's catalogue", async () => {
  const { settings } = await importFixture({ library }, { into: loadExample("modes-small") });
  expect(settings.transceivers!.map(({ id }) => id)).toEqual(["pluggable", "embedded", "card"]);
});

test("without its library, a network has no catalogue", async () => {
  const { project, warnings } = await tryImport({ network: createNetwork(createLine()) });
  expect([project!.settings.transceivers, warnings.join()]).toEqual([
    undefined,
    expect.stringContaining("Import the equipment library"),
  ]);
});

test("a rate in the wrong unit is rejected with its location", async () => {
  const invalid = { ...library, Transceiver: [{ type_variety: "card", mode: [{ ...mode, bit_rate: 400 }] }] };
  expect(await importErrors({ faulty: invalid })).toContain(
    'Transceiver 1 mode 1: A mode needs a usable "bit_rate" (found "400")',
  );
});
