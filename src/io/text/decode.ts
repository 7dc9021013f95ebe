import { legacyHookDecode } from "@exodus/bytes/encoding-browser.js";
import { chardet } from "jschardet";
import { InputError } from "../../model/errors";

export interface DecodedText {
  /** With "\n" for every line ending. */
  text: string;
  /** Set if the bytes are not Unicode and no code page was specified, so non-ASCII characters may be wrong. */
  guessedEncoding?: string;
}

/** WHATWG labels, by jschardet's names. A short table has too little text to distinguish further code pages. */
const ENCODING_LABELS: Record<string, string> = {
  ascii: "utf-8",
  "utf-8": "utf-8",
  "utf-8-sig": "utf-8",
  "utf-16": "utf-16",
  "utf-16-le": "utf-16le",
  "utf-16-be": "utf-16be",
  cp1252: "windows-1252",
};
const BINARY_SAMPLE_LENGTH = 4096;

/** Decodes a file. `codePage` replaces windows-1252 for `bytes` that are neither UTF-8 nor UTF-16. */
export function decodeText(bytes: Uint8Array, source: string, codePage?: string): DecodedText {
  const { encoding } = chardet.detect(bytes, {
    includeEncodings: Object.keys(ENCODING_LABELS),
    maxBytes: Number.MAX_SAFE_INTEGER,
    compatNames: false,
  });
  // `encoding` is null for bytes with many control characters and no valid UTF-8 sequence.
  const label = ENCODING_LABELS[encoding ?? "cp1252"];
  const isLegacy = label === ENCODING_LABELS.cp1252;
  const text = legacyHookDecode(bytes, isLegacy && codePage ? codePage : label);
  if (text.slice(0, BINARY_SAMPLE_LENGTH).includes("\0")) {
    throw new InputError(`${source}: it holds NUL bytes: damaged text, or a binary format that Fenway does not read`);
  }
  const isGuess = isLegacy && !codePage && /\P{ASCII}/u.test(text);
  return { text: normalizeText(text), guessedEncoding: isGuess ? label : undefined };
}

/** Normalizes line endings, and strips a repeated byte-order mark and the Ctrl-Z that DOS tools append. */
function normalizeText(text: string): string {
  const body = text.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n");
  return body.endsWith("\x1a") ? body.slice(0, -1) : body;
}
