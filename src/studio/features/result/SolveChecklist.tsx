import { Circle, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import type { ResultKind } from "../../../model/inputsHash";
import { METHOD_HELP } from "../../../studies/routing/options";
import { CommandButton } from "../../shell/commands/CommandButton";
import { listPreconditions } from "../solve/preconditions";
import { useMethod } from "../solve/options";
import { useProject } from "../../state/project";
import { useCurrentResult } from "../../state/resultStatus";

const PURPOSES: Record<ResultKind, string> = {
  design:
    "Solve finds the cheapest equipment that keeps all traffic flowing through any one fibre cut or router failure: tails, which end a wavelength at a router, and regens, which renew it on the way.",
  routing: "Solve routes the traffic over your IP links, within what each switch's tables can hold.",
};

/** Describes the solve, and lists its preconditions if any is unmet. */
export function SolveChecklist({ kind, isCompact }: { kind: ResultKind; isCompact: boolean }): ReactNode {
  const project = useProject();
  const method = useMethod();
  const preconditions = listPreconditions(project, kind);
  const isReady = preconditions.every(({ isMet }) => isMet);
  const hasDesign = useCurrentResult("design") !== undefined;
  if (kind === "routing" && hasDesign && project.links.length === 0) {
    return (
      <>
        <p className="muted">
          The project has no IP links of its own, but its design has. See how real switches would route on them.
        </p>
        <CommandButton command="route-on-design" variant="primary">
          Route on the design
        </CommandButton>
      </>
    );
  }
  return (
    <>
      {!isCompact && (
        <p className="muted">{kind === "routing" && method !== "red" ? METHOD_HELP[method] : PURPOSES[kind]}</p>
      )}
      {!isReady && (
        <ul className="checklist" aria-label="What a solve needs">
          {preconditions.map(({ label, isMet }) => (
            <li key={label} className={isMet ? "met" : undefined}>
              {isMet ? <CircleCheck size={15} aria-label="Done" /> : <Circle size={15} aria-label="Missing" />}
              <span>{label}</span>
            </li>
          ))}
        </ul>
      )}
      {!isReady && project.spans.length + project.links.length > 0 && (
        <CommandButton command="set-up">Set up for solving</CommandButton>
      )}
    </>
  );
}
