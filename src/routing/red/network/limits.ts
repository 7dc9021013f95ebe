import type { Project } from "../../../model/schema";

/** Table size limits, indexed by node. */
export interface SwitchLimits {
  k1: number[];
  k2: number[];
  maxRules: number[];
}

/** A node's `k1` and `k2` override the routing's, whether higher or lower. */
export function getSwitchLimits({ nodes }: Project, { k1, k2 }: { k1: number; k2: number }): SwitchLimits {
  return {
    k1: nodes.map((node) => node.k1 ?? k1),
    k2: nodes.map((node) => node.k2 ?? k2),
    maxRules: nodes.map((node) => node.maxRules ?? Infinity),
  };
}
