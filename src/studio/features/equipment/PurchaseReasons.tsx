import { useState, type ReactNode } from "react";
import { getDesignPolicy } from "../../../model/restoration";
import type { EquipmentItem } from "../../../model/inventory";
import { describeMarginalCosts, createReasonDescriber } from "../../../studies/explain/summary";
import { marginalCostsQuery, purchaseReasonsQuery } from "../../state/queries";
import { useLengthUnit } from "../../state/preferences";
import { useProject } from "../../state/project";
import { useResultStatuses } from "../../state/resultStatus";
import { LinkButton } from "../../components/Button";
import { useMoney } from "../../components/formatting";
import { AnalysisPlaceholder, Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";

/** Explains why the design has its tails or regens at a node, or extra fibre on a span. */
export function PurchaseReasons({ kind, place: location, transceiver }: EquipmentItem): ReactNode {
  const describe = createReasonDescriber(useProject(), useLengthUnit().format);
  const isValid = useResultStatuses(({ design }) => design.status === "current");
  const analysis = purchaseReasonsQuery.use(isValid);
  if (!isValid) return null;
  if (!analysis.data) return <AnalysisPlaceholder of={analysis} />;
  return analysis.data
    .filter((reason) => reason.kind === kind && reason.place === location)
    .filter((reason) => reason.kind !== "regens" || !transceiver || reason.transceiver === transceiver)
    .map((reason, row) => (
      <p key={row} className="why">
        {describe(reason)}
      </p>
    ));
}

/** The marginal cost per Gbps between `site` and every other site, or only `other`. Computed on request. */
export function MarginalCost({ site, other }: { site: string; other?: string }): ReactNode {
  const project = useProject();
  const money = useMoney();
  const [isRequested, setIsRequested] = useState(false);
  const analysis = marginalCostsQuery.use(isRequested);
  if (getDesignPolicy(project) === "none") return null;
  const rates = analysis.data?.pairs
    .flatMap(({ a, b, costPerGbps }) =>
      a === site || b === site ? { otherSite: a === site ? b : a, costPerGbps } : [],
    )
    .filter(({ otherSite }) => otherSite === (other ?? otherSite))
    .sort((first, second) => second.costPerGbps - first.costPerGbps);
  return (
    <Section title="One more Gbps">
      {rates ? (
        <>
          <RowList of={rates}>
            {({ otherSite, costPerGbps }) => (
              <Row
                label={
                  <>
                    To and from <ItemLink kind="node" id={otherSite} />
                  </>
                }
                value={money(costPerGbps)}
              />
            )}
          </RowList>
          <p className="muted">{describeMarginalCosts(project, analysis.data!)}</p>
        </>
      ) : isRequested ? (
        <AnalysisPlaceholder of={analysis} />
      ) : (
        <LinkButton onClick={() => setIsRequested(true)}>Find what it would cost</LinkButton>
      )}
    </Section>
  );
}
