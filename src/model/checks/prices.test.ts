import { expect, test } from "vitest";
import { listModeRows, createModernProject, setModeRows } from "../edits/catalogue";
import { findNegligiblePrices } from "./prices";

const listWarnings = (prices) => {
  const project = createModernProject();
  const rows = listModeRows(project).map((row) => ({ ...row, ...prices[row.transceiver] }));
  return [...findNegligiblePrices(setModeRows(project, rows))].map(({ message }) => message.split(" still")[0]);
};

test("warns of assumed prices that are negligible beside user-defined ones", () => {
  expect(listWarnings({})).toEqual([]);
  expect(listWarnings({ Pluggable: { tail: 1.3 } })).toEqual([]);
  expect(listWarnings({ Pluggable: { tail: 9500, regen: 17000 }, Embedded: { tail: 21000 } })).toEqual([
    'A regen of "Embedded"',
    "Another fibre pair",
  ]);
});
