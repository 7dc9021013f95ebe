import { expect, test } from "vitest";
import { toBytes } from "../../io/testing/importing";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { importFiles } from "./importFiles";

test("demands split over several messages arrive complete and in order", async () => {
  const amounts = Array.from({ length: 10_001 }, (_, index) => index + 1);
  const bytes = toBytes(`from,to,traffic\n${amounts.map((gbps) => `A,B,${gbps}`).join("\n")}`);
  const pool = createInlinePool();
  const { project } = await importFiles(pool, [{ name: "file", bytes }]).finally(() => pool.close());
  expect(project.demands.map(({ gbps }) => gbps)).toEqual(amounts);
});
