import { useState, type ReactNode } from "react";
import { isOverloaded } from "../../../render/map/heatmap";
import { getDesignPolicy } from "../../../model/restoration";
import { isRed } from "../../../model/routing";
import { getRoutingChanges } from "../../../model/routingChanges";
import type { IgpRouting, Routing } from "../../../model/schema";
import { formatFraction, computeServedFraction } from "../../../text/resultFigures";
import { formatGap } from "../../../text/bound";
import { formatCount } from "../../../text/phrases";
import { collectIds } from "../../../model/edits/rows";
import { isNoFailure } from "../../../model/failures";
import { formatGbps, formatNumber } from "../../../model/units";
import type { RoutingStage } from "../../../routing/network/results";
import { withRelief } from "../../../routing/simulation/sweep";
import { showPage } from "../../shell/dock/tabs";
import { getPeakUtilization } from "../../state/results/linkLoads";
import { useDisplayedRouting } from "../../state/results/displayedRouting";
import { localRecoveryQuery, recoveryQuery, routingSweepQuery, shortfallsQuery } from "../../state/queries";
import { hasDesignedLinks } from "../../../model/userLinks";
import { useProject } from "../../state/project";
import { isRunning } from "../../state/runs";
import { useCurrentResult } from "../../state/resultStatus";
import { LinkButton } from "../../components/Button";
import { LatencyViolations } from "../latency/LatencyViolations";
import { CollapsibleWarning, Row, RowList } from "../../components/panelLayout";
import { FailureLink, ItemLink } from "../../components/links";
import { Utilization, TrafficLoss, NEGLIGIBLE_GBPS } from "../../components/metricValues";
import { Metric, type MetricsProps } from "./Metric";
import { canAutoSweep } from "./useConstraintViolations";

export function RoutingMetrics({ run, isCompact, children }: MetricsProps): ReactNode {
  const routing = useCurrentResult("routing");
  const facts = useDisplayedRouting();
  const stage = facts?.stage;
  const hasFailure = facts !== undefined && !isNoFailure(facts.local.failed);
  const errors = [localRecoveryQuery.use().error, recoveryQuery.use().error].filter(Boolean);
  const unroutedGbps = stage ? stage.offeredGbps - stage.deliveredGbps : 0;
  const excessGbps = stage ? stage.deliveredGbps - stage.servedGbps : 0;
  const latest = run?.history.at(-1);
  const phi = isRunning(run) ? latest?.cost : routing?.phi;
  return (
    <>
      <dl className="figures">
        <Metric label="Peak load" help="The fullest link, in its fuller direction.">
          {stage && formatFraction(stage.maxUtilization)}
        </Metric>
        <Metric label="Delivered" help="The share of traffic that has a route and fits its links.">
          {stage && formatFraction(computeServedFraction(stage))}
        </Metric>
        {routing && !isRed(routing) ? (
          <IgpMetric routing={routing} stage={stage} />
        ) : run ? (
          <Metric
            label="Gap"
            help="With nothing down, how far the delay cost lies above the best that any routing could reach."
          >
            {hasFailure ? undefined : formatGap(phi, latest?.lowerBound)}
          </Metric>
        ) : (
          <Metric label="k1 · k2" help="Next hops per destination, and tunnels per next hop, that a switch may hold.">
            {routing && `${routing.k1} · ${routing.k2}`}
          </Metric>
        )}
      </dl>
      {children}
      {errors.length > 0 && <p className="callout danger">{errors[0]}</p>}
      {routing && stage && (
        <div>
          <BusiestLink stage={stage} />
          {unroutedGbps > NEGLIGIBLE_GBPS && <Row label="With no route" value={<TrafficLoss gbps={unroutedGbps} />} />}
          {excessGbps > NEGLIGIBLE_GBPS && (
            <Row label="Too much for full links" value={<TrafficLoss gbps={excessGbps} />} />
          )}
          {!isCompact && (
            <Row label="Delay cost" value={formatNumber(stage.phi)}>
              Total load, weighted ever more heavily as links fill.
            </Row>
          )}
          {!isCompact && <WorstFailures />}
          {!isCompact && <Shortfalls />}
          {!isCompact && <RelatedStudies routing={routing} />}
        </div>
      )}
    </>
  );
}

/** The overloaded link count for plain IGP routing, or the change count for an optimized one. */
function IgpMetric({ routing, stage }: { routing: IgpRouting; stage?: RoutingStage }): ReactNode {
  const project = useProject();
  return routing.method === "igp" ? (
    <Metric label="Overloaded" help="How many links are offered more than they can carry.">
      {stage?.links.map(getPeakUtilization).filter(isOverloaded).length}
    </Metric>
  ) : (
    <Metric label="Changes" help="How many links have new metrics, or how many pairs have waypoints.">
      {formatNumber(getRoutingChanges(project, routing).count)}
    </Metric>
  );
}

