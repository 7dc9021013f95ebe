import { normalizeEncoding } from "@exodus/bytes/encoding-browser.js";
import { InputError } from "../../model/errors";
import { formatCount, formatTruncatedList } from "../../text/phrases";
import type { Draft, ReadContext } from "../draft/draft";
import { enforceLimit } from "../../model/limits";
import { decodeText } from "../text/decode";
import { getObject, parseJson } from "../text/json";
import { findReader, type ReaderContainers } from "./readers";
import { parseDelimited } from "./tables/delimited";
import { BINARY_PLAN_ADVICE, isWaeText } from "./wae/readWae";
import { createUncompressedZip, unzip } from "./zip";

const HEAD_LENGTH = 8192;
const SIGNATURES = {
  zip: [0x50, 0x4b, 3, 4],
  xls: [0xd0, 0xcf, 0x11, 0xe0],
  gzip: [0x1f, 0x8b],
  sqlite: [...new TextEncoder().encode("SQLite format 3\0")],
};

/**
 * Detects a file's format from its content, never from its name, and reads it. `isArchiveEntry` rejects nested
 * archives.
 */
export async function readFile(bytes: Uint8Array, context: ReadContext, isArchiveEntry = false): Promise<Draft[]> {
  const { source, options, diagnostics: notes } = context;
  enforceLimit("bytes", bytes.length, source);
  const startsWith = (signature: number[]): boolean => signature.every((byte, index) => bytes[index] === byte);
  if (startsWith(SIGNATURES.gzip) || (isArchiveEntry && startsWith(SIGNATURES.zip))) {
    throw new InputError(`${source}: this file is compressed. Unpack it first`);
  }
  if (startsWith(SIGNATURES.zip)) return readArchive(unzip(bytes, source), context);
  if (startsWith(SIGNATURES.sqlite))
    throw new InputError(`${source}: an SQLite database is not read. If it is a Cisco WAE plan: ${BINARY_PLAN_ADVICE}`);
  if (startsWith(SIGNATURES.xls)) return readWorkbook(bytes, context);

  const { text, guessedEncoding } = decodeText(
    bytes,
    source,
    options.encoding === "auto" ? getDeclaredCodePage(bytes) : options.encoding,
  );
  if (guessedEncoding) notes.assume(`Not UTF-8, so read as ${guessedEncoding}. Check names with accents`, "encoding");
  const head = text.trimStart().slice(0, HEAD_LENGTH);
  if (head === "") throw new InputError(`${source}: this file is empty`);
  const databases = readContainer("log", text, context);
  if (databases?.length) return databases;
  if (/^(\{|\[\s*[[{"\d\]/])/.test(stripLeadingComments(head))) return readJson(text, context);
  if (/^<[?!\w]/.test(head) && !isWaeText(head)) return readXml(text, context);
  const reader = findReader("text", head);
  if (reader) return [reader.read(text, context)].flat();
  if (isYaml(head)) {
    const advice = "Convert it to node-link JSON, or list the edges in a table with from and to columns";
    throw new InputError(`${source}: this is YAML, which Fenway does not read. ${advice}`);
  }
  return readContainer("sheets", [parseDelimited(text, source)], context)!;
}

/** Returns undefined if no reader of the `container` kind recognizes `content`. */
function readContainer<Kind extends keyof ReaderContainers>(
  container: Kind,
  content: ReaderContainers[Kind],
  context: ReadContext,
): Draft[] | undefined {
  const reader = findReader(container, content);
  return reader && [reader.read(content, context)].flat();
}

function stripLeadingComments(head: string): string {
  return head.replace(/^((\/\/|#).*\n\s*|\/\*([^*]|\*(?!\/))*\*\/\s*)+/, "");
}

/** Requires 80% of the lines to be YAML entries, since a table's title lines may also have the form "key: value". */
function isYaml(head: string): boolean {
  const lines = head.split("\n").filter((line) => !/^\s*(#|$)/.test(line));
  const entries = lines.filter((line) => /^(---|%YAML|\s*- \S|\s*["']?[\w.@/ -]+["']?:( |$))/.test(line));
  const indented = lines.filter((line) => line.startsWith("  ") && !entries.includes(line));
  return entries.length > Math.max(1, indented.length) && entries.length + indented.length >= 0.8 * lines.length;
}

function readJson(text: string, context: ReadContext): Draft[] {
  const json = parseJson(text, context.source);
  const drafts = readContainer("json", Array.isArray(json) ? { results: json } : getObject(json), context);
  if (drafts) return drafts;
  const supportedFormats =
    "a Fenway project, a node-link graph, GeoJSON, or a file of GNPy, FRR, NetBox or the Open Fibre Data Standard";
  throw new InputError(
    `${context.source}: JSON, but not ${supportedFormats}. List its edges in a table with from and to columns`,
  );
}

async function readXml(text: string, context: ReadContext): Promise<Draft[]> {
  const { parseXml } = await import("../text/xml");
  const root = parseXml(text, context.source);
  const drafts = readContainer("xml", root, context);
  if (drafts) return drafts;
  const advice = /^(workbook|html|table)$/i.test(root.name)
    ? ". Open it in a spreadsheet and save it as xlsx or CSV"
    : "";
  throw new InputError(
    `${context.source}: XML that starts with <${root.name}>, not GraphML, KML, SNDlib or Net2Plan${advice}`,
  );
}

/** Reads an xlsx workbook, a KMZ map, or an archive of several input files. */
async function readArchive(files: Map<string, Uint8Array>, context: ReadContext): Promise<Draft[]> {
  const names = [...files.keys()];
  if (names.some((name) => /^xl\/workbook\./i.test(name))) return readWorkbook(createUncompressedZip(files), context);
  if (files.has("network.db"))
    throw new InputError(`${context.source}: a binary Cisco WAE or Crosswork Planning plan. ${BINARY_PLAN_ADVICE}`);
  if (files.has("mimetype") || files.has("[Content_Types].xml") || files.has("Index/Document.iwa")) {
    throw new InputError(`${context.source}: an office document, but not an Excel workbook. Save it as xlsx or CSV`);
  }
  const maps = names.filter((name) => /\.kml$/i.test(name));
  const visible = names.filter((name) => !/(^|\/)(\.|__MACOSX|$)/.test(name));
  const omitted = visible.filter((name) => maps.length > 0 && !/\.(kml|png|jpe?g|gif|bmp|svg|dae|xsl)$/i.test(name));
  if (omitted.length > 0) {
    const summary = `Left out ${formatCount(omitted.length, "file")} beside the map`;
    context.diagnostics.warn(
      undefined,
      `${summary}: ${formatTruncatedList(omitted)}. Unpack the archive to import them`,
    );
  }
  const drafts: Draft[] = [];
  for (const name of maps.length > 0 ? maps : visible) {
    const source = `${context.source}/${name}`;
    drafts.push(
      ...(await readFile(
        files.get(name)!,
        { ...context, source, diagnostics: context.diagnostics.collector.createScope(source) },
        true,
      )),
    );
  }
  return drafts;
}

async function readWorkbook(bytes: Uint8Array, context: ReadContext): Promise<Draft[]> {
  const { parseWorkbook } = await import("./tables/workbook");
  return readContainer("sheets", parseWorkbook(bytes, context.source), context)!;
}

/** The `encoding` of an XML declaration. A Unicode one is ignored, since editors leave it after saving in a code page. */
function getDeclaredCodePage(bytes: Uint8Array): string | undefined {
  const [, label = ""] =
    /^\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 200))) ?? [];
  return normalizeEncoding(label) ?? undefined;
}
