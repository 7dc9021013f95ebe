import { hasOsnrLimits } from "../../../model/catalogue";
import { removeRows } from "../../../model/edits/remove";
import { applyPatch } from "../../../model/edits/rows";
import { addSpan, updateSpans } from "../../../model/edits/spans";
import type { Project, Span } from "../../../model/schema";
import { getInstalledFibres } from "../../../model/spectrum";
import { formatNumber } from "../../../model/units";
import { getSpanGsnrDb } from "../../../optics/signal";
import type { LengthUnit } from "../../state/preferences";
import { DECIBELS } from "../../components/numberText";
import { createNumberColumn, createTextColumn, createBooleanColumn } from "../../components/grid/columns";
import { createBatchAdder, type Column } from "../../components/grid/table";
import { createAvailabilityColumns } from "../availability/availabilityColumns";
import { createEndpointColumns } from "./endpointColumns";
import { getRowIds, type ProjectTable } from "../../components/grid/projectTable";
import { renameEdges } from "../../../model/edits/renameEdges";

const SPAN_HELP = {
  gsnrDb: "Signal over noise after this span alone. A figure in brackets is computed from the line system.",
  fibres: "Lit already, and paid for.",
  maxFibres: "The most that a design may light, these included.",
  bandGhz: "Where it differs from the project's.",
};

export function createLengthColumn<Row extends { km?: number }>(unit: LengthUnit, help: string): Column<Row> {
  const getValue = ({ km }: Row): number | undefined => (km === undefined ? undefined : unit.fromKm(km));
  const renderCell = ({ km }: Row): string => (km === undefined ? "" : formatNumber(unit.fromKm(km), 1));
  return createNumberColumn<Row>(
    "km",
    { name: `Length (${unit.symbol})`, width: 110, help, getValue, renderCell, isRounded: true },
    { dimension: "length", factor: unit.toKm(1) },
  );
}

/** The columns that apply under the project's catalogue and spectrum settings. */
function createOpticalColumns(project: Project): Column<Span>[] {
  const gsnr = createNumberColumn<Span>("gsnrDb", { name: "GSNR (dB)", help: SPAN_HELP.gsnrDb }, DECIBELS);
  const gsnrColumn: Column<Span> = {
    ...gsnr,
    renderCell: (span: Span) => span.gsnrDb ?? `(${formatNumber(getSpanGsnrDb(project, span), 1)})`,
  };
  const spectrum = [
    createNumberColumn<Span>(
      "fibres",
      { name: "Fibre pairs", help: SPAN_HELP.fibres, renderCell: getInstalledFibres },
      { isInteger: true },
    ),
    createNumberColumn<Span>("maxFibres", { name: "Most pairs", help: SPAN_HELP.maxFibres }, { isInteger: true }),
    createNumberColumn<Span>("bandGhz", { name: "Band (GHz)", help: SPAN_HELP.bandGhz }, { isPositive: true }),
  ];
  return [...(hasOsnrLimits(project) ? [gsnrColumn] : []), ...(project.settings.spectrum ? spectrum : [])];
}

export function createSpanTable(project: Project, unit: LengthUnit): ProjectTable<Span> {
  const { nodes, spans } = project;
  return {
    noun: "span",
    kind: "span",
    importAs: { kind: "spans" },
    rows: spans,
    columns: [
      createTextColumn("id", { name: "Id", width: 230 }),
      ...createEndpointColumns<Span>(nodes),
      createLengthColumn(unit, "Clear it to estimate the length from the map."),
      createBooleanColumn("estimated", { name: "Estimated", help: "The length follows the ends' positions." }),
      ...createOpticalColumns(project),
      ...createAvailabilityColumns<Span>(project, "availability"),
    ],
    getRowId: (index) => spans[index].id,
    remove: (currentProject, indices) => removeRows(currentProject, { spans: getRowIds(spans, indices) }),
    writer: {
      add: createBatchAdder((currentProject, span) => addSpan(currentProject, span as Span)),
      update(currentProject, indices, getPatch) {
        const changed = updateSpans(currentProject, getRowIds(spans, indices), (span) => {
          const patch = getPatch(span);
          return "km" in patch && patch.km === undefined ? { ...patch, km: span.km, estimated: true } : patch;
        });
        const edited = indices.map((index) => spans[index]);
        return renameEdges(changed, "spans", edited, getPatch);
      },
    },
  };
}

/** Reuses the span table on a temporary project whose spans are the candidates, with no links or risk groups. */
export function createCandidateTable(project: Project, unit: LengthUnit): ProjectTable<Span> {
  const toCandidateProject = ({ candidateSpans = [], riskGroups, ...rest }: Project): Project => ({
    ...rest,
    spans: candidateSpans,
    links: [],
  });
  const mergeCandidates = (currentProject: Project, { spans }: Project): Project =>
    applyPatch(currentProject, { candidateSpans: spans.length > 0 ? spans : undefined });
  const { writer, remove, ...table } = createSpanTable(toCandidateProject(project), unit);
  return {
    ...table,
    noun: "candidate span",
    kind: undefined,
    importAs: { kind: "spans", edges: "candidates" },
    remove: (currentProject, indices) =>
      mergeCandidates(currentProject, remove(toCandidateProject(currentProject), indices)),
    writer: {
      add: (currentProject, rows) =>
        mergeCandidates(currentProject, writer!.add(toCandidateProject(currentProject), rows)),
      update: (currentProject, indices, getPatch) =>
        mergeCandidates(currentProject, writer!.update(toCandidateProject(currentProject), indices, getPatch)),
    },
  };
}
