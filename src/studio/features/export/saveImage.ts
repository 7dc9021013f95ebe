import fontUrl from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline";
import type { Mode } from "../../../render/map/scene";
import { renderSceneSvg } from "../../../render/map/svg/sceneSvg";
import { isNoFailure } from "../../../model/failures";
import { createNames } from "../../../model/names";
import { describeStage, STAGE_NAMES, type StageName } from "../../../text/stages";
import { getMountedMap } from "../../canvas/mountedMap";
import { getFailureForMode, getFailure } from "../../state/failure";
import { getLinkSource } from "../../state/linkSource";
import { getProject } from "../../state/project";
import { listStages } from "../../state/stages";
import { useView } from "../../state/view";
import { downloadFile } from "../../components/download";

const SVG_TYPE = "image/svg+xml";
/** Enough resolution for slides and print. */
const PNG_SCALE = 2;

export async function saveSvg(): Promise<void> {
  downloadFile("-map.svg", await renderViewSvg(), SVG_TYPE);
}

export async function savePng(): Promise<void> {
  const image = new Image();
  image.src = `data:${SVG_TYPE},${encodeURIComponent(await renderViewSvg())}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  downloadFile("-map.png", await canvas.convertToBlob(), "image/png");
}

async function renderViewSvg(): Promise<string> {
  const { scene, viewport } = getMountedMap();
  return (await renderSceneSvg(scene, viewport, { caption: formatCaption(), fontUrl })).text;
}

/** An exported image has no other context, so its caption names the failure. */
function formatCaption(): string {
  const project = getProject();
  const { mode, matrix, stage } = useView.getState();
  const failure = getFailureForMode(mode, getFailure());
  const failureLabel =
    !isNoFailure(failure) &&
    `${createNames(project).failure(failure)} down, ${describeStage(project, getDisplayedStage(mode, stage)).moment}`;
  return [project.name, mode === "design" ? "Design" : "Traffic", matrix, failureLabel].filter(Boolean).join(" · ");
}

/** If `mode` has no such stage, the last one before it is displayed. */
function getDisplayedStage(mode: Mode, selected: StageName): StageName {
  return listStages(mode, getLinkSource()).findLast(
    (name) => STAGE_NAMES.indexOf(name) <= STAGE_NAMES.indexOf(selected),
  )!;
}
