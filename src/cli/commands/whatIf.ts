import { Option, type Command } from "commander";
import { runWhatIf } from "../../api/whatIf/projectStudies";
import type { Comparison } from "../../studies/whatIf/comparisons";
import type { TransceiverComparison } from "../../studies/whatIf/transceivers";
import {
  PARAMETER_LABELS,
  RANGE_OPTIONS,
  RANKING_OPTIONS,
  TRIAL_OPTIONS,
  type Parameter,
  type RangeOptions,
  type RankingOptions,
} from "../../studies/whatIf/options";
import type { SpanRanking } from "../../studies/whatIf/candidateSpans";
import type { ParameterSweep } from "../../studies/whatIf/parameterSweep";
import type { CostSummary } from "../../studies/whatIf/study";
import {
  COMPARISON_SUBJECTS,
  describeBound,
  describeComparison,
  describeExposure,
  describeRange,
  isExposureUneven,
  UNEVEN_EXPOSURE,
} from "../../studies/whatIf/summary";
import type { PolicyComparison } from "../../studies/whatIf/policies";
import { formatMinutes } from "../../studies/availability/summary";
import { formatSaving, formatMinutesGained } from "../../studies/whatIf/differenceSummary";
import { describePolicies, formatPolicyCells } from "../../studies/whatIf/policySummary";
import { formatNumber } from "../../model/units";
import type { WhatIfQuestion } from "../../studies/whatIf/registry";
import type { MoneyFormatter } from "../../text/money";
import { addFlags } from "../shared/flags";
import { createTrialCommand, printStudy, type TrialFlags, type StudyFormat } from "../shared/trialCommand";

const QUESTIONS: Record<WhatIfQuestion, string> = {
  reach: "sweep the optical reach, in km",
  "regen-price": "sweep the price of a regen",
  traffic: "sweep the traffic, as a multiple of today's",
  margin: "sweep the margin that a mode keeps above the OSNR that it needs, in dB",
  spans: "rank the project's candidate spans by what each saves, or gains in availability",
  restoration: "set the three policies side by side: cost, availability and wavelengths disturbed",
  matrices: "find the saving over one matrix that covers them all",
  "top-class": "find what it costs for the top class to survive on rerouting alone",
  band: "find what the C and L bands together save over the C band",
  transceivers: "find what it costs to do without each transceiver",
};

type Flags = TrialFlags & RangeOptions & RankingOptions & { of: WhatIfQuestion };

const COST_HEADINGS = ["Cost", "Bound", "At risk"];

const POLICY_FORMAT: StudyFormat<PolicyComparison> = {
  formatRows: formatPolicyCells,
  formatConclusion: describePolicies,
};

export function createWhatIfCommand(): Command {
  const questions = Object.entries(QUESTIONS).map(([name, help]) => `${name}: ${help}`);
  const command = createTrialCommand("what-if", "Compare the cost of designs under other assumptions", [
    "fenway example 4node-600 -o grid.json",
    "fenway what-if grid.json --of reach --from 1000 --to 3000 --steps 3 --time-limit 2 -o reach.json",
  ]).addOption(
    new Option("--of <QUESTION>", questions.join("\n")).choices(Object.keys(QUESTIONS)).makeOptionMandatory(),
  );
  return addFlags(command, { ...RANGE_OPTIONS, ...RANKING_OPTIONS, ...TRIAL_OPTIONS }).action(runWhatIfCommand);
}

function runWhatIfCommand(file: string, flags: Flags): Promise<void> {
  const { of } = flags;
  if (of === "spans") return printStudy(file, { ...flags, of }, runWhatIf<typeof of>, createRankingFormat());
  if (of === "restoration") return printStudy(file, { ...flags, of }, runWhatIf<typeof of>, POLICY_FORMAT);
  if (of === "transceivers") return printStudy(file, { ...flags, of }, runWhatIf<typeof of>, createTransceiverFormat());
  if (of === "matrices" || of === "top-class" || of === "band")
    return printStudy(file, { ...flags, of }, runWhatIf<typeof of>, createComparisonFormat(of));
  return printStudy(file, { ...flags, of }, runWhatIf<typeof of>, createSweepFormat(of));
}

function createSweepFormat(parameter: Parameter): StudyFormat<ParameterSweep> {
  return {
    formatRows: ({ points }, money) => [
      [PARAMETER_LABELS[parameter], ...COST_HEADINGS],
      ...points.map((point) => [formatNumber(point.value, 3), ...formatCells(point, money)]),
    ],
    formatConclusion: ({ points }) => isExposureUneven(points) && UNEVEN_EXPOSURE,
  };
}

function createRankingFormat(): StudyFormat<SpanRanking> {
  return {
    formatRows: ({ today, candidates }, money) => [
      [
        "New span",
        ...COST_HEADINGS,
        "Saves",
        "Proven saving",
        ...(today?.availability ? ["Minutes lost a year", "Minutes gained"] : []),
      ],
      ...(today
        ? [
            [
              "None",
              ...formatCells(today, money),
              "",
              "",
              ...(today.availability ? [formatMinutes(today.availability), ""] : []),
            ],
          ]
        : []),
      ...candidates.map((candidate) => [
        candidate.name,
        ...formatCells(candidate, money),
        formatSaving(candidate.saving, money),
        describeRange(candidate.saving, money),
        ...(candidate.availabilityGain
          ? [formatMinutes(candidate.availability!), formatMinutesGained(candidate.availabilityGain)]
          : []),
      ]),
    ],
    formatConclusion: ({ today, candidates }) =>
      today !== undefined && isExposureUneven([today, ...candidates]) && UNEVEN_EXPOSURE,
  };
}

function createComparisonFormat(question: keyof typeof COMPARISON_SUBJECTS): StudyFormat<Comparison> {
  return {
    formatRows: ({ sides }, money) => [
      ["Design", ...COST_HEADINGS],
      ...sides.map((side) => [side.label, ...formatCells(side, money)]),
    ],
    formatConclusion: (results, money) => describeComparison(COMPARISON_SUBJECTS[question], results, money),
  };
}

function createTransceiverFormat(): StudyFormat<TransceiverComparison> {
  return {
    formatRows: ({ designs }, money) => [
      ["Design", ...COST_HEADINGS, "Costs more", "Proven"],
      ...designs.map(({ label, extra, ...costSummary }) => [
        label,
        ...formatCells(costSummary, money),
        ...(extra ? [money(extra.found), describeRange(extra, money)] : ["", ""]),
      ]),
    ],
    formatConclusion: ({ designs }) => isExposureUneven(designs) && UNEVEN_EXPOSURE,
  };
}

function formatCells(costSummary: CostSummary, money: MoneyFormatter): string[] {
  return [money(costSummary.cost), describeBound(costSummary, money), describeExposure(costSummary)];
}
