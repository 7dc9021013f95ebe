import measureEditDistance from "damerau-levenshtein";

/** Names are truncated to this length before their edit distance is computed. */
const MAX_NAME_LENGTH = 60;

/** Returns a comparison key that ignores case, spacing and Unicode normalization form. */
export function normalizeName(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
    .trim();
}

export function stripAccents(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "");
}

/** Removes accents from Latin letters only. In other scripts a combining mark often distinguishes letters. */
export function stripLatinAccents(text: string): string {
  return text
    .normalize("NFD")
    .replace(/([a-z])\p{M}+/giu, "$1")
    .normalize("NFC");
}

/** Returns a function that finds the candidate nearest to `name`, within 1 edit per 4 characters and at most 3. */
export function createFuzzyMatcher(candidates: Iterable<string>): (name: string) => string | undefined {
  const toKey = (name: string): string => stripAccents(normalizeName(name.slice(0, MAX_NAME_LENGTH)));
  const entries = Array.from(candidates, (candidate) => ({ candidate, letters: toKey(candidate) }));
  return (name) => {
    const nameKey = toKey(name);
    let best: string | undefined;
    let maxEdits = Math.min(3, Math.ceil(nameKey.length / 4));
    for (const { candidate, letters } of entries) {
      if (candidate === name || Math.abs(letters.length - nameKey.length) > maxEdits) continue;
      const editCount = measureEditDistance(nameKey, letters).steps;
      if (editCount <= maxEdits) [best, maxEdits] = [candidate, editCount - 1];
    }
    return best;
  };
}
