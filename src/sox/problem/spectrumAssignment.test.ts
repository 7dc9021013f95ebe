import { expect, test } from "vitest";
import { SpectrumAssignment } from "./spectrumAssignment";

test("a blocked channel evicts a new channel in preference to one at its original slot", () => {
  const assignment = new SpectrumAssignment([2, 2], Int32Array.of(1, 1), 1);
  const existing = { spans: [0], width: 1, firstSlot: -1, isSpare: false, originalSlot: 0 };
  const [short, long] = [[1], [0, 1]].map((spans) => ({ spans, width: 1, firstSlot: -1, isSpare: false }));
  assignment.assignOriginalSlot(existing);
  assignment.assign(short, 1);
  expect(assignment.assignAll([long], 10)).toEqual([]);
  expect([existing.firstSlot, short.firstSlot, long.firstSlot]).toEqual([0, 0, 1]);
});
