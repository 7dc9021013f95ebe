// What a build offers to programs: the flags in each command's help, and its package.
import { execFile } from "node:child_process";
import { copyFile, mkdir, symlink, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

const node = async (args, cwd) => (await promisify(execFile)(process.execPath, args, { cwd })).stdout;

/** Each command's flags, such as "--of", and their choices, such as "--of design". */
export async function listFlags(build, commands) {
  const help = (...command) => node([join(build, "dist/node/cli.js"), ...command, "--help"]);
  commands ??= (await help()).split("Commands:")[1].match(/(?<=^ {2})(?!help|fenway)[a-z-]+/gm);
  const flags = {};
  for (const command of commands) {
    const [, ...options] = (await help(command)).split(/^ {2}(?=-)/m);
    flags[command] = options.flatMap((option) => {
      const names = option.match(/^[\w-]+(, [\w-]+)?/)[0].split(", ");
      const choices = /\(choices:([^:)]*)/.exec(option)?.[1].match(/(?<=")[\w-]+(?=")/g) ?? [];
      return [...names, ...choices.map((choice) => `${names.at(-1)} ${choice}`)];
    });
  }
  return flags;
}

/** Runs a script in an empty directory that has the build installed. Rejects if the script fails. */
export async function runScript(script, build, directory) {
  await mkdir(join(directory, "node_modules"), { recursive: true });
  await symlink(resolve(build), join(directory, "node_modules/fenway-studio"));
  await copyFile(script, join(directory, "script.mjs"));
  // Without a package of its own, the script would find the package around it by name.
  await writeFile(join(directory, "package.json"), "{}");
  await node(["script.mjs"], directory);
}
