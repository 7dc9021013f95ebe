import { expect, test } from "vitest";
import type { Project } from "../../model/schema";
import { createDemand, createNetwork, WAYPOINT, withTables } from "../../routing/red/testing/networks";
import { verifyRouting } from "./verifyRouting";

/** 30 Gbps takes the direct link in 1 ms, and 10 Gbps goes through A and W in 3 ms. */
function createValidProject() {
  const links = ["S-T", "S-A", "A-W", "W-T"].map((id): [string, number, number] => [id, 100, 200]);
  const project = withTables(
    createNetwork(links, [createDemand("S", "T", 40, { maxLatencyMs: 3 })], { W: WAYPOINT }),
    [
      ["S", "T", 0.75],
      ["S", "W", 0.25],
      ["W", "T", 1],
    ],
    [
      ["S-T", 1],
      ["S-A-W", 1],
      ["W-T", 1],
    ],
  );
  Object.assign(project.routing!, { phi: 60, maxUtilization: 0.3 });
  return project as Required<Project>;
}

test("accepts a valid routing, and one that omits a disconnected demand", () => {
  const project = createValidProject();
  expect(verifyRouting(project)).toEqual({ valid: true, faults: [] });
  project.nodes.push({ id: "Island" });
  project.demands.push(createDemand("Island", "T", 5));
  expect(verifyRouting(project).valid).toBe(true);
});

const corruptions: [RegExp, (project: Required<Project>) => unknown][] = [
  [/holds no routing/, (project: Project) => delete project.routing],
  [/delay cost of 60/, ({ routing }) => (routing.phi = 59)],
  [/peak at 0.3/, ({ routing }) => (routing.maxUtilization = 0.2)],
  [/k1 is 1/, ({ routing }) => (routing.k1 = 1)],
  [/k1 is 1/, ({ nodes }) => (nodes[0].k1 = 1)],
  [/k2 is 1/, ({ nodes, routing }) => [(nodes[0].k2 = 1), routing.tunnels.push({ ...routing.tunnels[0], share: 0 })]],
  [/S holds 4 rules/, ({ nodes }) => (nodes[0].maxRules = 3)],
  [/add up to 0.75/, ({ routing }) => (routing.nextHops[0].share = 0.5)],
  [/negative/, ({ routing }) => ([routing.nextHops[0].share, routing.nextHops[1].share] = [2, -1])],
  [/one node twice/, ({ routing }) => routing.nextHops.push({ ...routing.nextHops[0], share: 0 })],
  [/passes through the big node A/, ({ nodes }) => (nodes[2].role = "edge")],
  [/two big nodes/, ({ nodes }) => delete nodes[3].role],
  [/does not exist/, ({ links }) => links.pop()],
  [/cannot take/, ({ routing }) => routing.tunnels[1].links.reverse()],
  [/ends at A/, ({ routing }) => routing.tunnels[1].links.pop()],
  [/no tunnel/, ({ routing }) => routing.tunnels.pop()],
  [/no next hop at W/, ({ routing }) => routing.nextHops.pop()],
  [/no next hop at T/, ({ demands }) => demands.push(createDemand("T", "S", 1))],
  [/takes up to 3 ms/, ({ demands }) => (demands[0].maxLatencyMs = 2.9)],
  [/takes up to 3 ms/, ({ demands }) => (demands[0].maxLatencyMs = 0.1)],
  [/no demand names/, ({ routing }) => (routing.matrix = "day")],
  [
    /make a loop/,
    ({ routing }) => {
      routing.tunnels.push({ from: "W", to: "S", links: ["A-W", "S-A"], share: 1 });
      routing.nextHops.push({ at: "W", destination: "T", via: "S", share: 0 });
    },
  ],
];

test.each(corruptions)("reports the violation %s", (violation, corrupt) => {
  const project = createValidProject();
  corrupt(project);
  expect(verifyRouting(project)).toEqual({
    valid: false,
    faults: expect.arrayContaining([expect.stringMatching(violation)]),
  });
});
