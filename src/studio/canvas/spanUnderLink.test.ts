import { expect, test } from "vitest";
import { findSpanUnderLink } from "./spanUnderLink";

const [routedLink, arc] = ["strand", "arc"].map((id) => ({ kind: "ipLink", id }));
const scene = {
  nodes: [
    { id: "A", x: 0, y: 0 },
    { id: "B", x: 100, y: 0 },
    { id: "C", x: 100, y: 100 },
  ],
  edges: [
    ...["AB", "BC", "AC"].map((id) => ({ item: { kind: "span", id }, a: id[0], b: id[1] })),
    { item: routedLink, a: "A", b: "C", hops: [{ span: "AB" }, { span: "BC" }] },
    { item: arc, a: "A", b: "C" },
  ],
};

test("returns the nearest span of a link's route, or undefined for a link drawn as an arc", () => {
  expect(findSpanUnderLink(scene, routedLink, { x: 5, y: 4 }).id).toBe("AB");
  expect(findSpanUnderLink(scene, routedLink, { x: 97, y: 60 }).id).toBe("BC");
  expect(findSpanUnderLink(scene, arc, { x: 50, y: 50 })).toBeUndefined();
});
