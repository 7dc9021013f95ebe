import { afterAll, describe, expect, test } from "vitest";
import { sumOverAllStates, createTenElementNetwork } from "../../../bench/availability/tenElements";
import { measureAvailability } from "../../api/availability/measureAvailability";
import { routeNetwork } from "../../api/routing/routeNetwork";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { withSolvedDesign, NO_TIMEOUT } from "../../api/testing/solving";
import { createEmptyProject } from "../../model/project";
import { toProject } from "../../model/projectFile";
import { describeAvailability, formatDelivered, formatMinutes, formatNines, buildAvailabilityTables } from "./summary";
import { createDesignAvailabilityModel } from "./designModel";
import { listFailureComponents } from "./failureComponents";
import { StateSearch } from "./stateSearch";

const pool = createInlinePool();
afterAll(() => pool.close());

const measureProject = (project, of = "design", options = {}) =>
  measureAvailability(pool, project, of, { ...NO_TIMEOUT, ...options });
const createExactRange = (fraction) => ({ low: expect.closeTo(fraction, 9), high: expect.closeTo(fraction, 9) });

/** Two planes, one on the direct span and one through M, which are valid under every policy. */
function createTwoPlanes(restoration) {
  const links = [
    { a: "A#1", b: "B#1", count: 3, spans: ["AB"], regens: [] },
    { a: "A#2", b: "B#2", count: 3, spans: ["AM", "MB"], regens: ["M"] },
  ];
  const tails = { "A#1": 3, "B#1": 3, "A#2": 3, "B#2": 3 };
  const design = { cost: 15, tails, regens: { M: 3, N: 1 }, scenarios: [{ failed: {}, links }] };
  return { ...createTenElementNetwork(restoration), design };
}

describe("a network of ten elements", () => {
  test.each(["none", "broken", "all"])("under %s, the bounds contain the exhaustive sum at every step", (policy) => {
    const project = createTwoPlanes(policy);
    const lostGbps = 250 * (1 - sumOverAllStates(project));
    const components = listFailureComponents(project, "design");
    const search = new StateSearch(createDesignAvailabilityModel(project, components, undefined), components, {
      index: 0,
      count: 1,
    });
    do {
      expect(search.losses.network.low).toBeLessThan(lostGbps + 1e-6);
      expect(search.losses.network.high).toBeGreaterThan(lostGbps - 1e-6);
    } while (search.step());
    expect(search.losses.network).toEqual({ low: expect.closeTo(lostGbps, 5), high: expect.closeTo(lostGbps, 5) });
  });

  test("a solved design's bounds equal the exhaustive sum, with several workers", async () => {
    const project = await withSolvedDesign(pool, createTenElementNetwork("all"));
    const { network, demands, ending } = await measureProject(project, "design", { workers: 3 });
    const sum = sumOverAllStates(project);
    expect([network, ending]).toEqual([createExactRange(sum), "finished"]);
    expect(demands).toMatchObject([{ from: "A", to: "B", ...createExactRange(sum) }]);
  });
});

/** One wavelength from A to B, which moves to the other span when its own is cut. */
function createRestorableProject(overrides = {}) {
  const project = createEmptyProject();
  const createLinks = (span) => [{ a: "A#1", b: "B#1", count: 1, spans: [span], regens: [] }];
  return {
    ...project,
    settings: { ...project.settings, reliability: { repairHours: 10, relightMinutes: 6 } },
    nodes: ["A", "B"].map((id) => ({ id, routers: 1, routerAvailability: 1 })),
    spans: ["north", "south"].map((id) => ({ id, a: "A", b: "B", km: 100, availability: 0.99 })),
    demands: [{ from: "A", to: "B", gbps: 100 }],
    design: {
      cost: 2,
      tails: { "A#1": 1, "B#1": 1 },
      scenarios: [
        { failed: {}, links: createLinks("north") },
        { failed: { spans: ["north"] }, links: createLinks("south") },
      ],
    },
    ...overrides,
  };
}

