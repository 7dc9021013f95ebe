import { BadgeCheck, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { isOverloaded } from "../../../render/map/heatmap";
import { explainEmptyResult } from "../../../text/emptyResult";
import { isNoFailure } from "../../../model/failures";
import type { ResultKind } from "../../../model/inputsHash";
import { useDisplayedRouting } from "../../state/results/displayedRouting";
import { shortfallsQuery } from "../../state/queries";
import { useProject } from "../../state/project";
import { useResultStatuses } from "../../state/resultStatus";
import { useConstraintViolations } from "./useConstraintViolations";

export function ResultBadge({ kind, isSolving }: { kind: ResultKind; isSolving: boolean }): ReactNode {
  const { status, unsurvived } = useResultStatuses((resultStatuses) => resultStatuses[kind]);
  const violations = useConstraintViolations(kind);
  const warning = useResultWarning(kind) ?? violations?.[0];
  const [tone, text] = isSolving
    ? ["accent", "Solving"]
    : {
        none: ["", "Not solved"],
        checking: ["", "Checking"],
        current: warning ? ["warning", warning] : violations ? ["good", "Verified"] : ["", "Checking"],
        stale: ["warning", "Stale"],
        invalid: unsurvived ? ["warning", "Not fully protected"] : ["danger", "Not valid"],
      }[status];
  return (
    <span className={`badge ${tone} ${text === violations?.[0] ? "sentence" : ""}`} role="status">
      {isSolving && <LoaderCircle className="spinning" size={12} aria-hidden />}
      {tone === "good" && <BadgeCheck size={13} aria-hidden />}
      {text}
    </span>
  );
}

/** Returns a warning for a result that passes verification but does not carry its traffic in the normal state. */
function useResultWarning(kind: ResultKind): string | undefined {
  const project = useProject();
  const facts = useDisplayedRouting();
  const unroutable = shortfallsQuery.use(kind === "routing").data?.unroutable ?? [];
  if (explainEmptyResult(project, kind)) return "Carries nothing";
  if (kind === "design") return undefined;
  // The displayed matrix may not be one that was routed, and may not be the worst of those that were.
  const displayedPeak = facts && isNoFailure(facts.local.failed) ? facts.stage.maxUtilization : 0;
  if (isOverloaded(Math.max(displayedPeak, project.routing?.maxUtilization ?? 0))) return "Overloaded";
  return unroutable.length > 0 ? "Partly routed" : undefined;
}
