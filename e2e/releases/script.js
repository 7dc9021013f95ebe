// A program that follows the user docs of release 19e1585: every command, and the whole API.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFile, writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import * as api from "fenway-studio";
import { design, InputError, isInputError, parseProject, route, serializeProject, verify } from "fenway-studio";

const PACKAGE = "node_modules/fenway-studio";
const read = async (file) => JSON.parse(await readFile(file, "utf8"));
const write = (file, value) => writeFile(file, JSON.stringify(value));
const bin = `${PACKAGE}/${(await read(`${PACKAGE}/package.json`)).bin.fenway}`;
const fenway = async (line) => (await promisify(execFile)(process.execPath, [bin, ...line.split(" ")])).stdout;
const all = (...lines) => Promise.all(lines.map(fenway));

await fenway("example two-sites -o sites.json");
await fenway("design sites.json -o designed.json --algorithm optimal --time-limit 3600 --gap 0 --seed 2 --workers 1");
await fenway("route designed.json --output plan.json --on-design --k1 2 --k2 2 --dpm 3 --selection stretch");
const plan = await read("plan.json");
assert.deepEqual([plan.design.cost, plan.design.lowerBound, plan.routing.k1, plan.routing.dpm], [6, 6, 2, 3]);

// A square whose corners B and D are little nodes. Either side carries all the traffic at 20% load.
const square = {
  format: "fenway",
  version: 1,
  name: "square",
  nodes: [..."ABCD"].map((id) => ({ id })),
  links: ["AB", "BC", "CD", "DA"].map((id) => ({ id, a: id[0], b: id[1], gbps: 100, km: 200 })),
  demands: [{ from: "A", to: "C", gbps: 20 }],
};
await write("square.json", square);
await fenway("route square.json -o routed.json --time-limit 3600");

const [verdict] = await all("verify plan.json", "sweep plan.json --of design -o design-sweep.json");
assert.equal(verdict, "design: valid\nrouting: valid\n");
await all("sweep routed.json --of routing -o routing-sweep.json", "latency routed.json -o latency.json");
await all("fail plan.json --span O2--O3 --router I1#1 -o story.json", "fail routed.json --link AB -o recovery.json");
await all("overloads plan.json --k1 1 -o overloads.json", "baselines routed.json -o baselines.json");
await all(
  "upgrades routed.json --goal tunnels --budget 1 --random-trials 1 -o upgrades.json",
  "experiments square.json --trials 1 --edges 2 --load 0.5 -o experiments.json",
);
await all(
  "grow sites.json --growth 50 --years 1 --time-limit 3600 --workers 1 -o growth.json",
  "what-if sites.json --of regen-price --from 1 --to 2 --steps 2 --time-limit 3600 --workers 1 -o prices.json",
);
const delivered = async (file) => (await read(file)).scenarios.map(({ deliveredShare }) => deliveredShare);
assert.deepEqual(await delivered("design-sweep.json"), Array(12).fill(1));
assert.deepEqual(await delivered("routing-sweep.json"), Array(4).fill(1));

await fenway("export sites.json --as csv -o tables.csv");
await fenway("import tables.csv --name Doubled --scale 2 -o imported.json");
const imported = await read("imported.json");
assert.deepEqual([imported.name, imported.spans.length, imported.demands[0].gbps], ["Doubled", 8, 160]);

await write("unbuilt.json", { ...plan, design: { ...plan.design, tails: {} } });
await Promise.all([
  assert.rejects(fenway("verify unbuilt.json"), { code: 1 }),
  assert.rejects(fenway("design missing.json"), { code: 2 }),
]);

const studio = spawn(process.execPath, [bin, "studio", "plan.json", "--port", "0"]);
try {
  const address = new URL(String(await once(studio.stdout, "data")));
  assert.match(await (await fetch(address)).text(), /<title>Fenway/);
  assert.equal((await (await fetch(new URL(address.searchParams.get("open"), address))).json()).design.cost, 6);
  assert.equal((await (await fetch(new URL("examples/us40.json", address))).json()).name, "us40");
} finally {
  studio.kill();
}

