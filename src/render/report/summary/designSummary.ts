import { hasCatalogue } from "../../../model/catalogue";
import { minBy, sumBy } from "../../../model/collections";
import { listPricedEquipment, sumEquipmentLines } from "../../../model/equipmentList";
import { isNoFailure } from "../../../model/failures";
import { isInMatrix, listMatrices } from "../../../model/project";
import { getDesignPolicy } from "../../../model/restoration";
import type { Design, Project, Restoration } from "../../../model/schema";
import { formatGbps, formatPercent } from "../../../model/units";
import { computeLBandCost, listLBandUpgrades } from "../../../optics/lBand";
import { describeLBandCost } from "../../../studies/design/lBandSummary";
import { formatBound, formatGap } from "../../../text/bound";
import { getCurrency, createMoneyFormatter } from "../../../text/money";
import { formatList, formatCount, formatItemCounts, joinSentences } from "../../../text/phrases";
import type { ReportData } from "../reportData";
import { describeSpectrumExcess } from "../../../studies/design/equipmentSummary";
import { rankDesignFailures, type DesignFailure } from "../../../studies/failures/ranking";
import { formatLoss, isFullyDelivered } from "../../../text/resultFigures";
import type { ExecutiveSummary, SummaryPoint } from "./executiveSummary";
import { describeFailureEvent } from "./failureEvent";

const RECOVERY: Record<Restoration, string> = {
  none: "After a failure, traffic is rerouted within seconds. No wavelength is moved.",
  broken:
    "After a failure, traffic is rerouted within seconds, and spare equipment lights new wavelengths within minutes.",
  all: "After a failure, traffic is rerouted within seconds. Within minutes, links move: any wavelength may be lit anew.",
};

export function buildDesignSummary(reportData: ReportData, design: Design): ExecutiveSummary {
  const { project, designSweep, unprotected } = reportData;
  return {
    recommendation: describeRecommendation(reportData, design),
    cost: summarizeCost(reportData, design),
    worstFailure: summarizeWorstFailure(
      project,
      designSweep ? rankDesignFailures(project, designSweep, unprotected) : [],
    ),
    assumptions: listAssumptions(project),
  };
}

/** Such as "any one fibre cut or router failure". Empty if it plans for none. */
export function describePlannedFailures({ settings: { failures }, riskGroups = [] }: Project): string {
  const kinds = [
    (failures?.spans ?? true) && "fibre cut",
    (failures?.routers ?? true) && "router failure",
    failures?.sites && "loss of a whole site",
    riskGroups.length > 0 && "listed group of failures with one cause",
  ].filter((kind) => typeof kind === "string");
  return kinds.length > 0 ? `any one ${formatList(kinds, "disjunction")}` : "";
}

function describeRecommendation({ project, unprotected = [], matrix }: ReportData, design: Design): string {
  const lines = listPricedEquipment(project, design);
  const purchases = formatItemCounts(lines.map(({ kind, toBuy }) => ({ kind, count: toBuy })));
  const lost = unprotected.filter(({ bestLatencyMs }) => bestLatencyMs === undefined);
  const unreachableGbps = sumBy(lost, (loss) => (isNoFailure(loss.failed) && isInMatrix(loss, matrix) ? loss.gbps : 0));
  const planned = describePlannedFailures(project);
  const spectrumExcess = describeSpectrumExcess(project, design);
  const exceptions = [
    lost.some(({ failed }) => !isNoFailure(failed)) && "traffic that the failure leaves with no possible path",
    project.demands.some((demand) =>
      project.classes?.some(({ id, survivingShare }) => id === demand.class && survivingShare < 1),
    ) && "traffic that its class allows to be dropped",
  ].filter((each) => each !== false);
  return joinSentences(
    purchases ? `Buy ${formatList(purchases.split(", "))}.` : "Buy nothing: the installed equipment is enough.",
    `The network then carries ${unreachableGbps > 0 ? "the traffic that it can reach" : "all its traffic"}` +
      (planned
        ? `, and recovers from ${planned}${exceptions.length > 0 ? `, apart from ${formatList(exceptions)}` : ""}.`
        : ". No failure is planned for."),
    unreachableGbps > 0 &&
      `For want of a path, ${formatGbps(unreachableGbps)} is not carried even with nothing failed.`,
    spectrumExcess && `Check the fibre first, since more of it is not in the cost: ${spectrumExcess}`,
  );
}

