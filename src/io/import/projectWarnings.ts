import { findImplausibleLengths } from "../../model/checks/lengths";
import { listUnreadTraffic, withUnreadTraffic } from "../../model/checks/unreadTraffic";
import type { Project } from "../../model/schema";
import { formatNumber } from "../../model/units";
import { findProblems } from "../../optics/problems";
import type { Draft } from "../draft/draft";
import type { ImportDiagnostics } from "../draft/diagnostics";
import type { ImportRemedy } from "../draft/outcome";

/** A sparse network has hundreds of unprotected spans, whose warnings would obscure the others. */
const MAX_WARNINGS_PER_KIND = 3;

/** Records the traffic that this import omitted, replacing previous records for the same sources. */
export function recordUnread(project: Project, drafts: Draft[], { omissions: unread }: ImportDiagnostics): Project {
  const sources = new Set(drafts.filter(({ isExact }) => !isExact).map(({ source }) => source));
  if (sources.size + unread.length === 0) return project;
  return withUnreadTraffic(project, [
    ...listUnreadTraffic(project).filter(({ source }) => !sources.has(source)),
    ...unread,
  ]);
}

/** Reports the results of `findProblems` as import warnings. */
export function warnOfProblems(project: Project, importDiagnostics: ImportDiagnostics): void {
  const diagnostics = importDiagnostics.createScope();
  const reportedSources = new Set(importDiagnostics.omissions.map(({ source }) => source));
  const unreported = findProblems(project).filter(
    ({ kind, where }) => kind !== "unread traffic" || !reportedSources.has(where),
  );
  for (const [kind, problems] of Map.groupBy(unreported, ({ kind }) => kind)) {
    const displayed =
      kind && problems.length > MAX_WARNINGS_PER_KIND + 1 ? problems.slice(0, MAX_WARNINGS_PER_KIND) : problems;
    const omittedCount = problems.length - displayed.length;
    for (const [row, { message }] of displayed.entries()) {
      const rest =
        omittedCount > 0 && row === displayed.length - 1
          ? `. The studio's Problems tab lists ${formatNumber(omittedCount)} more like this`
          : "";
      diagnostics.warn(undefined, message + rest, {
        offers: kind === "length" && row === 0 ? suggestLengthUnits(project, importDiagnostics) : [],
      });
    }
  }
}

/** Suggests other length units, if some file specified none. */
function suggestLengthUnits(project: Project, { assumptions }: ImportDiagnostics): ImportRemedy[] {
  if (!assumptions.some(({ option }) => option === "lengthUnit")) return [];
  const units = new Set(findImplausibleLengths(project).flatMap(({ unit }) => unit ?? []));
  return [...units].map((lengthUnit) => ({ label: `Read as ${lengthUnit}`, settings: { lengthUnit } }));
}
