import type { ReactNode } from "react";
import type { SolveRun } from "../../state/runs";

export interface MetricsProps {
  /** The solve that produced the result, if it ran in this tab. */
  run?: SolveRun;
  isCompact: boolean;
  /** Rendered between the headline metrics and the details. */
  children: ReactNode;
}

export function Metric({
  label,
  help,
  tone,
  children,
}: {
  label: string;
  help: string;
  tone?: "cost" | "bound";
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`figure ${tone ?? ""}`} title={help}>
      <dt>{label}</dt>
      <dd aria-label={label}>{children ?? "–"}</dd>
    </div>
  );
}
