import type { ReactNode } from "react";
import { getProjectMethod } from "../../../model/routing";
import { formatCount } from "../../../text/phrases";
import type { UnmetLatency } from "../../../routing/network/results";
import { useProjectStore } from "../../state/project";
import { formatMs } from "../../components/formatting";
import { CollapsibleWarning, Row, RowList } from "../../components/panelLayout";
import { FailureLink, ItemLink } from "../../components/links";

interface Props {
  of: UnmetLatency[] | undefined;
  /** Whether each latency is that of fixed paths, instead of the minimum possible. Defaults by routing method. */
  hasFixedPaths?: boolean;
}

/** Lists violated latency bounds, each with its failure and the minimum latency that the method achieves. */
export function LatencyViolations({ of: violations = [], hasFixedPaths }: Props): ReactNode {
  const isFixed = useProjectStore(({ project }) => hasFixedPaths ?? getProjectMethod(project) !== "red");
  if (violations.length === 0) return null;
  const demandCount = new Set(violations.map(({ demand }) => demand)).size;
  return (
    <CollapsibleWarning
      summary={`${formatCount(demandCount, "latency limit")} that ${isFixed ? "these paths miss" : "no route can meet"}`}
    >
      <RowList of={violations}>
        {({ demand, failed, maxLatencyMs, bestLatencyMs }) => (
          <Row
            label={<ItemLink kind="demand" id={demand} />}
            value={`${formatMs(bestLatencyMs)}${isFixed ? "" : " at best"}`}
          >
            Limit {formatMs(maxLatencyMs)}. Scenario: <FailureLink failure={failed} />
          </Row>
        )}
      </RowList>
    </CollapsibleWarning>
  );
}
