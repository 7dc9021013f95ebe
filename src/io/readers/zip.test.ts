import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { unzip } from "./zip";

const table = strToU8(Array.from({ length: 20_000 }, (_, row) => `A,B,${row ** 2}\n`).join(""));

test("an entry that spans many chunks is read whole", () => {
  expect(Buffer.from(unzip(zipSync({ "demands.csv": table }), "plan.zip").get("demands.csv")).equals(table)).toBe(true);
});

test("an entry that is longer than its declared size is refused, not truncated", () => {
  const archive = Buffer.from(zipSync({ "demands.csv": table }));
  const sizeOffset = archive.lastIndexOf("PK\x01\x02") + 24;
  archive.writeUInt32LE(table.length - 10, sizeOffset);
  expect(() => unzip(archive, "plan.zip")).toThrow(/^plan\.zip: .*demands\.csv/);
});
