import { listTransceivers } from "../../model/catalogue";
import { getFailureKey } from "../../model/failures";
import type { BoundWeights } from "../../model/schema";
import type { Backbone } from "../problem/backbone";
import type { Scenario } from "../problem/scenario";
import type { ScenarioCheck } from "./scenarioCheck";
import type { Resources } from "./resources";

/** The state of the relaxation. */
export interface RelaxationEstimate {
  /** By item. */
  counts: Float64Array;
  /** By check and resource: the price of a wavelength. */
  weights: Float64Array[];
}

const DIGITS = 5;
/** Clamps untrusted counts from a file. No design has more of an item than this. */
const MAX_ITEMS = 1e6;

/** Everything is named by the project's ids, so it still means something after an edit. */
export function writeWeights(
  backbone: Backbone,
  checks: readonly ScenarioCheck[],
  { counts, weights }: RelaxationEstimate,
): BoundWeights {
  const roundValues = (values: Float64Array): number[] =>
    Array.from(values, (value) => Number(value.toPrecision(DIGITS)));
  return {
    items: listItemNames(backbone),
    counts: roundValues(counts),
    resources: listResourceNames(backbone, checks[0].transit.resources),
    scenarios: checks.flatMap(({ scenario }, check) =>
      weights[check].some(Boolean)
        ? [{ scenario: getScenarioName(scenario), weights: roundValues(weights[check]) }]
        : [],
    ),
  };
}

/** What the saved weights do not name counts as 0. */
export function readWeights(
  backbone: Backbone,
  checks: readonly ScenarioCheck[],
  saved: BoundWeights,
): RelaxationEstimate {
  const findIndices = (savedNames: string[], names: string[]): number[] => {
    const indices = new Map(savedNames.map((name, index) => [name, index]));
    return names.map((name) => indices.get(name) ?? -1);
  };
  const resources = findIndices(saved.resources, listResourceNames(backbone, checks[0].transit.resources));
  const byScenario = new Map(saved.scenarios.map(({ scenario, weights }) => [scenario, weights]));
  return {
    counts: Float64Array.from(findIndices(saved.items, listItemNames(backbone)), (item) =>
      Math.min(MAX_ITEMS, saved.counts[item] ?? 0),
    ),
    weights: checks.map(({ coveredScenarios }) => {
      const rows = coveredScenarios.map((scenario) => byScenario.get(getScenarioName(scenario)) ?? []);
      return Float64Array.from(resources, (resource) =>
        Math.min(
          backbone.fibrePenalty,
          rows.reduce((total, row) => total + (row[resource] ?? 0), 0),
        ),
      );
    }),
  };
}

function getScenarioName({ outage, matrix }: Scenario): string {
  return getFailureKey(outage.failure) + (matrix ?? "");
}

function listItemNames({ items }: Backbone): string[] {
  return items.map(({ kind, place: location, transceiver }) => JSON.stringify([kind, location, transceiver]));
}

function listResourceNames({ project, maxSlotWidth }: Backbone, { chargesEnds }: Resources): string[] {
  const { nodes, spans } = project;
  const listNodeResources = (kind: string): string[][] =>
    listTransceivers(project).flatMap((transceiver) => nodes.map(({ id }) => [kind, id, transceiver.id]));
  return [
    ...listNodeResources("passing"),
    ...(chargesEnds ? listNodeResources("ends") : []),
    ...(maxSlotWidth > 0 ? spans.map(({ id }) => ["span", id]) : []),
    ...nodes.map(({ id }) => ["idle", id]),
  ].map((name) => JSON.stringify(name));
}
