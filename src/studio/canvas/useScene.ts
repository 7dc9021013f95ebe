import { useMemo } from "react";
import { buildScene } from "../../render/map/buildScene";
import type { Scene } from "../../render/map/scene";
import { useDisplayedDesign } from "../state/results/displayedDesign";
import { computeHighlight } from "../state/results/highlight";
import { useReachHighlight } from "../state/results/reachHighlight";
import { useDisplayedRouting } from "../state/results/displayedRouting";
import { selectedDemandRouteQuery } from "../state/queries";
import { useFailureForMode } from "../state/failure";
import { usePreferences } from "../state/preferences";
import { useProject } from "../state/project";
import { useSelection } from "../state/selection";
import { useView } from "../state/view";
import { useAnnotations } from "./annotations";
import { useFrame } from "./camera";
import { useLayers } from "./viewOptions";

export function useScene(): Scene {
  const project = useProject();
  const { mode, colouring, matrix } = useView();
  const layers = useLayers();
  const { theme } = usePreferences();
  const { frame } = useFrame();
  const { items } = useSelection();
  const failure = useFailureForMode(mode);
  const annotations = useAnnotations();
  const design = useDisplayedDesign();
  const traffic = useDisplayedRouting();
  const route = selectedDemandRouteQuery.use(mode === "traffic").data;
  const reach = useReachHighlight();
  const highlight = useMemo(
    () => reach ?? computeHighlight(items, { project, matrix, design, traffic, route }),
    [reach, items, project, matrix, design, traffic, route],
  );
  return useMemo(
    () =>
      buildScene({
        project,
        mode,
        theme,
        frame,
        layers,
        colouring,
        failure,
        matrix,
        design,
        traffic,
        highlight,
        annotations,
      }),
    [project, mode, theme, frame, layers, colouring, failure, matrix, design, traffic, highlight, annotations],
  );
}
