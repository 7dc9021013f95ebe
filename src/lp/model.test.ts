import { expect, test } from "vitest";
import { Model } from "./model";
import { getSolver } from "./solver";
import { plus, sum, times } from "./terms";

test("a model grows by columns and rows between solves", () => {
  using lp = new Model();
  const expensive = lp.addVariable({ cost: 3 });
  const demand = lp.addGreaterEqual(sum([expensive]), 4);
  expect(lp.solve()).toMatchObject({ status: "optimal", objective: 12, duals: Float64Array.of(3) });

  const cheap = lp.addVariable({ cost: 1, column: [[demand, 1]] });
  lp.addLessEqual(sum([cheap, cheap]), 3);
  expect(lp.solve({ method: "primal" }).objective).toBeCloseTo(9);

  lp.setInteger(cheap, true);
  expect(lp.solve()).toMatchObject({ objective: 10, bound: 10 });

  lp.setBounds(expensive, 0, 1);
  expect(lp.solve()).toMatchObject({ status: "infeasible", feasible: false, bound: -Infinity });

  lp.setRowBounds(demand, 1, Infinity);
  lp.setCost(cheap, 7);
  expect(lp.solve().objective).toBe(3);
});

test("a MIP reports its incumbents and exports with the given variable names", () => {
  using lp = new Model();
  const [chairs, tables] = [-30, -50].map((cost) => lp.addVariable({ cost, integer: true }));
  lp.addLessEqual(plus(times(1, chairs), times(2, tables)), 41);
  lp.addLessEqual(plus(times(2, chairs), times(1, tables)), 50);
  const seen = [];
  const { objective } = lp.solve({ onImprovement: (_, value) => seen.push(value) });
  expect(objective).toBeCloseTo(-1120);
  expect(seen.at(-1)).toBeCloseTo(-1120);
  expect(lp.toText("lp", new Map([[chairs, "chairs"]]))).toContain("chairs");
});

test("either side of a constraint may contain variables", () => {
  using lp = new Model();
  const [low, middle, high, double] = [{ lower: 3 }, {}, {}, { cost: 1 }].map((spec) => lp.addVariable(spec));
  lp.addLessEqual(sum([low]), sum([middle]));
  lp.addGreaterEqual(sum([high]), sum([low, middle]));
  lp.addEqual(sum([double]), times(2, high));
  expect(lp.solve().objective).toBe(12);
});

test("an empty model is solved", () => {
  using lp = new Model();
  expect(lp.solve()).toMatchObject({ status: "optimal", objective: 0 });
});

/** A two-resource production MIP with the optimal objective -1,120. */
function addProductionProblem(lp: Model, unit = 1) {
  const [chairs, tables] = [-30, -50].map((cost) => lp.addVariable({ cost: cost * unit, integer: true }));
  lp.addLessEqual(plus(times(1, chairs), times(2, tables)), 41);
  lp.addLessEqual(plus(times(2, chairs), times(1, tables)), 50);
  return lp;
}

test("a model created in a callback uses the idle HiGHS instance", () => {
  const outside = getSolver();
  const seen = [];
  const onImprovement = () => {
    using inner = new Model();
    seen.push([getSolver() === outside, addProductionProblem(inner).solve().objective]);
  };
  using lp = new Model();
  expect(addProductionProblem(lp).solve({ onImprovement }).objective).toBeCloseTo(-1120);
  expect(seen).toContainEqual([false, expect.closeTo(-1120)]);
  expect(getSolver()).toBe(outside);
});

test("using a model of the running instance in a callback throws, and HiGHS remains usable", () => {
  using older = new Model();
  using lp = new Model();
  expect(() => addProductionProblem(lp).solve({ onImprovement: () => older.solve() })).toThrow(/not re-entrant/);
  expect(addProductionProblem(older).solve().objective).toBeCloseTo(-1120);
});

test.each([2 ** -60, 2 ** 80])("costs in multiples of %d are scaled by costUnit", (unit) => {
  using lp = new Model(unit);
  const { objective, bound } = addProductionProblem(lp, unit).solve();
  expect([objective / unit, bound / unit]).toEqual([expect.closeTo(-1120), expect.closeTo(-1120)]);
});

test("LP text has full headings, no empty sections and no range constraints", () => {
  using lp = new Model();
  const [integral, free] = [
    lp.addVariable({ cost: 2, integer: true }),
    lp.addVariable({ lower: -Infinity, upper: 0.5 }),
  ];
  lp.addRange(sum([integral, free]), 2, 9);
  lp.addLessEqual([], 1);
  const text = lp.toText("lp");
  expect(text.split("\n").filter((line) => /^\w/.test(line))).toEqual([
    "Minimize",
    "Subject To",
    "Bounds",
    "General",
    "End",
  ]);
  expect(getSolver().solve(text).ObjectiveValue).toBe(4);
});
