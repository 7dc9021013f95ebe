// Installs Chromium when there is none: Debian's package for root, Playwright's own build for everyone else.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findChromium } from "./find-chromium.js";

if (!findChromium() && !existsSync(chromium.executablePath())) {
  const canUseApt = process.getuid?.() === 0 && existsSync("/etc/debian_version");
  const command = canUseApt ? "apt-get update -q && apt-get install -qy chromium" : "npx playwright install chromium";
  execSync(command, { stdio: "inherit", env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } });
}
