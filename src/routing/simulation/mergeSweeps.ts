import { minBy, sumBy } from "../../model/collections";
import { getFailureKey, isNoFailure } from "../../model/failures";
import type { ClassDelivery, DemandLatency, RoutingSweep, RoutingSweepEntry, WorstLoad } from "../network/results";

/** Compares with a relative tolerance, so that the first of two tied scenarios is reported. */
export function isWorse(value: number, currentWorst: number): boolean {
  return value > currentWorst * (1 + 1e-9);
}

/** Stranded traffic over hit traffic, each summed over `scenarios`. */
export function getControllerFraction(scenarios: readonly RoutingSweepEntry[]): number {
  return sumBy(scenarios, ({ strandedGbps }) => strandedGbps) / (sumBy(scenarios, ({ hitGbps }) => hitGbps) || 1);
}

/** Concatenates sweeps of two lists of failures on the same routing. */
export function joinSweeps(first: RoutingSweep, second: RoutingSweep): RoutingSweep {
  const scenarios = [...first.scenarios, ...second.scenarios];
  return {
    matrix: first.matrix,
    ...mergeWorstCases([first, second], scenarios),
    unmetLatency: [...first.unmetLatency, ...second.unmetLatency.filter(({ failed }) => !isNoFailure(failed))],
  };
}

/** Merges sweeps of the same failures under alternative matrices. Each figure is the worst over the matrices. */
export function mergeMatrixSweeps(sweeps: readonly RoutingSweep[]): RoutingSweep {
  const labelled = sweeps.map(labelWithMatrix);
  const scenarios = sweeps[0].scenarios.map((_, index) =>
    mergeEntries(labelled.map((sweep) => sweep.scenarios[index])),
  );
  const violations = Map.groupBy(
    sweeps.flatMap(({ unmetLatency }) => unmetLatency),
    ({ demand, failed }) => `${demand} ${getFailureKey(failed)}`,
  );
  return {
    ...mergeWorstCases(labelled, scenarios),
    unmetLatency: [...violations.values()].map((duplicates) => minBy(duplicates, (row) => -row.bestLatencyMs)!),
  };
}

function labelWithMatrix({ matrix, ...sweep }: RoutingSweep): RoutingSweep {
  return {
    ...sweep,
    scenarios: sweep.scenarios.map((entry) => ({ ...entry, matrix })),
    worstCase: sweep.worstCase.map(({ id, forward, reverse }) => ({
      id,
      forward: { ...forward, matrix },
      reverse: { ...reverse, matrix },
    })),
  };
}

function mergeWorstCases(
  sweeps: readonly RoutingSweep[],
  scenarios: RoutingSweepEntry[],
): Omit<RoutingSweep, "matrix" | "unmetLatency"> {
  const getWorstLoad = (link: number, direction: "forward" | "reverse"): WorstLoad =>
    sweeps
      .map(({ worstCase }) => worstCase[link][direction])
      .reduce((worst, load) => (isWorse(load.utilization, worst.utilization) ? load : worst));
  const latenciesByDemand = Map.groupBy(
    sweeps.flatMap(({ latencies }) => latencies),
    ({ demand }) => demand,
  );
  return {
    scenarios,
    worstCase: sweeps[0].worstCase.map(({ id }, link) => ({
      id,
      forward: getWorstLoad(link, "forward"),
      reverse: getWorstLoad(link, "reverse"),
    })),
    controllerShare: getControllerFraction(scenarios),
    latencies: [...latenciesByDemand.values()].map(getWorstLatency).sort((a, b) => a.demand - b.demand),
  };
}

function getWorstLatency(latencies: readonly DemandLatency[]): DemandLatency {
  return latencies.reduce((worst, row) => (isWorse(row.worstLatencyMs, worst.worstLatencyMs) ? row : worst));
}

const RECOVERY_SEVERITY = { none: 0, local: 1, global: 2 };

/** `matrix` and `busiestLink` come from the entry with the highest peak. */
function mergeEntries(entries: readonly RoutingSweepEntry[]): RoutingSweepEntry {
  const busiest = entries.reduce((worst, row) => (isWorse(row.maxUtilization, worst.maxUtilization) ? row : worst));
  const getMax = (getValue: (entry: RoutingSweepEntry) => number): number => Math.max(...entries.map(getValue));
  const getMin = (getValue: (entry: RoutingSweepEntry) => number): number => Math.min(...entries.map(getValue));
  const classes = entries.flatMap((entry) => entry.classes ?? []);
  return {
    ...busiest,
    recovery: minBy(entries, ({ recovery }) => -RECOVERY_SEVERITY[recovery])!.recovery,
    strandedGbps: getMax((entry) => entry.strandedGbps),
    deliveredShare: getMin((entry) => entry.deliveredShare),
    disconnectedGbps: getMax((entry) => entry.disconnectedGbps),
    servedShare: getMin((entry) => entry.servedShare),
    hitGbps: getMax((entry) => entry.hitGbps),
    localMaxUtilization: getMax((entry) => entry.localMaxUtilization),
    ...(busiest.relieved && {
      relieved: {
        maxUtilization: getMax((entry) => entry.relieved!.maxUtilization),
        servedShare: getMin((entry) => entry.relieved!.servedShare),
      },
    }),
    ...(classes.length > 0 && { classes: getWorstDeliveries(classes) }),
  };
}

/** For each class, the delivery with the lowest served fraction. */
function getWorstDeliveries(deliveries: readonly ClassDelivery[]): ClassDelivery[] {
  return [...Map.groupBy(deliveries, (delivery) => delivery.class).values()].map((rows) =>
    minBy(rows, ({ servedGbps, offeredGbps }) => servedGbps / offeredGbps)!,
  );
}