function summarizeCost({ project, overloadSweep }: ReportData, design: Design): SummaryPoint {
  const { cost, lowerBound } = design;
  const money = createMoneyFormatter(project.settings);
  const price = `The new equipment costs ${money(cost)}`;
  const proof =
    cost <= (lowerBound ?? 0) + 1e-6
      ? `${price}, and it is proven that no design costs less.`
      : lowerBound
        ? `${price}. It is proven that no design costs less than ${formatBound(lowerBound, money)}, so this one is at most ${formatGap(cost, lowerBound)} dearer than the best.`
        : `${price}. A cheaper design may exist.`;
  const upgrades = listLBandUpgrades(project, design);
  const total = cost + computeLBandCost(project, upgrades);
  const extra = overloadSweep?.offer?.price;
  return {
    headline: money(total) + (getCurrency(project.settings) ? "" : total === 1 ? " price unit" : " price units"),
    statement: joinSentences(
      proof,
      describeLBandCost(project, design, upgrades),
      !!extra && `The switches chosen for the routing call for ${money(extra)} more.`,
      "A tail ends one wavelength, a channel of light, on a router. A regen renews one on a long route.",
    ),
  };
}

function summarizeWorstFailure(project: Project, failures: DesignFailure[]): SummaryPoint {
  const [worst] = failures;
  if (!worst) return { headline: "Not tried", statement: "This design plans for no failures." };
  const failureCountText = `${formatCount(failures.length, "failure")} ${failures.length === 1 ? "was" : "were"} tried.`;
  if (isFullyDelivered(worst.transientShare) && isFullyDelivered(worst.deliveredShare))
    return {
      headline: "Seconds of loss",
      statement: `In every failure, all traffic flows again after rerouting, within seconds. ${failureCountText}`,
    };
  const describeTransientLoss = (failure: DesignFailure): string =>
    `If ${describeFailureEvent(project, failure)}, ${formatLoss(failure.transientShare)} of the traffic is lost for some minutes, until links move.`;
  if (isFullyDelivered(worst.deliveredShare))
    return {
      headline: `${formatLoss(worst.transientShare)} lost for minutes`,
      statement: `${describeTransientLoss(worst)} Then all of it flows again. ${failureCountText}`,
    };
  const worstTransient = minBy(failures, ({ transientShare }) => transientShare)!;
  return {
    headline: `${formatLoss(worst.deliveredShare)} lost until repair`,
    statement: joinSentences(
      `If ${describeFailureEvent(project, worst)}, ${formatLoss(worst.deliveredShare)} of the traffic is lost until the repair.`,
      worst.unprotectedGbps > 0 && "No tail or regen could save what is cut off.",
      worstTransient.transientShare < worst.deliveredShare - 1e-3 &&
        (worstTransient === worst
          ? `For the first minutes, until links move, the loss is ${formatLoss(worst.transientShare)}.`
          : `A brief loss can be greater. ${describeTransientLoss(worstTransient)}`),
      failureCountText,
    ),
  };
}

function listAssumptions(project: Project): ExecutiveSummary["assumptions"] {
  const { settings } = project;
  const { costs, maxUtilization = 1, spectrum } = settings;
  const [money, matrices] = [createMoneyFormatter(settings), listMatrices(project)];
  const isInstalled =
    sumEquipmentLines(
      listPricedEquipment(project).filter(({ kind }) => kind !== "fibres"),
      "installed",
    ) > 0;
  return [
    joinSentences(
      `Traffic is as listed${matrices.length > 1 ? `, in each of ${matrices.length} traffic patterns` : ""}, with nothing added for growth.`,
      maxUtilization < 1
        ? `No link is planned to run fuller than ${formatPercent(maxUtilization)}.`
        : "A link may run completely full.",
    ),
    joinSentences(
      hasCatalogue(project)
        ? "Prices are those in the bill of materials."
        : `A tail costs ${money(costs.tail)} and a regen ${money(costs.regen)}.`,
      !getCurrency(settings) && "The project names no currency.",
      isInstalled && "Installed equipment is already paid for.",
      `Routers, buildings and ${spectrum ? "today's fibre" : "fibre"} are not in the cost.`,
    ),
    !spectrum && "No limit was set on how many wavelengths a fibre holds.",
    describePlannedFailures(project) !== "" && RECOVERY[getDesignPolicy(project)],
  ];
}
