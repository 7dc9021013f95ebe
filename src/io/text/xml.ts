import { decodeHTMLStrict } from "entities/decode";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError, getErrorMessage } from "../../model/errors";
import { enforceLimit, LIMITS } from "../../model/limits";
import { unescapeCharacters } from "./escapes";
import { countMatches, createLineLookup } from "./lines";

/** The parser's ordered form: one key for the tag's children, and ":@" for its attributes. */
type ParsedXmlNode = Record<string | symbol, unknown>;

const POSITION = XMLParser.getMetaDataSymbol() as symbol;

/** A read-only view of an element. Namespace prefixes are dropped. */
export class XmlElement {
  readonly name: string;
  private readonly content: ParsedXmlNode[];

  constructor(
    private readonly parsed: ParsedXmlNode,
    private readonly getLineNumber: (offset: number) => number,
  ) {
    const tag = Object.keys(parsed).find((key) => key !== ":@") ?? "";
    this.name = tag.slice(tag.indexOf(":") + 1);
    this.content = Array.isArray(parsed[tag]) ? parsed[tag] : [];
  }

  get where(): string {
    return `line ${this.getLineNumber((this.parsed[POSITION] as { startIndex: number }).startIndex)}`;
  }

  get text(): string {
    const pieces = this.content.map((piece) =>
      "#cdata" in piece
        ? (piece["#cdata"] as ParsedXmlNode[])[0]?.["#text"]
        : decodeHTMLStrict(String(piece["#text"] ?? "")),
    );
    return unescapeCharacters(pieces.join(""));
  }

  getAttribute(name: string): string | undefined {
    const value = (this.parsed[":@"] as ParsedXmlNode | undefined)?.[`@_${name}`];
    return typeof value === "string" ? unescapeCharacters(decodeHTMLStrict(value)) : undefined;
  }

  listChildren(name?: string): XmlElement[] {
    const elements = this.content.map((piece) => new XmlElement(piece, this.getLineNumber));
    return elements.filter((element) => (name ? element.name === name : !/^[#?]/.test(element.name)));
  }

  /** Returns the first element at `path`, a sequence of tag names. */
  findChild(...path: string[]): XmlElement | undefined {
    return path.reduce<XmlElement | undefined>((parent, name) => parent?.listChildren(name)[0], this);
  }

  /** Returns the outermost descendants with the tag `name`. */
  listDescendants(name: string): XmlElement[] {
    return this.listChildren().flatMap((child) => (child.name === name ? child : child.listDescendants(name)));
  }
}

export function parseXml(document: string, source: string): XmlElement {
  // Blank lines before the declaration are forbidden but harmless.
  const text = document.replace(/^(\s*)<\?xml[^>]*>/, "$1");
  if (/<!ENTITY/i.test(text)) {
    throw new InputError(`${source}: this XML defines entities, which can expand without limit and are not read`);
  }
  enforceLimit("elements", countMatches(/<[^/]/g, text), source);
  enforceLimit("values", countMatches(/=/g, text), source);
  const validationResult = XMLValidator.validate(text);
  if (validationResult !== true) {
    const { msg, line } = validationResult.err;
    const isTruncated = msg.startsWith("Invalid '[");
    throw new InputError(
      `${source}: not valid XML (${isTruncated ? "it ends before its tags close" : `line ${line}: ${msg.slice(0, 200)}`})`,
    );
  }
  const [root] = new XmlElement({ document: parseElements(text, source) }, createLineLookup(text)).listChildren();
  if (!root) throw new InputError(`${source}: this XML has no elements`);
  return root;
}

function parseElements(text: string, source: string): ParsedXmlNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    ignorePiTags: true,
    parseTagValue: false,
    processEntities: false,
    cdataPropName: "#cdata",
    maxNestedTags: LIMITS.nesting.max,
  });
  try {
    return parser.parse(text);
  } catch (error) {
    if (/nested/i.test(getErrorMessage(error))) enforceLimit("nesting", Infinity, source);
    throw new InputError(`${source}: not valid XML (${getErrorMessage(error).slice(0, 200)})`);
  }
}
