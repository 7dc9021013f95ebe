import type { ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { countIpWavelengths } from "../../../model/ipLinks";
import { formatGbps } from "../../../model/units";
import type { Operation, Stage } from "../../../sox/results";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import { operationQuery } from "../../state/queries";
import { AnalysisPlaceholder, Row, RowList, Section } from "../../components/panelLayout";
import { TrafficLink } from "../../components/links";
import { NEGLIGIBLE_GBPS } from "../../components/metricValues";
import { ChangePlanButton } from "./ChangePlanButton";
import { ClassDelivery } from "./ClassDelivery";
import { LinkChanges } from "./LinkChanges";

/** The active failure's impact on the design, and its restoration actions. */
export function DesignFailureReport(): ReactNode {
  const facts = useDisplayedDesign();
  const analysis = operationQuery.use();
  if (!facts) return null;
  const { reconfiguration, stage } = facts;
  if (!reconfiguration)
    return (
      <Section title="This failure" note="not planned for">
        <AnalysisPlaceholder of={analysis} />
      </Section>
    );
  return (
    <>
      <Section title="This failure" note={reconfiguration.planned ? "planned for" : "not planned for"}>
        <Row label="Wavelengths lost" value={countIpWavelengths(reconfiguration.down)} />
        {analysis.data && <DeliveryLimits operated={analysis.data} />}
        <ChangePlanButton />
      </Section>
      <ClassDelivery />
      {stage && <LostTraffic stage={stage} />}
      <LinkChanges changes={reconfiguration} />
    </>
  );
}

/** Explains the undelivered traffic. */
function DeliveryLimits({ operated: { unprotected, replaced, deliverableGbps } }: { operated: Operation }): ReactNode {
  const untriedGbps = deliverableGbps - replaced.deliveredGbps;
  return (
    <>
      {untriedGbps > NEGLIGIBLE_GBPS && (
        <p className="muted">Other IP links might deliver up to {formatGbps(untriedGbps)} more.</p>
      )}
      {unprotected.length > 0 && (
        <div className="callout warning">
          <RowList of={unprotected}>
            {({ gbps, cause, bestLatencyMs }) =>
              `${formatGbps(gbps)} ${bestLatencyMs === undefined ? "cannot be saved" : "arrives late"}. ${cause}.`
            }
          </RowList>
        </div>
      )}
    </>
  );
}

function LostTraffic({ stage }: { stage: Stage }): ReactNode {
  const losses = stage.traffic
    .map((traffic) => ({ traffic, lostGbps: traffic.offeredGbps - traffic.deliveredGbps }))
    .filter(({ lostGbps }) => lostGbps > NEGLIGIBLE_GBPS)
    .sort((a, b) => b.lostGbps - a.lostGbps);
  if (losses.length === 0) return null;
  return (
    <Section title="Lost traffic" note={formatCount(losses.length, "pair")}>
      <RowList of={losses}>
        {({ traffic, lostGbps }) => <Row label={<TrafficLink traffic={traffic} />} value={formatGbps(lostGbps)} />}
      </RowList>
    </Section>
  );
}
