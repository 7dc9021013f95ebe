/** Returns a function that maps an offset in `text` to its 1-based line number, by binary search. */
export function createLineLookup(text: string): (offset: number) => number {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return (offset) => {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
}

/** Yields each non-blank line of `text`, trimmed, with its 1-based number. */
export function* iterateNonBlankLines(text: string): Generator<[line: string, number: number]> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const newlineIndex = text.indexOf("\n", start);
    const end = newlineIndex < 0 ? text.length : newlineIndex;
    const line = end > start && text.slice(start, end).trim();
    if (line) yield [line, number];
    start = end + 1;
  }
}

/** Counts the matches of `pattern`, which must have the global flag, without allocating them. */
export function countMatches(pattern: RegExp, text: string): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}
