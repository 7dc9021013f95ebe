import type { LinkLoad, RoutingSweep, WorstLoad } from "../../../routing/network/results";

/** The utilization of a link's busier direction. */
export function getPeakUtilization({ forwardUtilization, reverseUtilization }: LinkLoad): number {
  return Math.max(forwardUtilization, reverseUtilization);
}

export function getWorseDirection({ forward, reverse }: RoutingSweep["worstCase"][number]): WorstLoad {
  return forward.utilization >= reverse.utilization ? forward : reverse;
}
