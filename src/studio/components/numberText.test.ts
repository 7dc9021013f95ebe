import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { parseNumberField, parseNumber } from "./numberText";

beforeEach(() => void vi.stubGlobal("navigator", { language: "en-US" }));
afterEach(() => vi.unstubAllGlobals());

test.each([
  ["$12,000", undefined, 12000],
  ["12 000 €", undefined, 12000],
  ["£1.5M", undefined, 1.5e6],
  ["$40", "per km", 40],
  ["1.2T", "Gbps", 1200],
  ["400 M", "Gbps", 0.4],
  ["1609.344 km", "mi", 1000],
  ["123.456", "mi", 123.456],
  ["80%", "%", 80],
  ["-2,5 dB", "dB", -2.5],
  ["1.125", undefined, 1.125],
  ["1.5000M", undefined, 1.5e6],
  ["12,5", "Gbps", 12.5],
  ["1.200,5", "Gbps", 1200.5],
  ["STM-64", "Gbps", 9.95328],
])("a field parses %j in %s as %s", (text, unit, value) => {
  expect(parseNumberField(text, unit)).toBe(value);
});

test.each([
  ["$5", "Gbps", "is not a number"],
  ["2M", "ms", "is not a number"],
  ["1e999", undefined, "is not a number"],
  ["", undefined, "is not a number"],
  ["21.000", undefined, "could be 21 or 21000"],
  ["1.200", "km", "could be 1.2 or 1200"],
  ["55,125", "Gbps", "could be 55125 or 55.125"],
  ["1,125 €", "per km", "could be 1125 or 1.125"],
  ["12.345 €", "per km", "could be 12.345 or 12345"],
])("a field rejects %j in %s", (text, unit, expectedMessage) => {
  expect(() => parseNumberField(text, unit)).toThrow(expectedMessage);
});

test("a cell accepts the same currency signs and units", () => {
  expect([
    parseNumber("$12,000"),
    parseNumber("1.2T", { dimension: "rate" }),
    parseNumber("9 ms", { unit: "ms" }),
  ]).toEqual([12000, 1200, 9]);
});

test("in a decimal-comma locale, a point before three digits is ambiguous", () => {
  vi.stubGlobal("navigator", { language: "de-DE" });
  expect(() => parseNumberField("1.125", "km")).toThrow("could be 1.1250 or 1125");
  expect(parseNumberField("1.1250", "km")).toBe(1.125);
});

test("an interpretation outside the rule's range is excluded", () => {
  expect(parseNumber("99,999", { unit: "%", factor: 0.01, max: 1 })).toBe(0.99999);
  expect(parseNumber("1,200", { isInteger: true })).toBe(1200);
});
