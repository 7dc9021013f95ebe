import { InvalidArgumentError, Option, type Command } from "commander";
import { validateOption, type OptionDescriptor } from "../../model/options";

/** Adds one flag for each option descriptor. */
export function addFlags(command: Command, descriptors: Record<string, OptionDescriptor>): Command {
  for (const [name, option] of Object.entries(descriptors)) command.addOption(createFlag(name, option));
  return command;
}

/** Converts "timeLimit" to "time-limit". */
export function toFlagName(optionName: string): string {
  return optionName.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function createFlag(name: string, option: OptionDescriptor): Option {
  const flag = toFlagName(name);
  if (option.kind === "switch") {
    return option.default
      ? new Option(`--no-${flag}`, `Turn off: ${option.help}`)
      : new Option(`--${flag}`, option.help);
  }
  if (option.kind === "choice") {
    const help = [option.help, ...Object.entries(option.choices).map(([choice, text]) => `${choice}: ${text}`)];
    return new Option(`--${flag} <NAME>`, help.join("\n")).choices(Object.keys(option.choices)).default(option.default);
  }
  return new Option(`--${flag} <${option.placeholder}>`, option.help).default(option.default).argParser((text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    const error = validateOption(option, value);
    if (error) throw new InvalidArgumentError(`It ${error}.`);
    return value;
  });
}

/** The entries of `flags` that were typed on the command line, without defaults. */
export function selectExplicitFlags<Flags extends object>(command: Command, flags: Flags): Partial<Flags> {
  const entries = Object.entries(flags).filter(([name]) => command.getOptionValueSource(name) === "cli");
  return Object.fromEntries(entries) as Partial<Flags>;
}
