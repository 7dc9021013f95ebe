import { expect, test } from "vitest";
import { isAssumedValue } from "../assumedValues";
import { PRESETS } from "../presets";
import { parseProject, serializeProject } from "../projectFile";
import { computeEquipmentCost } from "../inventory";
import { loadExample } from "../testing/examples";
import { addPreset, listModeRows, createModernProject, setCatalogue, setModeRows } from "./catalogue";
import { installDesign, setInstalled } from "./installed";
import { renameNode, updateNodes } from "./nodes";
import { removeRows } from "./remove";
import { limitSpectrum } from "./settings";
import { splitSpan } from "./splitSpan";

const createTailItem = (transceiver, place = "N0#1") => ({ kind: "tails" as const, place, transceiver });
const equipped = setInstalled(
  setInstalled(loadExample("spectrum-small"), createTailItem("pluggable"), 2),
  createTailItem("embedded"),
  3,
);
const saveAndLoad = (project) => parseProject(serializeProject(project), "plan.json");
const editRows = (change) => setModeRows(equipped, listModeRows(equipped).map(change));

test("installed equipment keeps its totals, and follows its node", () => {
  expect(equipped.installed!.tails).toEqual({ "N0#1": 5 });
  expect(saveAndLoad(renameNode(equipped, "N0", "X")).installed).toEqual({
    tails: { "X#1": 5 },
    byTransceiver: { pluggable: { tails: { "X#1": 2 } }, embedded: { tails: { "X#1": 3 } } },
  });
  for (const reduced of [removeRows(equipped, { nodes: ["N0"] }), updateNodes(equipped, ["N0"], { routers: 0 })]) {
    expect(saveAndLoad(reduced).installed!.byTransceiver!.embedded).toEqual({ tails: {} });
  }
});

test("installed equipment is renamed and removed with its transceiver", () => {
  const renamed = editRows((row) => (row.transceiver === "embedded" ? { ...row, transceiver: "sled" } : row));
  expect(saveAndLoad(renamed).installed!.byTransceiver).toMatchObject({ sled: { tails: { "N0#1": 3 } } });
  expect(isAssumedValue(renamed.settings.transceivers![1], "tail")).toBe(true);
  const removed = editRows((row) => (row.transceiver === "embedded" ? undefined : row));
  expect(saveAndLoad(removed).installed!.tails).toEqual({ "N0#1": 2 });
});

test("installed equipment survives adding and removing a catalogue", () => {
  const plain = loadExample("awkward");
  const withCatalogue = saveAndLoad(addPreset(plain, PRESETS.pluggable));
  const { reachKm, wavelengthGbps: gbps } = plain.settings;
  expect(withCatalogue.settings.transceivers![1]).toMatchObject({ id: "Installed", modes: [{ gbps, reachKm }] });
  expect(withCatalogue.installed!.byTransceiver!.Installed.tails).toEqual(plain.installed!.tails);
  expect(saveAndLoad(setCatalogue(withCatalogue, []))).toEqual(plain);
});

test("a row's price applies to its transceiver, and clears the assumed mark", () => {
  const [priced, other] = editRows((row, index) => (index === 1 ? { ...row, tail: 7 } : row)).settings.transceivers!;
  expect([priced.tail, isAssumedValue(priced, "tail"), isAssumedValue(priced, "regen"), other.tail]).toEqual([
    7,
    false,
    true,
    2.2,
  ]);
});

test.each([
  [(row, index) => ({ ...row, tail: 5 + index }), '"pluggable" has two prices for a tail: 5 and 6'],
  [(row) => ({ ...row, id: "x" }), '"pluggable" already has a mode "x"'],
  [(row) => ({ ...row, gbaud: undefined }), "A mode needs reachKm, or osnrDb with gbaud"],
  [
    (row, index) => (index ? row : { ...row, transceiver: "new", regen: undefined }),
    '"new" needs the price of a regen',
  ],
])("an invalid catalogue is rejected: %#", (change, message) => {
  expect(() => editRows(change)).toThrow(message);
});

test("an installed design costs nothing more, fibre included", () => {
  const design = { fibres: { "N0--N1": 3 }, byTransceiver: { embedded: { tails: { "N0#1": 4 }, regens: { N1: 1 } } } };
  expect(computeEquipmentCost(equipped, design)).toBeCloseTo(2 * 2.73 + 2.2 + 4);
  const installed = installDesign(equipped, design);
  expect([computeEquipmentCost(installed, design), installed.spans[0].fibres, installed.installed!.tails]).toEqual([
    0,
    3,
    { "N0#1": 6 },
  ]);
});

test("the halves of a span share its noise, and keep its fibres", () => {
  const spans = [{ ...equipped.spans[0], gsnrDb: 20, fibres: 2 }];
  const half = { gsnrDb: 23.01, fibres: 2 };
  expect(splitSpan({ ...equipped, spans }, spans[0].id, { id: "M" }).spans).toMatchObject([half, half]);
});

test("assumed prices are marked, and scaled to the project's tail price", () => {
  const { settings } = createModernProject();
  expect(settings.spectrum).toEqual({ bandGhz: 4800, slotGhz: 12.5 });
  expect(settings.transceivers!.map((each) => isAssumedValue(each, "tail"))).toEqual([true, true]);
  const plain = loadExample("two-sites");
  const { costs } = limitSpectrum({
    ...plain,
    settings: { ...plain.settings, costs: { tail: 9000, regen: 1, port: 0 } },
  }).settings;
  expect([costs.fibreKm, isAssumedValue(costs, "fibreKm")]).toEqual([270, true]);
});
