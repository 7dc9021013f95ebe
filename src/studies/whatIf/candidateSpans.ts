import { buildSpan } from "../../model/edits/spans";
import { InputError } from "../../model/errors";
import { createNames } from "../../model/names";
import { resolveOptions } from "../../model/options";
import type { Design, Project, Span } from "../../model/schema";
import { isWithinAnyReach } from "../../optics/problems";
import type { Range } from "../availability/results";
import { computeCostDifference, isWithinNoise, type Difference } from "./difference";
import { RANKING_OPTIONS, type RankingOptions } from "./options";
import type { CostSummary, Study, Trial, Variant } from "./study";

export interface RankedSpan extends CostSummary {
  span: Span;
  name: string;
  /** The equipment saving, excluding the fibre's price. Negative if the span makes more traffic protectable. */
  saving: Difference;
  /** Bounds on the increase in the delivered fraction of traffic. */
  availabilityGain?: Range;
}

export interface SpanRanking {
  today?: CostSummary;
  /** The best first. */
  candidates: RankedSpan[];
}

export function checkCandidateSpans({ candidateSpans = [] }: Project): string | undefined {
  return candidateSpans.length > 0 ? undefined : "It needs candidate spans.";
}

/** Designs for today's fibre, then with each candidate span alone. The new span may be cut like any other. */
export function rankSpans(project: Project, options: Partial<RankingOptions> = {}): Study<SpanRanking> {
  const { candidateSpans: spans = [] } = project;
  if (spans.length === 0)
    throw new InputError('The project lists no "candidateSpans". Import some with --edges candidates');
  const { availability, rankBy } = resolveOptions<RankingOptions>(RANKING_OPTIONS, options);
  const names = createNames({ ...project, spans });
  const createNextVariant = ([today, ...others]: Trial[]): Variant => {
    if (!today) return { label: "Today's fibre", project, warmStart: project.design };
    const { id } = spans[others.length];
    const built = buildSpan(today.project, id);
    return {
      label: `With ${names.span(id)}`,
      project: built,
      warmStart: today.design,
      // Any other difference from today's design is search noise, and not due to the span.
      isImprovement: (found) => found.cost < today.design.cost && isNewSpanUsed(built, found),
    };
  };
  const collectResults = ([today, ...others]: Trial[]): SpanRanking => ({
    today: today?.costSummary,
    candidates: sortRankedSpans(
      others.map(({ costSummary }, index) => ({
        span: spans[index],
        name: names.span(spans[index].id),
        ...costSummary,
        saving: computeCostDifference(today.costSummary, costSummary),
        ...(costSummary.availability && {
          // A span that no wavelength can cross gains exactly 0, however wide the bounds on the two designs are.
          availabilityGain: isWithinAnyReach(project, spans[index])
            ? computeGain(today.costSummary.availability!, costSummary.availability)
            : { low: 0, high: 0 },
        }),
      })),
      rankBy,
    ),
  });
  const measures = { availability: availability || rankBy === "availability" };
  return { total: spans.length + 1, measures, createNextVariant, collectResults };
}

/** The middle of a gain's range, or 0 if the range includes 0. */
export function getSignificantGain(gain: Range | undefined): number {
  return gain && (gain.low > 0 || gain.high < 0) ? (gain.low + gain.high) / 2 : 0;
}

/** A difference within the search's noise counts as 0, and only breaks ties. */
export function sortRankedSpans(candidates: readonly RankedSpan[], by: RankingOptions["rankBy"]): RankedSpan[] {
  const getSaving = ({ saving }: RankedSpan): number => (isWithinNoise(saving) ? 0 : saving.found);
  return candidates.toSorted((first, second) => {
    const bySaving = getSaving(second) - getSaving(first);
    const byGain = getSignificantGain(second.availabilityGain) - getSignificantGain(first.availabilityGain);
    const tieBreak = second.saving.found - first.saving.found || first.span.km - second.span.km;
    return (by === "saving" ? bySaving || byGain : byGain || bySaving) || tieBreak;
  });
}

/** Whether any scenario of `design` lights the last span of `project`, which is where `buildSpan` appends it. */
function isNewSpanUsed(project: Project, design: Design): boolean {
  const { id } = project.spans.at(-1)!;
  return design.scenarios.some(({ links }) => links.some(({ spans }) => spans.includes(id)));
}

function computeGain(before: Range, after: Range): Range {
  return { low: after.low - before.high, high: after.high - before.low };
}
