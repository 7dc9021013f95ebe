import { expect, test } from "vitest";
import { describeStage } from "./stages";

test.each([
  ["all", "auto", "Links move"],
  ["broken", "auto", "Links move"],
  ["none", "auto", "Steady state"],
  ["all", "legacy", "Steady state"],
])("under the policy %s, the last stage of a design by %s is %s", (restoration, algorithm, expected) => {
  expect(describeStage({ settings: { restoration }, design: { algorithm } }, "replaced").name).toBe(expected);
});
