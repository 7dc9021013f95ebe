import { useState, type ReactNode } from "react";
import { formatNumber } from "../../model/units";
import type { QueryState } from "../state/defineQuery";
import { LinkButton } from "./Button";

export function Section({
  title,
  note,
  children,
}: {
  title: string;
  note?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="panel-section" aria-label={title}>
      <h3>
        {title} <span>{typeof note === "number" ? formatNumber(note) : note}</span>
      </h3>
      {children}
    </section>
  );
}

/** A left-aligned label and a right-aligned value, with `children` as a note below. */
export function Row({
  label,
  value,
  children,
}: {
  label: ReactNode;
  value?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="row">
      <span>{label}</span>
      <span className="row-value">{value}</span>
      {children && <div className="row-remark">{children}</div>}
    </div>
  );
}

const INITIAL_ROW_COUNT = 6;
const ROW_COUNT_INCREMENT = 100;

/** Renders `INITIAL_ROW_COUNT` rows, and a button that shows more. */
export function RowList<Value>({
  of: values,
  children,
}: {
  of: readonly Value[];
  children(value: Value): ReactNode;
}): ReactNode {
  const [visibleCount, setVisibleCount] = useState(INITIAL_ROW_COUNT);
  if (values.length === 0) return <p className="muted">None.</p>;
  return (
    <>
      <ul className="rows">
        {values.slice(0, visibleCount).map((value, row) => (
          <li key={row}>{children(value)}</li>
        ))}
      </ul>
      {values.length > visibleCount && (
        <LinkButton className="more" onClick={() => setVisibleCount(visibleCount + ROW_COUNT_INCREMENT)}>
          Show more ({formatNumber(values.length - visibleCount)})
        </LinkButton>
      )}
    </>
  );
}

/** A collapsible warning. */
export function CollapsibleWarning({ summary, children }: { summary: ReactNode; children: ReactNode }): ReactNode {
  return (
    <details className="callout warning">
      <summary>{summary}</summary>
      {children}
    </details>
  );
}

/** The placeholder of an analysis that is pending or has failed. */
export function AnalysisPlaceholder({ of: { status, error } }: { of: QueryState<unknown> }): ReactNode {
  if (error) return <p className="callout danger">{error}</p>;
  return <p className="muted">{status === "idle" ? "Known once the solve ends." : "Working it out…"}</p>;
}
