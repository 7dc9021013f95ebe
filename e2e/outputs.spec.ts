// The command never replaces a file with less data than it had.
import { copyFileSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { getOutputPath, runInterrupted, runShell } from "./cli";

const DESIGNED = "e2e/releases/666de44/files/routed-on-design.json";
const readJson = (name) => JSON.parse(readFileSync(getOutputPath(name), "utf8"));

test("a result never replaces its input, under any of its names", () => {
  copyFileSync(DESIGNED, getOutputPath("0.json"));
  symlinkSync("0.json", getOutputPath("alias.json"));
  writeFileSync(getOutputPath("links.csv"), "from,to,capacity\nA,B,100\n");
  for (const line of [
    "verify 0.json -o 0.json",
    "sweep 0.json --of design -o ./0.json",
    "availability 0.json --of design -o alias.json",
    "explain - -o 0.json < 0.json",
    "optics alias.json -o 0.json",
    "export 0.json --as csv -o 0.json",
    "augment 0.json --max-utilization 1 --list 0.json",
    "augment 0.json --max-utilization 1 --list new.json -o ./new.json",
    "grow 0.json --keep .",
    "import links.csv -o links.csv",
  ]) {
    expect(runShell(`fenway ${line}`).status, line).toBe(2);
  }
  expect(readFileSync(getOutputPath("0.json"))).toEqual(readFileSync(DESIGNED));
  expect(runShell("fenway import 0.json --name Renamed -o 0.json").status).toBe(0);
});

test("a routing on a design leaves the project's own links, metrics and counters", () => {
  const links = ["AB", "BC", "CA"].map((id) => ({ id, a: id[0], b: id[1], gbps: 100, measuredGbps: 5, metric: 7 }));
  const nodes = [..."ABC"].map((id) => ({ id, routers: 2 }));
  const spans = links.map(({ id, a, b }) => ({ id, a, b, km: 100 }));
  const demands = [{ from: "A", to: "B", gbps: 50 }];
  writeFileSync(
    getOutputPath("p.json"),
    JSON.stringify({ format: "fenway", version: 2, nodes, spans, links, demands }),
  );
  const routed = runShell(
    "fenway design p.json -o p.json && fenway route p.json --on-design -o p.json && fenway verify p.json",
  );
  expect(routed).toMatchObject({ status: 0, stdout: "design: valid\nrouting: valid\n" });
  expect(readJson("p.json").links).toEqual(links);
  expect(JSON.parse(runShell("fenway export p.json --as csv | fenway import -").stdout).links).toEqual(links);
  expect(JSON.parse(runShell("fenway estimate p.json").stdout).demands).toHaveLength(6);
  const updated = runShell("printf 'from,to,capacity\\nA,B,400' | fenway import - --into p.json");
  expect(JSON.parse(updated.stdout).links.map(({ gbps }) => gbps)).toEqual([400, 100, 100]);
  const rowLengths = runShell("fenway export p.json --as loads")
    .stdout.trim()
    .split("\r\n")
    .map((row) => row.split(",").length);
  expect([...new Set(rowLengths)]).toEqual([11]);

  const { routing, ...rest } = JSON.parse(runShell("fenway route p.json --method igp").stdout);
  expect([rest.links, routing.links, routing.maxUtilization]).toEqual([links, undefined, 0.5]);
});

test("a partial write to standard output is an error", () => {
  expect(runShell("ulimit -f 8; fenway example us40 > us40.json").status).toBe(2);
});

test("SIGINT before a study's first design leaves its output unchanged", () => {
  writeFileSync(getOutputPath("growth.json"), '{"years":[1]}');
  const args = ["grow", "public/examples/two-sites.json", "-o", getOutputPath("growth.json")];
  expect(runInterrupted(args, /1 of/, ["SIGINT"]).status).toBe(1);
  expect(readJson("growth.json")).toEqual({ years: [1] });
});

test("an invalid import leaves the project unchanged, and a valid one can be grown and exported", () => {
  copyFileSync("public/examples/two-sites.json", getOutputPath("plan.json"));
  const importDemand = (rate, flags = "") =>
    runShell(`printf 'from,to,traffic\\nI1,I2,${rate}' | fenway import - --into plan.json ${flags} -o plan.json`);
  expect(importDemand(45000, "--scale 2 --rate-unit Mbps").stderr).toContain("read as Mbps");
  const saved = readJson("plan.json");
  expect(saved.demands).toEqual([{ from: "I1", to: "I2", gbps: 90 }]);

  expect(importDemand("plenty")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('row 2: traffic "plenty"'),
  });
  expect([readdirSync(getOutputPath()), readJson("plan.json")]).toEqual([["plan.json"], saved]);

  const grown = runShell("fenway grow plan.json --growth 20 --years 1 --keep years");
  expect(JSON.parse(grown.stdout).runsOut).toEqual({ year: 1, isProven: true });
  expect(runShell("fenway export years/1.json --as equipment").stdout).toContain("O2,O2,regens,2,1,1,1");
});
