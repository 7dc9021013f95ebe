import { expect, test } from "vitest";
import { createEmptyProject } from "../../../model/project";
import { PAGES, listPages, TABS } from "./pages";

const project = createEmptyProject();

test("every tab has a short list in both views, with no title twice", () => {
  for (const mode of ["design", "traffic"] as const) {
    for (const tab of TABS) {
      const titles = listPages(tab, project, mode).listed.map((name) => PAGES[name].title);
      expect(titles.length, `${tab} in ${mode}`).toBeGreaterThan(0);
      expect(titles.length, `${tab} in ${mode}`).toBeLessThanOrEqual(6);
      expect(new Set(titles).size).toBe(titles.length);
    }
  }
});

test("a page that does not apply to the project is listed only once it is selected", () => {
  expect(listPages("buy", project, "design").listed).toEqual(["equipment", "growth"]);
  expect(listPages("buy", project, "design", "catalogue").active).toBe("catalogue");
});

test("a change of view keeps the tab, and the page if both views have it", () => {
  expect(listPages("network", project, "traffic", "designedLinks").active).toBe("links");
  expect(listPages("breaks", project, "traffic", "delays").active).toBe("delays");
  expect(listPages("buy", project, "traffic", "equipment").active).toBe("augments");
});
