/** Every node's next hops to one destination. */
export interface NextHops {
  /** Indexed by node: the cost of its route. Infinity where there is no path. */
  distance: Float64Array;
  /** The arcs on shortest paths, grouped by source node, in topological order from the destination. */
  arcs: Int32Array;
  /** Indexed by node: its number of ECMP next hops in `arcs`. */
  nextHopCounts: Int32Array;
}
