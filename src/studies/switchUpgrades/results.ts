import type { UpgradeOptions } from "./options";

/** How well a routing recovers, over every single failure. */
export interface Resilience {
  /** Links per tunnel, weighted by traffic. A shorter tunnel notices a failure sooner. */
  tunnelHops: number;
  /** The share of hit traffic that needs no controller. */
  localShare: number;
  /** The highest peak after all recovery. */
  worstUtilization: number;
}

export interface UpgradePlan {
  goal: UpgradeOptions["goal"];
  before: Resilience;
  /** In order: each step's figures hold with it and all earlier steps made waypoints. */
  steps: (Resilience & { node: string })[];
  /** Set when the steps end short of the budget: how many more nodes were tried, of which none helps the goal. */
  triedInVain?: number;
  /** The mean over random picks of as many nodes as there are steps. */
  random?: Resilience;
}
