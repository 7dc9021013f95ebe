import { existsSync, fstatSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { Option, type Command } from "commander";
import { InputError } from "../../model/errors";

/** A flag that names an output file. By default, that file may not be one of the command's inputs. */
export class OutputOption extends Option {
  constructor(
    flags: string,
    description: string,
    readonly canReplaceInput: (path: string) => boolean = () => false,
  ) {
    super(flags, description);
  }
}

/** An output that is the input project with a change, and so may replace it. */
export class ProjectOutputOption extends OutputOption {
  constructor(flags: string, description: string) {
    super(flags, description, () => true);
  }
}

/** Rejects an output that would replace an input with another kind of file, or that is also another output. */
export function validateOutputs(command: Command): void {
  const inputs = command.args.map(getFileIdentity);
  const outputs = new Map<string, string>();
  for (const option of command.options.filter((option) => option instanceof OutputOption)) {
    const flag = option.name();
    const path = command.getOptionValue(flag) as string | undefined;
    if (path === undefined || path === "-") continue;
    const identity = getFileIdentity(path);
    if (identity === undefined) continue;
    if (inputs.includes(identity) && !option.canReplaceInput(path))
      throw new InputError(`${path}: --${flag} would replace this input with another kind of file. Name another path`);
    if (outputs.has(identity)) throw new InputError(`${path}: --${outputs.get(identity)} and --${flag} are one file`);
    outputs.set(identity, flag);
  }
}

export function isProjectFile(path: string): boolean {
  return existsSync(path) && /"format"\s*:\s*"fenway"/.test(readFileSync(path, "utf8"));
}

/** Equal for all names of one file, "-" (standard input) included. Undefined for a pipe or a device. */
export function getFileIdentity(path: string): string | undefined {
  try {
    const stats = path === "-" ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return resolve(path);
  }
}
