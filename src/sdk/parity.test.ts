import { expect, test } from "vitest";
import { COMMANDS } from "../cli/commands/registry";
import { loadExample } from "../model/testing/examples";
import * as api from "./index";

/** A function name cannot be `import` or `export`, or contain a hyphen. */
const NAMES = { import: "importFiles", export: "exportAs", "what-if": "whatIf" };
/** Functions return their results, so they have no output paths. */
const OUTPUTS = ["output", "list"];

const commands = COMMANDS.map((createCommand) => createCommand()).map((command) => ({
  name: NAMES[command.name()] ?? command.name(),
  flags: command.options.map((option) => option.attributeName()).filter((flag) => !OUTPUTS.includes(flag)),
}));

test("there is a function for each command, and no other", () => {
  const basics = ["InputError", "isInputError", "parseProject", "serializeProject"];
  expect(Object.keys(api).sort()).toEqual([...commands.map(({ name }) => name), ...basics].sort());
});

test.each(commands.filter(({ flags }) => flags.length > 0))(
  "$name takes its command's flags",
  async ({ name, flags }) => {
    const message = await api[name](loadExample("two-sites"), { unheardOf: 1 }).catch((error) => error.message);
    expect(message.split("Choose from ")[1].split(", ").sort()).toEqual(flags.sort());
  },
);
