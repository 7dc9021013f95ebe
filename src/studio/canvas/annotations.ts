import { create } from "zustand";
import type { Annotations } from "../../render/map/sceneInput";

/** While set, the map shows these annotations instead of utilization. */
export const useAnnotations = create<Annotations | undefined>(() => undefined);

export function setAnnotations(annotations: Annotations | undefined): void {
  useAnnotations.setState(annotations, true);
}
