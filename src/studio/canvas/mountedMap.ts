import type { Point } from "../../render/map/projection";
import type { Scene } from "../../render/map/scene";
import type { Viewport } from "../../render/map/viewport";

/** The map's interface to the rest of the studio. */
export interface MapHandle {
  readonly scene: Scene;
  readonly viewport: Viewport;
  zoomBy(factor: number): void;
  /** The pointer position if it is over the map, or else the viewport centre, in map units. */
  getFocusPoint(): Point;
}

let mounted: MapHandle | undefined;

export function setMountedMap(map: MapHandle | undefined): void {
  mounted = map;
}

export function getMountedMap(): MapHandle {
  if (!mounted) throw new Error("The map is still loading");
  return mounted;
}
