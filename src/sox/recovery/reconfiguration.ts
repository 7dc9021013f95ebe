import { addTo, sumValues } from "../../model/collections";
import { internRoute, countRoutes, type InternedRoute } from "../assembly/internedRoutes";
import type { Backbone } from "../problem/backbone";
import type { ResourceCounts } from "../problem/placement";
import type { Plan } from "../problem/plan";
import { listRouteResources, type Route } from "../problem/route";

/** The reconfiguration from the lightpaths that survive a failure to its plan, ignoring slots. */
export class Reconfiguration {
  /** Survivors that are not in the plan and whose equipment it needs. */
  readonly tornDownRoutes: InternedRoute[] = [];
  /** By route: the number of planned lightpaths that no survivor provides. */
  private readonly setUps: Map<InternedRoute, number>;
  /** By resource. */
  private readonly free: ResourceCounts;

  constructor(
    private readonly backbone: Backbone,
    plan: Plan,
    capacity: ResourceCounts,
    survivors: readonly Route[],
  ) {
    this.setUps = new Map(countRoutes(backbone, plan));
    this.free = capacity.map((count, resource) => count - plan.usage[resource]);
    for (const route of survivors) this.addSurvivor(route);
  }

  get tearDownCount(): number {
    return this.tornDownRoutes.length;
  }

  get setUpCount(): number {
    return sumValues(this.setUps.values());
  }

  wouldTearDown(route: Route): boolean {
    return (
      !this.setUps.get(internRoute(this.backbone, route)) &&
      this.listUsage(route).some(([resource, amount]) => this.free[resource] < amount)
    );
  }

  addSurvivor(route: Route): void {
    const interned = internRoute(this.backbone, route);
    if (this.setUps.get(interned)) addTo(this.setUps, interned, -1);
    else if (this.wouldTearDown(route)) this.tornDownRoutes.push(interned);
    else for (const [resource, amount] of this.listUsage(route)) this.free[resource] -= amount;
  }

  private listUsage(route: Route): [pool: number, amount: number][] {
    const { firstSpanResource, modes } = this.backbone;
    return [
      ...listRouteResources(this.backbone, route).map((resource): [number, number] => [resource, 1]),
      ...route.spans.map((span): [number, number] => [firstSpanResource + span, modes[route.mode].slots]),
    ];
  }
}
