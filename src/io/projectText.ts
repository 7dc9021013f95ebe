import { getBOMEncoding } from "@exodus/bytes/encoding-browser.js";
import { InputError } from "../model/errors";
import { enforceLimit } from "../model/limits";
import { parseProject } from "../model/projectFile";
import type { Project } from "../model/schema";

/** `parseProject` for a file's bytes. JSON is Unicode, so commands skip the encoding detector, which takes 0.1 s to start. */
export function decodeProject(bytes: Uint8Array, source: string, warn: (message: string) => void): Project {
  enforceLimit("bytes", bytes.length, source);
  let text: string;
  try {
    text = new TextDecoder(getBOMEncoding(bytes) ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new InputError(`${source}: not UTF-8 or UTF-16. Save it as UTF-8, or convert it with fenway import`);
  }
  return parseProject(text, source, (note) => warn(`${source}: ${note}`));
}
