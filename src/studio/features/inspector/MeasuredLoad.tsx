import type { ReactNode } from "react";
import { isMeasured } from "../../../model/measured";
import type { Link } from "../../../model/schema";
import { formatGbps } from "../../../model/units";
import { normalRoutingQuery } from "../../state/queries";
import { useNames } from "../../components/formatting";
import { Row, Section } from "../../components/panelLayout";

/** A link's measured loads, and its simulated loads in the normal state. */
export function MeasuredLoad({ link }: { link: Link }): ReactNode {
  const names = useNames();
  const simulated = normalRoutingQuery.use(isMeasured(link)).data?.links.find(({ id }) => id === link.id);
  if (!isMeasured(link)) return null;
  const renderDirection = (from: string, measuredGbps?: number, simulatedGbps?: number): ReactNode =>
    measuredGbps !== undefined && (
      <Row label={`From ${names.node(from)}`} value={formatGbps(measuredGbps)}>
        {simulatedGbps !== undefined && `Simulated with nothing failed: ${formatGbps(simulatedGbps)}`}
      </Row>
    );
  return (
    <Section title="Measured">
      {renderDirection(link.a, link.measuredGbps, simulated?.forwardGbps)}
      {renderDirection(link.b, link.reverseMeasuredGbps, simulated?.reverseGbps)}
    </Section>
  );
}
