import type { ReactNode } from "react";
import { getProjectMethod } from "../../../model/routing";
import { hasBundles } from "../../../studies/multilayer/designLinks";
import type { AffectedDemand, RecoveryCase } from "../../../routing/network/results";
import { useFailure } from "../../state/failure";
import { useProjectStore } from "../../state/project";
import { useNames } from "../../components/formatting";

const CASES: Record<RecoveryCase, string> = {
  1: "moves it to its other tunnels",
  2: "moves it to its other next hops",
  3: "has no other way for it, and asks the controller",
};

const IGP_CASES: Record<RecoveryCase, string> = {
  1: "sends it over the rest of a bundle",
  2: "reroutes it along its post-convergence path",
  3: "has no repair path for it",
};

export function RecoveryAction({
  of: { case: recoveryCase, reactedAt },
}: {
  of: Pick<AffectedDemand, "case" | "reactedAt">;
}): ReactNode {
  const name = useNames().node(reactedAt);
  const isDown = useFailure().nodes?.includes(reactedAt);
  const isBundled = useProjectStore(({ project }) => hasBundles(project));
  const isRed = useProjectStore(({ project }) => getProjectMethod(project) === "red");
  if (!isRed && !isDown) return `${name} ${IGP_CASES[recoveryCase]}.`;
  const action = `${CASES[recoveryCase]}${isBundled && recoveryCase === 1 ? ", or to the rest of a bundle" : ""}`;
  return isDown ? `${name} is down.` : `${name} ${action} (case ${recoveryCase}).`;
}
