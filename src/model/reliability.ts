import { listLinksAndMembers } from "./linkBundles";
import { resolveOptions, type Descriptors } from "./options";
import type { Project, Reliability } from "./schema";

export const HOURS_PER_YEAR = 8760;
export const MINUTES_PER_YEAR = 60 * HOURS_PER_YEAR;

const AMOUNT = { kind: "number", min: 0, max: 1e6, placeholder: "X" } as const;

/** Each `help` names the default's source. */
export const RELIABILITY_OPTIONS: Descriptors<Reliability> = {
  cutsPer1000KmYear: {
    ...AMOUNT,
    label: "Cuts per 1,000 km a year",
    help: "The default is Bellcore's 4.39 cuts per 1,000 miles, from To and Neusy's study of long-haul networks (1994).",
    default: 2.73,
  },
  repairHours: {
    ...AMOUNT,
    label: "Hours to repair a cut",
    help: "The default is that of Net2Plan's availability report.",
    default: 12,
  },
  routerFailuresPerYear: {
    ...AMOUNT,
    label: "Failures of a router a year",
    help: "The default is that of Net2Plan's availability report.",
    default: 1,
  },
  routerRepairHours: {
    ...AMOUNT,
    label: "Hours to repair a router",
    help: "The default is Fenway's own: a spare part fitted within four hours.",
    default: 4,
  },
  relightMinutes: {
    ...AMOUNT,
    label: "Minutes to move a wavelength",
    help: 'The default stands for the "several minutes" of section 2.2 of the dissertation.',
    default: 5,
  },
};

/** The project's failure rates, with defaults for those that it does not state. */
export function getReliability({ settings }: Project): Reliability {
  return resolveOptions<Reliability>(RELIABILITY_OPTIONS, settings.reliability);
}

/** Every failure rate and availability target that the project states, each with its table and index. */
export function listReliabilityInputs({ settings, nodes, spans, links, demands, ...rest }: Project): unknown[] {
  const listValues = <Row>(table: string, rows: readonly Row[] = [], field: keyof Row): unknown[] =>
    rows.flatMap((row, index) => (row[field] === undefined ? [] : [[table, index, row[field]]]));
  return [
    ...(settings.reliability ? [settings.reliability] : []),
    ...listValues("nodes", nodes, "routerAvailability"),
    ...listValues("spans", spans, "availability"),
    ...listValues("candidateSpans", rest.candidateSpans, "availability"),
    ...listValues("links", listLinksAndMembers(links), "availability"),
    ...listValues("riskGroups", rest.riskGroups, "availability"),
    ...listValues("demands", demands, "targetAvailability"),
    ...listValues("classes", rest.classes, "targetAvailability"),
  ];
}
