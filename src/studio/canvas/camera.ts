import { create } from "zustand";
import { chooseMapFrame, type MapFrame } from "../../render/map/projection";
import type { Project } from "../../model/schema";
import { getProject } from "../state/project";

/** The projection is fixed while nodes move, or the map would shift during a drag. A new frame refits the map. */
export const useFrame = create<{ frame: MapFrame }>(() => ({ frame: chooseMapFrame(getProject().nodes) }));

export function fitMap(): void {
  useFrame.setState({ frame: chooseMapFrame(getProject().nodes) });
}

/** Refits the map only if an edit changed the frame's kind or more than doubled the node count. */
export function fitMapAfterEdit({ nodes }: Project, previous: Project): void {
  if (nodes === previous.nodes || nodes.length === 0) return;
  const hasDoubled = nodes.length > 2 * previous.nodes.length + 1;
  if (hasDoubled || chooseMapFrame(nodes).kind !== useFrame.getState().frame.kind) fitMap();
}
