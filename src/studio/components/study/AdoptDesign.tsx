import type { ReactNode } from "react";
import type { Design, Project } from "../../../model/schema";
import { editProject, useProjectStore } from "../../state/project";
import { isRunning, useRuns } from "../../state/runs";
import { setMode } from "../../state/view";
import { LinkButton } from "../Button";

interface AdoptDesignProps {
  label: string;
  design: Design;
  /** Returns the project that `design` was solved for, if that differs from the open one. */
  getInputs?(project: Project): Project;
}

/** A button that sets `design` as the project's design, in one undo step. */
export function AdoptDesign({ label, design, getInputs }: AdoptDesignProps): ReactNode {
  const isInUse = useProjectStore(({ project }) => project.design === design);
  const isSolving = useRuns((runs) => isRunning(runs.design));
  const adoptDesign = (): void => {
    editProject(label, (project) => ({ ...(getInputs?.(project) ?? project), design }));
    useRuns.setState({ design: undefined });
    setMode("design");
  };
  if (isInUse || isSolving) return isInUse && <span className="badge accent">In use</span>;
  return (
    <LinkButton aria-label={label} onClick={adoptDesign}>
      Use this design
    </LinkButton>
  );
}
