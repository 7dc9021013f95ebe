import { expect, test } from "vitest";
import { createEmptyProject } from "../../model/project";
import { resolveMatrix } from "./designLinks";

test("the matrix is the requested one, else the routed one if it exists, else the first", () => {
  const demands = ["day", "night"].map((matrix) => ({ from: "A", to: "B", gbps: 1, matrix }));
  const createRoutedProject = (matrix: string) => ({ ...createEmptyProject(), demands, routing: { matrix } });
  expect(resolveMatrix(createRoutedProject("night"), "day")).toBe("day");
  expect(resolveMatrix(createRoutedProject("night"))).toBe("night");
  expect(resolveMatrix(createRoutedProject("renamed"))).toBe("day");
  expect(() => resolveMatrix(createRoutedProject("night"), "dusk")).toThrow('There is no traffic matrix "dusk"');
});
