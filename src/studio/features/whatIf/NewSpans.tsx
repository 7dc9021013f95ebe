import type { ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import {
  RANKING_OPTIONS,
  TRIAL_OPTIONS,
  type RankingOptions,
  type TrialOptions,
} from "../../../studies/whatIf/options";
import {
  checkCandidateSpans,
  sortRankedSpans,
  rankSpans,
  type RankedSpan,
  type SpanRanking,
} from "../../../studies/whatIf/candidateSpans";
import { checkDesignInputs, type WhatIfResult } from "../../../studies/whatIf/study";
import { describeRange } from "../../../studies/whatIf/summary";
import { buildSpan } from "../../../model/edits/spans";
import type { Design } from "../../../model/schema";
import { notify } from "../../state/notices";
import { editProject, getProject, useProjectStore } from "../../state/project";
import { revealItems } from "../../state/selection";
import { formatMinutes } from "../../../studies/availability/summary";
import { formatSaving, formatMinutesGained } from "../../../studies/whatIf/differenceSummary";
import { Button, LinkButton } from "../../components/Button";
import { useMoney } from "../../components/formatting";
import { StudyFrame } from "../../components/study/StudyFrame";
import { showPage } from "../../shell/dock/tabs";
import { PanelToolbar } from "../../components/PanelToolbar";
import { CostCells, CostHeadings } from "./CostTable";
import { Conclusion, ExposureNote } from "./notes";
import { defineWhatIfStudy } from "./whatIfStudy";

/** The design of each trial in the latest ranking: the baseline, then one per candidate in order. */
const trialDesigns: Design[] = [];

const spanStudy = defineWhatIfStudy<TrialOptions & RankingOptions, SpanRanking>(rankSpans, {
  dependencies: ["designInputs", "failureRates"],
  displayOptions: ["rankBy"],
  onTrial: ({ index, design }) => void (trialDesigns[index] = design),
});

const DESCRIPTORS = { ...RANKING_OPTIONS, ...TRIAL_OPTIONS };

export function NewSpans(): ReactNode {
  const candidateSpans = useProjectStore(({ project }) => project.candidateSpans);
  return (
    <>
      <PanelToolbar>
        <Button variant="quiet" onClick={() => showPage("candidates")}>
          {candidateSpans?.length ? `Edit ${formatCount(candidateSpans.length, "candidate")}` : "List candidate spans"}
        </Button>
      </PanelToolbar>
      <StudyFrame
        study={spanStudy}
        descriptors={DESCRIPTORS}
        startLabel="Rank the candidates"
        description="Design with each candidate span alone, and rank them by the equipment that they save, or by the lost traffic that they win back."
        getUnmetPrecondition={(project) => checkDesignInputs(project) ?? checkCandidateSpans(project)}
      >
        {(ranking, { project, isStale }) => {
          const isListChanged = project.candidateSpans !== candidateSpans;
          return (
            <>
              {isListChanged && !isStale && (
                <p className="study-note callout warning">Out of date: the candidates have changed.</p>
              )}
              <Ranking ranking={ranking} isCurrent={!isStale && !isListChanged} />
            </>
          );
        }}
      </StudyFrame>
    </>
  );
}

function Ranking({ ranking, isCurrent }: { ranking: WhatIfResult<SpanRanking>; isCurrent: boolean }): ReactNode {
  const money = useMoney();
  const { rankBy = "saving" } = spanStudy.use().options;
  const { today } = ranking;
  const candidates = sortRankedSpans(ranking.candidates, rankBy);
  const renderSortHeading = (by: typeof rankBy, label: string, title: string): ReactNode => (
    <th className="numeric" title={title} aria-sort={by === rankBy ? "descending" : undefined}>
      <LinkButton onClick={() => spanStudy.setOptions({ rankBy: by })}>
        {label}
        {by === rankBy && " ↓"}
      </LinkButton>
    </th>
  );
  return (
    <>
      <Conclusion result={ranking} />
      {today && <ExposureNote costSummaries={[today, ...candidates]} />}
      <table className="data-table" aria-label={`Candidate spans by ${rankBy}`}>
        <thead>
          <tr>
            <th>New span</th>
            <CostHeadings />
            {renderSortHeading("saving", "Saves", "In equipment, before the price of the fibre")}
            <th title="Where the saving between the two cheapest designs lies">Proven saving</th>
            {today?.availability && (
              <>
                <th className="numeric">Minutes lost a year</th>
                {renderSortHeading(
                  "availability",
                  "Minutes gained",
                  "Lost traffic that the span wins back, in minutes a year",
                )}
              </>
            )}
            <td />
          </tr>
        </thead>
        <tbody>
          {today && (
            <tr>
              <th scope="row">None</th>
              <CostCells costSummary={today} />
              <td colSpan={2} />
              {today.availability && <td className="numeric">{formatMinutes(today.availability)}</td>}
              <td colSpan={today.availability ? 2 : 1} />
            </tr>
          )}
          {candidates.map((candidate) => (
            <tr key={candidate.span.id}>
              <th scope="row">
                <LinkButton onClick={() => showEnds(candidate)}>{candidate.name}</LinkButton>
              </th>
              <CostCells costSummary={candidate} />
              <td className="numeric">
                <b>{formatSaving(candidate.saving, money)}</b>
              </td>
              <td>{describeRange(candidate.saving, money)}</td>
              {candidate.availabilityGain && (
                <>
                  <td className="numeric">{formatMinutes(candidate.availability!)}</td>
                  <td className="numeric">
                    <b>{formatMinutesGained(candidate.availabilityGain)}</b>
                  </td>
                </>
              )}
              <td className="numeric">
                {isCurrent && <LinkButton onClick={() => buildCandidate(candidate)}>Build it</LinkButton>}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function showEnds({ span: { a, b } }: RankedSpan): void {
  revealItems([a, b].map((id) => ({ kind: "node", id })));
}

/** Adds the span and adopts its trial's design, in one undo step. */
function buildCandidate({ span, name }: RankedSpan): void {
  const design = trialDesigns[1 + getProject().candidateSpans!.indexOf(span)];
  if (editProject(`Build ${name}`, (project) => ({ ...buildSpan(project, span.id), design })))
    notify(`${name} is now a span, with the design that the ranking measured.`);
}
