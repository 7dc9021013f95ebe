/** Pairs of patterns: forward direction, reverse direction. */
const DIRECTION_PATTERNS: [RegExp, RegExp][] = [
  [/\b(a ?(to |2 ?)?[zb]|from to|forwards?|fwd)\b/, /\b([zb] ?(to |2 ?)?a|to from|reverse|rev|return|back(wards?)?)\b/],
  [/\b(out|outbound|outgoing|egress|tx|sent|transmit)\b/, /\b(in|inbound|incoming|ingress|rx|received?)\b/],
  [/\b(up|upstream|uplink|upload)\b/, /\b(down|downstream|downlink|download)\b/],
  [/\b(east|eastbound)\b/, /\b(west|westbound)\b/],
];

interface DirectedPair {
  forward: number;
  reverse: number;
  /** The forward heading without its direction words. */
  rest: string;
}

/** The columns whose headings differ only in their direction, such as "Traffic A-Z" and "Traffic Z-A". */
export function findDirectedPairs(headings: string[]): DirectedPair[] {
  const normalizedHeadings = headings.map((heading) =>
    heading
      .replace(/([a-z]{2})([A-Z])/g, "$1 $2")
      .toLowerCase()
      .replace(/[^a-z0-9/]+/g, " "),
  );
  const stripWords = (words: RegExp): (string | undefined)[] =>
    normalizedHeadings.map((heading) =>
      words.test(heading) ? heading.replace(words, "").replace(/ +/g, " ").trim() : undefined,
    );
  return DIRECTION_PATTERNS.flatMap(([forwardPattern, reversePattern]) => {
    const reverses = new Map(stripWords(reversePattern).map((rest, index) => [rest, index]));
    return stripWords(forwardPattern).flatMap((rest, forward) => {
      const reverse = rest === undefined ? undefined : reverses.get(rest);
      return reverse === undefined || reverse === forward ? [] : [{ forward, reverse, rest: rest! }];
    });
  });
}
