import { expect, test } from "vitest";
import { createEmptyProject } from "../model/project";
import {
  computeBandUsage,
  partitionByFibre,
  groupChannelsBySpan,
  findCrowdedSpans,
  countSlotConflicts,
  assignFreeSlots,
} from "./spectrumUsage";
import { findProblems } from "./problems";
import { createDirectRouteFinder, computeOpticsSurvey } from "./reach";
import { createSegmentLister } from "./transparentSegments";

const mode = { id: "m", gbps: 400, widthGhz: 75, gbaud: 62.5, osnrDb: 21 };
const createSpan = (id, km, gsnrDb, more = {}) => ({ id, a: id[0], b: id[1], km, gsnrDb, ...more });

function createNetwork(
  settings = {},
  spans = [createSpan("AB", 900, 22), createSpan("BC", 900, 22), createSpan("AC", 500, 17)],
) {
  const plain = createEmptyProject();
  const transceivers = [{ id: "t", tail: 1, regen: 2, modes: [mode] }];
  const nodes = ["A", "B", "C"].map((id) => ({ id, routers: id === "B" ? 0 : 1 }));
  return { ...plain, nodes, spans, settings: { ...plain.settings, transceivers, ...settings } };
}

const band = { spectrum: { bandGhz: 150, slotGhz: 12.5 } };
const link = { a: "A#1", b: "C#1", count: 1, spans: ["AB", "BC"], regens: ["B"], transceiver: "t", mode: "m" };
const lit = [
  {
    ...link,
    count: 2,
    slots: [
      [0, 6],
      [6, 0],
    ],
  },
];

test("a mode uses the minimum-noise route within its reachKm", () => {
  const toC = (limits) =>
    createDirectRouteFinder(createNetwork(), { ...mode, ...limits })("A").find(({ b }) => b === "C")?.spans;
  expect([{}, { reachKm: 1000 }, { reachKm: 1000, osnrDb: 23 }].map(toC)).toEqual([["AB", "BC"], ["AC"], undefined]);
});

test("the survey lists every span, and each pair of router sites once", () => {
  expect(computeOpticsSurvey(createNetwork())).toEqual({
    spanGsnrDb: { AB: 22, BC: 22, AC: 17 },
    modes: [
      {
        transceiver: "t",
        mode: "m",
        gbps: 400,
        reaches: [{ a: "A", b: "C", km: 1800, marginDb: 4.56, spans: ["AB", "BC"] }],
      },
    ],
  });
});

test("a link has one transparent segment on each side of its regen", () => {
  expect(createSegmentLister(createNetwork())(link)).toMatchObject([
    { from: "A", to: "B", km: 900, marginDb: expect.closeTo(7.18, 2) },
    { from: "B", to: "C", spans: ["BC"] },
  ]);
});

test("overlapping channels use different fibres, and usage is a fraction of all lit fibres", () => {
  const project = createNetwork(band);
  const links = [...lit, { ...link, slots: [[3, 0]] }];
  const fibres = partitionByFibre(groupChannelsBySpan(project, links).get("AB")!);
  expect(fibres.map((channels) => channels.map(({ firstSlot }) => firstSlot))).toEqual([[0, 6], [3]]);
  const scenarios = [
    { failed: {}, links: lit },
    { failed: { spans: ["AC"] }, links },
  ];
  expect(computeBandUsage(project, { fibres: { AB: 2, BC: 2 } }, scenarios).get("AB")).toEqual({
    utilization: 0.75,
    slots: 18,
    failed: { spans: ["AC"] },
  });
});

test("new wavelengths use free slots, then purchasable fibre, and are otherwise dropped", () => {
  const more = { ...link, count: 2 };
  const half = [{ ...link, slots: [[0, 6]] }];
  expect(assignFreeSlots(createNetwork(band), {}, half, more)).toMatchObject({ count: 1, slots: [[6, 0]] });
  expect(assignFreeSlots(createNetwork(band), {}, lit, more).count).toBe(0);
  const withFibrePrice = createNetwork({ ...band, costs: { tail: 1, regen: 1, port: 0, fibreKm: 1 } });
  expect(assignFreeSlots(withFibrePrice, {}, half, more).slots).toEqual([
    [6, 0],
    [0, 0],
  ]);
});

test("slot conflicts count the occupancy above the lit fibre count", () => {
  const links = [...lit, { ...link, slots: [[3, 0]] }];
  expect(
    [{}, { fibres: { AB: 2 } }].map((design) => countSlotConflicts(createNetwork(band), design, links, ["AB"])),
  ).toEqual([6, 0]);
});

test("a span is crowded above one C band, unless the project has a spectrum limit", () => {
  const plain = { ...createNetwork(), settings: createEmptyProject().settings };
  const crowded = (project, count, ids = {}) =>
    findCrowdedSpans(project, [
      { failed: {}, links: [{ a: "A#1", b: "C#1", count, spans: ["AC"], regens: [], ...ids }] },
    ]);
  expect([crowded(plain, 96), crowded(plain, 97)]).toEqual([[], [{ span: "AC", wavelengths: 97, ghz: 4850 }]]);
  const ids = { transceiver: "t", mode: "m" };
  expect(
    [crowded(createNetwork(), 64, ids), crowded(createNetwork(), 65, ids), crowded(createNetwork(band), 200, ids)].map(
      ({ length }) => length,
    ),
  ).toEqual([0, 1, 0]);
});

test.each([
  [createNetwork({}, [createSpan("AB", 900, 10)]), "Span A–B is 900 km with a GSNR of 10 dB, which no mode crosses"],
  [createNetwork({ line: { marginDb: 15 } }), 'Mode "m" of "t" reaches nowhere'],
  [createNetwork(band, [createSpan("AB", 900, 22, { fibres: 0 })]), "Span A–B has no lit fibre, and none can be added"],
  [
    { ...createNetwork(), installed: { tails: { "A#1": 3 } } },
    "tails that name no transceiver are not used: there are 3",
  ],
])("unusable spans, modes and equipment are reported: %#", (project, message) => {
  expect(
    findProblems(project)
      .map((problem) => problem.message)
      .join("\n"),
  ).toContain(message);
});

test("settings.reachKm is ignored with a catalogue", () => {
  expect(findProblems(createNetwork({ reachKm: 10 }))).toEqual([]);
});
