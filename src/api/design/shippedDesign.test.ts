import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { getResultState } from "../../model/inputsHash";
import { loadExample } from "../../model/testing/examples";
import { verifyDesign } from "../../verify/design/verifyDesign";

const designed = readdirSync("public/examples")
  .map((file) => loadExample(file.replace(".json", "")))
  .filter(({ design }) => design);

// The studio relies on this test to show these designs as verified. `npm run first-design` regenerates the default one.
test("each example's design is current, valid and within 0.5% of its bound", () => {
  expect(designed.map(({ name }) => name)).toContain("us40-400g");
  for (const project of designed) {
    const { cost, lowerBound } = project.design;
    expect(getResultState(project, "design")).toBe("current");
    expect(verifyDesign(project).faults).toEqual([]);
    expect(cost / lowerBound).toBeGreaterThanOrEqual(1);
    expect(cost / lowerBound).toBeLessThanOrEqual(1.005);
  }
});
