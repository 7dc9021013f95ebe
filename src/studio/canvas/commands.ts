import {
  Activity,
  ArrowRightLeft,
  Cable,
  CirclePlay,
  CirclePlus,
  Grid3x3,
  Layers2,
  Maximize,
  Minus,
  MousePointer2,
  Network,
  Plus,
  Scissors,
  Spline,
} from "lucide-react";
import type { Layers } from "../../render/map/scene";
import { isNoFailure } from "../../model/failures";
import { STAGE_NAMES, STAGES } from "../../text/stages";
import type { Command } from "../shell/commands/command";
import { getFailure } from "../state/failure";
import { getLinkSource } from "../state/linkSource";
import { listStages, showStage, playStages } from "../state/stages";
import { canColourBy, getDrawingTool, setMode, useView, type Tool } from "../state/view";
import { fitMap } from "./camera";
import { getMountedMap } from "./mountedMap";
import { COLOURINGS, LAYER_NAMES, toggleLayer, toggleMatrix } from "./viewOptions";

const ZOOM_STEP = 1.5;

function createToolCommand(name: Tool, label: string, icon: Command["icon"], key: string): Command {
  const isAvailableInMode = (): boolean =>
    (name !== "span" && name !== "link") || name === getDrawingTool(useView.getState().mode);
  return {
    id: `tool-${name}`,
    label,
    group: "Tools",
    icon,
    shortcuts: [key],
    isAvailable: isAvailableInMode,
    run: () => useView.setState({ tool: name }),
  };
}

function createViewCommand(id: string, label: string, run: () => void, overrides: Partial<Command> = {}): Command {
  return { id, label, group: "View", run, ...overrides };
}

function hasFailure(): boolean {
  return !isNoFailure(getFailure());
}

export const commands: Command[] = [
  createToolCommand("select", "Select and move", MousePointer2, "v"),
  createToolCommand("fail", "Fail and restore", Scissors, "x"),
  createToolCommand("node", "Add nodes", CirclePlus, "n"),
  createToolCommand("span", "Lay fibre", Cable, "l"),
  createToolCommand("link", "Add IP links", Spline, "l"),
  createToolCommand("demand", "Add demands", ArrowRightLeft, "d"),
  createViewCommand("design-view", "Design view", () => setMode("design"), { icon: Network, shortcuts: ["1"] }),
  createViewCommand("traffic-view", "Traffic view", () => setMode("traffic"), { icon: Activity, shortcuts: ["2"] }),
  createViewCommand("zoom-in", "Zoom in", () => getMountedMap().zoomBy(ZOOM_STEP), {
    icon: Plus,
    shortcuts: ["=", "+"],
  }),
  createViewCommand("zoom-out", "Zoom out", () => getMountedMap().zoomBy(1 / ZOOM_STEP), {
    icon: Minus,
    shortcuts: ["-"],
  }),
  createViewCommand("fit", "Fit the network", fitMap, { icon: Maximize, shortcuts: ["f"] }),
  ...(Object.keys(LAYER_NAMES) as (keyof Layers)[]).map((layer) =>
    createViewCommand(`layer-${layer}`, `Show or hide layer: ${LAYER_NAMES[layer]}`, () => toggleLayer(layer), {
      icon: Layers2,
    }),
  ),
  createViewCommand("site-matrix", "Show or hide the IP links site by site, as a matrix", toggleMatrix, {
    icon: Grid3x3,
    shortcuts: ["m"],
  }),
  ...COLOURINGS.map(([colouring, label]) =>
    createViewCommand(`colour-${colouring}`, `Colour by: ${label}`, () => useView.setState({ colouring }), {
      isAvailable: () => canColourBy(colouring),
    }),
  ),
  createViewCommand("play-failure", "Play the failure", () => playStages(), {
    icon: CirclePlay,
    shortcuts: ["p"],
    isAvailable: hasFailure,
  }),
  ...STAGE_NAMES.map((name) =>
    createViewCommand(`stage-${name}`, `Failure timeline: ${STAGES[name].name}`, () => showStage(name), {
      isAvailable: () => hasFailure() && listStages(useView.getState().mode, getLinkSource()).includes(name),
    }),
  ),
];
