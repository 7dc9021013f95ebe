import { KM_PER_MILE } from "../../model/units";

export type Dimension = "length" | "rate" | "time";

export interface Unit {
  name: string;
  /** Km, Gbps or ms in one of this unit. */
  factor: number;
}

const LENGTHS: [RegExp, Unit][] = [
  [/^(kms?|kilomet(er|re|ro)s?)$/, { name: "km", factor: 1 }],
  [/^(mi|miles?)$/, { name: "miles", factor: KM_PER_MILE }],
  [/^(m|met(er|re|ro)s?)$/, { name: "metres", factor: 1e-3 }],
  [/^(cm|centimet(er|re)s?)$/, { name: "centimetres", factor: 1e-5 }],
  [/^inch(es)?$/, { name: "inches", factor: KM_PER_MILE / 63_360 }],
  [/^(ft|feet|foot)$/, { name: "feet", factor: KM_PER_MILE / 5280 }],
  [/^kft$/, { name: "kilofeet", factor: KM_PER_MILE / 5.28 }],
  [/^(nmi|nauticalmiles?)$/, { name: "nautical miles", factor: 1.852 }],
];

const TIMES: [RegExp, Unit][] = [
  [/^(s|secs?|seconds?)$/, { name: "s", factor: 1e3 }],
  [/^(ms|msecs?|milliseconds?)$/, { name: "ms", factor: 1 }],
  [/^([uµμ]s(ecs?)?|microseconds?)$/, { name: "µs", factor: 1e-3 }],
];

const RATE = /^(?:(k|m|g|t|p)(?:ilo|ega|iga|ig|era|eta)?)?(b|bits?|bytes?|e|be)?(ps|\/s|\/sec|persec(?:ond)?|s)?$/;
const GBPS_PER_PREFIX: Record<string, number> = { "": 1e-9, k: 1e-6, m: 1e-3, g: 1, t: 1e3, p: 1e6 };

/** Parses a unit such as "miles", "Mbit/s", "G" or "MBITPERSEC". Undefined if `word` is no unit of `dimension`. */
export function parseUnit(word: string, dimension: Dimension): Unit | undefined {
  const letters = word.replace(/[\s._]/g, "");
  const lower = letters.toLowerCase();
  if (dimension !== "rate")
    return (dimension === "length" ? LENGTHS : TIMES).find(([pattern]) => pattern.test(lower))?.[1];
  const [matched, prefix = "", base = "", perSecond] = RATE.exec(lower) ?? [];
  if (!matched || (!prefix && !(base.startsWith("b") && perSecond)) || (!base && perSecond)) return undefined;
  const symbol = prefix === "k" ? prefix : prefix.toUpperCase();
  // "GBPS" is a heading in capitals, but "GB/s" is bytes.
  const isBytes = base.startsWith("byte") || letters.endsWith("B/s");
  return { name: symbol + (isBytes ? "B/s" : "bps"), factor: GBPS_PER_PREFIX[prefix] * (isBytes ? 8 : 1) };
}
