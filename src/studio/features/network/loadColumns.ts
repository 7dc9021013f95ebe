import { countWavelengthsBySpan, computeWorstSpanUse } from "../../../render/map/bundles";
import { isNoFailure, findScenarioPlan, type Failure } from "../../../model/failures";
import type { Names } from "../../../model/names";
import { indexById } from "../../../model/project";
import type { Design, Link, Span } from "../../../model/schema";
import type { LinkLoad, RoutingSweep } from "../../../routing/network/results";
import { applyFailure } from "../../state/results/itemFailures";
import { getWorseDirection } from "../../state/results/linkLoads";
import { createNumberColumn } from "../../components/grid/columns";
import {
  createResultColumn,
  createHyperlinkColumn,
  createUtilizationColumn,
} from "../../components/grid/resultColumns";
import type { Column } from "../../components/grid/table";

export function createSpanLoadColumns(design: Design, matrix: string | undefined, names: Names): Column<Span>[] {
  const normal = countWavelengthsBySpan(findScenarioPlan(design, {}, matrix)?.links ?? []);
  const worst = computeWorstSpanUse(design, matrix);
  return [
    createResultColumn(
      { name: "Wavelengths", width: 110, help: "With nothing failed." },
      ({ id }) => normal.get(id) ?? 0,
    ),
    createResultColumn(
      { name: "Worst case", width: 100, help: "The most wavelengths in any failure." },
      ({ id }) => worst.get(id)?.wavelengths ?? 0,
    ),
    createCauseColumn(worst, names),
  ];
}

/** Arrows are relative to the order of the endpoints in the link's name. */
const DIRECTIONS = [
  {
    arrow: "→",
    description: "From its first end to its second",
    measured: "measuredGbps",
    gbps: "forwardGbps",
    utilization: "forwardUtilization",
  },
  {
    arrow: "←",
    description: "From its second end to its first",
    measured: "reverseMeasuredGbps",
    gbps: "reverseGbps",
    utilization: "reverseUtilization",
  },
] as const;

export function createLinkLoadColumns(
  linkLoads: readonly LinkLoad[],
  sweep: RoutingSweep | undefined,
  names: Names,
): Column<Link>[] {
  const loads = indexById(linkLoads);
  const worst = new Map(sweep?.worstCase.map((link) => [link.id, getWorseDirection(link)]));
  return [
    ...DIRECTIONS.map(({ arrow, description, utilization }) =>
      createUtilizationColumn<Link>(
        { name: `Load ${arrow}`, width: 110, help: `${description}.` },
        ({ id }) => loads.get(id)?.[utilization],
      ),
    ),
    createUtilizationColumn(
      { name: "Worst case", width: 110, help: "The highest load after any single failure." },
      ({ id }) => worst.get(id)?.utilization,
    ),
    createCauseColumn(worst, names),
  ];
}

/** Each direction's measured load, and its simulated load in the normal state. */
export function createMeasuredColumns(normal: readonly LinkLoad[]): Column<Link>[] {
  const loads = indexById(normal);
  return DIRECTIONS.flatMap(({ arrow, description, measured, gbps }) => [
    createNumberColumn<Link>(
      measured,
      { name: `Measured ${arrow}`, width: 96, help: `${description}, in Gbps.` },
      { dimension: "rate" },
    ),
    createResultColumn<Link>(
      { name: `Simulated ${arrow}`, width: 100, help: `${description}, in Gbps.` },
      ({ id }) => loads.get(id)?.[gbps],
      3,
    ),
  ]);
}

function createCauseColumn<Row extends { id: string }>(
  worst: ReadonlyMap<string, { failed: Failure }>,
  names: Names,
): Column<Row> {
  const getWorstFailure = ({ id }: Row): Failure => worst.get(id)?.failed ?? {};
  return createHyperlinkColumn(
    { name: "Caused by", width: 150, help: "The failure behind the worst case." },
    (row) => (isNoFailure(getWorstFailure(row)) ? undefined : names.failure(getWorstFailure(row))),
    (row) => applyFailure(getWorstFailure(row)),
  );
}
