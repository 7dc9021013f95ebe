import { expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { buildChangePlanTable } from "./changePlanTable";

test("a change plan has display names as well as ids", () => {
  const project = {
    ...createEmptyProject(),
    nodes: [
      { id: "n1", name: "Seville" },
      { id: "n2", name: "Turin" },
    ],
    spans: [{ id: "s1", a: "n1", b: "n2", km: 1 }],
  };
  const { headings, rows } = buildChangePlanTable(
    {
      failed: {},
      steps: [
        { action: "set up", wavelengths: { a: "n1#1", b: "n2#2", count: 1, spans: ["s1"], regens: [] } },
        { action: "set next hops", at: "n1", destination: "n2", hops: [{ via: "n2", share: 1 }] },
      ],
    },
    project,
  );
  expect(rows.map((row) => Object.fromEntries(headings.map((heading, index) => [heading, row[index]])))).toMatchObject([
    { At: "n1#1", "At name": "Seville router 1", "To name": "Turin router 2", Spans: "s1", Route: "Seville-Turin" },
    { At: "n1", "At name": "Seville", To: "n2", "To name": "Turin", "Destination name": "Turin" },
  ]);
});
