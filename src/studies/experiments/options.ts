import { createIntegerOption, type Descriptors } from "../../model/options";
import { SELECTIONS } from "../../routing/red/options";
import { UPGRADE_OPTIONS } from "../switchUpgrades/options";

export interface ExperimentOptions {
  selection: "stretch" | "tuned";
  trials: number;
  edges: number;
  load: number;
  seed: number;
}

export const EXPERIMENT_OPTIONS: Descriptors<ExperimentOptions> = {
  selection: {
    kind: "choice",
    label: "Selection",
    help: "How to choose next hops and tunnels.",
    default: "stretch",
    choices: { stretch: SELECTIONS.stretch, tuned: SELECTIONS.tuned },
  },
  trials: createIntegerOption("Trials", "How many random choices of traffic and waypoints to try.", 10, 1, 1000),
  edges: createIntegerOption(
    "Edge switches",
    "How many of the nodes with traffic send and receive in one trial.",
    7,
    2,
    1000,
  ),
  load: {
    kind: "number",
    label: "Load",
    help: "Each trial's traffic is scaled until the best possible peak utilization is this.",
    default: 0.4,
    min: 0.01,
    max: 10,
    placeholder: "FRACTION",
  },
  seed: UPGRADE_OPTIONS.seed,
};
