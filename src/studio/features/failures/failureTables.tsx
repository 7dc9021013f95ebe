import type { ReactNode } from "react";
import {
  createDeliveredFractionGetter,
  getClassServedFraction,
  listUsedClasses,
  type ClassFractionGetter,
} from "../../../studies/failures/classDelivery";
import { formatFraction, FRACTION_TOLERANCE } from "../../../text/resultFigures";
import { type DesignFailure, type NamedFailure, type RoutingFailure } from "../../../studies/failures/ranking";
import { createNames } from "../../../model/names";
import type { Project } from "../../../model/schema";
import { toSentenceCase } from "../../../text/phrases";
import { getRecoveryLabel } from "../../../studies/routing/summary";
import { describeStage, formatStageHeading, STAGES } from "../../../text/stages";
import { ValueBar } from "../../components/ValueBar";
import { createResultColumn, createUtilizationColumn, createPercentColumn } from "../../components/grid/resultColumns";
import type { Column, Table } from "../../components/grid/table";

const NAME_COLUMNS: Column<NamedFailure>[] = [
  { name: "Failure", width: 220, getValue: ({ name }) => name },
  { name: "Kind", width: 92, getValue: ({ kind }) => kind },
];

const HELP = {
  matrix: "The matrix with the highest peak in this failure. Each figure is the worst over all matrices.",
  transient: "The share of traffic carried seconds after the failure, by rerouting over the IP links that survive.",
  delivered: "The share carried minutes later, after any optical restoration that the policy allows.",
  unprotected: "Traffic that no equipment could carry in this failure.",
  served:
    "What has a route and also fits the links, once traffic is rerouted. A full link serves higher classes first.",
  recovery: "Whether the nodes beside the failure can save all traffic by themselves, or some waits for a new route.",
  relieved: "The peak load once the controller has also moved traffic off overloaded links.",
  stranded: "Traffic left with no next hop by local recovery alone.",
};

const MATRIX_COLUMN: Column<RoutingFailure> = {
  name: "Matrix",
  width: 90,
  help: HELP.matrix,
  getValue: ({ matrix }) => matrix,
};

export function createDesignFailureTable(rows: DesignFailure[], project: Project): Table<DesignFailure> {
  const includeIfNeeded = (
    isNeeded: (row: DesignFailure) => unknown,
    ...columns: Column<DesignFailure>[]
  ): Column<DesignFailure>[] => (rows.some(isNeeded) ? columns : []);
  const requiredFraction = getOverallRequiredFraction(project);
  const finalMoment = describeStage(project, "replaced").moment;
  const renderBar = (fraction: number): ReactNode => (
    <ValueBar fraction={fraction}>{formatFraction(fraction)}</ValueBar>
  );
  return {
    noun: "failure",
    rows,
    columns: [
      ...(NAME_COLUMNS as Column<DesignFailure>[]),
      ...includeIfNeeded(({ matrix }) => matrix, { name: "Matrix", width: 90, getValue: ({ matrix }) => matrix }),
      createPercentColumn(
        { name: formatStageHeading("rerouted"), width: 190, help: HELP.transient },
        (row) => row.transientShare,
        renderBar,
      ),
      createPercentColumn(
        { name: toSentenceCase(finalMoment), width: 132, help: HELP.delivered },
        (row) => row.deliveredShare,
        (fraction) => renderFraction(requiredFraction, fraction),
      ),
      ...createClassColumns(
        project,
        STAGES.rerouted.moment,
        HELP.transient,
        createDeliveredFractionGetter("transientShare"),
        false,
      ),
      ...createClassColumns(project, finalMoment, HELP.delivered, createDeliveredFractionGetter("deliveredShare")),
      ...includeIfNeeded(
        ({ cause }) => cause,
        createResultColumn(
          { name: "Unprotected (Gbps)", width: 146, help: HELP.unprotected },
          (row) => row.unprotectedGbps || undefined,
          3,
        ),
        {
          name: "Cause",
          width: 330,
          getValue: ({ cause }) => cause || undefined,
          renderCell: ({ cause }) => <span title={cause}>{cause}</span>,
        },
      ),
      createResultColumn({ name: "Wavelengths lost", width: 136 }, (row) => row.wavelengthsDown),
      createResultColumn(
        { name: "Torn down", width: 100, help: "Working wavelengths taken down to free their equipment." },
        (row) => row.wavelengthsTornDown,
      ),
      ...includeIfNeeded(
        ({ sparesTornDown }) => sparesTornDown,
        createResultColumn(
          { name: "Spares torn down", width: 140, help: "Wavelengths taken down that normal traffic does not need." },
          (row) => row.sparesTornDown ?? 0,
        ),
      ),
      createResultColumn({ name: "Set up", width: 84, help: "Wavelengths newly lit." }, (row) => row.wavelengthsSetUp),
    ],
  };
}

