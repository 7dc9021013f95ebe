import { useMemo, type ReactNode } from "react";
import { getBundleId, isLoaded } from "../../../render/map/bundles";
import { sumBy } from "../../../model/collections";
import { getRouterNumber, getRouterSite } from "../../../model/equipment";
import { isNoFailure, findScenarioPlan } from "../../../model/failures";
import { isInternal } from "../../../model/ipLinks";
import { createNames } from "../../../model/names";
import { indexById } from "../../../model/project";
import type { IpLink, Project } from "../../../model/schema";
import { useDisplayedDesign } from "../../state/results/displayedDesign";
import { useFailureForMode } from "../../state/failure";
import { useInputs } from "../../state/inputs";
import { useLengthUnit, type LengthUnit } from "../../state/preferences";
import { revealItems, getSelectedIds, useSelection } from "../../state/selection";
import { useDrawableResult } from "../../state/resultStatus";
import { useView } from "../../state/view";
import { createResultColumn, createPercentColumn } from "../../components/grid/resultColumns";
import type { Table } from "../../components/grid/table";
import { TableView } from "../../components/grid/TableView";

/** The design's inter-site IP links, at the failure stage that the Design view displays. */
export function DesignedLinks(): ReactNode {
  const project = useInputs();
  const unit = useLengthUnit();
  const design = useDrawableResult("design");
  const matrix = useView((view) => view.matrix);
  const displayedLinks = useDisplayedDesign()?.links;
  const failure = useFailureForMode("design");
  const table = useMemo(() => {
    const links = displayedLinks ?? (design && findScenarioPlan(design, {}, matrix)?.links) ?? [];
    return createDesignedLinkTable(
      project,
      links.filter((link) => link.count > 0 && !isInternal(link)),
      unit,
    );
  }, [project, design, matrix, displayedLinks, unit]);
  const items = useSelection((selection) => selection.items);
  const selected = useMemo(() => {
    const ids = new Set(getSelectedIds("ipLink", items));
    return new Set([...table.rows.keys()].filter((index) => ids.has(getBundleId(table.rows[index]))));
  }, [items, table]);
  const selectRows = (indices: number[]): void => {
    const ids = new Set(indices.map((index) => getBundleId(table.rows[index])));
    revealItems([...ids].map((id) => ({ kind: "ipLink", id })));
  };
  return (
    <TableView
      label="Designed links"
      table={table}
      selected={selected}
      onSelect={selectRows}
      empty="Solve to see the IP links of the design. Links that you enter yourself are in the Traffic view."
    >
      {displayedLinks && !isNoFailure(failure) && <span className="muted">In this failure</span>}
    </TableView>
  );
}

function createDesignedLinkTable(project: Project, rows: IpLink[], unit: LengthUnit): Table<IpLink> {
  const names = createNames(project);
  const spans = indexById(project.spans);
  const formatRouter = (router: string): string => `${names.node(getRouterSite(router))} #${getRouterNumber(router)}`;
  return {
    noun: "link",
    rows,
    columns: [
      { name: "A", width: 160, getValue: ({ a }) => formatRouter(a) },
      { name: "B", width: 160, getValue: ({ b }) => formatRouter(b) },
      createResultColumn({ name: "Wavelengths", width: 110 }, ({ count }) => count),
      createResultColumn({ name: "Capacity (Gbps)", width: 130 }, (link) =>
        isLoaded(link) ? link.capacityGbps : undefined,
      ),
      createPercentColumn({ name: "Load", width: 80, help: "In the fuller direction." }, (link) =>
        isLoaded(link) ? Math.max(link.forwardGbps, link.reverseGbps) / link.capacityGbps : undefined,
      ),
      createResultColumn({ name: `Length (${unit.symbol})`, width: 110 }, (link) =>
        unit.fromKm(sumBy(link.spans, (id) => spans.get(id)?.km ?? 0)),
      ),
      { name: "Regens at", width: 180, getValue: ({ regens }) => regens.map((id) => names.node(id)).join(", ") },
      { name: "Fibre", width: 480, getValue: (link) => link.spans.map((id) => names.span(id)).join(", ") },
    ],
  };
}
