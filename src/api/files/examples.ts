// Node only.
import { readdir, readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../model/errors";

/** The built studio, with its examples. It is a sibling of the Node bundle's directory. */
export const STUDIO_DIRECTORY = join(fileURLToPath(import.meta.url), "../../studio");

const EXAMPLES_DIRECTORY = join(STUDIO_DIRECTORY, "examples");

export async function listExampleNames(): Promise<string[]> {
  return (await readdir(EXAMPLES_DIRECTORY)).map((file) => basename(file, ".json")).sort();
}

export async function readExample(name: string): Promise<string> {
  const names = await listExampleNames();
  if (!names.includes(name)) throw new InputError(`there is no example "${name}". Choose from ${names.join(", ")}`);
  return readFile(join(EXAMPLES_DIRECTORY, `${name}.json`), "utf8");
}
