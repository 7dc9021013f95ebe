import { create } from "zustand";
import type { Point } from "../../render/map/projection";
import type { NetworkItem } from "../../render/map/scene";

interface PointerState {
  /** Points are in container pixels, except `mapPoint`, which is in map units. */
  hover?: { item: NetworkItem; screenPoint: Point };
  menu?: { item?: NetworkItem; screenPoint: Point; mapPoint: Point };
  /** The rubber band of a connection being drawn. */
  rubberBand?: { from: Point; to: Point };
}

export const usePointer = create<PointerState>(() => ({}));
