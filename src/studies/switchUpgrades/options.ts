import { createIntegerOption, type Descriptors } from "../../model/options";

const UPGRADE_GOALS = {
  balanced: "Improves at least one of the three figures, and worsens none.",
  tunnels: "The shortest tunnels, which notice a failure soonest.",
  local: "The most traffic recovered without the controller.",
  load: "The lowest peak load in any failure.",
} as const;

export interface UpgradeOptions {
  goal: keyof typeof UPGRADE_GOALS;
  budget: number;
  randomTrials: number;
  seed: number;
}

export const UPGRADE_OPTIONS: Descriptors<UpgradeOptions> = {
  goal: {
    kind: "choice",
    label: "Goal",
    help: "What the upgrades should improve.",
    default: "balanced",
    choices: UPGRADE_GOALS,
  },
  budget: createIntegerOption("Budget", "How many little nodes may become waypoints.", 5, 1, 1000),
  randomTrials: createIntegerOption(
    "Random picks",
    "How many random choices of as many nodes to compare with.",
    5,
    0,
    1000,
  ),
  seed: createIntegerOption("Seed", "Another seed tries other random choices.", 1, 0, 2 ** 31 - 1),
};
