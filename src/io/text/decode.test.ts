import { expect, test } from "vitest";
import { decodeText } from "./decode";

const WESTERN_NAMES = `Zürich Genève Malmö Málaga Køge Besançon Düsseldorf Tromsø Ålesund Logroño Nîmes Þórshöfn Gießen
  Cœur Évora Liège Jyväskylä Bogotá Québec Maceió Guimarães Forlì Næstved É d’Alene A–B Šibenik`.split(/\s+/);
const OTHER_NAMES = ["Łódź", "Győr", "Киев", "東京"];

const WINDOWS_1252 = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
const encodeWindows1252 = (text) => Uint8Array.from(text, (character) => WINDOWS_1252.indexOf(character));
const encodeUtf16 = (text) => Buffer.from(text, "utf16le");

const createFiles = (name) => [
  `a,b\n${name},B`,
  `from;to;km\n${name};Basel;12,5\n`,
  `name,description\n${name},the main station and the centre of the ring to the east\n`,
  JSON.stringify({ format: "fenway", name }),
  `<?xml version="1.0"?><graphml><node id="${name}"/></graphml>`,
];

test.each([
  ["UTF-8", (text) => Buffer.from(text)],
  ["UTF-8 with a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["UTF-16LE", encodeUtf16],
  ["UTF-16BE with a byte-order mark", (text) => encodeUtf16(`\uFEFF${text}`).swap16()],
])("a short file in %s is decoded without a guess", (_, encode) => {
  for (const text of [...WESTERN_NAMES, ...OTHER_NAMES].flatMap(createFiles))
    expect(decodeText(encode(text), "file")).toEqual({ text });
});

test("a short file in windows-1252 is decoded, and the guess is reported", () => {
  for (const text of WESTERN_NAMES.flatMap(createFiles))
    expect(decodeText(encodeWindows1252(text), "file")).toEqual({ text, guessedEncoding: "windows-1252" });
});

test("a control character does not hide windows-1252", () => {
  expect(decodeText(encodeWindows1252("Genève,B\x1a"), "file").text).toBe("Genève,B");
});

test("ASCII text is no guess, whatever code page it declares", () => {
  const text = '<?xml version="1.0" encoding="ISO-8859-1"?><network/>';
  expect(decodeText(Buffer.from(text), "file")).toEqual({ text });
});

test("detection covers the whole file", () => {
  const text = `from,to,km\n${"A1,B2,33\n".repeat(40_000)}Zürich,B,1`;
  for (const bytes of [Buffer.from(text), encodeWindows1252(text), encodeUtf16(`\uFEFF${text}`)])
    expect(decodeText(bytes, "file").text.slice(-10)).toBe("Zürich,B,1");
});

test("codePage applies only to bytes that are not Unicode", () => {
  const text = "from,to\n東京,B";
  for (const bytes of [Buffer.from("from,to\n\x93\x8c\x8b\x9e,B", "latin1"), Buffer.from(text)])
    expect(decodeText(bytes, "file", "shift_jis")).toEqual({ text });
});
