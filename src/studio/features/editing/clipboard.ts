import type { Point } from "../../../render/map/projection";
import { computeBoundingBox } from "../../../render/map/viewport";
import { copyFragment, pasteFragment, type Fragment } from "../../../model/edits/fragment";
import { getMountedMap } from "../../canvas/mountedMap";
import { editProject, getProject } from "../../state/project";
import { selectItems, getSelectedIds } from "../../state/selection";
import { getPositionFields } from "./drawing";

const NO_POSITION = { lat: undefined, lon: undefined, x: undefined, y: undefined };

/** The minimum offset of a pasted copy from its original. */
const MIN_OFFSET_PX = 24;

let copied: { fragment: Fragment; points: Map<string, Point> } | undefined;

export function canPaste(): boolean {
  return copied !== undefined;
}

export function copySelection(): void {
  const ids = new Set(getSelectedIds("node"));
  const points = new Map(
    getMountedMap()
      .scene.nodes.filter(({ id }) => ids.has(id))
      .map((node) => [node.id, node]),
  );
  copied = { fragment: copyFragment(getProject(), [...ids]), points };
  // Overwrites any table on the system clipboard, which Ctrl+V would otherwise import.
  void navigator.clipboard?.writeText([...ids].join(", ").replace(/\s/g, " ")).catch(() => undefined);
}

/** Pastes the copied nodes around `centre`, in map units, and selects them. */
export function pasteNodes(centre = getMountedMap().getFocusPoint()): void {
  const { fragment, points } = copied!;
  const { left, top, right, bottom } = computeBoundingBox(points.values());
  const minOffset = MIN_OFFSET_PX / getMountedMap().viewport.zoom;
  let shift = { x: centre.x - (left + right) / 2, y: centre.y - (top + bottom) / 2 };
  if (Math.hypot(shift.x, shift.y) < minOffset) shift = { x: minOffset, y: minOffset };
  const isPasted = editProject("Paste", (project) =>
    pasteFragment(project, fragment, ({ id }) => {
      const { x, y } = points.get(id)!;
      return { ...NO_POSITION, ...getPositionFields({ x: x + shift.x, y: y + shift.y }) };
    }),
  );
  if (!isPasted) return;
  selectItems(
    getProject()
      .nodes.slice(-fragment.nodes.length)
      .map(({ id }) => ({ kind: "node", id })),
  );
}
