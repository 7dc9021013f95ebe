import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { canCross, computeMarginDb } from "../../../optics/signal";
import { importFixture, tryImport } from "../../testing/importing";
import { createWorkbook } from "../../testing/samples";

// The networks are synthetic. The expected values are GNPy's results for them.
const readFixture = (path) => JSON.parse(readFileSync(new URL(`fixtures/${path}.json`, import.meta.url), "utf8"));
const readCase = (name) => ({ library: readFixture(`${name}/library`), network: readFixture(`${name}/network`) });
const getModes = (project) => project.settings.transceivers[0].modes;
const expectWithin = (actual, expected, toleranceDb) => expect(Math.abs(actual - expected)).toBeLessThan(toleranceDb);

/** In `library`, an object is merged into its section's first entry, and a list is appended to the section. */
function createFiles({ library: patch = {}, line, roadm = {} }, sites = "AB") {
  const { library } = readCase("wide");
  for (const [section, change] of Object.entries(patch)) {
    if (Array.isArray(change)) library[section].push(...change);
    else Object.assign(library[section][0], change);
  }
  const pairs = [...sites.slice(1)].flatMap((to, index) => [sites[index] + to, to + sites[index]]);
  const chains = pairs.map((pair) => line.map((element, index) => ({ ...element, uid: pair + index })));
  const roadms = [...sites].map((uid) => {
    const degree = pairs.find((pair) => pair[0] === uid) + "0";
    return { uid, type: "Roadm", params: JSON.parse(JSON.stringify(roadm).replace("DEGREE", degree)) };
  });
  const connections = chains.flatMap((chain, index) => {
    const uids = [pairs[index][0], ...chain.map(({ uid }) => uid), pairs[index][1]];
    return uids.slice(1).map((to_node, step) => ({ from_node: uids[step], to_node }));
  });
  return { library, network: { elements: [...roadms, ...chains.flat()], connections } };
}

const createFibre = (length, params = {}) => ({ type: "Fiber", params: { length, loss_coef: 0.2, ...params } });

describe("agreement with GNPy", () => {
  test.each(readFixture("expected"))("$case", async ({ case: name, gsnrDb, marginDb, reaches }) => {
    const project = await importFixture(readCase(name));
    const [mode] = getModes(project);
    if (gsnrDb !== undefined) expectWithin(project.spans[0].gsnrDb, gsnrDb, 0.1);
    if (marginDb !== undefined) expectWithin(computeMarginDb(project, mode, project.spans), marginDb, 0.1);
    if (reaches !== undefined) expect(canCross(project, mode, project.spans)).toBe(reaches);
  });

  test.each(readFixture("variations"))("$name", async (variation) => {
    const project = await importFixture(createFiles(variation));
    expectWithin(project.spans[0].gsnrDb, variation.gsnrDb, 0.15);
    for (const [index, marginDb] of variation.marginsDb.entries())
      expectWithin(computeMarginDb(project, getModes(project)[index], project.spans), marginDb, 0.15);
  });

  test("absent sys_margins and add_drop_osnr take GNPy's defaults", async () => {
    expect((await importFixture(readCase("defaults"))).settings.line).toEqual({ marginDb: 0, terminalOsnrDb: 40 });
  });

  test("a dispersion limit becomes a reach on the network's own fibre", async () => {
    expect(getModes(await importFixture(readCase("cd")))[0].reachKm).toBeCloseTo(2400 / 22, 0);
  });

  test("a PDL limit of 4 dB allows 7 ROADMs of 1.5 dB, and not 8", async () => {
    const files = readCase("pdl");
    files.library.SI[0].sys_margins = 0;
    const project = await importFixture(files);
    const results = [6, 7].map((spanCount) =>
      canCross(project, getModes(project)[0], project.spans.slice(0, spanCount)),
    );
    expect(results).toEqual([true, false]);
  });

  test("a route counts the express path of each ROADM that it transits once", async () => {
    const profile = { "roadm-path-impairments-id": 0, "roadm-express-path": [{ "roadm-osnr": 30 }] };
    const getNoise = async (roadm) => {
      const project = await importFixture(createFiles({ line: [createFibre(80)], roadm }, "ABC"));
      const [mode] = getModes(project);
      return 10 ** (-(computeMarginDb(project, mode, project.spans) + mode.osnrDb) / 10);
    };
    expect((await getNoise({ "roadm-path-impairments": [profile] })) - (await getNoise({}))).toBeCloseTo(1e-3, 4);
  });
});

