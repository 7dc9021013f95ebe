import { useMemo, useState, type ReactNode } from "react";
import { formatCount, formatSigned } from "../../../text/phrases";
import { formatNumber } from "../../../model/units";
import { CommandButton } from "../../shell/commands/CommandButton";
import { LoadingState } from "../../components/LoadingState";
import { PanelToolbar } from "../../components/PanelToolbar";
import { revealItems } from "../../state/selection";
import { useView } from "../../state/view";
import { LinkButton } from "../../components/Button";
import { computeDifferences, useDifferencesOnMap, type ElementChange } from "./differences";
import { FigureComparison } from "./FigureComparison";
import { useCurrentReportData, useSnapshotReportData } from "./reportData";
import type { Snapshot } from "./snapshots";

const MAX_ROWS = 200;

/** Compares a snapshot with the open project, and annotates the map with the differences while mounted. */
export function Comparison({ snapshot: { name, project } }: { snapshot: Snapshot }): ReactNode {
  const [mode, matrix] = [useView((view) => view.mode), useView((view) => view.matrix)];
  const kind = mode === "design" ? "design" : "routing";
  const { data: before, error } = useSnapshotReportData(project, matrix);
  const after = useCurrentReportData(mode);
  const changes = useMemo(
    () => before && computeDifferences(mode, matrix, before, after),
    [mode, matrix, before, after],
  );
  const [isOnMap, setOnMap] = useState(true);
  useDifferencesOnMap(`Since ${name}`, isOnMap ? changes : undefined);

  if (!before) return <p className="empty-state">{error ?? "Checking the snapshot…"}</p>;
  return (
    <div className="comparison">
      <PanelToolbar>
        <label className="on-map">
          <input type="checkbox" checked={isOnMap} onChange={(event) => setOnMap(event.target.checked)} />
          Show on the map
        </label>
        <CommandButton command="share.report" variant="quiet">
          Report
        </CommandButton>
      </PanelToolbar>
      <section tabIndex={0} aria-label="Figures">
        <FigureComparison mode={mode} name={name} before={before} after={after} />
      </section>
      <section aria-label="Changes">
        {!before.project[kind] ? (
          <p className="empty-state">
            {before.omissions?.[0] ?? `${name} holds no ${kind}. Switch to the other view to compare it.`}
          </p>
        ) : !changes ? (
          <LoadingState kind={kind} description="where the two differ" />
        ) : changes.length === 0 ? (
          <p className="empty-state">No differences yet. Change something and solve again.</p>
        ) : (
          <ChangeList changes={changes} />
        )}
      </section>
    </div>
  );
}

function ChangeList({ changes }: { changes: ElementChange[] }): ReactNode {
  const formatValue = (value: number | undefined): string => (value === undefined ? "–" : formatNumber(value, 1));
  return (
    <table className="data-table" aria-label="Changes by place">
      <thead>
        <tr>
          <th>
            {changes.length > MAX_ROWS ? `The largest ${MAX_ROWS} of ` : ""}
            {formatCount(changes.length, "change")}
          </th>
          <th>In</th>
          <th className="numeric">Before</th>
          <th className="numeric">Now</th>
          <th className="numeric">Change</th>
        </tr>
      </thead>
      <tbody>
        {changes.slice(0, MAX_ROWS).map(({ kind, id, name: elementName, measure, before, after, change }) => (
          <tr key={measure + id}>
            <th scope="row">
              <LinkButton disabled={after === undefined} onClick={() => revealItems([{ kind, id }])}>
                {elementName}
              </LinkButton>
            </th>
            <td className="muted">{measure}</td>
            <td className="numeric">{formatValue(before)}</td>
            <td className="numeric">{formatValue(after)}</td>
            <td className="numeric">{formatSigned(change, formatValue(Math.abs(change)))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
