import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

// The API keeps its released names for the types that they had then.
test("no name is exported for two types", () => {
  const files = readdirSync("src", { recursive: true }).filter(
    (file) => /(?<!\.test)\.tsx?$/.test(file) && file !== "sdk/types.ts",
  );
  const types = files.flatMap((file) =>
    [...readFileSync(`src/${file}`, "utf8").matchAll(/^export (?:abstract )?(?:interface|type|class) (\w+)/gm)].map(
      ([, name]) => ({ name, file }),
    ),
  );
  expect(types).toContainEqual({ name: "Project", file: "model/schema.ts" });
  expect([...Map.groupBy(types, ({ name }) => name).values()].filter((uses) => uses.length > 1)).toEqual([]);
});
