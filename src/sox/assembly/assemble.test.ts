import { expect, test } from "vitest";
import { parseProject, serializeProject } from "../../model/projectFile";
import { loadExample } from "../../model/testing/examples";
import { WAVELENGTH } from "../problem/modes";
import { toPlacement } from "../problem/placement";
import { packPlan, unpackFlows } from "../problem/plan";
import { createProblem } from "../problem/problem";
import { createRoute } from "../problem/route";
import { createNetwork } from "../testing/networks";
import { solve } from "../testing/solve";
import { buildNextHops } from "./nextHops";
import { RouterAssigner } from "./routerAssigner";
import { decomposeTables } from "./tableFlows";
import { WarmStart } from "./warmStart";

const grid = loadExample("4node-450");
const QUICK = { gap: 0.05, timeLimit: 1 };

test.each([
  ["tables", grid, {}, 1],
  ["no tables", grid, { tables: false }, 21],
  ["a latency limit", { ...grid, demands: grid.demands.map((demand) => ({ ...demand, maxLatencyMs: 99 })) }, {}, 21],
])("with %s, only the scenarios that need a routing witness have one", async (_, input, options, witnessCount) => {
  const { project } = await solve(input, { ...QUICK, ...options });
  expect(project.design.scenarios.filter(({ routing }) => routing)).toHaveLength(witnessCount);
});

test("after traffic grows, a warm start from a file recovers the previous flows of every scenario", async () => {
  const { design } = parseProject(serializeProject((await solve(grid, QUICK)).project), "saved");
  const previous = createProblem(grid);
  const grown = createProblem({ ...grid, demands: grid.demands.map((each) => ({ ...each, gbps: 2 * each.gbps })) });
  const warmStart = new WarmStart(grown, design);
  grown.scenarios.forEach((scenario, index) => {
    const amounts = new Float64Array(grown.commodities.length);
    for (const { commodity, amount } of unpackFlows(warmStart.getInitialPlan(scenario))) amounts[commodity] += amount;
    expect(amounts).toEqual(previous.scenarios[index].traffic.amounts);
  });
});

const triangle = createProblem(
  createNetwork(["X-Y 100", "Y-Z 100", "Z-X 100"], { X: 1, Y: 1, Z: 1 }, [{ from: "X", to: "Z", gbps: 3000 }]),
);
const { amounts } = triangle.scenarios[0].traffic;

test("decomposeTables inverts split ratios of one third and two thirds exactly", () => {
  const flows = [
    { commodity: 0, amount: 20 * WAVELENGTH, terminals: [0, 2] },
    { commodity: 0, amount: 10 * WAVELENGTH, terminals: [0, 1, 2] },
  ];
  const nextHops = buildNextHops(triangle, packPlan(triangle.backbone, [], flows));
  expect(decomposeTables(triangle, nextHops, amounts)).toEqual(flows);
});

test.each([
  ["a loop", { X: { Y: 1 }, Y: { X: 1 } }],
  ["a dead end", { X: { Y: 1 } }],
  ["a removed site", { X: { W: 1 }, W: { Z: 1 } }],
])("decomposeTables omits traffic that meets %s", (_, table) => {
  expect(decomposeTables(triangle, { Z: table }, amounts)).toEqual([]);
});

test.each([
  [2, [2, 2]],
  [64, [4]],
])("with %i sites, the 4 wavelengths of a route form links of counts %j", (siteCount, expected) => {
  const routers = Object.fromEntries(Array.from({ length: siteCount }, (_, index) => [`N${index}`, 2]));
  const { backbone, scenarios } = createProblem(createNetwork(["N0-N1 100"], routers, []));
  const placement = toPlacement(backbone, { tails: { "N0#1": 4, "N0#2": 4, "N1#1": 4, "N1#2": 4 } });
  const plan = packPlan(backbone, Array(4).fill(createRoute(0, 1)), []);
  const links = new RouterAssigner(backbone, placement).assignLinks(scenarios[0].outage, plan);
  expect(links.filter(({ spans }) => spans.length > 0).map(({ count }) => count)).toEqual(expected);
});
