import { withNodePool } from "../../src/workers/nodePool";
import { createCases, getExamplePath, type Suite } from "../suite";
import { measureInChromium } from "./chromium";
import {
  measureAlgorithms,
  measureCommand,
  measureDesign,
  measureForecast,
  measureOperation,
  measureTechniques,
} from "./measures";
import { measureReplanning } from "./replanning";
import {
  createLargeBackbone,
  createScaledBackbone,
  withPolicy,
  withMatricesAndClasses,
  withOnlyTransceiver,
} from "./variants";

const GRIDS = ["4node-450", "4node-600", "6node-450", "6node-600", "9node-450", "9node-600"];

/** By network. Every run asks for a gap of 0, so it uses them all unless it proves the optimum. */
const TIME_LIMIT_SECONDS: Record<string, number> = {
  ...Object.fromEntries(["two-sites", "modes-small", "spectrum-small", ...GRIDS].map((name) => [name, 20])),
  ...Object.fromEntries(
    [
      "4node-priced",
      "awkward",
      "us40",
      "us40-light",
      "cost266",
      "coronet75",
      "us40-c-band",
      "us40-modern",
      "coronet75-modern",
    ].map((name) => [name, 60]),
  ),
};

export const designSuite: Suite = (dataDirectory) => [
  ...Object.entries(TIME_LIMIT_SECONDS).flatMap(([name, timeLimit]) =>
    createCases(
      `auto/${name}`,
      name,
      (pool, project) => measureDesign(pool, project, { timeLimit, gap: 0 }),
      dataDirectory,
    ),
  ),
  {
    name: "first-design/1700-nodes",
    run: () => withNodePool((pool) => measureForecast(pool, createLargeBackbone(1700, 18))),
  },
  { name: "command/4node-600", run: () => measureCommand(getExamplePath("4node-600")) },
  ...createCases("defaults/us40-node", "us40", (pool, project) => measureDesign(pool, project, {})),
  ...createCases("defaults/us40-chromium", "us40", (_, project) => measureInChromium(project)),
  ...createCases("no-tables/us40", "us40", (pool, project) => measureDesign(pool, project, { tables: false })),
  ...[2, 1].flatMap((k1) =>
    createCases(`k1-${k1}/us40`, "us40", (pool, project) => measureDesign(pool, project, { k1 })),
  ),
  ...["pluggable", "embedded"].flatMap((id) =>
    createCases(`alone/us40-modern-${id}`, "us40-modern", (pool, project) =>
      measureDesign(pool, withOnlyTransceiver(project, id), { gap: 0 }),
    ),
  ),
  ...(["none", "broken"] as const).flatMap((policy) =>
    ["us40", "us40-modern"].flatMap((name) =>
      createCases(`${policy}/${name}`, name, (pool, project) => measureDesign(pool, withPolicy(project, policy), {})),
    ),
  ),
  ...createCases(
    "one-percent/mesh100",
    "mesh100",
    (pool, project) => measureDesign(pool, project, { gap: 0.01, timeLimit: 180 }),
    dataDirectory,
  ),
  ...createCases("replan/us40", "us40", measureReplanning),
  ...[1, 2].flatMap((workers) =>
    createCases(`workers/${workers}`, "us40", (pool, project) => measureDesign(pool, project, { workers, gap: 0.01 })),
  ),
  ...[25, 50, 100, 200].map((nodes) => ({
    name: `scale/${nodes}-nodes`,
    run: () => withNodePool((pool) => measureDesign(pool, createScaledBackbone(nodes), { gap: 0.01, timeLimit: 180 })),
  })),
  ...createCases("operate/us40", "us40", measureOperation),
  ...createCases("matrices/us40", "us40", (pool, project) =>
    measureDesign(pool, withMatricesAndClasses(project), { timeLimit: 180, gap: 0 }),
  ),
];

/** Chapter 2's experiments. */
export const dissertationSuite: Suite = () => [
  ...createCases("table-2.1", "two-sites", measureTechniques),
  ...GRIDS.flatMap((name) => createCases(`algorithms/${name}`, name, measureAlgorithms)),
  ...GRIDS.flatMap((name) => createCases(`figure-2.8/${name}`, name, measureOperation)),
];
