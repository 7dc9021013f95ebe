import { create } from "zustand";
import type { InputFile } from "../../../io/draft/outcome";
import { enforceLimit } from "../../../model/limits";
import { InputError } from "../../../model/errors";

/** The files that the preview shows. More may be dropped while it is open. */
export const usePendingFiles = create<{ files: InputFile[] }>(() => ({ files: [] }));

/** A file replaces the pending file of the same name, so that a corrected version can be dropped. */
export function addPendingFiles(added: InputFile[]): void {
  const isReplaced = ({ name }: InputFile): boolean => added.some((file) => file.name === name);
  usePendingFiles.setState(({ files }) => ({ files: [...files.filter((file) => !isReplaced(file)), ...added] }));
}

export function removePendingFile(removed: InputFile): void {
  usePendingFiles.setState(({ files }) => ({ files: files.filter((file) => file !== removed) }));
}

export function readFiles(files: File[]): Promise<InputFile[]> {
  for (const { size, name } of files) enforceLimit("bytes", size, name);
  return Promise.all(
    files.map(async (file) => {
      const buffer = await file.arrayBuffer().catch(() => undefined);
      if (!buffer) throw new InputError(`${file.name}: cannot be read. If it is a folder, drop the files inside it`);
      return { name: file.name, bytes: new Uint8Array(buffer) };
    }),
  );
}
