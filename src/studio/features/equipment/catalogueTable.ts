import { validateModeRow, listModeRows, setModeRows, type ModeRow } from "../../../model/edits/catalogue";
import type { Project } from "../../../model/schema";
import type { LengthUnit } from "../../state/preferences";
import { DECIBELS } from "../../components/numberText";
import { createNumberColumn, createTextColumn } from "../../components/grid/columns";
import type { Column } from "../../components/grid/table";
import type { ProjectTable } from "../../components/grid/projectTable";
import { createLengthColumn } from "../network/spanTable";

const HELP = {
  transceiver: "Rows with the same name are the modes of one transceiver. To rename it, select all of them first.",
  width: "The spectrum that one wavelength takes.",
  osnr: "The least that the receiver needs, in 0.1 nm. It needs the symbol rate.",
  reach: "The longest run between regens. A mode needs this, or an OSNR, or both.",
  price: "One price holds for all of a transceiver's modes.",
};

const POSITIVE = { isPositive: true };

export function createCatalogueTable(project: Project, unit: LengthUnit): ProjectTable<ModeRow> {
  const rows = listModeRows(project);
  const reach = createLengthColumn<{ km?: number }>(unit, HELP.reach);
  const reachColumn: Column<ModeRow> = {
    ...reach,
    field: "reachKm",
    name: `Reach (${unit.symbol})`,
    getValue: ({ reachKm: km }) => reach.getValue({ km }),
    renderCell: ({ reachKm: km }) => reach.renderCell!({ km }),
    parse: (text, context) => ({ reachKm: reach.parse!(text, context).km }),
  };
  return {
    noun: "mode",
    rows,
    columns: [
      createTextColumn("transceiver", { name: "Transceiver", width: 170, help: HELP.transceiver, isRequired: true }),
      createTextColumn("id", { name: "Mode", width: 110, isRequired: true }),
      createNumberColumn(
        "gbps",
        { name: "Rate (Gbps)", width: 110, isRequired: true },
        { ...POSITIVE, dimension: "rate" },
      ),
      createNumberColumn("widthGhz", { name: "Width (GHz)", width: 110, help: HELP.width, isRequired: true }, POSITIVE),
      createNumberColumn("gbaud", { name: "Symbol rate (GBd)", width: 150 }, POSITIVE),
      createNumberColumn("osnrDb", { name: "OSNR (dB)", help: HELP.osnr }, DECIBELS),
      reachColumn,
      createNumberColumn("tail", { name: "Tail price", help: HELP.price }),
      createNumberColumn("regen", { name: "Regen price", width: 120, help: HELP.price }),
    ],
    getRowId: String,
    remove: (currentProject, indices) =>
      setModeRows(
        currentProject,
        rows.map((row, index) => (indices.includes(index) ? undefined : row)),
      ),
    writer: {
      add: (currentProject, added) =>
        setModeRows(currentProject, [
          ...listModeRows(currentProject),
          ...Array.from(added, (row) => validateModeRow(row as ModeRow)),
        ]),
      update(currentProject, indices, getPatch) {
        const changed = [...rows];
        for (const index of indices) {
          const patch = getPatch(rows[index]);
          // A mode that moves to another transceiver inherits its prices.
          const { tail, regen } = rows.find(({ transceiver }) => transceiver === patch.transceiver) ?? rows[index];
          changed[index] = validateModeRow({ ...rows[index], tail, regen, ...patch });
        }
        return setModeRows(currentProject, changed);
      },
    },
  };
}
