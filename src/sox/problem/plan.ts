import type { Backbone } from "./backbone";
import type { ResourceCounts } from "./placement";
import { listRouteResources, type Route } from "./route";
import { assignSlots, type Rerouter } from "./assignSlots";

/** Part of a commodity on one path. */
export interface Flow {
  readonly commodity: number;
  readonly amount: number;
  readonly terminals: readonly number[];
}

/** The lightpaths and flows of one scenario, packed in typed arrays for fast transfer between workers. */
export interface Plan {
  /** For each route: a, b, mode, regen count, regens, span count, spans. */
  routes: Int32Array;
  /** For each flow: commodity, terminal count, terminals. */
  paths: Int32Array;
  amounts: Float64Array;
  /** The first slot of each transparent segment of each route, in order. */
  slots: Int32Array;
  /** By resource. A span's usage is raised so that it requires every fibre of the slot assignment. */
  usage: ResourceCounts;
}

/** Also assigns slots to `routes`, within the fibre counts of `capacity` if possible. */
export function packPlan(
  backbone: Backbone,
  routes: readonly Route[],
  flows: readonly Flow[],
  capacity?: ResourceCounts,
  reroute?: Rerouter,
): Plan {
  const spanCapacity = capacity?.subarray(backbone.firstSpanResource);
  const { routes: assignedRoutes, slots, spanUse } = assignSlots(backbone, routes, spanCapacity, reroute);
  const draft = packDraft(backbone, assignedRoutes, flows);
  draft.usage.set(spanUse, backbone.firstSpanResource);
  return { ...draft, slots };
}

/** Packs a plan without slot assignment, which suffices as the start of a search. */
export function packDraft(backbone: Backbone, routes: readonly Route[], flows: readonly Flow[]): Plan {
  const usage = new Int32Array(backbone.resourceItems.length);
  const packedRoutes: number[] = [];
  const paths: number[] = [];
  for (const route of routes) {
    const { a, b, mode, regens, spans } = route;
    for (const resource of listRouteResources(backbone, route)) usage[resource]++;
    packedRoutes.push(a, b, mode, regens.length, ...regens, spans.length, ...spans);
  }
  for (const { commodity, terminals } of flows) paths.push(commodity, terminals.length, ...terminals);
  const amounts = new Float64Array(flows.map(({ amount }) => amount));
  return {
    routes: new Int32Array(packedRoutes),
    paths: new Int32Array(paths),
    amounts,
    slots: new Int32Array(),
    usage,
  };
}

export function unpackRoutes({ routes }: Plan): Route[] {
  const unpacked: Route[] = [];
  for (let offset = 0; offset < routes.length;) {
    const regens = slice(routes, offset + 4, routes[offset + 3]);
    const spans = slice(routes, offset + 5 + regens.length, routes[offset + 4 + regens.length]);
    unpacked.push({ a: routes[offset], b: routes[offset + 1], mode: routes[offset + 2], regens, spans });
    offset += 5 + regens.length + spans.length;
  }
  return unpacked;
}

export function unpackFlows({ paths, amounts }: Plan): Flow[] {
  const flows: Flow[] = [];
  for (let offset = 0; offset < paths.length; offset += 2 + paths[offset + 1]) {
    flows.push({
      commodity: paths[offset],
      amount: amounts[flows.length],
      terminals: slice(paths, offset + 2, paths[offset + 1]),
    });
  }
  return flows;
}

function slice(packed: Int32Array, start: number, length: number): number[] {
  const values: number[] = [];
  for (let index = start; index < start + length; index++) values.push(packed[index]);
  return values;
}
