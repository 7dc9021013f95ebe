import { expect, test } from "vitest";
import { parseJson } from "./json";

const link = { a: "X#1", b: 'Y "}]\\', spans: ["s1"] };
const table = { X: { Y: 1 } };
const scenario = { failed: { spans: [] }, links: [link, { ...link, a: "X#2" }], nextHops: { ["__proto__"]: table } };
const createText = (paddingLength) =>
  JSON.stringify({ design: { scenarios: [scenario, scenario] }, padding: "x".repeat(paddingLength) }, null, 1);

test.each([
  [0, false],
  [20e6, true],
])("with %i characters of padding, sharing of equal links and tables is %s", (paddingLength, isShared) => {
  const { design } = parseJson(createText(paddingLength), "plan.json");
  const [first, second] = design.scenarios;
  expect(JSON.stringify(design)).toBe(JSON.stringify({ scenarios: [scenario, scenario] }));
  expect(first.links[1] === second.links[1]).toBe(isShared);
  expect(Object.values(first.nextHops)[0] === Object.values(second.nextHops)[0]).toBe(isShared);
});

test("a syntax error in a shared fragment names its line", () => {
  const text = createText(20e6).replace('"X#1"', "X");
  expect(() => parseJson(text, "plan.json")).toThrow("plan.json: line 10: not valid JSON");
});
