import { hasCatalogue, hasOptics } from "../../model/catalogue";
import { toPairKey } from "../../model/collections";
import { EQUIPMENT_KINDS, getRouterNumber } from "../../model/equipment";
import {
  isInUse,
  listPricedEquipment,
  sumEquipmentLines,
  formatEquipmentLocation,
  type EquipmentLine,
} from "../../model/equipmentList";
import { createNames } from "../../model/names";
import type { Design, Project } from "../../model/schema";
import { formatNumber } from "../../model/units";
import { markup, type Content, type Markup } from "../../text/markup";
import { createMoneyFormatter, type MoneyFormatter } from "../../text/money";
import { formatItemNoun } from "../../text/phrases";
import { createNumericColumn, renderTable, type ReportColumn } from "./tables";

/** One table row. The total row has every line, and no `first`. */
interface Group {
  name: string;
  lines: EquipmentLine[];
  first?: EquipmentLine;
}

export function renderBillOfMaterials(project: Project, design: Design): Markup {
  const lines = listPricedEquipment(project, design).filter(isInUse);
  const [atSites, fibre] = [
    lines.filter(({ site }) => site !== undefined),
    lines.filter(({ site }) => site === undefined),
  ];
  return markup`${hasOptics(project) && markup`<h3>Bill of materials</h3>${renderItemTable(lines, createMoneyFormatter(project.settings))}`}
<h3>Equipment by site</h3>
<p>A tail ends one wavelength on a router. A regen renews one wavelength that has gone as far as it can.</p>
${renderSiteTable(project, atSites, fibre.length > 0 ? "Total at sites" : "Total")}
${renderFibreTable(project, fibre)}`;
}

function formatCount(value: number): string {
  return value === 0 ? "–" : formatNumber(value, 2);
}

function createSumColumn(
  heading: string,
  field: "installed" | "toBuy",
  kind?: EquipmentLine["kind"],
): ReportColumn<Group> {
  return createNumericColumn(heading, ({ lines }) => formatCount(sumEquipmentLines(lines, field, kind)));
}

function createCostColumn(money: MoneyFormatter): ReportColumn<Group> {
  return createNumericColumn("Cost", ({ lines }) =>
    sumEquipmentLines(lines, "cost") === 0 ? "–" : money(sumEquipmentLines(lines, "cost")),
  );
}

/** Undefined unless all the lines have one price. */
function formatUnitPrice(lines: readonly EquipmentLine[], money: MoneyFormatter): string | undefined {
  const [price, other] = new Set(lines.map((line) => line.price));
  return price !== undefined && other === undefined ? money(price) : undefined;
}

function groupEquipment(lines: EquipmentLine[], getKey: (line: EquipmentLine) => string, getName = getKey): Group[] {
  return Array.from(Map.groupBy(lines, getKey).values(), (groupLines) => ({
    name: getName(groupLines[0]),
    lines: groupLines,
    first: groupLines[0],
  })).sort((one, other) => one.name.localeCompare(other.name, "en", { numeric: true }));
}

function renderItemTable(lines: EquipmentLine[], money: MoneyFormatter): Markup {
  const getName = (line: EquipmentLine): string =>
    `${formatItemNoun(line)}s`.replace(/^./, (initial) => (line.transceiver ? initial : initial.toUpperCase()));
  const groups = groupEquipment(lines, getName);
  const isFibre = ({ first }: Group): number => Number(first?.kind === "fibres");
  return renderTable<Group>(
    [
      { heading: "Item", cell: ({ name }) => name },
      createNumericColumn("To buy", ({ lines: groupLines, first }) =>
        first ? formatCount(sumEquipmentLines(groupLines, "toBuy")) : "",
      ),
      createNumericColumn("Price each", ({ lines: groupLines, first }) =>
        first ? (formatUnitPrice(groupLines, money) ?? "by length") : "",
      ),
      createCostColumn(money),
    ],
    groups.sort((one, other) => isFibre(one) - isFibre(other)),
    { name: "Total", lines },
  );
}

function renderSiteTable(project: Project, lines: EquipmentLine[], totalName: string): Markup {
  const [names, money] = [createNames(project), createMoneyFormatter(project.settings)];
  const columns = EQUIPMENT_KINDS.flatMap((kind) => {
    const ofKind = lines.filter((line) => line.kind === kind);
    if (ofKind.length === 0) return [];
    const price = formatUnitPrice(ofKind, money);
    const bought = createSumColumn(`New ${kind}${price ? ` (${price} each)` : ""}`, "toBuy", kind);
    return sumEquipmentLines(ofKind, "installed") > 0
      ? [createSumColumn(`Installed ${kind}`, "installed", kind), bought]
      : [bought];
  });
  const formatTailsByRouter = ({ lines: groupLines, first }: Group): string =>
    (first ? groupLines : [])
      .flatMap(({ kind, place: location, total }) =>
        kind === "tails" ? `#${getRouterNumber(location)}: ${total}` : [],
      )
      .join(", ");
  return renderTable<Group>(
    [
      { heading: "Site", cell: ({ name }) => name },
      ...(hasCatalogue(project)
        ? [{ heading: "Transceiver", cell: ({ first }: Group) => first?.transceiver ?? "" }]
        : []),
      { heading: "All tails, by router", cell: formatTailsByRouter },
      ...columns,
      createCostColumn(money),
    ],
    groupEquipment(
      lines,
      ({ site, transceiver = "" }) => toPairKey(site!, transceiver),
      (line) => formatEquipmentLocation(line, names),
    ),
    { name: totalName, lines },
  );
}

function renderFibreTable(project: Project, lines: EquipmentLine[]): Content {
  if (lines.length === 0) return false;
  const [names, money] = [createNames(project), createMoneyFormatter(project.settings)];
  const columns = [
    { heading: "Span", cell: ({ name }: Group) => name },
    createSumColumn("Pairs lit already", "installed"),
    createSumColumn("New pairs", "toBuy"),
    createNumericColumn<Group>("Price each", ({ first }) => (first ? money(first.price) : "")),
    createCostColumn(money),
  ];
  const spans = groupEquipment(
    lines,
    ({ place: location }) => location,
    (line) => formatEquipmentLocation(line, names),
  );
  return markup`<h3>Fibre by span</h3>${renderTable(columns, spans, { name: "Total for fibre", lines })}`;
}
