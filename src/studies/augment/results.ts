import type { Failure } from "../../model/failures";

/**
 * "capacity": in some scenario, the link is in a cut that is too small for any routing. "routing": with those links
 * augmented, an optimal routing meets the ceiling without this augment in its year. "unknown": timed out.
 */
export type BottleneckType = "capacity" | "routing" | "unknown";

/** A capacity increase on one link in one year. */
export interface Augment {
  link: string;
  /** For a bundle: the member whose spans and routers the new members share, unless that is the first. */
  member?: string;
  /** 0 is today. */
  year: number;
  steps: number;
  addedGbps: number;
  /** The scenario with the link's highest load. `utilization` is its value there without this augment. */
  failed: Failure;
  /** The matrix of that scenario, if the plan covers several. */
  matrix?: string;
  utilization: number;
  cure: BottleneckType;
}

export interface AugmentPlan {
  maxUtilization: number;
  stepGbps: number;
  /** Traffic growth, in percent a year. */
  growth: number;
  /** The last year planned; 0 with no growth. */
  years: number;
  matrix?: string;
  /** Sorted by year, then by descending utilization. */
  augments: Augment[];
  /** With the augments in place, the highest utilization after local recovery alone. The ceiling does not limit it. */
  peakBeforeRerouting?: { year: number; failed: Failure; localMaxUtilization: number };
  /** The failures that leave some of today's traffic with no route, which no augment restores. */
  disconnections: { failed: Failure; disconnectedGbps: number }[];
}
