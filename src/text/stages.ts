import { getDesignPolicy } from "../model/restoration";
import type { Project } from "../model/schema";
import { toSentenceCase } from "./phrases";

/**
 * The stages of recovery from a failure, in order. Each has one name, whatever the method, and `moment` says
 * when a figure of that stage holds.
 */
export const STAGES = {
  instant: { name: "Instant", moment: "the instant after" },
  local: { name: "Local recovery", moment: "after local recovery" },
  rerouted: { name: "Rerouting", moment: "after rerouting" },
  relieved: { name: "Relief", moment: "after relief" },
  replaced: { name: "Links move", moment: "after links move" },
} as const;

/** The last stage of a design under the policy `none`, in which no link moves. */
const STEADY_STATE = { name: "Steady state", moment: "in the steady state" };

export type StageName = keyof typeof STAGES;

export const STAGE_NAMES = Object.keys(STAGES) as StageName[];

/** A stage's name and moment under the restoration policy of the project's design. */
export function describeStage(project: Project, stage: StageName): { name: string; moment: string } {
  return stage === "replaced" && getDesignPolicy(project) === "none" ? STEADY_STATE : STAGES[stage];
}

/** The moment as the heading of a column or a line, such as "After rerouting". */
export function formatStageHeading(stage: StageName): string {
  return toSentenceCase(STAGES[stage].moment);
}
