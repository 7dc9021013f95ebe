import { expect, test } from "vitest";
import { importProject } from "../../import/importProject";

function importText(text, columns = []) {
  return importProject([{ name: "spans.csv", bytes: new TextEncoder().encode(text) }], { columns });
}

test("a correction names one of two columns with the same heading", async () => {
  const { project, tables } = await importText("Site,Site,km\nOslo,Bergen,460", [
    { heading: "Site #1", field: "from" },
    { heading: "Site #2", field: "to" },
  ]);
  expect(tables[0].columns.map(({ heading }) => heading)).toEqual(["Site #1", "Site #2", "km"]);
  expect(project.spans).toMatchObject([{ a: "Oslo", b: "Bergen", km: 460 }]);
});

test("the unread one of two columns with the same heading is reported, and can be chosen", async () => {
  const text = "from,to,km,km\nOslo,Bergen,305,460";
  const { project, problems } = await importText(text);
  expect(project.spans[0].km).toBe(305);
  expect(problems).toContainEqual(expect.objectContaining({ message: expect.stringContaining('"km #2=km"') }));
  expect((await importText(text, [{ heading: "km #2", field: "km" }])).project.spans[0].km).toBe(460);
});
