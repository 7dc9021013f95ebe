import { expect, test } from "vitest";
import { DEFAULT_SETTINGS } from "../model/project";
import { formatBound } from "./bound";
import { createMoneyFormatter } from "./money";

test("amounts are in the project's currency, and a small one keeps its digits", () => {
  const amounts = [12000, 1234.5, 0.5, 0.0012345, 0, -1e-12, -2];
  const formatAmounts = (currency) => amounts.map(createMoneyFormatter({ ...DEFAULT_SETTINGS, currency })).join(" ");
  expect(formatAmounts("EUR")).toBe("€12,000 €1,234.50 €0.50 €0.00123 €0 €0 -€2");
  expect(formatAmounts(undefined)).toBe("12,000 1,234.5 0.5 0.00123 0 0 -2");
});

test("a large bound is rounded down to an integer", () => {
  expect([717496.99, 70.52].map((bound) => formatBound(bound, String))).toEqual(["717496", "70.52"]);
});
