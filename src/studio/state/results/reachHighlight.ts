import { create } from "zustand";
import type { Highlight } from "../../../render/map/sceneInput";
import type { DirectRoute } from "../../../optics/reach";

/** While set, the map highlights the reach of one transceiver mode from the selected site. */
export const useReachHighlight = create<Highlight | undefined>(() => undefined);

export function showReach(node: string, routes: readonly DirectRoute[] | undefined): void {
  const items = routes && [
    { kind: "node" as const, id: node },
    ...routes.flatMap(({ spans }) => spans.map((id) => ({ kind: "span" as const, id }))),
  ];
  useReachHighlight.setState(items && { items }, true);
}
