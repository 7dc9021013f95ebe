// Fails unless every link and picture in a directory's README and docs leads to a file, and a heading, within it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const directory = process.argv[2];
const pages = [
  join(directory, "README.md"),
  ...readdirSync(join(directory, "docs")).map((file) => join(directory, "docs", file)),
];
const readProse = (page) => readFileSync(page, "utf8").replace(/^```[^]*?^```/gm, "");
const toAnchor = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");
const listAnchors = (page) => Array.from(readProse(page).matchAll(/^#+ (.+)$/gm), ([, heading]) => toAnchor(heading));

for (const page of pages.filter((file) => file.endsWith(".md"))) {
  for (const [, link] of readProse(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)) {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    if (existsSync(target) && (!anchor || listAnchors(target).includes(anchor))) continue;
    console.error(`${page}: ${link} leads nowhere`);
    process.exitCode = 1;
  }
}
