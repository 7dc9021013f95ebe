import { useMemo } from "react";
import { create } from "zustand";
import { isMesh } from "../../render/map/bundles";
import type { Layers, Mode } from "../../render/map/scene";
import type { Project } from "../../model/schema";
import { getProject, useProjectStore, type Origin } from "../state/project";
import { useView, type Tool } from "../state/view";

export const LAYER_NAMES: Record<keyof Layers, string> = { fibre: "Fibre", links: "IP links", overlay: "Overlay" };

export const COLOURINGS = [
  ["now", "Now", "Load at this moment"],
  ["spectrum", "Spectrum", "The share of each span's band that is taken at this moment"],
  ["worst", "Worst case", "The highest load in any single failure"],
  ["impact", "Failure impact", "The harm that its own failure does"],
] as const;

/** The IP link layer's visibility for a dense design (`isMesh`), where it is hidden by default. */
const useMeshVisible = create<boolean>(() => false);

function isMeshView(mode: Mode, design: Project["design"]): boolean {
  return mode === "design" && design !== undefined && isMesh(design);
}

export function useLayers(): Layers {
  const { mode, layers } = useView();
  const design = useProjectStore(({ project }) => project.design);
  const isMeshVisible = useMeshVisible();
  return useMemo(
    () => (isMeshView(mode, design) ? { ...layers, links: isMeshVisible } : layers),
    [mode, design, layers, isMeshVisible],
  );
}

export function toggleLayer(layer: keyof Layers): void {
  if (layer === "links" && isMeshView(useView.getState().mode, getProject().design))
    useMeshVisible.setState((isVisible) => !isVisible, true);
  else useView.setState(({ layers }) => ({ layers: { ...layers, [layer]: !layers[layer] } }));
}

/** The matrix replaces the map until another project opens, and is hidden while a drawing tool is active. */
const useMatrixVisibility = create<{ visibleForOrigin?: Origin }>(() => ({}));

export function isDrawingTool(tool: Tool): boolean {
  return tool !== "select" && tool !== "fail";
}

export function useIsMatrixVisible(): boolean {
  const { visibleForOrigin } = useMatrixVisibility();
  const isDrawing = useView(({ tool }) => isDrawingTool(tool));
  return useProjectStore(({ origin }) => origin === visibleForOrigin) && !isDrawing;
}

export function toggleMatrix(): void {
  const { origin } = useProjectStore.getState();
  const isDrawing = isDrawingTool(useView.getState().tool);
  if (isDrawing) useView.setState({ tool: "select" });
  useMatrixVisibility.setState(({ visibleForOrigin }) => ({
    visibleForOrigin: visibleForOrigin === origin && !isDrawing ? undefined : origin,
  }));
}
