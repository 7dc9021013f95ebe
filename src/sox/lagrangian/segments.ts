import type { Problem } from "../problem/problem";
import type { ReachGraph } from "../problem/reachGraph";
import { TransparentSegmentTree } from "../problem/transparentSegmentTree";

/** With a spectrum limit, the number of shortest segments kept for each node pair and mode. */
const SEGMENTS_PER_PAIR = 4;

/** A transparent route between two nodes. */
export interface Segment {
  a: number;
  b: number;
  /** In order from a to b. */
  spans: number[];
  /** The modes that reach across it. */
  modes: number[];
}

/**
 * The candidate segments: the shortest few of each node pair, and the shortest in each scenario that cuts those. So
 * every hop of every scenario's reach graph has one.
 */
export function listSegments({ backbone, intact, scenarios }: Problem): Segment[] {
  const { nodeCount, modes, maxSlotWidth } = backbone;
  const tree = new TransparentSegmentTree(backbone);
  const cutGraphs = [...new Set(scenarios.map(({ outage }) => outage.reach))].filter(
    ({ cutSpans }) => cutSpans.size > 0,
  );
  const segments: Segment[] = [];
  for (let source = 0; source < nodeCount; source++) {
    const byKey = new Map<string, Segment>();
    /** Returns the shortest segment of each target and mode. */
    const collectSegments = ({ arcKm }: ReachGraph, maxPerNode: number): Set<Segment> => {
      const shortest = new Set<Segment>();
      tree.search(source, { arcKm, maxPerNode });
      for (let a = source + 1; a < nodeCount; a++) {
        for (let mode = 0, previous = -1; mode < modes.length; mode++) {
          let index = tree.findBest(a, modes[mode]);
          if (maxPerNode === 1 && index === previous) continue;
          previous = index;
          for (let rank = 0; index >= 0 && rank < maxPerNode; rank++, index = tree.findNext(index, modes[mode])) {
            const spans = tree.traceSpans(index);
            const segment = byKey.getOrInsertComputed(spans.join(), () => {
              const feasibleModes = [...modes.keys()].filter((each) => tree.isFeasible(index, modes[each]));
              return { a, b: source, spans, modes: feasibleModes };
            });
            if (rank === 0) shortest.add(segment);
          }
        }
      }
      return shortest;
    };
    const shortest = collectSegments(intact, maxSlotWidth > 0 ? SEGMENTS_PER_PAIR : 1);
    const usedSpans = [...new Set([...shortest].flatMap(({ spans }) => spans))];
    for (const reach of cutGraphs) if (!reach.areSpansLive(usedSpans)) collectSegments(reach, 1);
    for (const segment of byKey.values()) segments.push(segment);
  }
  return segments;
}
