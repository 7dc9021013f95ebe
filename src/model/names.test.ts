import { expect, test } from "vitest";
import { createNames } from "./names";
import { createEmptyProject } from "./project";

test("parallel edges of either orientation have different names", () => {
  const spans = [
    { id: "north", a: "A", b: "B", km: 1 },
    { id: "south", a: "B", b: "A", km: 1 },
    { id: "B--C", a: "B", b: "C", km: 1 },
    { id: "B--C-2", a: "B", b: "C", km: 1 },
    { id: "alone", a: "A", b: "C", km: 1 },
  ];
  const names = createNames({ ...createEmptyProject(), spans });
  expect(spans.map(({ id }) => names.span(id))).toEqual(["A–B (north)", "B–A (south)", "B–C (1)", "B–C (2)", "A–C"]);
});
