import type { UpgradePlan } from "./results";
import { formatCount } from "../../text/phrases";

const GAINS: Record<UpgradePlan["goal"], string> = {
  balanced: "improves local recovery, tunnel length or the worst peak without worsening another",
  tunnels: "shortens the tunnels",
  local: "raises local recovery",
  load: "lowers the worst peak",
};

/** Explains why the plan has no steps, or fewer than its budget allows. */
export function explainUpgradeTermination({ goal, steps, triedInVain }: UpgradePlan): string | undefined {
  const conclusion = steps.length > 0 ? "No further upgrade is recommended" : "No upgrade is recommended";
  if (triedInVain) return `${conclusion}: of ${formatCount(triedInVain, "likely node")} tried, none ${GAINS[goal]}.`;
  if (triedInVain === 0 || steps.length === 0) return `${conclusion}: no little node is left on the traffic's paths.`;
  return undefined;
}
