import type { Project } from "../../model/schema";
import { formatNumber, formatPercent } from "../../model/units";
import type { DemandLatency } from "../../routing/network/results";
import { describeMissedBounds } from "../../studies/routing/constraints";
import { markup, type Content } from "../../text/markup";
import { joinSentences } from "../../text/phrases";
import { createNumericColumn, renderTable, renderTopRows } from "./tables";
import { listUsedClasses, type ClassFractionGetter, type UsedClass } from "../../studies/failures/classDelivery";
import { rankLatencies, type RankedLatency } from "./latencies";
import { formatFraction, FRACTION_TOLERANCE } from "../../text/resultFigures";
import { type NamedFailure } from "../../studies/failures/ranking";

/** Renders the minimum delivered fraction per class and stage, and the failure that causes it. */
export function renderClassTable<Entry extends NamedFailure & { classes?: unknown }>(
  project: Project,
  failures: readonly Entry[],
  stages: Record<string, ClassFractionGetter<Entry>>,
): Content {
  const classes = listUsedClasses(project);
  if (!failures.some((failure) => failure.classes)) return false;
  const findWorstFailure = (
    getFraction: ClassFractionGetter<Entry>,
    { id }: UsedClass,
  ): { fraction: number; name: string } =>
    failures.reduce(
      (worst, failure) => {
        const fraction = getFraction(failure, id) ?? 1;
        return fraction < worst.fraction - FRACTION_TOLERANCE ? { fraction, name: failure.name } : worst;
      },
      { fraction: 1, name: "–" },
    );
  const columns = Object.entries(stages).flatMap(([heading, getFraction]) => [
    createNumericColumn<UsedClass>(heading, (row) => formatFraction(findWorstFailure(getFraction, row).fraction)),
    { heading: "In the failure of", cell: (row: UsedClass) => findWorstFailure(getFraction, row).name },
  ]);
  return markup`<div class="together"><h3>Delivery by class</h3>
<p>The least that each class gets in any one failure. When capacity is short, a class is served before those below it.</p>
${renderTable<UsedClass>(
  [
    { heading: "Class", cell: ({ name }) => name },
    createNumericColumn("Must keep", (row) => formatPercent(row.survivingShare)),
    ...columns,
  ],
  classes,
)}</div>`;
}

/** Renders the demands that have a latency bound, smallest margin first. */
export function renderLatencyTable(project: Project, latencies: readonly DemandLatency[], note?: string): Content {
  const limited = rankLatencies(project, latencies).filter(({ marginMs }) => marginMs !== undefined);
  if (limited.length === 0) return false;
  const misses = describeMissedBounds(project, latencies).map((miss) => `${miss}.`);
  const formatMs = (value: number): string => `${formatNumber(value, 2)} ms`;
  return markup`<h3>Latency</h3>
<p>${joinSentences(...misses, misses.length === 0 && "Every limit holds in every single failure.", note)}</p>
${renderTopRows<RankedLatency>(
  [
    { heading: "Demand", cell: ({ from, to }) => `${from} → ${to}` },
    createNumericColumn("Limit", (row) => formatMs(row.maxLatencyMs!)),
    createNumericColumn("Normally", (row) => formatMs(row.latencyMs)),
    createNumericColumn("Worst case", (row) => formatMs(row.worstLatencyMs) + (row.marginMs! < 0 ? ", too slow" : "")),
    { heading: "In the failure of", cell: ({ cause = "–" }) => cause },
  ],
  limited,
  "limited demand",
)}`;
}