function RelatedStudies({ routing }: { routing: Routing }): ReactNode {
  const hasChanges = !isRed(routing) && routing.method !== "igp";
  return (
    <div className="next-questions">
      {hasChanges && <LinkButton onClick={() => showPage("changes")}>List the changes</LinkButton>}
      <LinkButton onClick={() => showPage("methods")}>Compare methods</LinkButton>
      <LinkButton onClick={() => showPage("augments")}>Links to enlarge</LinkButton>
    </div>
  );
}

function BusiestLink({ stage: { links, maxUtilization } }: { stage: RoutingStage }): ReactNode {
  const linkIds = collectIds(useProject().links);
  const busiest = links.find((link) => getPeakUtilization(link) >= maxUtilization - 1e-9);
  return (
    busiest &&
    maxUtilization > 0 && (
      <Row
        label="Busiest link"
        value={<ItemLink kind={linkIds.has(busiest.id) ? "link" : "newLink"} id={busiest.id} />}
      />
    )
  );
}

function Shortfalls(): ReactNode {
  const { unroutable = [], unmetLatency } = shortfallsQuery.use().data ?? {};
  const inFailures = routingSweepQuery.use(false).data?.unmetLatency;
  return (
    <>
      {unroutable.length > 0 && (
        <CollapsibleWarning summary={`${formatCount(unroutable.length, "demand")} whose ends no links join`}>
          <RowList of={unroutable}>
            {({ demand, gbps }) => <Row label={<ItemLink kind="demand" id={demand} />} value={formatGbps(gbps)} />}
          </RowList>
        </CollapsibleWarning>
      )}
      <LatencyViolations of={inFailures ?? unmetLatency} />
    </>
  );
}

function WorstFailures(): ReactNode {
  const project = useProject();
  const stageSuffix = hasDesignedLinks(project) && getDesignPolicy(project) !== "none" ? ", until IP links move" : "";
  const [isRequested, setIsRequested] = useState(false);
  const isEnabled = isRequested || canAutoSweep(project);
  const { data: sweep, error } = routingSweepQuery.use(isEnabled);
  const { maxUtilization: normalPeak = 0 } = useDisplayedRouting()?.stage ?? {};
  if (!sweep) {
    const requestButton = <LinkButton onClick={() => setIsRequested(true)}>Try every failure</LinkButton>;
    return (
      <Row label="Traffic cut off" value={error ? "Unknown" : isEnabled ? "…" : requestButton}>
        {error}
      </Row>
    );
  }
  const [worstUtilization] = sweep.scenarios.toSorted((a, b) => b.maxUtilization - a.maxUtilization);
  const [worstDisconnection] = sweep.scenarios.toSorted((a, b) => b.disconnectedGbps - a.disconnectedGbps);
  const [worstDelivery] = sweep.scenarios.toSorted((a, b) => a.servedShare - b.servedShare);
  if (!worstUtilization) return null;
  const relievedPeak = sweep.scenarios.reduce((max, entry) => Math.max(max, withRelief(entry).maxUtilization), 0);
  const isPeakRaised = formatFraction(worstUtilization.maxUtilization) !== formatFraction(normalPeak);
  const isAlwaysConnected = worstDisconnection.disconnectedGbps <= NEGLIGIBLE_GBPS;
  return (
    <>
      <Row label="Worst-case load" value={<Utilization utilization={worstUtilization.maxUtilization} />}>
        {isPeakRaised ? (
          <>
            If <FailureLink failure={worstUtilization.failed} matrix={worstUtilization.matrix} /> fails
            {worstUtilization.matrix && `, in the matrix “${worstUtilization.matrix}”`}
            {stageSuffix}.
          </>
        ) : (
          "No single failure raises the peak."
        )}
        {worstUtilization.relieved &&
          isOverloaded(worstUtilization.maxUtilization) &&
          ` After relief, no failure peaks above ${formatFraction(relievedPeak)}.`}
        {stageSuffix &&
          isOverloaded(worstUtilization.maxUtilization) &&
          " The design buys nothing for those few minutes."}
      </Row>
      {isOverloaded(worstUtilization.maxUtilization) && (
        <Row label="Least delivered" value={formatFraction(worstDelivery.servedShare)}>
          If <FailureLink failure={worstDelivery.failed} /> fails{stageSuffix}.
        </Row>
      )}
      <Row
        label="Traffic cut off"
        value={<TrafficLoss gbps={isAlwaysConnected ? 0 : worstDisconnection.disconnectedGbps} />}
      >
        {isAlwaysConnected ? (
          "Every demand keeps a route in every single failure."
        ) : (
          <>
            Left with no route if <FailureLink failure={worstDisconnection.failed} /> fails{stageSuffix}.
          </>
        )}
      </Row>
    </>
  );
}
