import { sumBy } from "../../model/collections";
import { listMatrices } from "../../model/project";
import type { Project } from "../../model/schema";
import type { ResultKind } from "../../model/inputsHash";
import { selectRoutedMatrices } from "../../routing/network/flows";
import { createDesignAvailabilityModel } from "./designModel";
import { listFailureComponents } from "./failureComponents";
import type { Availability, Range } from "./results";
import { createRoutingAvailabilityModel } from "./routingModel";
import { StateSearch, type LossAttribution, type StatePartition } from "./stateSearch";
import type { DemandGroup } from "./model";
import type { LostTraffic } from "./lossAccumulator";

export interface StateSearchRequest {
  of: ResultKind;
  partition: StatePartition;
  gap: number;
  deadlineMs: number;
}

/** The loss in one partition of the state space, under one matrix. */
export interface MatrixLosses extends LostTraffic {
  commodities: DemandGroup[];
  restorationLossGbps: Range;
  attributions: LossAttribution[];
  statesTried: number;
  triedProbability: number;
}

export interface PartitionLosses {
  ending: Availability["ending"];
  matrices: MatrixLosses[];
}

/** Makes the enumeration exhaustive for up to 12 components, unless `gap` is at least `COARSE_GAP`. */
const MIN_STATES = 4096;
const COARSE_GAP = 0.2;
const REPORT_INTERVAL_MS = 500;
const MAX_ATTRIBUTIONS = 50;

/** Searches one partition of the state space, and periodically reports valid bounds on its loss. */
export function searchStates(
  project: Project,
  { of, partition, gap, deadlineMs }: StateSearchRequest,
  report: (losses: PartitionLosses) => void,
): PartitionLosses {
  const components = listFailureComponents(project, of);
  const models =
    of === "design"
      ? listMatrices(project).map((matrix) => createDesignAvailabilityModel(project, components, matrix))
      : selectRoutedMatrices(project).map((matrix) => createRoutingAvailabilityModel(project, matrix));
  const searches = models.map((model) => new StateSearch(model, components, partition));
  const createSnapshot = (ending: PartitionLosses["ending"]): PartitionLosses => ({
    ending,
    matrices: searches.map((search, matrix): MatrixLosses => ({
      commodities: models[matrix].commodities,
      low: search.losses.low.slice(),
      high: search.losses.high.slice(),
      restorationLossGbps: { ...search.restorationLossGbps },
      attributions: search.listTopAttributions(MAX_ATTRIBUTIONS),
      statesTried: search.statesTried,
      triedProbability: search.triedProbability,
    })),
  });
  const offeredGbps = models.map(({ commodities }) => sumBy(commodities, ({ gbps }) => gbps) || 1);
  const getWorstLoss = (end: keyof Range): number =>
    Math.max(...searches.map(({ losses }, matrix) => losses.network[end] / offeredGbps[matrix]));
  const isWithinGap = (): boolean =>
    (gap >= COARSE_GAP || searches.every(({ statesTried }) => statesTried >= MIN_STATES)) &&
    getWorstLoss("low") >= (1 - gap) * getWorstLoss("high");

  for (let reportMs = 0; searches.map((search) => search.step()).includes(true);) {
    if (isWithinGap()) return createSnapshot("within-gap");
    if (Date.now() >= deadlineMs) return createSnapshot("time-limit");
    if (Date.now() < reportMs) continue;
    report(createSnapshot("running"));
    reportMs = Date.now() + REPORT_INTERVAL_MS;
  }
  return createSnapshot("finished");
}
