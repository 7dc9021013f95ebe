import type { Mode } from "../../render/map/scene";
import { STAGE_NAMES, type StageName } from "../../text/stages";
import { getProjectMethod } from "../../model/routing";
import { getFailure } from "./failure";
import { getLinkSource, type LinkSource } from "./linkSource";
import { getProject } from "./project";
import { showStageColouring, useView } from "./view";

export function listStages(mode: Mode, source: LinkSource, method = getProjectMethod(getProject())): StageName[] {
  if (mode === "design") return STAGE_NAMES.filter((name) => name !== "local" && name !== "relieved");
  return STAGE_NAMES.filter(
    (name) => (name !== "replaced" || source === "design") && (name !== "relieved" || method === "red"),
  );
}

const STAGE_DURATION_MS = 1400;

let playbackTimer: ReturnType<typeof setTimeout> | undefined;

/** Stages differ only in their loads, so selecting one also switches to a colouring by current load. */
export function showStage(stage: StageName): void {
  clearTimeout(playbackTimer);
  useView.setState({ stage });
  showStageColouring();
}

export function playStages([stage, ...later] = listStages(useView.getState().mode, getLinkSource())): void {
  showStage(stage);
  const failure = getFailure();
  if (later.length > 0)
    playbackTimer = setTimeout(() => failure === getFailure() && playStages(later), STAGE_DURATION_MS);
}