describe("warnings", () => {
  const getWarnings = async (files, options?) => (await tryImport(files, options)).warnings.join("\n");
  const line = [createFibre(80)];

  test("none for supported fields", async () => {
    expect(await getWarnings(readCase("pdl"))).not.toMatch(/library|Not applied/);
  });

  test.each([
    ["default_config_from_json", { library: { Edfa: { default_config_from_json: "ripple.json" } }, line }],
    ["design_bands", { line, roadm: { design_bands: [{ f_min: 192e12, f_max: 195e12 }] } }],
    ["loss_coef", { line: [createFibre(80, { loss_coef: "0,28" })] }],
    ["future_field", { line: [createFibre(80, { future_field: 1 })] }],
    ["frequency range", { library: { Transceiver: { frequency: { min: 193e12, max: 194e12 } } }, line }],
    ["SI", { library: { SI: [{ type_variety: "lband" }] }, line }],
  ])("%s is reported", async (field, variation) => {
    expect(await getWarnings(createFiles(variation))).toContain(field);
  });

  test("a mode's receiver model and power limits are reported", async () => {
    const files = createFiles({ line });
    Object.assign(files.library.Transceiver[0].mode[0], { detailed_rx: { k1: 0.5 }, "rx-channel-power-min-dbm": -12 });
    expect(await getWarnings(files)).toMatch(/"detailed_rx".*"rx-channel-power-min-dbm"/);
  });

  test("a line whose output power is below the next ROADM's target is reported", async () => {
    const files = createFiles({ line: [createFibre(120), { type: "Fused" }] }, "ABC");
    expect(await getWarnings(files)).toContain("below the next ROADM's target power");
  });

  test("the project's margin is retained, and the library's is reported", async () => {
    const into = await importFixture(readCase("defaults"));
    const { project, warnings } = await tryImport({ library: readCase("wide").library }, { into });
    expect([project.settings.line.marginDb, warnings.join()]).toEqual([0, expect.stringContaining("sys_margins")]);
  });

  test("a service's constraints are reported", async () => {
    const bandwidth = { path_bandwidth: 1e11, trx_mode: "800G", "max-nb-of-channel": null };
    const request = { source: "trx A", destination: "trx B", "path-constraints": { "te-bandwidth": bandwidth } };
    const services = { "path-request": [request], synchronization: [{ "synchronization-id": 1 }] };
    const warnings = await getWarnings({ ...readCase("wide"), services });
    expect(warnings).toMatch(/"synchronization"[^]*"trx_mode"/);
    expect(warnings).not.toContain("max-nb-of-channel");
  });
});

describe("a workbook", () => {
  const createSite = (city, type, restriction = "") => [city, "", "", "", 0, 0, type, restriction];
  const fibreHeadings = ["Distance (km)", "Fiber type", "lineic att", "Con_in", "Con_out"];
  const amplifierHeadings = ["amp type", "att_in", "amp gain", "delta p"];
  const noisy = { type_variety: "noisy", type_def: "fixed_gain", gain_flatmax: 30, gain_min: 5, nf0: 9 };
  const file = createWorkbook(
    {
      Nodes: [
        ["City", "State", "Country", "Region", "Latitude", "Longitude", "Type", "Booster_restriction"],
        createSite("A", "ROADM", "noisy"),
        createSite("Splice", "FUSED"),
        createSite("Hut", "ILA"),
        createSite("B", "ROADM"),
      ],
      Links: [
        ["Node A", "Node Z", ...fibreHeadings, ...fibreHeadings],
        ["A", "Splice", 40, "NZ", 0.25, 1, 0.5],
        ["Hut", "Splice", 50, "", 0.2, "", "", "", "", 0.28],
        ["Hut", "B", 90],
      ],
      Eqpt: [
        ["Node A", "Node Z", ...amplifierHeadings, ...amplifierHeadings],
        ["Hut", "B", "noisy", 1, "", -2, "amp"],
      ],
      Roadms: [
        ["Node A", "Node Z", "per degree target power (dBm)"],
        ["A", "Splice", -23],
      ],
    },
    "xlsx",
  );

  test("gives the GSNR of the equivalent topology", async () => {
    const line = [
      { ...createFibre(40, { loss_coef: 0.25, con_in: 1, con_out: 0.5 }), type_variety: "NZ" },
      { type: "Fused" },
      createFibre(50, { loss_coef: 0.28 }),
      { type: "Edfa", type_variety: "noisy", operational: { in_voa: 1, delta_p: -2 } },
      createFibre(90),
    ];
    const roadm = { restrictions: { booster_variety_list: ["noisy"] }, per_degree_pch_out_db: { DEGREE: -23 } };
    const files = createFiles({ library: { Edfa: [noisy] }, line, roadm });
    const { spans } = await importFixture({ library: files.library, file });
    expect(spans).toMatchObject([{ km: 180, gsnrDb: (await importFixture(files)).spans[0].gsnrDb }]);
    expect(spans[0].gsnrDb).toBeLessThan(20);
  });

  test("without a library, warns that its equipment is not applied", async () => {
    expect((await tryImport({ file })).warnings.join()).toContain("Import the equipment library");
  });
});
