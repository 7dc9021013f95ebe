import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { defineQuery, refreshQueries, resetQueries } from "./defineQuery";

// Server rendering skips effects, so this runs them during the render.
vi.mock("react", async (importOriginal) => ({ ...(await importOriginal()), useEffect: (runEffect) => runEffect() }));

const flush = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

/** A query keyed on one input. Each of its `fetches` settles when the test resolves or rejects it. */
function createQuery(config, placeholderKey) {
  const fetches = [];
  let input;
  function queryFn(context) {
    fetches.push({ input, ...context, ...Promise.withResolvers() });
    return fetches.at(-1).promise;
  }
  const query = defineQuery(() => input && { key: [input], placeholderKey, queryFn }, config);
  renderToString(createElement(() => query.use().status));
  return {
    query,
    fetches,
    setInput: (next) => ((input = next), refreshQueries(), flush()),
    finish: (data) => (fetches.at(-1).resolve(data), flush()),
  };
}

beforeEach(() => vi.useFakeTimers());

afterEach(() => {
  resetQueries();
  vi.useRealTimers();
});

test("the last three results are cached, by the identity of their inputs", async () => {
  const { query, fetches, setInput, finish } = createQuery();
  const inputs = [{}, {}, {}, {}];
  for (const [index, input] of inputs.entries()) await setInput(input).then(() => finish(index));
  await setInput(inputs[1]);
  expect([query.getState(), fetches.length]).toEqual([{ status: "ready", data: 1 }, 4]);
  await setInput(inputs[0]);
  expect([query.getState(), fetches.length]).toEqual([{ status: "running" }, 5]);
});

test("a superseded fetch is cancelled after a delay, and its data is never published", async () => {
  const { query, fetches, setInput } = createQuery();
  await setInput("first");
  await setInput("second");
  expect(fetches.map(({ signal }) => signal.aborted)).toEqual([false]);
  await flush(400);
  expect(fetches.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  fetches[0].resolve("partial");
  await setInput("first");
  expect(query.getState()).toEqual({ status: "running" });
});

test("with an unchanged placeholderKey, a superseded fetch finishes and only the latest input follows", async () => {
  const { query, fetches, setInput, finish } = createQuery({}, ["constant"]);
  for (const input of ["first", "second", "third"]) await setInput(input);
  await flush(400);
  await finish(1);
  expect(query.getState()).toEqual({ status: "running", data: 1 });
  expect(fetches.map(({ input }) => input)).toEqual(["first", "third"]);
});

test("a manual query runs on start, keeps what it returns after stop, and becomes stale", async () => {
  const { query, fetches, setInput, finish } = createQuery({ isManual: true, keepsStaleData: true });
  await setInput("first");
  expect(fetches).toEqual([]);
  void query.start();
  void query.start();
  await flush();
  expect(fetches.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  query.stop();
  await finish("partial");
  await setInput("second");
  expect([fetches[1].signal.aborted, query.isStale()]).toEqual([true, true]);
  expect(query.getState()).toEqual({ status: "ready", data: "partial" });
});

test("a manual query keeps its partial data after an error, and by default is reset when stale", async () => {
  const { query, fetches, setInput } = createQuery({ isManual: true });
  await setInput("first");
  void query.start();
  fetches[0].report({ data: "partial" });
  fetches[0].reject(new Error("Out of memory"));
  await flush();
  expect(query.getState()).toEqual({ status: "failed", data: "partial", error: "Out of memory" });
  await setInput("second");
  expect(query.getState()).toEqual({ status: "idle" });
});
