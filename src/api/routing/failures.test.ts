import { afterAll, describe, expect, test } from "vitest";
import { bundleLinks } from "../../model/edits/bundles";
import { listRoutingFailures } from "../../model/failures";
import { parseProject, serializeProject } from "../../model/projectFile";
import { withNewMetrics } from "../../model/routingChanges";
import { createDemand, createNetwork } from "../../routing/red/testing/networks";
import { hashAugmentInputs } from "../../studies/augment/inputsHash";
import { withAugments } from "../../studies/augment/withAugments";
import { sweepFailures } from "../../studies/routing/savedRouting";
import { summarizeAugments } from "../../studies/augment/summary";
import { writeReport } from "../report/writeReport";
import { sweepProject } from "../failures/sweepProject";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { augmentLinks } from "../augment/augmentLinks";
import { compareMethods } from "./compareMethods";
import { routeNetwork } from "./routeNetwork";
import { freezeClock } from "../testing/solving";

freezeClock();
const pool = createInlinePool();
afterAll(() => pool.close());

async function route(project, method = "igp") {
  return { ...project, routing: (await routeNetwork(pool, project, { method })).routing };
}

/** `attributes` maps link ids to extra fields. Every span that they name is created. */
function buildNetwork(linkIds, demands, attributes, nodes = {}) {
  const project = createNetwork(linkIds, demands, nodes);
  const links = project.links.map((link) => ({ ...link, ...attributes[link.id] }));
  const spanIds = new Set(links.flatMap(({ spans = [] }) => spans));
  return { ...project, links, spans: [...spanIds, "dark"].map((id) => ({ id, a: "S", b: "T", km: 100 })) };
}

const getPeak = (project) => Math.max(...sweepFailures(project).scenarios.map((entry) => entry.maxUtilization));

// Three parallel links carry 150 Gbps. Two share a span, whose cut leaves 150% on the third.
const sharedSpan = buildNetwork(
  ["S-T-1", "S-T-2", "S-T-3"],
  [createDemand("S", "T", 150)],
  {
    "S-T-1": { spans: ["north"], routers: ["S#1", "T#1"] },
    "S-T-2": { spans: ["north"], routers: ["S#2", "T#1"] },
    "S-T-3": { spans: ["south"], routers: ["S#2", "T#2"] },
  },
  { S: { routers: 3 }, T: { routers: 2 } },
);
const withoutRouters = { ...sharedSpan, settings: { ...sharedSpan.settings, failures: { routers: false } } };

test("the sweep lists links, then the spans, routers and risk groups that take down a link", async () => {
  const riskGroups = [
    { id: "duct", spans: ["south"], links: ["S-T-1"] },
    { id: "unused", spans: ["dark"] },
  ];
  const { scenarios } = await sweepProject(pool, await route({ ...sharedSpan, riskGroups }), {});
  expect(scenarios.map(({ failed, maxUtilization }) => [failed, maxUtilization])).toEqual([
    [{ links: ["S-T-1"] }, 0.75],
    [{ links: ["S-T-2"] }, 0.75],
    [{ links: ["S-T-3"] }, 0.75],
    [{ spans: ["north"], links: ["S-T-1", "S-T-2"] }, 1.5],
    [{ spans: ["south"], links: ["S-T-3"] }, 0.75],
    [{ routers: ["S#1"], links: ["S-T-1"] }, 0.75],
    [{ routers: ["S#2"], links: ["S-T-2", "S-T-3"] }, 1.5],
    [{ routers: ["T#1"], links: ["S-T-1", "S-T-2"] }, 1.5],
    [{ routers: ["T#2"], links: ["S-T-3"] }, 0.75],
    [{ riskGroup: "duct", links: ["S-T-1", "S-T-3"] }, 1.5],
  ]);
});

test("the failure settings select the kinds of failure", () => {
  const settings = { ...sharedSpan.settings, failures: { spans: false, routers: false, sites: true } };
  expect(listRoutingFailures({ ...sharedSpan, settings }).slice(3)).toMatchObject([{ nodes: ["S"] }, { nodes: ["T"] }]);
});

test.each(["igp", "red"])("augments for %s cover a span that several links share", async (method) => {
  const project = await route(withoutRouters, method);
  const plan = await augmentLinks(pool, project, { stepGbps: 50 });
  expect(plan.augments).toContainEqual(expect.objectContaining({ link: "S-T-3", failed: { spans: ["north"] } }));
  expect(getPeak(withAugments(project, plan))).toBeLessThanOrEqual(1);
});

