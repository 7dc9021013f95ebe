import { useMemo, type ReactNode } from "react";
import { sumBy } from "../../../model/collections";
import { isMeasured } from "../../../model/measured";
import { getPeakTotalGbps } from "../../../model/project";
import type { Project } from "../../../model/schema";
import { formatGbps, formatNumber } from "../../../model/units";
import { useLengthUnit, type LengthUnit } from "../../state/preferences";
import { NetworkThumbnail } from "../../components/NetworkThumbnail";

export function ImportSummary({ project }: { project: Project }): ReactNode {
  const unit = useLengthUnit();
  const statistics = useMemo(() => computeStatistics(project, unit), [project, unit]);
  return (
    <section className="import-summary" aria-label="What was found">
      <dl>
        {statistics.map(({ label, count, detail }) => (
          <div key={label}>
            <dt className="muted">{label}</dt>
            <dd>
              <strong>{formatNumber(count)}</strong> <span className="muted">{count > 0 && detail}</span>
            </dd>
          </div>
        ))}
      </dl>
      <NetworkThumbnail project={project} />
    </section>
  );
}

function computeStatistics(
  { nodes, spans, links, demands, candidateSpans = [], riskGroups = [] }: Project,
  unit: LengthUnit,
): { label: string; count: number; detail?: string }[] {
  const siteCount = nodes.filter(({ routers }) => routers).length;
  return [
    {
      label: "Nodes",
      count: nodes.length,
      detail: siteCount > 0 ? `${formatNumber(siteCount)} with routers` : undefined,
    },
    { label: "Fibre spans", count: spans.length, detail: unit.format(sumBy(spans, ({ km }) => km)) },
    { label: "IP links", count: links.length, detail: formatGbps(sumBy(links, ({ gbps }) => gbps)) },
    { label: "Demands", count: demands.length, detail: formatGbps(getPeakTotalGbps(demands)) },
    ...[
      { label: "Candidate spans", count: candidateSpans.length, detail: "not built" },
      { label: "Measured links", count: links.filter(isMeasured).length },
      { label: "Risk groups", count: riskGroups.length },
    ].filter(({ count }) => count > 0),
  ];
}
