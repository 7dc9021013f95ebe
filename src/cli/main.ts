#!/usr/bin/env node
import { existsSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { isInputError, getErrorMessage } from "../model/errors";
import { COMMANDS } from "./commands/registry";
import { createStudioCommand } from "./commands/studio";
import { EXIT_STATUS } from "./exitStatus";
import { validateOutputs } from "./io/outputs";
import { formatExamples, DESIGN_EXAMPLE } from "./shared/help";

const program = new Command("fenway")
  .description("Plan IP/optical backbones: what to buy, how to route, and what happens when something breaks.")
  .version(version)
  .enablePositionalOptions()
  .addHelpText("after", formatExamples(DESIGN_EXAMPLE, "fenway verify designed.json"))
  .addHelpText("after", "\nExit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 a fault in Fenway.")
  .hook("preAction", (_, command) => validateOutputs(command))
  .exitOverride();

// `fenway FILE` opens the studio, but a bare word that names no file is more likely a mistyped command.
const [first = ""] = process.argv.slice(2);
const isDefault = !/^[a-z][a-z-]*$/.test(first) || existsSync(first);
program.addCommand(createStudioCommand().copyInheritedSettings(program), { isDefault });
for (const command of COMMANDS) program.addCommand(command().copyInheritedSettings(program));

// A reader such as `head` may close the pipe early. EPIPE is not an error, and must not change the exit status.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`fenway: standard output cannot be written: ${error.message}`);
  process.exit(EXIT_STATUS.badInput);
});

// After SIGHUP the terminal is gone, and the result must still be written.
process.stderr.on("error", () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT_STATUS.success : EXIT_STATUS.badInput;
  } else {
    console.error(`fenway: ${getErrorMessage(error)}`);
    process.exitCode = isInputError(error) ? EXIT_STATUS.badInput : EXIT_STATUS.internalError;
  }
}
