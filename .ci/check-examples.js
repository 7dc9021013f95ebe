// Runs the example in each command's help with the `fenway` on PATH, in a new directory under argv[2], and checks its output.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";

let cwd = process.argv[2];
const runShell = (script) =>
  execFileSync("bash", ["-euo", "pipefail", "-c", script], { cwd, encoding: "utf8", maxBuffer: 1e9 });
const readJson = (name) => JSON.parse(readFileSync(join(cwd, name), "utf8"));

/** Returns the project, once the verifier has accepted its results. */
function readVerified(name) {
  assert.match(runShell(`fenway verify ${name}`), /^(design|routing): valid$/m);
  return readJson(name);
}

const isSorted = (values) => values.length > 1 && values.slice(1).every((value, index) => values[index] <= value);
const assertAll = (rows, predicate) =>
  assert.ok(rows.length > 0 && rows.every(predicate), JSON.stringify(rows).slice(0, 500));

/** By command. Each takes the example's standard output. No check depends on how far a time-limited search got. */
const CHECKS = {
  design() {
    const { cost, lowerBound } = readVerified("designed.json").design;
    assert.ok(cost > 0 && lowerBound <= cost);
  },
  route() {
    assert.ok(readVerified("steered.json").routing.segments.length <= 10);
    assert.ok(readVerified("plan.json").routing.maxUtilization <= 1 + 1e-6);
  },
  sweep: () => assertAll(readJson("sweep.json").scenarios, ({ deliveredShare }) => deliveredShare === 1),
  availability() {
    const { low, high } = readJson("availability.json").network;
    assert.ok(low > 0.5 && isSorted([low, high, 1]));
  },
  verify: (stdout) => assert.equal(stdout, "design: valid\n"),
  explain: () => assertAll(readJson("reasons.json").reasons, ({ held }) => held > 0),
  optics: () => assertAll(Object.values(readJson("optics.json").spanGsnrDb), (gsnrDb) => gsnrDb > 5 && gsnrDb < 40),
  fail: () => assert.deepEqual(readJson("story.json").failed.spans, ["P00--O01"]),
  latency: () =>
    assertAll(readJson("delays.json").latencies, (row) => isSorted([1, row.latencyMs, row.worstLatencyMs])),
  overloads() {
    assert.equal(readVerified("enlarged.json").routing.k1, 1);
    assert.equal(readJson("overloads.json").scenarios.length, readJson("designed.json").design.scenarios.length);
  },
  compare() {
    const { methods, bound } = readJson("methods.json");
    assertAll(methods, ({ maxUtilization }) => maxUtilization >= bound.maxUtilization - 1e-6);
  },
  augment() {
    readVerified("enlarged.json");
    assertAll(
      JSON.parse(runShell("fenway sweep enlarged.json --of routing")).scenarios,
      (row) => row.maxUtilization <= 1 + 1e-6,
    );
  },
  baselines() {
    const { baselines } = readJson("baselines.json");
    const optimum = baselines.find(({ name }) => name === "least-delay");
    assertAll(baselines, ({ phi }) => phi >= 0.99 * optimum.phi);
  },
  upgrades() {
    const { nodes } = readVerified("upgraded.json");
    assertAll(readJson("upgrades.json").steps, ({ node }) => nodes.find(({ id }) => id === node).role === "waypoint");
  },
  experiments: () => assert.ok(readJson("experiments.json").peaks.length > 0),
  grow() {
    const totals = readJson("growth.json").years.map(({ totalCost }) => totalCost);
    assert.ok(totals.length === 4 && isSorted(totals) && totals[0] < totals[3]);
  },
  "what-if": () =>
    assert.deepEqual(
      readJson("reach.json").points.map(({ value, cost }) => cost > 0 && value),
      [1000, 2000, 3000],
    ),
  import: () => assert.deepEqual(readJson("backbone.json").spans, JSON.parse(runShell("fenway example us40")).spans),
  estimate() {
    const { routing } = JSON.parse(runShell("fenway route estimated.json --method igp"));
    assert.equal(routing.maxUtilization.toFixed(2), "0.50");
  },
  bundle: () =>
    assert.ok(readJson("bundled.json").links.length <= JSON.parse(runShell("fenway example isp114")).links.length),
  export: () =>
    assert.deepEqual(JSON.parse(runShell("fenway import plan.xlsx")).spans, readJson("designed.json").spans),
  example(stdout) {
    assert.match(stdout, /^us40$/m);
    assert.equal(readJson("us40.json").nodes.length, 40);
  },
};

const commands = runShell("fenway --help")
  .split("Commands:")[1]
  .match(/(?<=^ {2})(?!help|studio|fenway)[a-z-]+/gm);
assert.deepEqual(commands.toSorted(), Object.keys(CHECKS).sort());
for (const command of commands) {
  console.log(`-- ${command}`);
  cwd = mkdtempSync(join(process.argv[2], `${command}-`));
  const [, example] = /^Example:\n((?: {2}fenway .*\n)+)/m.exec(runShell(`fenway ${command} --help`));
  CHECKS[command](runShell(example));
}
