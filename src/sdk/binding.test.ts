import { expect, test } from "vitest";
import { designNetwork } from "../api/design/designNetwork";
import type { JobControls } from "../workers/pool";
import { createInlinePool } from "../workers/testing/inlinePool";
import { loadExample } from "../model/testing/examples";
import { withCallerControls } from "./binding";
import { design, route } from "./index";

async function designWith(input: JobControls<unknown>) {
  const pool = createInlinePool();
  try {
    return await withCallerControls(input, (controls) => designNetwork(pool, loadExample("two-sites"), {}, controls));
  } finally {
    pool.close();
  }
}

test("an unknown option is rejected by name", async () => {
  const misspelt: object = { timelimit: 5 };
  for (const call of [design, route]) {
    await expect(call(loadExample("two-sites"), misspelt)).rejects.toThrow(/^timelimit is not an option.*timeLimit/);
  }
});

test("an error thrown by onProgress rejects the call", async () => {
  const error = new Error("the log is full");
  const onProgress = () => {
    throw error;
  };
  await expect(designWith({ onProgress })).rejects.toBe(error);
});

test("the caller's signal stops the job, before it starts or while it runs", async () => {
  expect(await designWith({ signal: AbortSignal.abort() })).toMatchObject({ ending: "stopped" });
  const controller = new AbortController();
  expect(await designWith({ signal: controller.signal, onProgress: () => controller.abort() })).toMatchObject({
    ending: "stopped",
  });
});
