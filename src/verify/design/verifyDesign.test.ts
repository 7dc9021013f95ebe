import { expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { verifyDesign } from "./verifyDesign";

/** A triangle whose detour needs a regen at M, with a valid design. */
function createDesignedProject() {
  const direct = () => ({ a: "A#1", b: "B#1", count: 1, spans: ["ab"], regens: [] });
  const detour = { a: "A#1", b: "B#1", count: 1, spans: ["am", "mb"], regens: ["M"] };
  const scenario = (spans, link) => ({ failed: { spans, routers: [] }, links: [link], routing: "80:0 1" });
  const project = createEmptyProject();
  return {
    ...project,
    settings: { ...project.settings, reachKm: 1000, failures: { routers: false } },
    nodes: [{ id: "A", routers: 1 }, { id: "B", routers: 1 }, { id: "M" }],
    spans: [
      { id: "ab", a: "A", b: "B", km: 500 },
      { id: "am", a: "A", b: "M", km: 700 },
      { id: "mb", a: "M", b: "B", km: 700 },
    ],
    demands: [{ from: "A", to: "B", gbps: 80 }],
    design: {
      cost: 3,
      tails: { "A#1": 1, "B#1": 1 },
      regens: { M: 1 },
      scenarios: [
        scenario([], direct()),
        scenario(["ab"], detour),
        scenario(["am"], direct()),
        scenario(["mb"], direct()),
      ],
    },
  };
}

test.each(["80:0 1", undefined, "", "nonsense", "-5:0 1,85:0 9"])(
  "a valid design passes with the routing %j",
  (routing) => {
    const project = createDesignedProject();
    for (const scenario of project.design.scenarios) scenario.routing = routing;
    expect(verifyDesign(project)).toMatchObject({ valid: true, faults: [] });
  },
);

test.each([
  ["the design says 2", ({ design }) => (design.cost = 2)],
  ["is above the cost", ({ design }) => (design.lowerBound = 4)],
  ["has no IP links for it", ({ design }) => design.scenarios.pop()],
  ["with no regen", ({ design }) => (design.scenarios[1].links[0].regens = [])],
  ["which is down", ({ design }) => (design.scenarios[1].links = design.scenarios[0].links)],
  ["ends at M", ({ design }) => design.scenarios[1].links[0].spans.pop()],
  ["2 tails are in use", ({ design }) => (design.scenarios[0].links[0].count = 2)],
  ["which may hold none", ({ nodes }) => (nodes[2].noRegens = true)],
  ["20 Gbps cannot be carried", ({ demands }) => (demands[0].gbps = 120)],
  ["30 Gbps cannot be carried", ({ settings }) => (settings.maxUtilization = 0.5)],
  ["has to wait", ({ settings }) => (settings.topClassSurvivesRerouting = true)],
  [
    "80 Gbps cannot be carried",
    ({ demands, design }) => {
      demands[0].maxLatencyMs = 4;
      design.scenarios[0] = { ...design.scenarios[1], failed: {}, routing: "80@4:0 1" };
    },
  ],
  [
    "50 Gbps cannot be carried",
    ({ demands, design }) => {
      demands[0].gbps = 150;
      for (const scenario of design.scenarios) scenario.routing = "150:0 1,-50:0 1";
    },
  ],
])("reports the violation: %s", (violation, corrupt) => {
  const project = createDesignedProject();
  corrupt(project);
  const { valid, faults } = verifyDesign(project);
  expect(valid).toBe(false);
  expect(faults.join("\n")).toContain(violation);
});

test.each([
  ["all", () => {}, undefined],
  ["broken", () => {}, undefined],
  ["none", () => {}, "is set up, though none may move"],
  ["all", ({ scenarios }) => (scenarios[2].links = []), undefined],
  ["broken", ({ scenarios }) => (scenarios[2].links = []), "is torn down"],
])("enforces the restoration policy %s: case %#", (restoration, change, violation) => {
  const project = createDesignedProject();
  Object.assign(project.settings, { restoration });
  change(project.design);
  const { faults } = verifyDesign(project);
  expect(faults.filter((each) => each.includes("wavelength")).length > 0).toBe(violation !== undefined);
  expect(faults.join()).toContain(violation ?? "");
});

test("fixed links may be written from either end, but may not differ between matrices", () => {
  const project = createDesignedProject();
  const { design, demands } = project;
  Object.assign(project.settings, { restoration: "none" });
  const [[direct], [detour]] = design.scenarios.map(({ links }) => links);
  const reversed = { ...detour, a: detour.b, b: detour.a, spans: detour.spans.toReversed() };
  Object.assign(design, { cost: 7, tails: { "A#1": 3, "B#1": 3 } });
  design.scenarios[0].links = [direct, reversed];
  expect(verifyDesign(project).faults).toEqual([]);

  project.demands = ["day", "night"].map((matrix) => ({ ...demands[0], matrix }));
  design.scenarios = ["day", "night"].flatMap((matrix) => design.scenarios.map((each) => ({ ...each, matrix })));
  expect(verifyDesign(project).faults).toEqual([]);
  design.scenarios[4].links = [direct, direct, reversed];
  expect(verifyDesign(project).faults).toEqual([expect.stringMatching(/no failure \(night\).*is set up/)]);
});

test("a failure with a capacity shortfall in several matrices is listed once", () => {
  const project = createDesignedProject();
  const { design, demands } = project;
  design.scenarios[1].links = [];
  design.scenarios = ["day", "night"].flatMap((matrix) => design.scenarios.map((each) => ({ ...each, matrix })));
  project.demands = ["day", "night"].map((matrix) => ({ ...demands[0], matrix }));
  expect(verifyDesign(project)).toMatchObject({ unsurvived: [{ spans: ["ab"] }], onlyUnsurvived: true });
});
