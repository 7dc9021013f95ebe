import { DEFAULT_LINE, toLinear, toDb, type Comb } from "../../../optics/gnModel";
import { toFiniteNumber } from "../../../text/numbers";
import type { GnpyLibrary, LineElement } from "../../draft/gnpy";
import { toArray, getObject, toText, type JsonObject } from "../../text/json";
import { getCombRange, findVarietyEntry } from "./library";

/** The impairments of one path through a ROADM. */
export interface RoadmPath {
  /** The linear noise-to-signal ratio, in 0.1 nm. */
  noise: number;
  pmdPs: number;
  pdlDb: number;
  maxLossDb: number;
}

/** The three equalization policies: each one's field for a ROADM and for a degree, and its power per channel. */
const EQUALIZATIONS: [field: string, degreeField: string, getDbm: (target: number, comb: Comb) => number][] = [
  ["target_pch_out_db", "per_degree_pch_out_db", (dbm) => dbm],
  ["target_psd_out_mWperGHz", "per_degree_psd_out_mWperGHz", (density, { baud }) => toDb((density * baud) / 1e9)],
  [
    "target_out_mWperSlotWidth",
    "per_degree_psd_out_mWperSlotWidth",
    (density, { spacingHz }) => toDb((density * spacingHz) / 1e9),
  ],
];

const DEFAULT_ADD_DROP_OSNR_DB = 100;

/** The element's own `params`, then its variety's entry, in order of precedence. */
function getParamSources({ json }: LineElement, { roadms }: GnpyLibrary): JsonObject[] {
  return [getObject(json, "params"), findVarietyEntry(roadms, json.type_variety)];
}

/** The target power of one channel of `comb` into the element `degreeUid`. */
export function getTargetDbm(roadm: LineElement, degreeUid: string, comb: Comb, library: GnpyLibrary): number {
  const sources = getParamSources(roadm, library);
  const [params] = sources;
  const yangTargets = getObject(
    toArray(params.per_degree_power_targets).find((row) => getObject(row).degree_uid === degreeUid),
  );
  const candidates = [
    ...EQUALIZATIONS.map(
      ([, field, getDbm]) => [getObject(params[field])[degreeUid] ?? yangTargets[field], getDbm] as const,
    ),
    ...sources.flatMap((source) => EQUALIZATIONS.map(([field, , getDbm]) => [source[field], getDbm] as const)),
  ];
  const [target, getDbm] = candidates.find(([value]) => toFiniteNumber(value) !== undefined) ?? [];
  return getDbm?.(toFiniteNumber(target)!, comb) ?? DEFAULT_LINE.roadmOutputDbm;
}

/** The amplifier varieties that `roadm` allows in a role. Empty if it allows any, or is a transceiver. */
export function getRestrictions(roadm: LineElement, role: "booster" | "preamp", library: GnpyLibrary): string[] {
  if (roadm.type !== "roadm") return [];
  const lists = getParamSources(roadm, library).map(
    ({ restrictions }) => getObject(restrictions)[`${role}_variety_list`],
  );
  return toArray(lists.find(Array.isArray)).flatMap((name) => toText(name) ?? []);
}

/**
 * The worst of the profiles that `roadm` uses for `pathType`: the first of that type, and those that
 * `per_degree_impairments` selects. With no profile, its `add_drop_osnr`, `pmd` and `pdl` apply.
 */
export function getRoadmPath(
  roadm: LineElement,
  pathType: "add" | "drop" | "express",
  library: GnpyLibrary,
): RoadmPath {
  if (roadm.type !== "roadm") return { noise: 0, pmdPs: 0, pdlDb: 0, maxLossDb: 0 };
  const sources = getParamSources(roadm, library);
  const getParam = (field: string): unknown => sources[0][field] ?? sources[1][field];
  const selectedIds = toArray(getParam("per_degree_impairments")).map((row) => toText(getObject(row).impairment_id));
  const { minHz, maxHz } = getCombRange(library.comb);
  const rows = toArray(getParam("roadm-path-impairments"))
    .map((profile) => getObject(profile))
    .filter((profile) => `roadm-${pathType}-path` in profile)
    .filter((profile, index) => index === 0 || selectedIds.includes(toText(profile["roadm-path-impairments-id"])))
    .flatMap((profile) => toArray(profile[`roadm-${pathType}-path`]).map((row) => getObject(row)))
    .filter((row) => {
      const range = getObject(row, "frequency-range");
      const [lowerHz = 0, upperHz = Infinity] = [range["lower-frequency"], range["upper-frequency"]].map(
        toFiniteNumber,
      );
      return lowerHz <= maxHz && upperHz >= minHz;
    });
  if (rows.length === 0) {
    // `add_drop_osnr` covers both paths, so each has half of its noise.
    const osnrDb = (toFiniteNumber(getParam("add_drop_osnr")) ?? DEFAULT_ADD_DROP_OSNR_DB) + toDb(2);
    rows.push({
      "roadm-osnr": pathType === "express" ? undefined : osnrDb,
      "roadm-pmd": getParam("pmd"),
      "roadm-pdl": getParam("pdl"),
    });
  }
  const getValues = (field: string): number[] => rows.flatMap((row) => toFiniteNumber(row[field]) ?? []);
  return {
    noise: toLinear(-Math.min(...getValues("roadm-osnr"))),
    pmdPs: 1e12 * Math.max(0, ...getValues("roadm-pmd")),
    pdlDb: Math.max(0, ...getValues("roadm-pdl")),
    maxLossDb: Math.max(0, ...getValues("roadm-maxloss")),
  };
}
