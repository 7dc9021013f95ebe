import { create } from "zustand";
import type { Colouring, Layers, Mode } from "../../render/map/scene";
import type { StageName } from "../../text/stages";
import type { Failure } from "../../model/failures";
import { listMatrices } from "../../model/project";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { getProject } from "./project";

export type Tool = "select" | "fail" | "node" | "span" | "link" | "demand";

export const RESULT_KIND_BY_MODE: Record<Mode, ResultKind> = { design: "design", traffic: "routing" };

interface ViewState {
  mode: Mode;
  tool: Tool;
  /** The displayed failure. It is not saved, and undo ignores it. */
  failure: Failure;
  stage: StageName;
  colouring: Colouring;
  layers: Layers;
  /** Undefined when demands name no matrix. */
  matrix: string | undefined;
}

export const useView = create<ViewState>(() => ({
  mode: "design",
  tool: "select",
  failure: {},
  stage: "replaced",
  colouring: "now",
  layers: { fibre: true, links: true, overlay: false },
  matrix: undefined,
}));

export function setMode(mode: Mode): void {
  useView.setState(({ tool }) => ({
    mode,
    tool: tool === "span" || tool === "link" ? getDrawingTool(mode) : tool,
  }));
}

/** Switches to a colouring that reflects the selected stage, unless one is active. */
export function showStageColouring(): void {
  if (useView.getState().colouring !== "spectrum") useView.setState({ colouring: "now" });
}

/** Only a design with a spectrum limit has spectrum to show. */
export function canColourBy(colouring: Colouring): boolean {
  return (
    colouring !== "spectrum" || (useView.getState().mode === "design" && getProject().settings.spectrum !== undefined)
  );
}

export function getDrawingTool(mode: Mode): Tool {
  return mode === "design" ? "span" : "link";
}

function getDefaultMode({ spans, links, design, routing }: Project): Mode {
  return (spans.length === 0 && links.length > 0) || (routing && !design) ? "traffic" : "design";
}

function resolveMatrix(project: Project, preferred: string | undefined): string | undefined {
  const matrices = listMatrices(project);
  return matrices.includes(preferred) ? preferred : matrices[0];
}

export function resetView(project: Project): void {
  useView.setState({
    mode: getDefaultMode(project),
    tool: "select",
    failure: {},
    stage: "replaced",
    colouring: "now",
    matrix: resolveMatrix(project, project.routing?.matrix),
  });
}

export function resetMissingMatrix(project: Project, before: Project): void {
  if (project.demands === before.demands) return;
  const matrix = resolveMatrix(project, useView.getState().matrix);
  if (matrix !== useView.getState().matrix) useView.setState({ matrix });
}

export function resetUnavailableColouring(): void {
  if (!canColourBy(useView.getState().colouring)) useView.setState({ colouring: "now" });
}