export function createRoutingFailureTable(rows: RoutingFailure[], project: Project): Table<RoutingFailure> {
  const names = createNames(project);
  const requiredFraction = getOverallRequiredFraction(project);
  const peak = rows.reduce((max, row) => Math.max(max, row.maxUtilization, row.localMaxUtilization), 0);
  return {
    noun: "failure",
    rows,
    columns: [
      ...(NAME_COLUMNS as Column<RoutingFailure>[]),
      ...(rows.some(({ matrix }) => matrix) ? [MATRIX_COLUMN] : []),
      createPercentColumn(
        { name: "Delivered", width: 96, help: HELP.served },
        (row) => row.servedShare,
        (fraction) => renderFraction(requiredFraction, fraction),
      ),
      createPercentColumn(
        {
          name: "Has a route",
          width: 104,
          help: "The share of traffic that has a route after all recovery, however full its links.",
        },
        (row) => row.deliveredShare,
        (fraction) => renderFraction(1, fraction),
      ),
      ...createClassColumns<RoutingFailure>(project, "delivered", HELP.served, getClassServedFraction),
      createUtilizationColumn(
        { name: "Peak load", width: 160, help: `${formatStageHeading("rerouted")}.` },
        (row) => row.maxUtilization,
        peak,
      ),
      ...(rows.some(({ relieved }) => relieved)
        ? [
            createUtilizationColumn<RoutingFailure>(
              { name: formatStageHeading("relieved"), width: 160, help: HELP.relieved },
              (row) => row.relieved?.maxUtilization,
              peak,
            ),
          ]
        : []),
      { name: "Busiest link", width: 170, getValue: ({ busiestLink }) => busiestLink && names.link(busiestLink) },
      { name: "Recovery", width: 124, help: HELP.recovery, getValue: ({ recovery }) => getRecoveryLabel(recovery) },
      createResultColumn(
        { name: "Hit (Gbps)", width: 104, help: "Traffic that was crossing what failed." },
        (row) => row.hitGbps,
        1,
      ),
      createResultColumn({ name: "Stranded (Gbps)", width: 132, help: HELP.stranded }, (row) => row.strandedGbps, 1),
      createUtilizationColumn(
        { name: `Peak ${STAGES.local.moment}`, width: 180 },
        (row) => row.localMaxUtilization,
        peak,
      ),
    ],
  };
}

/** With classes, some loss may be permitted, so only the per-class columns flag a shortfall. */
function getOverallRequiredFraction(project: Project): number {
  return listUsedClasses(project).length > 0 ? 0 : 1;
}

function createClassColumns<Row>(
  project: Project,
  stage: string,
  help: string,
  getClassFraction: ClassFractionGetter<Row>,
  isRequired = true,
): Column<Row>[] {
  return listUsedClasses(project).map(({ id, name, survivingShare }) =>
    createPercentColumn(
      { name: `${name}, ${stage}`, width: Math.min(220, 40 + 7 * (name + stage).length), help },
      (row) => getClassFraction(row, id),
      (fraction) => renderFraction(isRequired ? survivingShare : 0, fraction),
    ),
  );
}

function renderFraction(requiredFraction: number, fraction: number): ReactNode {
  return (
    <span className={fraction < requiredFraction - FRACTION_TOLERANCE ? "lost" : undefined}>
      {formatFraction(fraction)}
    </span>
  );
}
