import { roundFloatError } from "../model/units";

const STS_1_GBPS = 0.05184;
const OTN_GBPS: Record<string, number> = { "0": 1.25, "1": 2.5, "2": 10, "3": 40, "4": 100 };
const PDH_GBPS: Record<string, number> = { t1: 0.001544, e1: 0.002048, e3: 0.034368, t3: 0.044736 };
const SPELT_GBPS: Record<string, number> = {
  "": 1,
  ten: 10,
  twentyfive: 25,
  forty: 40,
  hundred: 100,
  fourhundred: 400,
};

/** SDH and SONET count at their line rates, and OTN at the rate of the client that it carries. */
const RATE_NAMES: [RegExp, (part: string) => number][] = [
  [/^stm(1|4|16|64|256)[ceo]?$/, (level) => 3 * Number(level) * STS_1_GBPS],
  [/^(?:oc|sts)(1|3|12|24|48|96|192|768)c?$/, (level) => Number(level) * STS_1_GBPS],
  [/^o[td]u([0-4])(?:e\d?|f|v)?$/, (level) => OTN_GBPS[level]],
  [/^o[td]uc(\d{1,2})$/, (slices) => 100 * Number(slices)],
  [/^(\d+(?:\.5)?)g(?:b?e|ig(?:abit)?e(?:thernet)?)?(?:base\w*|[a-z]{1,3}r\d*\+?|(?:cwdm|psm)\d|lan(?:phy)?)$/, Number],
  [/^(\d+)(?:gige|gigabitethernet|zr\+?)$/, Number],
  [/^(\d+)base\w*$/, (mbps) => Number(mbps) / 1000],
  [/^(|ten|twentyfive|forty|hundred|fourhundred)(?:gb?e|gige|gig(?:abit)?ethernet)$/, (word) => SPELT_GBPS[word]],
  [/^(fe|fastethernet)$/, () => 0.1],
  [/^(t1|e1|e3|t3)$/, (name) => PDH_GBPS[name]],
  [/^ds([13])$/, (level) => PDH_GBPS[`t${level}`]],
];

const MAX_NAME_LENGTH = 40;

/** The Gbps of a signal's name, such as "STM-64", "OTU4", "100GBASE-LR4" or "2 x OC-192". */
export function parseRateName(text: string): number | undefined {
  if (text.length > MAX_NAME_LENGTH || !/[a-z]/i.test(text)) return undefined;
  // Strip the redundant alias in "OC-48/STM-16" and "STM-64 (10G)".
  const normalized = text.toLowerCase().replace(/\/\s*(stm|oc).*|\(.*\)$|[\s_–‑-]/g, "");
  const [, multiplier = "1", name] = /^(?:(\d+)[x×*])?(.*)$/s.exec(normalized)!;
  for (const [pattern, toGbps] of RATE_NAMES) {
    const part = pattern.exec(name)?.[1];
    if (part !== undefined) return roundFloatError(Number(multiplier) * toGbps(part));
  }
  return undefined;
}
