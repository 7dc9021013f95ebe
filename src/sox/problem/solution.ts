import type { IpLink } from "../../model/schema";
import type { Placement } from "./placement";
import type { Plan } from "./plan";

/** By matrix: the links that are lit in the no-failure scenario. */
export type NormalLinks = Map<string | undefined, IpLink[]>;

/** An equipment placement, and a feasible plan for every scenario. */
export interface Solution {
  placement: Placement;
  /** By scenario. */
  plans: Plan[];
  /** These links are lit even if the no-failure plan does not use them. */
  normalLinks?: NormalLinks;
  /** Whether any time was spent minimizing the maximum tear-down. */
  tearDownLessened?: boolean;
  /** By scenario: flows that meet the latency limits, if the plan's forwarding tables do not. */
  latencyPlans?: (Plan | undefined)[];
}
