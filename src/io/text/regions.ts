import { iso31661Alpha2ToAlpha3 } from "iso-3166/1-a2-to-1-a3.js";
import { getNodeName } from "../../model/project";
import type { NetworkNode } from "../../model/schema";
import { toText } from "./json";
import { stripAccents } from "./spelling";

/** A location's state and country, as a file spells them. */
export interface Region {
  state?: string;
  country?: string;
}

/** The subdivisions that planners write after a city. The whole of ISO 3166-2 would add 350 kB to the bundle. */
const STATES = {
  US: `AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado, CT Connecticut, DE Delaware,
    DC District of Columbia, FL Florida, GA Georgia, HI Hawaii, ID Idaho, IL Illinois, IN Indiana, IA Iowa, KS Kansas,
    KY Kentucky, LA Louisiana, ME Maine, MD Maryland, MA Massachusetts, MI Michigan, MN Minnesota, MS Mississippi,
    MO Missouri, MT Montana, NE Nebraska, NV Nevada, NH New Hampshire, NJ New Jersey, NM New Mexico, NY New York,
    NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma, OR Oregon, PA Pennsylvania, RI Rhode Island,
    SC South Carolina, SD South Dakota, TN Tennessee, TX Texas, UT Utah, VT Vermont, VA Virginia, WA Washington,
    WV West Virginia, WI Wisconsin, WY Wyoming`,
  CA: `AB Alberta, BC British Columbia, MB Manitoba, NB New Brunswick, NL Newfoundland and Labrador, NS Nova Scotia,
    NT Northwest Territories, NU Nunavut, ON Ontario, PE Prince Edward Island, QC Quebec, SK Saskatchewan, YT Yukon`,
  AU: `ACT Australian Capital Territory, NSW New South Wales, NT Northern Territory, QLD Queensland,
    SA South Australia, TAS Tasmania, VIC Victoria, WA Western Australia`,
};

/** Common country names that `Intl.DisplayNames` lacks. */
const OTHER_COUNTRY_NAMES = `US United States of America, GB UK, GB Great Britain, GB England, GB Scotland, GB Wales,
  GB Northern Ireland, AE UAE, CD DRC, CI Ivory Coast, CZ Czech Republic, HK Hong Kong, KR Korea, MM Myanmar,
  NL Holland, NL The Netherlands, RU Russian Federation, TR Turkey`;

const LANGUAGES = ["en", "de", "es", "fr", "it", "pt"];

let codesByWord: Map<string, string[]> | undefined;

function toRegionKey(word: string): string {
  return stripAccents(word)
    .toLowerCase()
    .replace(/[\s.'’-]/g, "");
}

/** Returns the ISO 3166 codes that `word` may denote: "CA" gives "US-CA" and "CA". Empty if it is unknown. */
export function lookupRegionCodes(word: string): string[] {
  return (codesByWord ??= buildRegionIndex()).get(toRegionKey(word)) ?? [];
}

function buildRegionIndex(): Map<string, string[]> {
  const codes = new Map<string, string[]>();
  const addWords = (code: string, ...words: string[]): void => {
    for (const key of words.map(toRegionKey)) codes.set(key, [...new Set([...(codes.get(key) ?? []), code])]);
  };
  const parseEntries = (list: string): string[][] => list.split(/,\s+/).map((entry) => entry.split(/ (.*)/));
  for (const [country, list] of Object.entries(STATES))
    for (const [state, name] of parseEntries(list)) addWords(`${country}-${state}`, state, name, `${country}-${state}`);
  for (const [code, name] of parseEntries(OTHER_COUNTRY_NAMES)) addWords(code, name);
  const displayNames = LANGUAGES.map(
    (language) => new Intl.DisplayNames(language, { type: "region", fallback: "none" }),
  );
  // Kosovo's code is user-assigned, so ISO 3166-1 omits it.
  for (const [code, alpha3] of Object.entries({ ...iso31661Alpha2ToAlpha3, XK: "XKX" }))
    addWords(code, code, alpha3, ...displayNames.map((list) => list.of(code) ?? code));
  return codes;
}

/** Whether a code in `first` equals, contains or lies within a code in `second`, as "US" contains "US-OR". */
function hasOverlap(first: string[], second: string[]): boolean {
  return first.some((one) => second.some((other) => isWithin(one, other) || isWithin(other, one)));
}

export function isWithin(code: string, outer: string): boolean {
  return code === outer || code.startsWith(`${outer}-`);
}

/** Returns the codes that are consistent with `state` and `country`. An unknown word is ignored. */
export function resolveRegionCodes({ state = "", country = "" }: Region): string[] {
  const countries = lookupRegionCodes(country).filter((code) => !code.includes("-"));
  const states = lookupRegionCodes(state).filter(
    (code) => code.includes("-") && (countries.length === 0 || hasOverlap([code], countries)),
  );
  return states.length > 0 ? states : countries;
}

/** Whether `word`, such as "Oregon", may denote `region`. False if `region` is empty. */
export function matchesRegion(word: string, region: Region): boolean {
  if (listRegionNames(region).some((regionValue) => toRegionKey(regionValue) === toRegionKey(word))) return true;
  const [wordCodes, regionValue] = [lookupRegionCodes(word), resolveRegionCodes(region)];
  return hasOverlap(wordCodes, regionValue);
}

/** Whether `first` and `second` are known to be different regions. */
export function isDifferentRegion(first: Region, second: Region): boolean {
  const [one, other] = [first, second].map(resolveRegionCodes);
  if (one.length > 0 && other.length > 0 && !hasOverlap(one, other)) return true;
  const [state, otherState] = [first.state, second.state].map((word) => word && toRegionKey(word));
  const areUnknown =
    Boolean(state && otherState) && lookupRegionCodes(state!).length + lookupRegionCodes(otherState!).length === 0;
  return areUnknown && state !== otherState;
}

export function listRegionNames({ state, country }: Region): string[] {
  return [state, country].filter((word): word is string => Boolean(word));
}

/** Returns the node's `state` and `country` fields or, if both are missing, the qualifiers in its name. */
export function getNodeRegion(node: NetworkNode): Region {
  const [state, country] = [toText(node.state), toText(node.country)];
  if (state ?? country) return { state, country };
  const [first, second] = splitLocationLabel(getNodeName(node)).qualifiers.filter(
    (word) => lookupRegionCodes(word).length > 0,
  );
  const isState = first !== undefined && lookupRegionCodes(first).some((code) => code.includes("-"));
  return isState ? { state: first, country: second } : { country: second ?? first };
}

/** Splits "Portland, OR", "Portland (Oregon)" or "Portland OR" into a name and its region qualifiers. */
export function splitLocationLabel(label: string): { name: string; qualifiers: string[] } {
  const [name, ...qualifiers] = label.split(/[,()]/).map((part) => part.trim());
  const [, city, code] = qualifiers.length === 0 ? (/^(.{2,60}) ([A-Z]{2,3})$/.exec(name) ?? []) : [];
  if (code && lookupRegionCodes(code).length > 0) return { name: city, qualifiers: [code] };
  return name === "" ? { name: label, qualifiers: [] } : { name, qualifiers: qualifiers.filter(Boolean) };
}
