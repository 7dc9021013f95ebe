import { expect, test } from "vitest";
import { importFixture } from "../../io/testing/importing";
import { routeNetwork } from "../routing/routeNetwork";
import { createInlinePool } from "../../workers/testing/inlinePool";
import { writeReport } from "./writeReport";

test("a report's summary names the LSPs that its loads ignore", async () => {
  const pool = createInlinePool();
  const project = await importFixture(
    `<Nodes>\nName\nA\nB\n\n<Circuits>\nNodeA\tNodeB\tCapacity\nA\tB\t1000\n\n<LSPs>\nName\nt1\n
<Demands>\nSource\tDestination\tTraffic\nA\tB\t100`,
  );
  const { routing } = await routeNetwork(pool, project, { method: "igp" });
  expect(await writeReport(pool, { ...project, routing })).toContain('<p class="omission">Not simulated: 1 LSP');
});
