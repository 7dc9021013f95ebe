import type { IpLink } from "../../model/schema";
import { listSurvivingRoutes, removeMeshLinks } from "../assembly/ipLinks";
import { RouterAssigner } from "../assembly/routerAssigner";
import { computeCapacity, type Placement } from "../problem/placement";
import type { Plan } from "../problem/plan";
import type { Problem } from "../problem/problem";
import type { Route } from "../problem/route";
import type { Scenario } from "../problem/scenario";
import { Reconfiguration } from "./reconfiguration";

/** A failure's plan and its improvement counters. */
export interface FailureAttempt {
  scenario: Scenario;
  plan: Plan;
  attemptCount: number;
  stallCount: number;
}

/** Adds the reconfiguration from the no-failure plan. */
export interface FailurePlan extends FailureAttempt {
  survivors: Route[];
  reconfiguration: Reconfiguration;
}

/** The no-failure plan and the plan for each failure, under one traffic matrix. */
export interface RecoveryPlans {
  placement: Placement;
  normal: Scenario;
  plan: Plan;
  links: IpLink[];
  failures: FailurePlan[];
}

/** If `links` is undefined, assigns the no-failure plan to routers. */
export function createRecoveryPlans(
  { backbone }: Problem,
  {
    placement,
    normal,
    plan,
    links: inputLinks,
  }: Pick<RecoveryPlans, "placement" | "normal" | "plan"> & { links?: IpLink[] },
  attempts: readonly FailureAttempt[],
): RecoveryPlans {
  const links =
    inputLinks ?? removeMeshLinks(backbone, new RouterAssigner(backbone, placement).assignLinks(normal.outage, plan));
  const failures = attempts.map((attempt): FailurePlan => {
    const { scenario } = attempt;
    const survivors = listSurvivingRoutes(backbone, links, scenario.outage.failure);
    const reconfiguration = new Reconfiguration(
      backbone,
      attempt.plan,
      computeCapacity(placement, [scenario]),
      survivors,
    );
    return { ...attempt, survivors, reconfiguration };
  });
  return { placement, normal, plan, links, failures };
}

export function getMaxTearDown({ failures }: RecoveryPlans): number {
  return failures.reduce((maxCount, { reconfiguration }) => Math.max(maxCount, reconfiguration.tearDownCount), 0);
}