describe("what is counted", () => {
  test("restoration time is counted, and the remaining loss is attributed to the span pair", async () => {
    const result = await measureProject(createRestorableProject());
    // A cut lasts 600 minutes, of which the move takes 6.
    expect(result.lostWhileMoving).toEqual(createExactRange(0.01 / 100));
    expect(result.network).toEqual(createExactRange(1 - 0.01 / 100 - 0.01 ** 2));
    expect(result.causes.map(({ name, low }) => [name, low]).sort()).toEqual([
      ["A–B (north) with A–B (south)", expect.closeTo(1e-4, 9)],
      ["A–B (north)", expect.closeTo(1e-4, 9)],
    ]);
    expect(describeAvailability(result)).toContain("99.98% of the traffic is delivered: 3.7 nines, or 105 minutes");
  });

  test("a working wavelength that is torn down loses traffic during restoration", async () => {
    const project = createRestorableProject();
    const [, moved] = project.design.scenarios;
    project.spans.push({ id: "third", a: "A", b: "B", km: 100, availability: 0.98 });
    project.design.scenarios.push({ ...moved, failed: { spans: ["third"] } });
    expect((await measureProject(project)).lostWhileMoving).toEqual(createExactRange((0.01 + 0.02) / 100));
  });

  test("the cut rate is proportional to length, and a risk group uses its shortest span", () => {
    const spans = [8760, 876].map((km) => ({ id: `${km}`, a: "A", b: "B", km }));
    const project = createRestorableProject({ spans, riskGroups: [{ id: "duct", spans: ["8760", "876"] }] });
    project.settings.reliability = { cutsPer1000KmYear: 1, repairHours: 10 };
    expect(listFailureComponents(project, "design").map(({ downProbability: down }) => down)).toEqual(
      [1 / 101, 1 / 1001, 1 / 1001].map((fraction) => expect.closeTo(fraction, 12)),
    );
  });

  test("the higher class is served first, and missed targets are listed", async () => {
    const project = createTwoPlanes("none");
    project.nodes = project.nodes.map((node) => ({ ...node, routerAvailability: 1 }));
    project.spans = project.spans.map((span) => ({ ...span, availability: span.id === "AB" ? 0.9 : 1 }));
    project.classes = ["gold", "bronze"].map((id) => ({ id, survivingShare: 1, targetAvailability: 0.999 }));
    project.demands = ["bronze", "gold"].map((id) => ({ from: "A", to: "B", gbps: 200, class: id }));
    const result = await measureProject(project);
    expect(result.classes).toMatchObject([
      { class: "gold", ...createExactRange(1), verdict: "met" },
      { class: "bronze", ...createExactRange(0.95), verdict: "missed" },
    ]);
    expect(buildAvailabilityTables(project, result)[0]).toMatchObject({
      title: "Targets not met",
      rows: [{ name: "Class bronze" }],
    });
  });

  test("a percentage instead of a fraction is rejected with its row", () => {
    const project = createRestorableProject();
    project.spans[1].availability = 99.9;
    expect(() => listFailureComponents(toProject(project, "plan"), "design")).toThrow("spans row 2 availability");
  });
});

test.each(["red", "igp"])(
  "a routing by %s loses disconnected traffic and the excess on overloaded links",
  async (method) => {
    const project = {
      ...createEmptyProject(),
      nodes: ["A", "B", "C"].map((id) => ({ id, routerAvailability: id === "C" ? 0.5 : 1 })),
      links: [
        { id: "AB", a: "A", b: "B", gbps: 1000, availability: 0.9 },
        { id: "AC", a: "A", b: "C", gbps: 60, availability: 0.8 },
        { id: "CB", a: "C", b: "B", gbps: 60, availability: 1 },
      ],
      demands: [{ from: "A", to: "B", gbps: 100 }],
      riskGroups: [{ id: "duct", links: ["AB", "AC"], availability: 0.99 }],
    };
    const { routing } = await routeNetwork(pool, project, { ...NO_TIMEOUT, method });
    const { network } = await measureProject({ ...project, routing }, "routing");
    expect(network).toEqual(createExactRange(0.99 * (0.9 + 0.1 * 0.8 * 0.5 * 0.6)));
  },
);

test("a range is rounded outwards", () => {
  const range = { low: 0.99994449, high: 0.99995551 };
  expect([formatDelivered(range), formatNines(range), formatMinutes(range)]).toEqual([
    "99.9944 to 99.9956%",
    "4.2 to 4.4",
    "23.3 to 29.2",
  ]);
});
