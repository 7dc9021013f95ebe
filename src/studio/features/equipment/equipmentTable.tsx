import { hasCatalogue } from "../../../model/catalogue";
import { setInstalled } from "../../../model/edits/installed";
import { getRouterNumber } from "../../../model/equipment";
import { sumEquipmentLines, formatEquipmentLocation, type EquipmentLine } from "../../../model/equipmentList";
import { InputError } from "../../../model/errors";
import { createNames } from "../../../model/names";
import type { Project } from "../../../model/schema";
import { createMoneyFormatter } from "../../../text/money";
import { ValueBar } from "../../components/ValueBar";
import { createNumberColumn } from "../../components/grid/columns";
import { createResultColumn } from "../../components/grid/resultColumns";
import type { Column, Table } from "../../components/grid/table";

export const EQUIPMENT_LABELS = { tails: "Tails", regens: "Regens", ports: "Ports", fibres: "Fibre pairs" };
const HELP = {
  item: "A tail is a router port and its transponder, ending one wavelength. A regen renews one wavelength that has gone too far. A port joins two routers of one site.",
  installed: "Already paid for, so a design uses it at no cost. Type or paste here.",
};

const TRANSCEIVER_COLUMN: Column<EquipmentLine> = {
  name: "Transceiver",
  width: 160,
  getValue: ({ transceiver }) => transceiver,
};

/** Unless `isDesigned`, only the installed counts and prices are shown. */
export function createEquipmentTable(
  project: Project,
  rows: EquipmentLine[],
  isDesigned: boolean,
): Table<EquipmentLine> {
  const createDesignAccessor = (field: "total" | "toBuy" | "cost") => (line: EquipmentLine) =>
    isDesigned ? line[field] : undefined;
  const money = createMoneyFormatter(project.settings);
  return {
    noun: "line",
    rows,
    columns: [
      createLocationColumn(project),
      { name: "Item", width: 100, help: HELP.item, getValue: ({ kind }) => EQUIPMENT_LABELS[kind] },
      ...(hasCatalogue(project) ? [TRANSCEIVER_COLUMN] : []),
      createResultColumn({ name: "Router", width: 80 }, ({ kind, place: location }) =>
        kind === "regens" || kind === "fibres" ? undefined : getRouterNumber(location),
      ),
      createResultColumn({ name: "In the design", width: 120 }, createDesignAccessor("total")),
      createNumberColumn("installed", { name: "Installed", width: 95, help: HELP.installed }, { isInteger: true }),
      createResultColumn({ name: "To buy", width: 85 }, createDesignAccessor("toBuy")),
      {
        ...createResultColumn({ name: "Price each", width: 110 }, ({ price }) => price),
        renderCell: ({ price }) => money(price),
      },
      createCostColumn(project, rows, createDesignAccessor("cost")),
    ],
    writer: {
      update: (currentProject, indices, getPatch) =>
        indices.reduce((changed, index) => {
          const line = rows[index];
          const { installed = 0 } = { ...line, ...getPatch(line) };
          return installed === line.installed ? changed : setInstalled(changed, line, installed);
        }, currentProject),
      add() {
        throw new InputError("The block runs past the end of the list");
      },
    },
  };
}

export function listEquipmentKinds(lines: readonly EquipmentLine[]): EquipmentLine["kind"][] {
  return (Object.keys(EQUIPMENT_LABELS) as EquipmentLine["kind"][]).filter((kind) =>
    lines.some((line) => line.kind === kind),
  );
}

/** Purchases and subtotals per site or span. Each row is the first line of its group. */
export function createSubtotalTable(project: Project, lines: EquipmentLine[]): Table<EquipmentLine> {
  const linesByLocation = Map.groupBy(lines, ({ site, place: location }) =>
    site === undefined ? `span ${location}` : `site ${site}`,
  );
  const linesByRow = new Map([...linesByLocation.values()].map((group) => [group[0], group]));
  const rows = [...linesByRow.keys()];
  const createPurchaseColumn = (kind: EquipmentLine["kind"]): Column<EquipmentLine> =>
    createResultColumn({ name: `${EQUIPMENT_LABELS[kind]} to buy`, width: 140 }, (row) =>
      sumEquipmentLines(linesByRow.get(row)!, "toBuy", kind),
    );
  const subtotal = createCostColumn(project, rows, (row) => sumEquipmentLines(linesByRow.get(row)!, "cost"));
  return {
    noun: "place",
    rows,
    columns: [
      createLocationColumn(project),
      ...listEquipmentKinds(lines).map(createPurchaseColumn),
      { ...subtotal, name: "Subtotal" },
    ],
  };
}

function createLocationColumn(project: Project): Column<EquipmentLine> {
  const names = createNames(project);
  return {
    name: project.settings.spectrum ? "Site or span" : "Site",
    width: 170,
    getValue: (line) => formatEquipmentLocation(line, names),
  };
}

function createCostColumn(
  { settings }: Project,
  rows: EquipmentLine[],
  getCost: (line: EquipmentLine) => number | undefined,
): Column<EquipmentLine> {
  const money = createMoneyFormatter(settings);
  const maxCost = rows.reduce((max, line) => Math.max(max, getCost(line) ?? 0), 0) || 1;
  return {
    ...createResultColumn({ name: "Cost", width: 190 }, getCost),
    renderCell(line) {
      const cost = getCost(line);
      return cost !== undefined && <ValueBar fraction={cost / maxCost}>{money(cost)}</ValueBar>;
    },
  };
}
