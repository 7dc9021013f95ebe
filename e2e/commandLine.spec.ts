import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { text } from "node:stream/consumers";
import { expect, test } from "@playwright/test";
import { CLI, env, getOutputPath, runFenway, runInterrupted } from "./cli";

const TWO_SITES = "public/examples/two-sites.json";

test("design, verify and sweep work in a pipe, with no progress in it", () => {
  const designed = runFenway(["design", "-"], runFenway(["example", "two-sites"]).stdout);
  expect(designed.stderr).toMatch(/^Cost 6 \(4 tails, 2 regens\).*proven optimal\n$/);
  expect(runFenway(["verify", "-"], designed.stdout)).toMatchObject({ status: 0, stdout: "design: valid\n" });
  const { scenarios } = JSON.parse(runFenway(["sweep", "-", "--of", "design"], designed.stdout).stdout);
  expect(scenarios.map(({ deliveredShare }) => deliveredShare)).toEqual(Array(12).fill(1));

  const grown = JSON.parse(designed.stdout);
  grown.demands[0].gbps = 500;
  expect(runFenway(["verify", "-"], JSON.stringify(grown))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("cannot be carried"),
  });
});

test("a closed pipe prints no error, and does not change exit status 1", async () => {
  const unbuilt = JSON.parse(runFenway(["design", TWO_SITES]).stdout);
  unbuilt.design.tails = {};
  const child = spawn(process.execPath, [CLI, "verify", "-"], { env });
  child.stdout.destroy();
  child.stdin.end(JSON.stringify(unbuilt));
  expect(await Promise.all([once(child, "close"), text(child.stderr)])).toEqual([[1, null], ""]);
});

test("bad input gets its cause and status 2, with no stack trace", () => {
  for (const [args, cause] of [
    [["design", "missing.json"], "missing.json: cannot be read"],
    [["design", "package.json"], "package.json"],
    [["design", TWO_SITES, "--gap", "much"], "gap"],
    [["design", TWO_SITES, "-o", "docs"], "docs: cannot be written: it is a folder"],
    [["desing", TWO_SITES], "Did you mean design?"],
    [["example", "us41"], "us40"],
    [["verify", TWO_SITES], "no design or routing"],
    [["sweep", TWO_SITES, "--of", "design"], "no design"],
  ]) {
    const { status, stdout, stderr } = runFenway(args);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr).toContain(cause);
    expect(stderr).not.toMatch(/^\s+at /m);
  }
});

const HAS_DESIGN = /cost \d/;

for (const signals of [["SIGINT", "SIGINT"], ["SIGTERM"], ["SIGHUP"]]) {
  test(`${signals.join(" then ")} writes the incumbent design`, () => {
    const { status, stdout, stderr } = runInterrupted(
      ["design", "public/examples/4node-600.json"],
      HAS_DESIGN,
      signals,
    );
    expect(status).toBe(0);
    expect(runFenway(["verify", "-"], stdout).status).toBe(0);
    expect(stderr).toContain("stopped early");
  });
}

test("an interrupted run leaves a better design in its output, unless that one is stale or invalid", () => {
  const file = getOutputPath("plan.json");
  const pending = () => JSON.parse(readFileSync(file, "utf8"));
  // Its design is the proven optimum, which the initial heuristic does not reach.
  const solved = JSON.parse(readFileSync("e2e/releases/666de44/files/routed-on-design.json", "utf8"));
  const costAfterNoTime = (project) => {
    writeFileSync(file, JSON.stringify(project));
    expect(runFenway(["design", file, "--fresh", "--no-tables", "--time-limit", "0", "-o", file]).status).toBe(0);
    return pending().design.cost;
  };
  expect(costAfterNoTime({ ...solved, design: { ...solved.design, tails: {} } })).toBeGreaterThan(172);
  expect(costAfterNoTime({ ...solved, design: { ...solved.design, inputsHash: "0" } })).toBeGreaterThan(172);
  expect(costAfterNoTime(solved)).toBe(172);

  runInterrupted(["design", "public/examples/4node-600.json", "-o", file], HAS_DESIGN, ["SIGINT"]);
  expect(pending().design).toMatchObject({ cost: 172, lowerBound: 172 });
});

test("the server serves only the studio and its one project file", async () => {
  const directory = getOutputPath();
  for (const name of ["given.json", "neighbour.json"]) writeFileSync(`${directory}/${name}`, readFileSync(TWO_SITES));
  const child = spawn(process.execPath, [CLI, "given.json", "--port", "0"], { cwd: directory });
  try {
    const address = new URL(String(await once(child.stdout, "data")));
    expect(address.hostname).toBe("127.0.0.1");
    // fetch would normalize the path before sending it.
    const ask = async (path, headers = {}) => {
      const [response] = await once(get({ host: address.hostname, port: address.port, path, headers }), "response");
      return { status: response.statusCode, body: await text(response) };
    };
    const projectPath = `/${address.searchParams.get("open")}`;
    expect((await ask("/")).body).toContain("<title>Fenway");
    expect(JSON.parse((await ask(projectPath)).body).name).toBe("two-sites");
    for (const path of [
      "/neighbour.json",
      `${projectPath}/../neighbour.json`,
      `/${directory}/neighbour.json`,
      "/../node/cli.js",
      "/%2e%2e/%2e%2e/package.json",
      "/assets/..%2f..%2f..%2fpackage.json",
      "/assets/",
    ]) {
      expect((await ask(path)).status, path).toBe(404);
    }
    for (const range of ["bytes=9-2", "bytes=-5", "bytes=999999-", "bytes=0-1,4-5", "lines"]) {
      expect(await ask("/", { range }), range).toEqual(await ask("/"));
    }
    for (const path of ["/%", "/%E0%A4%A", "/%00", "//[", `/${"long".repeat(2000)}`, "/index.html/x"]) {
      expect((await ask(path)).status, path).toBe(404);
    }
    expect((await ask(projectPath, { host: "elsewhere.example" })).status).toBe(403);
  } finally {
    child.kill();
  }
});

test("a script designs, routes, sweeps, exports and imports through the package's name", () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { design, exportAs, importFiles, route, sweep, verify } from "fenway-studio";
    const links = [{ id: "l1", a: "I1", b: "I2", gbps: 400 }];
    const designed = await design({ ...JSON.parse(readFileSync("${TWO_SITES}", "utf8")), links }, { gap: 0 });
    const { project } = await route(designed.project, { k1: 1 });
    const { content } = await exportAs(project, { as: "csv" });
    const spans = (await importFiles([{ name: "all.csv", bytes: Buffer.from(content) }])).project.spans.length;
    const failures = (await sweep(project, { of: "design" })).scenarios.length;
    console.log(JSON.stringify({ cost: project.design.cost, spans, failures, ...(await verify(project)) }));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "--eval", script], { encoding: "utf8" });
  expect(JSON.parse(stdout)).toMatchObject({
    cost: 6,
    spans: 8,
    failures: 12,
    valid: true,
    design: { valid: true },
    routing: { valid: true },
  });
});

test("a search that reaches its time limit reports that, with a valid design", () => {
  const { stdout, stderr } = runFenway(["design", "public/examples/6node-600.json", "--time-limit", "0"]);
  expect(runFenway(["verify", "-"], stdout).status).toBe(0);
  expect(stderr).toContain("time limit");
});
