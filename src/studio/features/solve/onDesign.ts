import { sweepOverloads } from "../../../api/multilayer/sweepOverloads";
import type { Project } from "../../../model/schema";
import { withDesignLinks } from "../../../studies/multilayer/designLinks";
import type { AugmentProposal, OverloadSweep } from "../../../studies/multilayer/results";
import { getSavedOptions } from "../../../routing/red/options";
import { getDependencyKey } from "../../state/dependencies";
import { defineQuery } from "../../state/defineQuery";
import { getLinkSource } from "../../state/linkSource";
import { pool } from "../../state/pool";
import { editProject, getProject, RESULT_KINDS } from "../../state/project";
import { useRuns } from "../../state/runs";
import { selectItems } from "../../state/selection";
import { getCurrentResult, recordVerification } from "../../state/resultStatus";
import { setMode, useView } from "../../state/view";
import { getSolveOptions, setSolveOptions } from "./options";
import { solve, stopSolve } from "./solve";

/** Adopts the design's IP links as an undo step, then starts a routing solve on them. */
export async function showRoutingOnDesign(): Promise<void> {
  await stopSolve("design");
  // Adopting the same links again would drop their routing before a better one is found.
  if (getLinkSource() === "design" && getProject().routing) showTraffic();
  else if (!adoptDesignLinks("Route on the design", getProject())) return;
  await solve("routing");
}

export async function applyAugmentProposal({ design }: AugmentProposal): Promise<void> {
  const project = getProject();
  // The proposal was priced for the saved routing's table sizes, so those override the solve options.
  const { matrix, ...routedWith } = getSavedOptions(project);
  const options = { ...getSolveOptions(project, "routing"), ...routedWith };
  const augmented = { ...setSolveOptions(project, "routing", options), design };
  // A proposal's design has already passed the verifier.
  recordVerification(augmented, "design", []);
  if (!adoptDesignLinks("Add equipment", augmented)) return;
  useRuns.setState({ design: undefined });
  await solve("routing");
}

function adoptDesignLinks(label: string, designed: Project): boolean {
  if (!editProject(label, () => withDesignLinks(designed, useView.getState().matrix))) return false;
  showTraffic();
  return true;
}

function showTraffic(): void {
  selectItems([]);
  setMode("traffic");
}

/** Runs Red on every scenario of the design. It is manual, because tight table limits can make it take minutes. */
export const overloadQuery = defineQuery<OverloadSweep>(
  () => {
    if (!RESULT_KINDS.every(getCurrentResult)) return undefined;
    const project = getProject();
    return {
      key: getDependencyKey(project, RESULT_KINDS),
      queryFn({ signal, report }) {
        report({ progress: { done: 0, total: project.design!.scenarios.length } });
        return sweepOverloads(pool, project, {}, { signal, onProgress: (progress) => report({ progress }) });
      },
    };
  },
  { isManual: true },
);
