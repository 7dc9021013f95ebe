/**
 * A path flow that a solver claims, stored in a scenario's `routing`. The verifier checks it by summing loads, which is
 * far faster than solving an LP.
 */
export interface WitnessPath {
  /** Router indices from source to destination. Where a node's routers are merged, any one represents all. */
  routers: readonly number[];
  gbps: number;
  maxLatencyMs?: number;
}

/** Encodes as one string, such as "40:0 4 6,12.5@30:0 2", because a design has many paths and is often copied. */
export function writeWitness(paths: readonly WitnessPath[]): string {
  const formatPath = ({ routers, gbps, maxLatencyMs }: WitnessPath): string =>
    `${Math.round(gbps * 1e7) / 1e7}${maxLatencyMs === undefined ? "" : `@${maxLatencyMs}`}:${routers.join(" ")}`;
  return paths.map(formatPath).join();
}

/** Malformed `text` yields invalid paths, and never throws. */
export function readWitness(text: string): WitnessPath[] {
  return text.split(",").map((path) => {
    const [latencyOffset, routersOffset] = [path.indexOf("@"), path.indexOf(":")];
    return {
      routers: path
        .slice(routersOffset + 1)
        .split(" ")
        .map(Number),
      gbps: parseFloat(path),
      maxLatencyMs: latencyOffset < 0 ? undefined : parseFloat(path.slice(latencyOffset + 1)),
    };
  });
}
