import { expect, test } from "vitest";
import { listUnprotectedTraffic } from "../sox/operation/unprotected";
import { solve } from "../sox/testing/solve";
import { verifyDesign } from "../verify/design/verifyDesign";
import { listDesignFailures, joinFailures, getSiteFailures, withoutPart } from "./failures";
import { createNames } from "./names";
import { createEmptyProject } from "./project";
import { parseProject } from "./projectFile";
import { hashInputs } from "./inputsHash";

/** Every short path from A to C passes B. The detour through O needs a regen. */
const plain = {
  ...createEmptyProject(),
  nodes: [..."ABC"].map((id) => ({ id, routers: 2 })).concat({ id: "O", routers: 0 }),
  spans: ["AB1", "AB2", "BC1", "BC2", "AO", "OC"].map((id) => ({ id, a: id[0], b: id[1], km: id[2] ? 100 : 1000 })),
  demands: [
    { from: "A", to: "C", gbps: 100 },
    { from: "B", to: "C", gbps: 100 },
  ],
};
const withSites = (sites) => ({ ...plain, settings: { ...plain.settings, failures: { sites } } });

test("a site failure has one name, unless a risk group has the same elements", () => {
  const sites = getSiteFailures(plain);
  const { failure } = createNames(plain);
  expect(failure(sites.get("B"))).toBe("B (whole site)");
  expect(failure(joinFailures([sites.get("O"), { routers: ["A#1"] }]))).toBe("O (whole site), A router 1");
  expect(failure({ routers: ["B#1", "B#2"] })).toBe("B router 1, B router 2");
  const riskGroups = [{ id: "duct", spans: ["AO", "OC"] }];
  expect(createNames({ ...plain, riskGroups }).failure(sites.get("O"))).toBe("A–O, O–C");
});

test("repairing a site leaves a failed neighbour down, and a span can be repaired alone", () => {
  const sites = getSiteFailures(plain);
  const { failure } = createNames(plain);
  const both = joinFailures([sites.get("A"), sites.get("B")]);
  expect(failure(withoutPart(plain, both, sites.get("A")))).toBe("B (whole site)");
  expect(failure(withoutPart(plain, sites.get("O"), { spans: ["AO"] }))).toBe("O–C");
});

test("a design routes around a failed site, whose own traffic is reported as unprotected", async () => {
  const project = withSites(true);
  expect(listDesignFailures(project)).toHaveLength(listDesignFailures(plain).length + 4);
  const [baseline, siteProtected] = [await solve(plain), await solve(project)];
  expect([baseline.cost, siteProtected.cost, siteProtected.regens, siteProtected.verificationResult.valid]).toEqual([
    8,
    9,
    { O: 1 },
    true,
  ]);
  expect(verifyDesign({ ...project, design: baseline.project.design }).faults).toContain(
    "With B (whole site) down: the design has no IP links for it",
  );
  const lost = listUnprotectedTraffic(project).map(({ failed, gbps }) => [createNames(project).failure(failed), gbps]);
  expect(lost).toEqual([
    ["A (whole site)", 100],
    ["B (whole site)", 100],
    ["C (whole site)", 200],
  ]);
});

test("only sites: true changes the inputs hash", () => {
  const loadWithSites = (sites) => parseProject(JSON.stringify({ ...withSites(sites), version: 1 }), "file");
  const hasSameHash = (sites) => hashInputs(loadWithSites(sites), "design") === hashInputs(plain, "design");
  expect([false, true, "the big ones"].map(hasSameHash)).toEqual([true, false, true]);
  expect(loadWithSites("the big ones").settings.failures).toEqual({ "own sites": "the big ones" });
});
