import { useMemo, useState, type ReactNode } from "react";
import { getItemKey, type NetworkItem } from "../../../render/map/scene";
import { installDesign } from "../../../model/edits/installed";
import { isInUse, listPricedEquipment, sumEquipmentLines, type EquipmentLine } from "../../../model/equipmentList";
import { formatNumber } from "../../../model/units";
import { createMoneyFormatter } from "../../../text/money";
import { InputCaveats } from "../result/InputCaveats";
import { PurchaseReasons } from "./PurchaseReasons";
import { useInputs } from "../../state/inputs";
import { editProject, useProjectStore } from "../../state/project";
import { revealItems, useSelection } from "../../state/selection";
import { useDrawableResult, useResultStatuses } from "../../state/resultStatus";
import { Button } from "../../components/Button";
import { SegmentedControl } from "../../components/SegmentedControl";
import { TableView } from "../../components/grid/TableView";
import { CurrencySelect } from "./CurrencySelect";
import { createEquipmentTable, EQUIPMENT_LABELS, listEquipmentKinds, createSubtotalTable } from "./equipmentTable";

const SCOPES = [
  ["used", "In use"],
  ["sites", "By site", "What to buy at each site, with its subtotal"],
  ["all", "Everywhere", "Every router and site, for entering what is installed"],
] as const;

const NO_DESIGN_MESSAGES = {
  none: "Enter what is already installed, then solve to see what to buy.",
  checking: "Checking the design…",
  current: "",
  stale: "The design is out of date. Solve again to see what to buy.",
  invalid: "The design failed its check. Solve again to see what to buy.",
};

export function EquipmentPanel(): ReactNode {
  const project = useInputs();
  // An edit here makes the design stale. Its rows stay visible, so that the user can continue editing them.
  const design = useProjectStore((state) => state.project.design);
  const isDesigned = useDrawableResult("design") !== undefined;
  const { status } = useResultStatuses((resultStatuses) => resultStatuses.design);
  const [selectedScope, setScope] = useState<(typeof SCOPES)[number][0]>("used");
  const scopes = SCOPES.filter(([choice]) => isDesigned || choice !== "sites");
  const scope = isDesigned || selectedScope !== "sites" ? selectedScope : "used";
  const lines = useMemo(() => listPricedEquipment(project, design), [project, design]);
  const table = useMemo(() => {
    const visibleLines = design && scope !== "all" ? lines.filter(isInUse) : lines;
    return scope === "sites"
      ? createSubtotalTable(project, visibleLines)
      : createEquipmentTable(project, visibleLines, isDesigned);
  }, [project, design, lines, scope, isDesigned]);
  const { rows } = table;
  const items = useSelection((selection) => selection.items);
  const [local, setLocal] = useState({ items, scope, indices: [] as number[] });
  const selected = useMemo(() => {
    if (items === local.items && scope === local.scope && items.length > 0) return new Set(local.indices);
    const keys = new Set(items.map(getItemKey));
    return new Set([...rows.keys()].filter((index) => keys.has(getItemKey(getLocationItem(rows[index])))));
  }, [items, local, rows, scope]);
  const selectLines = (indices: number[]): void => {
    const all = indices.map((index) => getLocationItem(rows[index]));
    const locations = [...new Map(all.map((item) => [getItemKey(item), item])).values()];
    revealItems(locations);
    setLocal({ items: locations, scope, indices });
  };
  const selectedLine = selected.size === 1 ? rows[[...selected][0]] : undefined;
  return (
    <div className="with-footer">
      <TableView
        key={scope}
        label="Equipment"
        table={table}
        selected={selected}
        onSelect={selectLines}
        empty="No equipment yet. Draw a network and solve it."
      >
        {isDesigned && <InputCaveats kind="design" isCompact />}
        <CurrencySelect />
      </TableView>
      {isDesigned && selectedLine && selectedLine.kind !== "ports" && (
        <div className="footnote" role="note" aria-label="Why">
          <PurchaseReasons {...selectedLine} place={selectedLine.site ?? selectedLine.place} />
        </div>
      )}
      <div className="footer">
        {design && <SegmentedControl label="Lines to show" value={scope} options={scopes} onChange={setScope} />}
        {isDesigned ? <Totals lines={lines} /> : <span className="muted">{NO_DESIGN_MESSAGES[status]}</span>}
      </div>
    </div>
  );
}

function getLocationItem({ site, place: location }: EquipmentLine): NetworkItem {
  return site === undefined ? { kind: "span", id: location } : { kind: "node", id: site };
}

function Totals({ lines }: { lines: readonly EquipmentLine[] }): ReactNode {
  const markInstalled = (): boolean =>
    editProject("Mark the design as installed", (project) => installDesign(project, project.design!));
  const money = createMoneyFormatter(useInputs().settings);
  return (
    <>
      {listEquipmentKinds(lines).map((kind) => (
        <span key={kind}>
          <span className="muted">{EQUIPMENT_LABELS[kind]} </span>
          <b>{formatNumber(sumEquipmentLines(lines, "toBuy", kind))}</b> new,{" "}
          {formatNumber(sumEquipmentLines(lines, "installed", kind))} installed
        </span>
      ))}
      <span>
        <span className="muted">Total cost </span>
        <b>{money(sumEquipmentLines(lines, "cost"))}</b>
      </span>
      <Button
        variant="quiet"
        disabled={sumEquipmentLines(lines, "toBuy") === 0}
        title="The next design builds on this one"
        onClick={markInstalled}
      >
        Mark all as installed
      </Button>
    </>
  );
}
