import { createReadStream, fstatSync, writeFileSync, type Stats } from "node:fs";
import { access, chmod, constants, readFile, realpath, stat, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { enforceLimit } from "../../model/limits";
import { decodeProject } from "../../io/projectText";
import { InputError, isInputError, getErrorMessage } from "../../model/errors";
import type { Project } from "../../model/schema";
import { clearProgress, printMessage } from "./terminal";

const IO_ERROR_MESSAGES: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  ENOSPC: "the disk is full",
};

function describeIoError(error: unknown): string {
  return IO_ERROR_MESSAGES[(error as NodeJS.ErrnoException).code ?? ""] ?? getErrorMessage(error);
}

export function getSourceName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Reads a file, or standard input for "-". A pipe has no size, so the size limit is also enforced while reading. */
export async function readInput(path: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  try {
    const stats = path === "-" ? undefined : await stat(path);
    enforceLimit("bytes", stats?.size ?? 0, path);
    // Concatenating chunks would double the memory.
    if (stats?.isFile()) return await readFile(path);
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 })) {
      enforceLimit("bytes", (bytes += chunk.length), getSourceName(path));
      chunks.push(chunk);
    }
  } catch (error) {
    throw isInputError(error) ? error : new InputError(`${path}: cannot be read: ${describeIoError(error)}`);
  }
  return Buffer.concat(chunks);
}

export async function readProject(path: string): Promise<Project> {
  const bytes = await readInput(path);
  // Empty input usually means that the previous command in a pipeline failed.
  if (bytes.length === 0) throw new InputError(`${getSourceName(path)}: it is empty`);
  return decodeProject(bytes, getSourceName(path), printMessage);
}

/** Checks an output path in advance, so that a long solve does not end in a write error. */
export async function checkWritable(path: string | undefined): Promise<void> {
  if (path === undefined || path === "-") return;
  const { target, existing } = await resolveDestination(path);
  if (existing?.isDirectory() || path.endsWith("/")) throw createWriteError(path, { code: "EISDIR" });
  await access(existing && !existing.isFile() ? target : dirname(target), constants.W_OK).catch((error: unknown) => {
    throw createWriteError(path, error);
  });
}

/** Writes to standard output, or replaces a file atomically. */
export async function writeOutput(path: string | undefined, content: string | Uint8Array): Promise<void> {
  clearProgress();
  if (path === undefined || path === "-") return writeStandardOutput(content);
  const { target, existing } = await resolveDestination(path);
  try {
    // A pipe or a device cannot be replaced by a rename.
    if (existing && !existing.isFile()) return await writeFile(target, content);
    // The library ignores a partial write, so on a full disk it would rename a truncated file. `writeFile` throws.
    const writeContent = async (temporaryPath: string): Promise<void> => {
      // The existing file's mode may be read-only. The library restores it before the rename.
      if (existing) await chmod(temporaryPath, 0o600);
      await writeFile(temporaryPath, content);
    };
    await writeFileAtomic(target, "", { tmpfileCreated: writeContent });
  } catch (error) {
    throw createWriteError(path, error);
  }
}

async function writeStandardOutput(content: string | Uint8Array): Promise<void> {
  const { fd } = process.stdout;
  if (!fstatSync(fd).isFile()) return new Promise((resolve) => process.stdout.write(content, () => resolve()));
  try {
    // When redirected to a file, process.stdout ignores a partial write, which is the first sign of a full disk.
    writeFileSync(fd, content);
  } catch (error) {
    throw createWriteError("standard output", error);
  }
}

async function resolveDestination(path: string): Promise<{ target: string; existing?: Stats }> {
  const target = await realpath(path).catch(() => path);
  return { target, existing: await stat(target).catch(() => undefined) };
}

function createWriteError(path: string, error: unknown): InputError {
  return new InputError(`${path}: cannot be written: ${describeIoError(error)}`);
}
