import type { ReactNode } from "react";
import { getProvenBound } from "../../../text/resultFigures";
import { describeEquipmentTotals } from "../../../studies/design/equipmentSummary";
import { FRACTION_TOLERANCE } from "../../../text/resultFigures";
import { formatBound, formatGap } from "../../../text/bound";
import { hasLatencyBounds, isLatencyBoundMissed } from "../../../studies/routing/constraints";
import { describeLBandCost } from "../../../studies/design/lBandSummary";
import { getCurrency, createMoneyFormatter } from "../../../text/money";
import { formatCount } from "../../../text/phrases";
import { addTo, minBy, sumBy } from "../../../model/collections";
import { getFailureKey, isNoFailure } from "../../../model/failures";
import { isInMatrix } from "../../../model/project";
import { formatGbps, formatPercent } from "../../../model/units";
import { describeWithdrawnBound } from "../../../model/withdrawnBound";
import type { UnprotectedTraffic } from "../../../sox/results";
import type { UnmetLatency } from "../../../routing/network/results";
import { showPage } from "../../shell/dock/tabs";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import {
  designSweepQuery,
  lBandUpgradesQuery,
  tableLatenciesQuery,
  operationQuery,
  unprotectedTrafficQuery,
} from "../../state/queries";
import { useFailureForMode } from "../../state/failure";
import { useProject } from "../../state/project";
import { isRunning } from "../../state/runs";
import { useDrawableResult, useResultStatuses } from "../../state/resultStatus";
import { useView } from "../../state/view";
import { LinkButton } from "../../components/Button";
import { LatencyViolations } from "../latency/LatencyViolations";
import { CollapsibleWarning, Row, RowList } from "../../components/panelLayout";
import { FailureLink } from "../../components/links";
import { SpectrumWarning } from "../optics/SpectrumWarning";
import { Utilization, TrafficLoss } from "../../components/metricValues";
import { Metric, type MetricsProps } from "./Metric";
import { EditImpact } from "./EditImpact";

/** In characters. A longer cost uses a smaller font, so that the bound and gap fit beside it. */
const LONG_COST_LENGTH = 7;

export function DesignMetrics({ run, isCompact, children }: MetricsProps): ReactNode {
  const design = useDrawableResult("design");
  const stage = useDisplayedDesign()?.stage;
  const { error } = operationQuery.use();
  const hasFailure = !isNoFailure(useFailureForMode("design"));
  const { cost, lowerBound } = (isRunning(run) ? run.history.at(-1) : design) ?? {};
  const project = useProject();
  const formatCost = (value: number | null | undefined): string | undefined =>
    typeof value === "number"
      ? createMoneyFormatter(project.settings, value < 1000 ? 2 : getCurrency(project.settings) ? 0 : 1)(value)
      : undefined;
  const bound = getProvenBound({ cost, lowerBound });
  const upgrades = lBandUpgradesQuery.use().data ?? [];
  const lBandNote = design && describeLBandCost(project, design, upgrades);
  const boundNote = !isRunning(run) && describeWithdrawnBound(project);
  return (
    <>
      <dl className={`figures ${(formatCost(cost)?.length ?? 0) > LONG_COST_LENGTH ? "long" : ""}`}>
        <Metric label="Cost" tone="cost" help="The price of the equipment that is not yet installed.">
          {formatCost(cost)}
        </Metric>
        <Metric label="Lower bound" tone="bound" help="It is proven that no design costs less.">
          {bound === undefined ? undefined : formatBound(bound, createMoneyFormatter(project.settings))}
        </Metric>
        <Metric
          label="Gap"
          help="How far the cost lies above the bound, as a share of the bound. At 0% no design is cheaper."
        >
          {formatGap(cost, lowerBound)}
        </Metric>
      </dl>
      {design && <EditImpact design={design} isSolving={isRunning(run)} />}
      {lBandNote && <p className="callout">{lBandNote}</p>}
      {children}
      {boundNote && <p className="callout">{boundNote}</p>}
      {error && <p className="callout danger">{error}</p>}
      {design && (
        <div>
          {!isCompact && (
            <Row
              label="Equipment"
              value={
                <LinkButton onClick={() => showPage("equipment")}>
                  {describeEquipmentTotals(project, design)}
                </LinkButton>
              }
            >
              Tails end wavelengths at routers. Regens renew them on the way.
            </Row>
          )}
          <Row label="Peak load" value={stage ? <Utilization utilization={stage.maxUtilization} /> : "…"} />
          {/* Beside the active failure's utilization, the worst failure's loss would be misread as its loss. */}
          {hasFailure ? (
            <Row
              label="Traffic lost at this stage"
              value={<TrafficLoss gbps={stage && stage.offeredGbps - stage.deliveredGbps} />}
            />
          ) : (
            <TrafficAtRisk isCompact={isCompact} />
          )}
          {!isCompact && design.k1 !== undefined && (
            <Row label="Forwarding tables" value={`Up to ${formatCount(design.k1, "next hop")}`} />
          )}
          {!isCompact && <SpectrumWarning />}
        </div>
      )}
    </>
  );
}

