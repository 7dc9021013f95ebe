import { Fragment, type ReactNode } from "react";
import { formatGbps } from "../../../model/units";
import { formatMs } from "../../components/formatting";
import { Row, RowList, Section } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";

interface Path {
  nodes: string[];
  gbps: number;
  latencyMs: number;
  delivered?: boolean;
  remark?: string;
}

export function PathList({ title, paths }: { title: string; paths: readonly Path[] }): ReactNode {
  return (
    <Section title={title} note={paths.length}>
      <RowList of={paths}>
        {({ nodes, gbps, latencyMs, delivered = true, remark }) => (
          <Row
            label={remark ? `${formatGbps(gbps)} (${remark})` : formatGbps(gbps)}
            value={!delivered ? <span className="bad">dropped</span> : latencyMs > 0 && formatMs(latencyMs)}
          >
            {nodes.map((node, index) => (
              <Fragment key={index}>
                {index > 0 && " → "}
                <ItemLink kind="node" id={node} />
              </Fragment>
            ))}
          </Row>
        )}
      </RowList>
    </Section>
  );
}
