import { printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "./errors";
import { enforceLimit } from "./limits";

/**
 * In a text of at least `minTextLength` characters, equal arrays and objects at `depth` are parsed once and shared. In a
 * project they are a design's links and forwarding tables, which repeat across scenarios. V8 hashes a string that is
 * much longer than `maxLength` by its length alone, so such a fragment is not looked up. `maxCount` bounds the
 * lookup table.
 */
const INTERNING = { minTextLength: 20e6, depth: 6, maxLength: 16_000, maxCount: 2e6 };

const [QUOTE, BACKSLASH, COMMA, OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET] = Array.from(
  '"\\,{}[]',
  (character) => character.charCodeAt(0),
);

interface SplitJson {
  /** The text in chunks, with each container at `INTERNING.depth` replaced by `[index]`, an index into `fragments`. */
  outline: string[];
  fragments: string[];
}

/** Parses `text` within the limits on nesting and value count. A syntax error names `source` and the line. */
export function parseJson(text: string, source: string): unknown {
  const { outline, fragments } = splitJson(text, source);
  try {
    const root: unknown = JSON.parse(outline.join(""));
    if (fragments.length > 0)
      insertFragments(
        root as Container,
        fragments.map((fragment) => JSON.parse(fragment)),
        1,
      );
    return root;
  } catch (error) {
    const onError = (code: number, _offset: number, _length: number, lineIndex: number): never => {
      const cause = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
      throw new InputError(`${source}: line ${lineIndex + 1}: not valid JSON (${cause.toLowerCase()})`);
    };
    visit(text, { onError }, { disallowComments: true });
    throw error;
  }
}

/** Throws an InputError if `parseJson` would refuse `text` for its nesting or value count. */
export function enforceJsonLimits(text: string, source: string): void {
  splitJson(text, source);
}

/** Enforces the limits before anything is parsed, since parsing takes the memory. A repeated fragment counts as one value. */
function splitJson(text: string, source: string): SplitJson {
  const fragmentDepth = text.length >= INTERNING.minTextLength ? INTERNING.depth : Infinity;
  const outline: string[] = [];
  const fragments: string[] = [];
  const placeholders = new Map<string, string>();
  let [depth, valueCount, outlineEnd, fragmentStart, countAtFragmentStart] = [0, 0, 0, 0, 0];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) index = findEndOfString(text, index);
    else if (code === COMMA) valueCount++;
    else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
      enforceLimit("nesting", ++depth, source);
      valueCount++;
      if (depth === fragmentDepth) [fragmentStart, countAtFragmentStart] = [index, valueCount];
    } else if ((code === CLOSE_BRACE || code === CLOSE_BRACKET) && depth-- === fragmentDepth) {
      const fragment = text.slice(fragmentStart, index + 1);
      const isHashable = fragment.length <= INTERNING.maxLength;
      let placeholder = isHashable ? placeholders.get(fragment) : undefined;
      if (placeholder) valueCount = countAtFragmentStart;
      else {
        placeholder = `[${fragments.push(fragment) - 1}]`;
        if (isHashable && placeholders.size < INTERNING.maxCount) placeholders.set(fragment, placeholder);
      }
      enforceLimit("values", valueCount, source);
      outline.push(text.slice(outlineEnd, fragmentStart), placeholder);
      outlineEnd = index + 1;
    }
  }
  enforceLimit("values", valueCount, source);
  outline.push(text.slice(outlineEnd));
  return { outline, fragments };
}

function findEndOfString(text: string, start: number): number {
  let index = start + 1;
  for (let code; index < text.length && (code = text.charCodeAt(index)) !== QUOTE;) index += code === BACKSLASH ? 2 : 1;
  return index;
}

type Container = Record<string | number, unknown>;

/** Replaces the placeholders below `container`, which is at `depth`, in place. */
function insertFragments(container: Container, fragments: readonly unknown[], depth: number): void {
  for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
    const member = container[key];
    if (typeof member !== "object" || member === null) continue;
    if (depth + 1 === INTERNING.depth) container[key] = fragments[(member as number[])[0]];
    else insertFragments(member as Container, fragments, depth + 1);
  }
}
