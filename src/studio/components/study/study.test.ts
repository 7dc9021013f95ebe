import { beforeEach, expect, test } from "vitest";
import { loadExample } from "../../../model/testing/examples";
import { resetQueries } from "../../state/defineQuery";
import { openProject } from "../../state/project";
import { defineStudy, resetStudyOptions } from "./study";

const study = defineStudy("design", async (_, { growth = 25 }) => growth, undefined, ["rankBy"]);

beforeEach(() => {
  openProject(loadExample("two-sites"), { kind: "example" });
  resetQueries();
  resetStudyOptions();
});

test("data is current only with the options that it was computed with", async () => {
  await study.start();
  study.setOptions({ rankBy: "availability" });
  expect(study.getCurrentData()).toBe(25);
  study.setOptions({ growth: 40 });
  expect(study.getCurrentData()).toBeUndefined();
  study.setOptions({ growth: undefined });
  expect(study.getCurrentData()).toBe(25);
});

test("a study's options are reset for the next project", async () => {
  study.setOptions({ growth: 40 });
  resetQueries();
  resetStudyOptions();
  await study.start();
  expect(study.getCurrentData()).toBe(25);
});
