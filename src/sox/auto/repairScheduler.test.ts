import { expect, test } from "vitest";
import { RepairScheduler } from "./repairScheduler";

test("an idle worker duplicates a repair in progress, and scheduling ends once all succeed", () => {
  const scheduler = new RepairScheduler(["hard", "easy"]);
  const entries = scheduler.scheduleEntries(() => true);
  expect([entries.next().value, entries.next().value]).toEqual(["hard", "easy"]);
  scheduler.recordSuccess("easy");
  expect(entries.next().value).toBe("hard");
  scheduler.recordSuccess("hard");
  expect(scheduler.recordFailure("hard")).toBe(false);
  expect([entries.next().done, scheduler.failedEntry]).toEqual([true, undefined]);
});

test("a plan that fails is retried first, and a second failure ends scheduling", () => {
  const scheduler = new RepairScheduler(["hard", "easy"]);
  const entries = scheduler.scheduleEntries(() => true);
  expect(scheduler.recordFailure(entries.next().value)).toBe(true);
  expect(entries.next().value).toBe("hard");
  expect(scheduler.recordFailure("hard")).toBe(false);
  expect([entries.next().done, scheduler.failedEntry]).toEqual([true, "hard"]);
});
