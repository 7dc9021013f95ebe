import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "@playwright/test";

export const CLI = resolve("dist/node/cli.js");

/** Node warns on standard error when the runner's FORCE_COLOR meets a user's NO_COLOR. */
export const env = { ...process.env, FORCE_COLOR: undefined };

/** A path in the test's own output directory, which this creates. */
export function getOutputPath(name = ""): string {
  mkdirSync(test.info().outputPath(), { recursive: true });
  return test.info().outputPath(name);
}

export function runFenway(args: string[], input?: string): SpawnSyncReturns<string> {
  return spawnSync(process.execPath, [CLI, ...args], { input, env, encoding: "utf8", maxBuffer: 1e8 });
}

/** Runs a bash line in the test's output directory, with `fenway` defined. */
export function runShell(line: string): SpawnSyncReturns<string> {
  const script = `fenway() { "${process.execPath}" "${CLI}" "$@"; }; ${line}`;
  return spawnSync("bash", ["-c", script], { cwd: getOutputPath(), env, encoding: "utf8" });
}

/**
 * Runs a command that receives `signals` within the write of its first progress line that matches `pattern`. The
 * solver's result is queued behind that progress message, so the signals come first however fast the solver is. A
 * signal with no handler ends the process with status 99.
 */
export function runInterrupted(args: string[], pattern: RegExp, signals: string[]): SpawnSyncReturns<string> {
  const preload = `
    const signals = ${JSON.stringify(signals)};
    const write = process.stderr.write.bind(process.stderr);
    process.stderr.isTTY = true;
    process.stderr.write = (text, ...rest) => {
      if (${pattern}.test(text)) for (const signal of signals.splice(0)) process.emit(signal) || process.exit(99);
      return write(text, ...rest);
    };`;
  const nodeArgs = ["--import", `data:text/javascript,${encodeURIComponent(preload)}`];
  return spawnSync(process.execPath, [...nodeArgs, CLI, ...args], { env, encoding: "utf8", maxBuffer: 1e8 });
}
