import type { ReactNode } from "react";
import type { ResultKind } from "../../model/inputsHash";
import { formatNumber } from "../../model/units";
import type { QueryState } from "../state/defineQuery";
import { isRunning, useRuns } from "../state/runs";
import { useResultStatuses } from "../state/resultStatus";

interface LoadingStateProps {
  kind: ResultKind;
  query?: QueryState<unknown>;
  /** Describes the pending content, such as "every failure, worst first". */
  description: string;
}

/** The placeholder for content whose result or query data is not available yet. */
export function LoadingState({ kind, query, description }: LoadingStateProps): ReactNode {
  const isSolving = useRuns((runs) => isRunning(runs[kind]));
  const { status } = useResultStatuses((statuses) => statuses[kind]);
  const progress = query?.progress;
  const view = kind === "design" ? "Design" : "Traffic";
  const getMessage = (): string => {
    if (query?.status === "failed") return `This could not be worked out. ${query.error}`;
    if (isSolving) return `When the solve ends, or you stop it, this shows ${description}.`;
    if (status === "none") return `Solve in the ${view} view to see ${description}.`;
    if (status === "stale") return `The ${kind} is out of date. Solve again to see ${description}.`;
    if (status === "invalid") return `The ${kind} failed its check. Solve again to see ${description}.`;
    return "Working it out…";
  };
  return (
    <p className="empty-state" role="status">
      {getMessage()}
      {/* Hidden from screen readers, which would read out every count. */}
      {progress && (
        <span aria-hidden>
          {formatNumber(progress.done)} of {formatNumber(progress.total)} failures tried
        </span>
      )}
    </p>
  );
}
