import { expect, test } from "vitest";
import { importFixture, tryImport } from "../testing/importing";

test("a circuit that a later WAE plan lists as failed is removed", async () => {
  const writePlan = (failed: string) =>
    `<Nodes>\nName\nA\nB\nC\n\n<Circuits>\nNodeA\tNodeB\tCapacity\tFailed\nA\tB\t1000\t${failed}\nB\tC\t1000\tF`;
  const { links } = await importFixture(writePlan("T"), { into: await importFixture(writePlan("F")) });
  expect(links.map(({ a, b }) => a + b)).toEqual(["BC"]);
});

test("a retired row removes the link with its id, but no link if it is ambiguous", async () => {
  const into = await importFixture("id,from,to,capacity,SRLG\nx,A,B,10,duct\ny,A,B,10,duct");
  expect(await importFixture("id,from,to,capacity,status\nx,B,A,10,retired", { into })).toMatchObject({
    links: [{ id: "y" }],
    riskGroups: [{ links: ["y"] }],
  });
  const { project, warnings } = await tryImport("from,to,capacity,status\nA,B,10,retired", { into });
  expect(project.links).toHaveLength(2);
  expect(warnings[0]).toContain("keeps 2 edges");
});
