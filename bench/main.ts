import { fork } from "node:child_process";
import { once } from "node:events";
import { availableParallelism, cpus } from "node:os";
import { Command } from "commander";
import { availabilitySuite } from "./availability/suite";
import { designSuite, dissertationSuite } from "./design/suite";
import { filesSuite } from "./files/suite";
import { igpSuite } from "./igp/suite";
import { opticsSuite } from "./optics/suite";
import { whatIfSuite } from "./whatIf/suite";
import { routingSuite } from "./routing/suite";
import { studioSuite } from "./studio/suite";
import type { Measurements, Suite } from "./suite";

const SUITES: Record<string, Suite> = {
  design: designSuite,
  chapter2: dissertationSuite,
  availability: availabilitySuite,
  "what-if": whatIfSuite,
  optics: opticsSuite,
  routing: routingSuite,
  igp: igpSuite,
  files: filesSuite,
  studio: studioSuite,
};

const program = new Command("npm run bench --")
  .argument("[NAME...]", "run only the cases whose suite/name is or starts with one of these, such as design/auto/us40")
  .option("--data <DIRECTORY>", "a directory of public networks, for the cases that are not built in")
  .option("--list", "name the cases and run none")
  .parse();
const { data, list } = program.opts<{ data?: string; list?: boolean }>();

const cases = Object.entries(SUITES).flatMap(([suite, listCases]) =>
  listCases(data).map(({ name, run }) => ({ name: `${suite}/${name}`, run })),
);

if (process.send) await measureHere(program.args[0]);
else await measureEach(program.args);

async function measureHere(name: string): Promise<void> {
  const row = await cases.find((benchCase) => benchCase.name === name)!.run();
  const peakMb = row["peak MB"] ?? Math.round(process.resourceUsage().maxRSS / 1024);
  process.send!({ ...row, "peak MB": peakMb }, () => process.exit());
}

async function measureEach(prefixes: string[]): Promise<void> {
  console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
  for (const { name } of cases) {
    if (prefixes.length > 0 && !prefixes.some((prefix) => isSelected(name, prefix))) continue;
    console.log(list ? name : `${name.padEnd(34)} ${await measureInChild(name)}`);
  }
}

async function measureInChild(name: string): Promise<string> {
  const child = fork(process.argv[1], [name, ...(data ? ["--data", data] : [])]);
  let row: Measurements | undefined;
  child.on("message", (message) => (row = message as Measurements));
  await once(child, "close");
  if (!row) process.exitCode = 1;
  return Object.entries(row ?? { result: "FAILED" })
    .map(([heading, value]) => `${heading}: ${value}`)
    .join(" | ");
}

/** A whole name asks for that case alone. */
function isSelected(name: string, prefix: string): boolean {
  return cases.some((each) => each.name === prefix) ? name === prefix : name.startsWith(prefix);
}
