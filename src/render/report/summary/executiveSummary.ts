import { summarizeUnread } from "../../../model/checks/unreadTraffic";
import type { ResultKind } from "../../../model/inputsHash";
import { formatNumber } from "../../../model/units";
import { listAssumedInputs, formatAssumedSubjects } from "../../../studies/assumptions/assumedInputs";
import {
  describeRates,
  formatDelivered,
  formatMinDelivered,
  formatMinutes,
  formatMaxMinutes,
} from "../../../studies/availability/summary";
import { markup, type Markup } from "../../../text/markup";
import { formatCount, joinSentences } from "../../../text/phrases";
import type { ReportData } from "../reportData";

/** A headline figure and its explanation. */
export interface SummaryPoint {
  headline: string;
  statement: string;
}

/** A result for a decision maker, in terms that need no manual. */
export interface ExecutiveSummary {
  recommendation: string;
  cost: SummaryPoint;
  worstFailure: SummaryPoint;
  assumptions: (string | false)[];
}

/** If the minimum loss is at least this fraction of the maximum, only the conservative bound is shown. */
const NARROW_RANGE_RATIO = 0.8;

export function renderExecutiveSummary(
  reportData: ReportData,
  kind: ResultKind,
  { recommendation, cost, worstFailure, assumptions }: ExecutiveSummary,
): Markup {
  const assumedInputs = listAssumedInputs(reportData.project, kind, reportData.project.design);
  const result = reportData.availability?.[kind];
  const points: [string, SummaryPoint][] = [
    ["Cost", cost],
    ["Availability", summarizeAvailability(reportData, kind)],
    ["Worst failure", worstFailure],
  ];
  return markup`<p class="lead"><b>Recommendation.</b> ${recommendation}</p>
${assumedInputs.length > 0 && markup`<p class="omission">These figures rest on ${formatAssumedSubjects(assumedInputs)}. See the assumptions at the end.</p>`}
${summarizeUnread(reportData.project).map((omission) => markup`<p class="omission">${omission}</p>`)}
<dl class="points">${points.map(([subject, { headline, statement }]) => markup`<div><dt>${subject}<b>${headline}</b></dt><dd>${statement}</dd></div>`)}</dl>
<div class="together"><h3>What was assumed</h3>
<ul>${[...assumptions, result && describeRates(result, reportData.project)].map((line) => line && markup`<li>${line}</li>`)}</ul></div>`;
}

function summarizeAvailability({ availability, availabilityError }: ReportData, kind: ResultKind): SummaryPoint {
  const result = availability?.[kind];
  if (!result) return { headline: "Not known", statement: joinSentences("It was not worked out.", availabilityError) };
  const { network, demands, classes = [] } = result;
  if (network.low >= 1)
    return { headline: "100%", statement: "At the failure rates assumed, no traffic is ever lost." };
  const targets = [...classes, ...demands].flatMap(({ verdict: targetStatus }) => targetStatus ?? []);
  const metCount = targets.filter((targetStatus) => targetStatus === "met").length;
  const isNarrow = 1 - network.high >= NARROW_RANGE_RATIO * (1 - network.low);
  return {
    headline: isNarrow ? `At least ${formatMinDelivered(network)}` : formatDelivered(network),
    statement: joinSentences(
      `That share of the traffic is delivered over the years. What is lost is like the whole network being down for ${isNarrow ? `at most ${formatMaxMinutes(network)}` : formatMinutes(network)} minutes a year.`,
      "It counts single failures, and those that strike while another is being repaired.",
      targets.length > 0 &&
        `It is shown to meet ${formatNumber(metCount)} of ${formatCount(targets.length, "stated target")}.`,
      !isNarrow && "It is a range, because not every combination could be tried.",
    ),
  };
}
