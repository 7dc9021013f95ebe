import { sumBy } from "../../model/collections";
import type { IpLink } from "../../model/schema";
import type { Backbone, Router } from "../problem/backbone";
import type { Placement } from "../problem/placement";
import { computeRequiredPlacement } from "./ipLinks";

/** The intra-node links between collapsed routers. Each pair gets the tail capacity of the smaller router. */
export function buildRouterMesh(
  { collapsed, routers, routersAt, modes, portCapacity }: Backbone,
  placement: Placement,
): IpLink[] {
  if (!collapsed) return [];
  const getMaxCapacity = (transceiver: number): number =>
    Math.max(0, ...modes.map((mode) => (mode.transceiver === transceiver ? mode.capacity : 0)));
  const countPorts = ({ tailItems }: Router): number =>
    Math.ceil(
      sumBy(tailItems.entries(), ([transceiver, item]) => placement[item] * getMaxCapacity(transceiver)) / portCapacity,
    );
  return routersAt.flatMap((nodeRouters) =>
    nodeRouters.flatMap((one, position) =>
      nodeRouters.slice(position + 1).flatMap((other) => {
        const [a, b] = [routers[one], routers[other]];
        const count = Math.min(countPorts(a), countPorts(b));
        return count > 0 ? [{ a: a.id, b: b.id, count, spans: [], regens: [] }] : [];
      }),
    ),
  );
}

/** Returns `placement` with at least the ports that its router mesh needs. */
export function withMeshPorts(backbone: Backbone, placement: Placement): Placement {
  return computeRequiredPlacement(backbone, buildRouterMesh(backbone, placement), placement);
}
