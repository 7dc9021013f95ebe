import { expect, test } from "vitest";
import { toProject } from "./projectFile";
import { hashInputs } from "./inputsHash";
import { loadExample } from "./testing/examples";
import { describeWithdrawnBound } from "./withdrawnBound";

const twoSites = loadExample("two-sites");

function loadWithFailure(failed, fields = {}, costs = {}) {
  const settings = { ...twoSites.settings, costs: { ...twoSites.settings.costs, ...costs } };
  const project = { ...twoSites, settings };
  const design = { algorithm: "auto", cost: 6, lowerBound: 6, scenarios: [{ failed, links: [] }] };
  return toProject({ ...project, design: { ...design, inputsHash: hashInputs(project, "design"), ...fields } }, "old");
}

const riskGroup = { spans: [twoSites.spans[0].id], routers: ["I1#1"] };

test.each([
  ["a span and a router", loadWithFailure(riskGroup)],
  ["routers of two nodes", loadWithFailure({ routers: ["I1#1", "I2#1"] })],
  ["a router, under prices that have since changed", loadWithFailure(riskGroup, { inputsHash: "other" }, { port: 1 })],
])("an older bound is dropped, with a note, where a risk group holds %s", (_, project) => {
  expect(project.design).toMatchObject({ cost: 6, lowerBound: null, scenarios: [{ links: [] }] });
  expect(describeWithdrawnBound(project)).toContain("lower bound of 6 is dropped");
});

test.each([
  ["one router fails alone", loadWithFailure({ routers: ["I1#1"] })],
  ["a whole node fails", loadWithFailure({ ...riskGroup, routers: ["I1#1", "I1#2"] })],
  ["ports have a price", loadWithFailure(riskGroup, {}, { port: 1 })],
  ["it comes from cuts alone", loadWithFailure(riskGroup, { algorithm: "greedy" })],
  ["it is newer", loadWithFailure(riskGroup, { proofVersion: 2 })],
])("a bound is retained where %s", (_, project) => {
  expect([project.design.lowerBound, describeWithdrawnBound(project)]).toEqual([6, undefined]);
});
