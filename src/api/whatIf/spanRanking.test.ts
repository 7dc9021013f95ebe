import { afterAll, expect, test } from "vitest";
import { loadExample } from "../../model/testing/examples";
import { sortRankedSpans, rankSpans } from "../../studies/whatIf/candidateSpans";
import { computeCostDifference } from "../../studies/whatIf/difference";
import { solveVariant } from "../../studies/whatIf/trialDesign";
import { formatSaving, formatMinutesGained } from "../../studies/whatIf/differenceSummary";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { withSolvedDesign, createStudyRunner, NO_TIMEOUT } from "../testing/solving";

const pool = createInlinePool();
afterAll(() => pool.close());

const project = { ...loadExample("two-sites"), candidateSpans: [{ id: "new", a: "I1", b: "O2", km: 5000 }] };

test("a span that is too long to light saves 0 and gains 0 minutes", async () => {
  const { candidates } = await createStudyRunner(pool)(rankSpans, project, { ...NO_TIMEOUT, gap: 0 });
  expect(candidates).toMatchObject([{ saving: { found: 0 }, availabilityGain: { low: 0, high: 0 } }]);
  expect(formatMinutesGained(candidates[0].availabilityGain)).toBe("0");
});

test.each([
  { saving: 0, spans: ["new"], expected: "today" },
  { saving: 1, spans: ["old"], expected: "today" },
  { saving: 1, spans: ["new"], expected: "search" },
])("a design that saves $saving on $spans yields that of $expected", async ({ saving, spans, expected }) => {
  const { design } = await withSolvedDesign(pool, project);
  const variant = rankSpans(project).createNextVariant([{ project, design }], 1);
  const found = { source: "search", cost: design.cost - saving, lowerBound: 0, scenarios: [{ links: [{ spans }] }] };
  const steps = { search: async () => found, borrow: async () => ({ source: "today" }) };
  expect((await solveVariant(variant, steps)).source).toBe(expected);
});

test("a difference whose bounds include 0 is shown as none, and ranks below a proven one", () => {
  const today = { cost: 100, lowerBound: 98 };
  const unproven = { saving: computeCostDifference(today, { cost: 98, lowerBound: 90 }), span: { km: 1 } };
  const proven = { saving: { found: 1, least: 1, most: 1 }, span: { km: 2 } };
  expect([unproven, proven].map(({ saving }) => formatSaving(saving, String))).toEqual(["none", "1"]);
  expect(sortRankedSpans([unproven, proven], "saving")).toEqual([proven, unproven]);
  expect(formatMinutesGained({ low: -1e-5, high: 2e-6 })).toBe("none");
  expect(formatMinutesGained({ low: 1e-5, high: 1e-5 })).toBe("5.3");
});
