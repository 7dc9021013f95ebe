import { getMetrics } from "../../../model/linkBundles";
import { isOverloadedIn } from "../../../model/igpAreas";
import { createLinkError } from "../../network/numericLimits";
import { getLinkIndex, type Network } from "../../network/network";

/** Keyed by link id: the metrics from a to b and from b to a. */
type MetricOverrides = Record<string, readonly number[]>;

/** Replaces a metric of 0, on which shortest paths could loop. Relative to the smallest positive metric. */
const MIN_RELATIVE_METRIC = 1e-6;
/** Relative to the smallest positive metric. Above this, rounding would hide a hop. */
const MAX_RELATIVE_METRIC = 1e10;

/** Indexed by arc: the override, else the link's metric, else 1. Infinity in the direction of `maxMetricFrom`. */
export function getArcMetrics(network: Network, overrides: MetricOverrides = {}): Float64Array {
  const configured = Float64Array.from(
    network.project.links.flatMap((link) => {
      const { id, a, b, maxMetricFrom } = link;
      const [forward, reverse] = Object.hasOwn(overrides, id) ? overrides[id] : getMetrics(link);
      return [a === maxMetricFrom ? Infinity : forward, b === maxMetricFrom ? Infinity : reverse];
    }),
  );
  const unit = getMinPositive(configured);
  const arc = configured.findIndex((metric) => metric < Infinity && metric > MAX_RELATIVE_METRIC * unit);
  if (arc >= 0) {
    throw createLinkError(
      network.project,
      getLinkIndex(arc),
      `a metric of ${configured[arc]} is too large to add to one of ${unit}`,
    );
  }
  return replaceZeroMetrics(configured);
}

export function replaceZeroMetrics(metrics: Float64Array): Float64Array {
  const unit = getMinPositive(metrics);
  return metrics.map((metric) => metric || (unit < Infinity ? MIN_RELATIVE_METRIC * unit : 1));
}

function getMinPositive(metrics: Float64Array): number {
  return metrics.reduce((min, metric) => (metric > 0 ? Math.min(min, metric) : min), Infinity);
}

/** Indexed by node of a flat network: the overload bit, which forbids transit traffic. */
export function getOverloadBits({ project }: Network): Uint8Array {
  return Uint8Array.from(project.nodes, (node) => Number(isOverloadedIn(2, node)));
}

/** Path costs within this factor are equal: metrics may be fractional, so sums have rounding error. */
export const TIE_FACTOR = 1 + 1e-12;
