import { expect, onTestFinished, test, vi } from "vitest";
import { serializeScenarioChunks } from "../model/packedScenario";
import { loadExample } from "../model/testing/examples";
import { designNetwork } from "../api/design/designNetwork";
import { WorkerPool } from "./pool";
import { serveTasks } from "./serve";
import { createInlinePool } from "./testing/inlinePool";
import { NO_TIMEOUT } from "../api/testing/solving";

test("a crashed worker is reported, and the next job gets a new one", async () => {
  let spawnCount = 0;
  const pool = new WorkerPool((onCrash) => {
    const { port1, port2 } = new MessageChannel();
    if (spawnCount++ === 0) setTimeout(() => onCrash("out of memory"));
    else serveTasks(port2);
    return { endpoint: port1, terminate: () => port1.close() };
  }, 1);
  expect(await designNetwork(pool, loadExample("two-sites"), NO_TIMEOUT)).toMatchObject({
    ending: "failed",
    error: expect.stringContaining("out of memory"),
  });
  expect(await designNetwork(pool, loadExample("two-sites"), NO_TIMEOUT)).toMatchObject({
    ending: "optimal",
    design: { cost: 6 },
  });
  pool.close();
});

test("an abort returns the best design so far", async () => {
  const controller = new AbortController();
  const onProgress = ({ design }) => design && controller.abort();
  const { ending, design } = await designNetwork(createInlinePool(), loadExample("4node-450"), NO_TIMEOUT, {
    signal: controller.signal,
    onProgress,
  });
  expect(ending).toBe("stopped");
  expect(design.scenarios).toHaveLength(21);
});

test("subproblem workers reach the same optimum", async () => {
  const { design, ending } = await designNetwork(createInlinePool(2), loadExample("4node-450"), {
    ...NO_TIMEOUT,
    gap: 0,
    workers: 2,
  });
  expect([design.cost, design.lowerBound, ending]).toEqual([114, 114, "optimal"]);
});

function createCountingPool(cores, packs) {
  const count = { spawned: 0 };
  const spawn = () => {
    const { port1, port2 } = new MessageChannel();
    count.spawned++;
    serveTasks(port2);
    return { endpoint: port1, terminate: () => port1.close() };
  };
  return { count, pool: new WorkerPool(spawn, cores, packs) };
}

test("an aborted solve's workers are reused", async () => {
  // With fake timers, the cancellation timeout never expires.
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  const { count, pool } = createCountingPool(2, false);
  const controller = new AbortController();
  const options = { ...NO_TIMEOUT, workers: 2 };
  const controls = { signal: controller.signal, onProgress: ({ design }) => design && controller.abort() };
  expect((await designNetwork(pool, loadExample("4node-450"), options, controls)).ending).toBe("stopped");
  expect((await designNetwork(pool, loadExample("two-sites"), options)).design.cost).toBe(6);
  expect(count.spawned).toBe(3);
  pool.close();
});

test("a packed design equals the original", async () => {
  const { pool } = createCountingPool(1, true);
  const project = loadExample("two-sites");
  const { design } = await designNetwork(pool, project, NO_TIMEOUT);
  const plain = JSON.parse(JSON.stringify(design));
  expect(design.scenarios.map((scenario) => JSON.parse(serializeScenarioChunks(scenario).join("")))).toEqual(
    plain.scenarios,
  );
  for (const each of [design, plain]) {
    expect((await pool.run("verifyDesign", { ...project, design: each })).faults).toEqual([]);
  }
  pool.close();
});

test("invalid options are rejected by name", async () => {
  await expect(designNetwork(createInlinePool(), loadExample("two-sites"), { gap: -1 })).rejects.toThrow(/gap/i);
});