test("a bundle gains members on a route that survives the failure", async () => {
  const project = await route(bundleLinks({ ...withoutRouters, riskGroups: [{ id: "card", links: ["S-T-3"] }] }));
  const enlarged = withAugments(project, await augmentLinks(pool, project));
  const { memberLinks } = enlarged.links[0];
  expect(memberLinks.map(({ spans }) => spans[0])).toEqual(["north", "north", "south", "south"]);
  expect(enlarged.riskGroups[0].links).toEqual(["S-T-3", memberLinks[3].id]);
  expect(getPeak(enlarged)).toBe(0.75);
});

test("the comparison of methods and its bound include span cuts", async () => {
  const { methods, bound } = await compareMethods(pool, withoutRouters);
  for (const { worstUtilization, worstFailure } of [...methods, bound])
    expect([worstUtilization, worstFailure]).toEqual([expect.closeTo(1.5), { spans: ["north"] }]);
});

describe("a cut that disconnects some traffic and overloads a link with the rest", () => {
  const withStub = buildNetwork(
    ["S-T-1", "S-T-2", "S-T-3", "S-U"],
    [createDemand("S", "T", 150), createDemand("S", "U", 30)],
    {
      "S-T-1": { spans: ["north"] },
      "S-T-2": { spans: ["north"] },
      "S-U": { spans: ["north"] },
    },
  );

  test("needs capacity, and the augment plan names the disconnected traffic", async () => {
    const project = await route(withStub);
    const plan = await augmentLinks(pool, project);
    expect(plan.augments).toMatchObject([{ link: "S-T-3", cure: "capacity" }]);
    expect(plan.disconnections).toEqual([
      { failed: { links: ["S-U"] }, disconnectedGbps: 30 },
      { failed: { spans: ["north"] }, disconnectedGbps: 30 },
    ]);
    expect(summarizeAugments(project, plan)).toContain("up to 30 Gbps");
  });

  test("is the report's worst failure", async () => {
    const html = await writeReport(pool, await route(withStub));
    expect(html).toMatch(/<b>44.4% lost<\/b>.*If the fibre S–T \(north\) is cut.*offered 150%/);
  });
});

describe("a stored augment plan", () => {
  // If A-T fails, fast reroute sends S's traffic from A back to S, on top of A's own: 90 Gbps, and 40 after rerouting.
  const ring = createNetwork(
    ["S-A", "A-T", "S-B", "B-C", "C-T"].map((id) => [id, id === "S-A" ? 60 : 1000]),
    [createDemand("S", "T", 50), createDemand("A", "S", 40)],
  );

  async function planGrowth() {
    const project = await route(ring);
    const plan = await augmentLinks(pool, project, { maxUtilization: 0.9, growth: 20, years: 1 });
    return { project, plan, saved: parseProject(serializeProject(withAugments(project, plan, 0)), "saved") };
  }

  test("gives the report its ceiling, its growth and the peak before rerouting", async () => {
    const { project, plan, saved } = await planGrowth();
    expect(plan.peakBeforeRerouting).toEqual({ year: 0, failed: { links: ["A-T"] }, localMaxUtilization: 1.5 });
    const condition = "only after rerouting: until then the peak is 150%";
    expect(summarizeAugments(project, plan)).toContain(condition);
    const html = await writeReport(pool, saved);
    for (const text of [condition, "a ceiling of 90%", "Growth of 20% a year will take 60 Gbps", "Not counted"])
      expect(html).toContain(text);
  });

  test("stays current when the routing's metrics are adopted", () => {
    const routing = { method: "metrics", metrics: { "S-B": [7, 7] }, phi: 0, maxUtilization: 0 };
    const adopted = { ...withNewMetrics(ring, routing), routing: { ...routing, method: "igp", metrics: undefined } };
    expect(hashAugmentInputs(adopted)).toBe(hashAugmentInputs({ ...ring, routing }));
    expect(hashAugmentInputs(adopted)).not.toBe(hashAugmentInputs({ ...ring, routing: adopted.routing }));
  });

  test("is not presented as current once the traffic has changed", async () => {
    const { saved } = await planGrowth();
    const html = await writeReport(pool, await route({ ...saved, demands: [createDemand("S", "T", 57)] }));
    expect(html).toMatch(/ceiling of 90% .* is exceeded: after rerouting, the highest load is 95%/);
    expect(html).toContain("is left out");
    expect(html).not.toContain("will take");
  });
});