/**
 * Summarizes the traffic that no equipment can carry within its latency bound, and the failures that the design does
 * not survive.
 */
function TrafficAtRisk({ isCompact }: { isCompact: boolean }): ReactNode {
  const matrix = useView((view) => view.matrix);
  const unsurvived = useResultStatuses(({ design }) => design.unsurvived);
  const { data: value, error } = unprotectedTrafficQuery.use();
  if (!value)
    return (
      <Row label="At risk for good" value={error ? "Unknown" : "…"}>
        {error}
      </Row>
    );
  const entries = value.filter((entry) => isInMatrix(entry, matrix));
  const lost = entries.filter(({ bestLatencyMs }) => bestLatencyMs === undefined).sort((a, b) => b.gbps - a.gbps);
  // A failure's entries exclude the traffic that is not carried in the normal state.
  const neverCarriedGbps = sumBy(lost, ({ failed, gbps }) => (isNoFailure(failed) ? gbps : 0));
  const lostByFailure = new Map<string, number>();
  for (const { failed, gbps } of lost) if (!isNoFailure(failed)) addTo(lostByFailure, getFailureKey(failed), gbps);
  return (
    <>
      {neverCarriedGbps > 0 && (
        <Row label="Never carried" value={<TrafficLoss gbps={neverCarriedGbps} />}>
          {!isCompact && "It has no path even with nothing down, and the cost leaves it out."}
        </Row>
      )}
      {unsurvived ? (
        <CollapsibleWarning summary={`It does not survive ${formatCount(unsurvived.length, "failure")}`}>
          <RowList of={unsurvived}>{(failure) => <FailureLink failure={failure} />}</RowList>
        </CollapsibleWarning>
      ) : (
        <Row label="At risk for good" value={<TrafficLoss gbps={Math.max(0, ...lostByFailure.values())} />}>
          {!isCompact &&
            (lostByFailure.size > 0
              ? "In the worst failure. All else recovers."
              : "Protected traffic recovers from every planned failure.")}
        </Row>
      )}
      <TrafficInterrupted isCompact={isCompact} />
      {!isCompact && lost.length > 0 && (
        <CollapsibleWarning summary="Why no equipment can save this traffic">
          <RowList of={lost}>
            {({ failed, gbps, cause }) => (
              <Row label={<FailureLink failure={failed} />} value={formatGbps(gbps)}>
                {cause}.
              </Row>
            )}
          </RowList>
        </CollapsibleWarning>
      )}
      {!isCompact && <LatencyBoundViolations unprotectedTraffic={value} />}
    </>
  );
}

/** Lists each demand that exceeds its latency bound in its worst failure. Unavoidable violations come first. */
function LatencyBoundViolations({ unprotectedTraffic }: { unprotectedTraffic: UnprotectedTraffic[] }): ReactNode {
  const project = useProject();
  const { data: latencies = [] } = tableLatenciesQuery.use(hasLatencyBounds(project));
  const violations = latencies
    .filter(({ demand, worstLatencyMs }) => isLatencyBoundMissed(project.demands[demand], worstLatencyMs))
    .map(({ demand, worstLatencyMs, worstFailure }) => ({
      demand,
      failed: worstFailure,
      bestLatencyMs: worstLatencyMs,
      maxLatencyMs: project.demands[demand].maxLatencyMs!,
    }));
  const isUnavoidable = (violation: UnmetLatency): boolean =>
    unprotectedTraffic.some(
      ({ demands, bestLatencyMs = 0 }) =>
        bestLatencyMs > violation.bestLatencyMs - 1e-6 && demands.includes(violation.demand),
    );
  return (
    <>
      <LatencyViolations of={violations.filter(isUnavoidable)} hasFixedPaths={false} />
      <LatencyViolations of={violations.filter((violation) => !isUnavoidable(violation))} hasFixedPaths />
    </>
  );
}

/** The maximum traffic that any planned failure drops before optical restoration. */
function TrafficInterrupted({ isCompact }: { isCompact: boolean }): ReactNode {
  const label = "At risk for minutes";
  const matrix = useView((view) => view.matrix);
  const { data: value, error } = designSweepQuery.use(!isCompact);
  if (!value)
    return (
      !isCompact && (
        <Row label={label} value={error ? "Unknown" : "…"}>
          {error}
        </Row>
      )
    );
  const interruptions = value.scenarios
    .filter((entry) => isInMatrix(entry, matrix))
    .map(({ failed, deliveredShare, transientShare }) => ({ failed, share: deliveredShare - transientShare }))
    .filter(({ share }) => share > FRACTION_TOLERANCE);
  const worst = minBy(interruptions, ({ share }) => -share);
  if (!worst) return <Row label={label} value="None" />;
  return (
    <Row label={label} value={<span className="bad">{formatPercent(Math.max(0.001, worst.share))} of traffic</span>}>
      {!isCompact && (
        <>
          Until IP links move, if <FailureLink failure={worst.failed} stage="rerouted" /> fails.
        </>
      )}
    </Row>
  );
}
