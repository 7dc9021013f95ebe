import { readFileSync } from "node:fs";
import { parseProject } from "../projectFile";

export function loadExample(name: string) {
  return parseProject(readFileSync(new URL(`../../../public/examples/${name}.json`, import.meta.url), "utf8"), name);
}
