import { hasCatalogue } from "../../model/catalogue";
import { sumCounts } from "../../model/equipment";
import { DEFAULT_DETOUR_FACTOR, computeDistanceKm, isGeographic } from "../../model/geo";
import { isAssumedValue } from "../../model/assumedValues";
import { isEstimated } from "../../model/measured";
import { createNames } from "../../model/names";
import { indexById } from "../../model/project";
import type { Design, Project, Span } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { getCostsWithLBand, getLBandSpans } from "../../optics/lBand";
import { formatList, formatCount, formatTruncatedList, joinSentences } from "../../text/phrases";

export interface AssumedInput {
  subject: string;
  statement: string;
}

type Candidate = [subject: string, statement: string | false];

const SETTING_NAMES = { reachKm: "reach", wavelengthGbps: "wavelength rate", costs: "prices" } as const;
const ESTIMATED = "estimated traffic";

/**
 * The assumed inputs of the result `kind`, or of both kinds. If `design` is passed and buys no fibre, the assumed fibre
 * price is omitted.
 */
export function listAssumedInputs(project: Project, kind?: ResultKind, design?: Design): AssumedInput[] {
  const candidates = [
    describeGeneratedTraffic(project),
    describeEstimatedTraffic(project),
    ...(kind !== "routing" && project.spans.length > 0 ? describeDesignInputs(project, design) : []),
    ...(kind !== "design" ? describeRoutingInputs(project) : []),
  ];
  return candidates.flatMap(([subject, statement]) => (statement ? { subject, statement } : []));
}

/** Such as "made-up traffic, lengths and routers". */
export function formatAssumedSubjects(inputs: readonly AssumedInput[]): string {
  const subjects = inputs.map(({ subject }) => subject);
  const assumed = subjects.filter((subject) => subject !== ESTIMATED);
  const phrases = [subjects.includes(ESTIMATED) && ESTIMATED, assumed.length > 0 && `made-up ${formatList(assumed)}`];
  return phrases.filter(Boolean).join(" and ");
}

/** A caveat to display beside a cost. Empty if nothing is assumed. */
export function describeAssumptions(project: Project, kind?: ResultKind): string {
  const inputs = listAssumedInputs(project, kind);
  if (inputs.length === 0) return "";
  return [`This rests on ${formatAssumedSubjects(inputs)}.`, ...inputs.map(({ statement }) => statement)].join(" ");
}

function describeGeneratedTraffic({ demands }: Project): Candidate {
  const generated = demands.filter((demand) => isAssumedValue(demand, "gbps") && !isEstimated(demand));
  return [
    "traffic",
    generated.length > 0 && `The traffic of ${formatSubsetCount(generated, demands, "demand")} was generated.`,
  ];
}

function describeEstimatedTraffic({ demands }: Project): Candidate {
  const estimated = demands.filter(isEstimated);
  const statement = `The traffic of ${formatSubsetCount(estimated, demands, "demand")} is estimated from measured loads.`;
  return [ESTIMATED, estimated.length > 0 && statement];
}

function describeDesignInputs(project: Project, design?: Design): Candidate[] {
  const { nodes, settings } = project;
  const sites = nodes.filter(({ routers }) => routers);
  const equipped = sites.filter((node) => isAssumedValue(node, "routers"));
  // A catalogue supersedes these settings.
  const fields = (hasCatalogue(project) ? [] : Object.keys(SETTING_NAMES)) as (keyof typeof SETTING_NAMES)[];
  const assumedSettings = fields
    .filter((field) => isAssumedValue(settings, field))
    .map((field) => SETTING_NAMES[field]);
  return [
    ["lengths", describeEstimatedLengths(project)],
    [
      "routers",
      equipped.length > 0 && `Fenway chose the number of routers at ${formatSubsetCount(equipped, sites, "site")}.`,
    ],
    ["settings", assumedSettings.length > 0 && `Fenway chose the ${formatList(assumedSettings)}.`],
    ["prices", describeAssumedPrices(project, !design || sumCounts(design.fibres) > 0)],
  ];
}

/** Empty unless the price of a transceiver, of fibre or of L-band amplifiers is assumed. */
export function describeAssumedPrices(project: Project, includesFibre = true): string {
  const { transceivers = [], spectrum, costs } = project.settings;
  const isLBandAssumed = getLBandSpans(project).length > 0 && isAssumedValue(getCostsWithLBand(project), "lBandKm");
  const assumed = [
    ...transceivers
      .filter((each) => isAssumedValue(each, "tail") || isAssumedValue(each, "regen"))
      .map(({ id }) => `“${id}”`),
    ...(includesFibre && spectrum && isAssumedValue(costs, "fibreKm") ? ["more fibre"] : []),
    ...(isLBandAssumed ? ["L-band amplifiers"] : []),
  ];
  return assumed.length > 0 ? `Prices are invented for ${formatList(assumed)}.` : "";
}

/** An estimated span with an unpositioned end has only a placeholder length. */
function describeEstimatedLengths(project: Project): string {
  const { spans, settings } = project;
  const [nodes, names] = [indexById(project.nodes), createNames(project)];
  const isPlaced = ({ a, b }: Span): boolean => computeDistanceKm(nodes.get(a)!, nodes.get(b)!) !== undefined;
  const estimatedSpans = spans.filter(({ estimated }) => estimated);
  const [placed, placeholders] = [estimatedSpans.filter(isPlaced), estimatedSpans.filter((span) => !isPlaced(span))];
  const factor = settings.detourFactor ?? DEFAULT_DETOUR_FACTOR;
  const scale = placed.every(({ a }) => isGeographic(nodes.get(a)!)) ? "" : " on the schematic";
  return joinSentences(
    placeholders.length > 0 &&
      `The length of ${formatSubsetCount(placeholders, spans, "span")} is unknown, so a stand-in is used: ${formatTruncatedList(placeholders.map(({ id }) => names.span(id)))}.`,
    placed.length > 0 &&
      `The length of ${formatSubsetCount(placed, spans, "span")} is estimated, at ${factor} times the straight line${scale}.`,
  );
}

function describeRoutingInputs({ links }: Project): Candidate[] {
  const [rated, measured] = (["gbps", "km"] as const).map((field) =>
    links.filter((link) => isAssumedValue(link, field)),
  );
  return [
    ["capacities", rated.length > 0 && `Fenway chose the capacity of ${formatSubsetCount(rated, links, "IP link")}.`],
    [
      "link lengths",
      measured.length > 0 && `The length of ${formatSubsetCount(measured, links, "IP link")} is a guess.`,
    ],
  ];
}

function formatSubsetCount(subset: readonly unknown[], all: readonly unknown[], noun: string): string {
  return subset.length === all.length ? `every ${noun}` : formatCount(subset.length, noun);
}
