import { sumBy } from "../../model/collections";
import { getFailureKey } from "../../model/failures";
import { listMatrices } from "../../model/project";
import type { Project } from "../../model/schema";
import { listUnprotectedTraffic } from "../../sox/operation/unprotected";

/** The traffic that no equipment can protect. A design does not pay for it, so cost comparisons must show it. */
export interface Exposure {
  /** The demands that some failure loses, in the matrix where they are largest. */
  atRiskGbps: number;
  /** The number of failures that lose traffic. A loss with no failure counts as one. */
  harmfulFailures: number;
}

export function measureExposure(project: Project): Exposure {
  const losses = listUnprotectedTraffic(project).filter(
    ({ gbps, bestLatencyMs }) => gbps > 0 && bestLatencyMs === undefined,
  );
  const gbpsByMatrix = listMatrices(project).map((matrix) => {
    const rows = new Set(losses.flatMap((loss) => (loss.matrix === matrix ? loss.demands : [])));
    return sumBy(rows, (row) => project.demands[row].gbps);
  });
  return {
    atRiskGbps: Math.max(...gbpsByMatrix),
    harmfulFailures: new Set(losses.map(({ failed }) => getFailureKey(failed))).size,
  };
}
