import { Unzip, UnzipInflate, unzipSync, zipSync, type UnzipFileInfo } from "fflate";
import { addTo } from "../../model/collections";
import { InputError, isInputError, getErrorMessage } from "../../model/errors";
import { enforceLimit } from "../../model/limits";

const DEFLATE_METHOD = 8;
/** Deflate expands at most about 1,000 times, so this bounds the memory for one chunk. */
const CHUNK_LENGTH = 16_384;

/** Extracts an archive within the limits. fflate never writes more than an entry's declared size. */
export function unzip(bytes: Uint8Array, source: string): Map<string, Uint8Array> {
  let [entryCount, byteCount] = [0, 0];
  const filter = ({ size, originalSize }: UnzipFileInfo): boolean => {
    enforceLimit("packedFiles", ++entryCount, source);
    enforceLimit("unpackedBytes", (byteCount += Math.max(size, originalSize)), source);
    return true;
  };
  try {
    const files = new Map(Object.entries(unzipSync(bytes, { filter })));
    checkEntrySizes(bytes, files);
    return files;
  } catch (error) {
    throw isInputError(error)
      ? error
      : new InputError(`${source}: a damaged workbook or archive (${getErrorMessage(error)})`);
  }
}

/** `unzipSync` truncates an entry that is longer than declared, so this inflates each one again to count its bytes. */
function checkEntrySizes(bytes: Uint8Array, files: Map<string, Uint8Array>): void {
  const remainingBytes = new Map(Array.from(files, ([name, { length }]) => [name, length]));
  let oversizedName: string | undefined;
  const stream = new Unzip((entry) => {
    if (entry.compression !== DEFLATE_METHOD || !files.has(entry.name)) return;
    entry.ondata = (error, chunk) => {
      if (error) return;
      addTo(remainingBytes, entry.name, -chunk.length);
      if (remainingBytes.get(entry.name)! < 0) oversizedName ??= entry.name;
    };
    entry.start();
  });
  stream.register(UnzipInflate);
  for (let offset = 0; offset < bytes.length && oversizedName === undefined; offset += CHUNK_LENGTH)
    stream.push(bytes.subarray(offset, offset + CHUNK_LENGTH));
  if (oversizedName !== undefined) throw new Error(`${oversizedName} is longer than its declared size`);
}

/** Archives `files` without compression, so that the spreadsheet library cannot inflate beyond the limits. */
export function createUncompressedZip(files: Map<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(files), { level: 0 });
}
