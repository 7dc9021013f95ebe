import type { ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { isNoFailure, findScenarioPlan } from "../../../model/failures";
import { listNextHopEntries } from "../../../model/tablePaths";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import { useFailureForMode } from "../../state/failure";
import { useView } from "../../state/view";
import { formatSplit, useNames } from "../../components/formatting";
import { Row, RowList, Section } from "../../components/panelLayout";

/** A site's next hops in the design: the planned failure's after restoration, and the normal state's before. */
export function DesignNextHops({ node }: { node: string }): ReactNode {
  const names = useNames();
  const facts = useDisplayedDesign();
  const matrix = useView((view) => view.matrix);
  const failure = useFailureForMode("design");
  if (!facts) return null;
  const isRestored = facts.stageName === "replaced" && !isNoFailure(failure);
  const { nextHops = {} } = findScenarioPlan(facts.design, isRestored ? failure : {}, matrix) ?? {};
  const entries = listNextHopEntries(nextHops).filter(({ at }) => at === node);
  if (entries.length === 0) return null;
  return (
    <Section
      title={isRestored ? "Next hops in this failure" : "Next hops with nothing down"}
      note={formatCount(entries.length, "rule")}
    >
      <RowList of={entries}>
        {({ destination, via, share }) => (
          <Row
            label={`To ${names.node(destination)}${via === destination ? ", direct" : ` via ${names.node(via)}`}`}
            value={formatSplit(share)}
          />
        )}
      </RowList>
    </Section>
  );
}
