// ECMA-376's escape for characters that XML cannot hold: "_x000B_". A literal "_x000B_" has its underscore escaped.
const ESCAPE = /_x([\da-f]{4})_/gi;
const LITERAL_ESCAPE_START = /_(?=x[\da-f]{4})/gi;
/** Includes the carriage return, which XML parsers convert to a line feed. */
const UNSAFE_CHARACTER = /(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

export function hasUnsafeCharacter(text: string): boolean {
  return text.search(UNSAFE_CHARACTER) >= 0;
}

export function escapeCharacters(text: string): string {
  const toEscape = (character: string): string => `_x${character.charCodeAt(0).toString(16).padStart(4, "0")}_`;
  return text.replace(LITERAL_ESCAPE_START, toEscape).replace(UNSAFE_CHARACTER, toEscape);
}

export function unescapeCharacters(text: string): string {
  return text.replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