const sites = parseProject(await readFile("sites.json", "utf8"), "sites.json");
const progress = [];
const onProgress = (step) => progress.push(step);
const designed = await design(sites, { gap: 0, timeLimit: 3600, warmStart: false, workers: 1, onProgress });
assert.deepEqual([designed.ending, designed.project.design.cost, designed.unsurvived], ["optimal", 6, []]);
assert.equal(sites.design, undefined);
const routed = await route(designed.project, { onDesign: true, k1: 2, onProgress });
const checked = await verify(parseProject(serializeProject(routed.project), "routed"));
assert.equal(checked.valid, true);
const stopped = await route(square, { signal: AbortSignal.abort() });
assert.deepEqual([stopped.ending, stopped.routing], ["stopped", undefined]);
await assert.rejects(design(sites, { algoritm: "auto" }), isInputError);
assert.throws(() => parseProject("{}", "empty.json"), InputError);
assert.ok(progress.length > 0);

// Shortest paths, counters and augments. A sends 120 Gbps to C, and either side of the square must carry it alone.
await write("busy.json", { ...square, demands: [{ from: "A", to: "C", gbps: 120 }] });
await fenway("route busy.json --method igp -o igp.json");
await all(
  "augment igp.json --max-utilization 1 --step-gbps 100 --list augments.csv -o enlarged.json",
  "route igp.json --method metrics --for-failures --max-changes 1 --time-limit 3600 -o tuned.json",
  "availability igp.json --of routing --time-limit 3600 -o availability.json",
  "compare igp.json --time-limit 3600 -o methods.json",
  "explain designed.json -o reasons.json",
  "optics sites.json -o optics.json",
  "bundle igp.json -o bundled.json",
);
const igp = await read("igp.json");
assert.deepEqual([igp.routing.method, igp.routing.maxUtilization], ["igp", 0.6]);
assert.deepEqual(
  (await read("enlarged.json")).links.map(({ gbps }) => gbps),
  [200, 200, 200, 200],
);
const { network } = await read("availability.json");
assert.ok(0.99 < network.low && network.low <= network.high && network.high <= 1);
assert.equal(Object.keys((await read("optics.json")).spanGsnrDb).length, 8);

const counters = new TextEncoder().encode("from,to,capacity,measured\nA,B,100,30\nB,C,100,50\n");
const measured = await api.importFiles([{ name: "counters.csv", bytes: counters }]);
assert.deepEqual(
  [measured.project.links.length, measured.problems.filter(({ severity }) => severity === "error")],
  [2, []],
);
const estimated = await api.estimate(measured.project);
assert.ok(estimated.misfit < 0.01 && estimated.loads.length > 0 && estimated.project.demands.length > 0);
const augmented = await api.augment(igp, { maxUtilization: 1, stepGbps: 100 });
assert.deepEqual([augmented.augments.length, augmented.project.links[0].gbps], [4, 200]);
const [{ failed, recovery, strandedGbps, maxUtilization, deliveredShare, servedShare }] = (await api.sweep(igp))
  .scenarios;
assert.deepEqual([failed, maxUtilization, deliveredShare], [{ links: ["AB"] }, 1.2, 1]);
assert.ok(["local", "global"].includes(recovery) && strandedGbps >= 0 && servedShare < 1);
assert.match((await api.exportAs(designed.project, { as: "equipment" })).content, /^Site,/);
assert.ok((await api.example()).includes("us40"));
assert.equal((await api.bundle(igp)).project.links.length, 4);
assert.ok((await api.compare(igp, { timeLimit: 3600 })).methods.every(({ routing }) => routing));
const grown = await api.grow(sites, { growth: 50, years: 1, timeLimit: 3600, workers: 1, keep: true });
assert.equal(grown.projects.length, 2);
const others = [
  "whatIf",
  "overloads",
  "upgrades",
  "availability",
  "explain",
  "optics",
  "fail",
  "latency",
  "baselines",
  "experiments",
];
for (const name of others) assert.equal(typeof api[name], "function", name);
