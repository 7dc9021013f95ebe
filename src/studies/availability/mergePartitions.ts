import { minBy, sumBy } from "../../model/collections";
import { FAILURE_KINDS } from "../../model/failures";
import { createNames } from "../../model/names";
import { indexById, getClassRank, isInMatrix } from "../../model/project";
import { getReliability } from "../../model/reliability";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { listFailureComponents } from "./failureComponents";
import type { Availability, Cause, Delivered, Range } from "./results";
import type { MatrixLosses, PartitionLosses } from "./searchStates";
import { listCommodityClasses } from "./lossAccumulator";

const MAX_CAUSES = 20;
/** By precedence: the overall status is the first of these that any partition has. */
const STATUS_PRECEDENCE = ["running", "time-limit", "within-gap", "finished"] as const;

/** The offered traffic and the bounds on its loss, in one matrix. */
interface TrafficLoss extends Range {
  gbps: number;
}

/** Merges the partitions of the state space. Matrices are alternatives: the network, each demand and each class take their worst. */
export function mergePartitions(
  project: Project,
  of: ResultKind,
  partitions: readonly PartitionLosses[],
): Availability {
  const results = partitions[0].matrices.map((_, matrix) => summarizeMatrix(project, of, partitions, matrix));
  const { classes, ...worst } = minBy(results, ({ network }) => network.low)!;
  const classRows = Map.groupBy(
    results.flatMap(({ classes = [] }) => classes),
    (row) => row.class,
  );
  return {
    ...worst,
    network: mergeWorst(results.map(({ network }) => network)),
    demands: worst.demands.map((_, index) => mergeWorst(results.map(({ demands }) => demands[index]))),
    ...([...classRows.keys()].some(Boolean) && {
      classes: Array.from(classRows.values(), mergeWorst).sort(
        (one, other) => getClassRank(project, one.class) - getClassRank(project, other.class),
      ),
    }),
    statesTried: sumBy(results, ({ statesTried }) => statesTried),
  };
}

/** Bounds on the minimum of several availabilities. */
function mergeWorst<Row extends Delivered>(rows: Row[]): Row {
  const [low, high] = (["low", "high"] as const).map((end) => Math.min(...rows.map((row) => row[end])));
  return { ...rows[0], ...compareWithTarget({ low, high }, rows[0].target) };
}

function summarizeMatrix(
  project: Project,
  of: ResultKind,
  partitions: readonly PartitionLosses[],
  index: number,
): Availability {
  const createTrafficLoss = (): TrafficLoss => ({ gbps: 0, low: 0, high: 0 });
  const network = createTrafficLoss();
  const demands = project.demands.map(createTrafficLoss);
  const classes = new Map<string | undefined, TrafficLoss>();
  const matrixLosses = partitions.map(({ matrices }) => matrices[index]);
  for (const { commodities, low, high } of matrixLosses) {
    const addLoss = (loss: TrafficLoss, row: number, gbps: number, fraction = 1): void => {
      loss.gbps += gbps / partitions.length;
      loss.low += fraction * low[row];
      loss.high += fraction * high[row];
    };
    commodities.forEach((commodity, row) => {
      for (const demand of commodity.demands) {
        const { gbps } = project.demands[demand];
        addLoss(demands[demand], row, gbps, gbps / commodity.gbps);
      }
    });
    listCommodityClasses(commodities).forEach((id, index) => {
      const gbps = sumBy(commodities, (commodity) => (commodity.class === id ? commodity.gbps : 0));
      addLoss(classes.getOrInsertComputed(id, createTrafficLoss), commodities.length + index, gbps);
    });
    addLoss(network, low.length - 1, sumBy(commodities, ({ gbps }) => gbps)); // prettier-ignore
  }

  const targets = indexById(project.classes ?? []);
  const routedMatrix = of === "routing" ? project.routing!.matrix : undefined;
  const sumRestorationLoss = (end: keyof Range): number =>
    sumBy(matrixLosses, (losses) => losses.restorationLossGbps[end]);
  return {
    of,
    ending: STATUS_PRECEDENCE.find((ending) => partitions.some((partition) => partition.ending === ending))!,
    network: computeDelivered(network),
    demands: project.demands.flatMap((demand, row) => {
      if (routedMatrix !== undefined && !isInMatrix(demand, routedMatrix)) return [];
      const { from, to, gbps, matrix, targetAvailability } = demand;
      return {
        demand: row,
        from,
        to,
        gbps,
        class: demand.class,
        matrix,
        ...computeDelivered(demands[row], targetAvailability),
      };
    }),
    classes: Array.from(classes, ([id, loss]) => ({
      class: id,
      ...computeDelivered(loss, targets.get(id ?? "")?.targetAvailability),
    })),
    lostWhileMoving: computeLostFraction({
      gbps: network.gbps,
      low: sumRestorationLoss("low"),
      high: sumRestorationLoss("high"),
    }),
    causes: listCauses(project, of, matrixLosses, network.gbps),
    statesTried: sumBy(matrixLosses, ({ statesTried }) => statesTried),
    untriedShare: toFraction(1 - sumBy(matrixLosses, ({ triedProbability }) => triedProbability)),
    reliability: getReliability(project),
  };
}

/** Rounds off the floating-point error that incremental updates accumulate, and clamps to [0, 1]. */
function toFraction(value: number): number {
  return Math.min(1, Math.max(0, Number(value.toFixed(12))));
}

function computeLostFraction({ gbps, low, high }: TrafficLoss): Range {
  return gbps > 0
    ? { low: toFraction(Math.min(low, high) / gbps), high: toFraction(high / gbps) }
    : { low: 0, high: 0 };
}

function computeDelivered(loss: TrafficLoss, target?: number): Delivered {
  const lost = computeLostFraction(loss);
  return compareWithTarget({ low: toFraction(1 - lost.high), high: toFraction(1 - lost.low) }, target);
}

function compareWithTarget({ low, high }: Range, target: number | undefined): Delivered {
  if (target === undefined) return { low, high };
  return { low, high, target, verdict: low >= target ? "met" : high < target ? "missed" : "open" };
}

function listCauses(project: Project, of: ResultKind, matrixLosses: readonly MatrixLosses[], gbps: number): Cause[] {
  const components = listFailureComponents(project, of);
  const names = createNames(project);
  const attributions = new Map<string, TrafficLoss & { down: number[] }>();
  for (const { components: down, low, high } of matrixLosses.flatMap((losses) => losses.attributions)) {
    const attribution = attributions.getOrInsertComputed(down.join(), () => ({ down, gbps, low: 0, high: 0 }));
    attribution.low += low;
    attribution.high += high;
  }
  return [...attributions.values()]
    .sort((one, other) => other.low + other.high - one.low - one.high)
    .slice(0, MAX_CAUSES)
    .map((attribution) => {
      const down = attribution.down.map((component) => components[component]);
      const idsByKind = FAILURE_KINDS.map(
        (kind) => [kind, down.flatMap(({ failure }) => failure[kind] ?? [])] as const,
      );
      return {
        failed: Object.fromEntries(idsByKind.filter(([, ids]) => ids.length > 0)),
        name: down
          .map(({ failure, riskGroup }) =>
            riskGroup === undefined ? names.failure(failure) : `Risk group ${riskGroup}`,
          )
          .join(" with "),
        ...computeLostFraction(attribution),
      };
    })
    .filter(({ high }) => high > 0);
}
