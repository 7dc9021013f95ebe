import { beforeEach, expect, test } from "vitest";
import { createEmptyProject } from "../../../model/project";
import { startCountingClock } from "../../../model/testing/clock";
import { resolvePlanOptions } from "../options";
import { planRouting } from "../planRouting";

beforeEach(startCountingClock);

test.each([400, 360, 280])("optimal tables that put %i Gbps on each link have no gap", (gbps) => {
  const pairs = ["AB", "BC", "CD", "DA"];
  const project = {
    ...createEmptyProject(),
    nodes: [..."ABCD"].map((id) => ({ id })),
    links: pairs.map(([a, b]) => ({ id: a + b, a, b, gbps: 400 })),
    demands: ["AC", "CA", "BD", "DB"].map(([from, to]) => ({ from, to, gbps })),
  };
  const startFrom = Object.fromEntries(
    ["ACBD", "CABD", "BDAC", "DBAC"].map(([from, to, left, right]) => [
      to,
      { [from]: { [left]: 0.5, [right]: 0.5 }, [left]: { [to]: 1 }, [right]: { [to]: 1 } },
    ]),
  );
  const { routing, lowerBound, ending } = planRouting(project, resolvePlanOptions({ startFrom, avoidOverload: true }));
  expect([lowerBound, ending]).toEqual([expect.closeTo(routing.phi, 3), "optimal"]);
});
