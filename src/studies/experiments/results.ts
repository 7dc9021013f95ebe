/** One line of Figures 3.7 and 3.9. Samples are sorted, so the nth of N is at height n / N of the CDF. */
export interface PeakSeries {
  k1: number;
  k2: number;
  waypointProbability: number;
  /** One peak utilization per trial. */
  normal: number[];
  /** One per trial and failed link. */
  failures: number[];
}

/** One point of Figure 3.8, in links, averaged over trials. */
export interface TunnelLengths {
  edges: number;
  waypointProbability: number;
  avgAvg: number;
  avgMax: number;
  maxMax: number;
}

export interface Experiments {
  peaks: PeakSeries[];
  tunnelLengths: TunnelLengths[];
}
