import { create } from "zustand";
import type { NetworkItem } from "../../render/map/scene";
import type { RowSelection } from "../../model/edits/remove";
import { collectIds } from "../../model/edits/rows";
import type { Project } from "../../model/schema";

export type { NetworkItem };

interface SelectionState {
  items: NetworkItem[];
  /** A new array each time the map should bring some items into view. */
  revealed: NetworkItem[];
}

export const useSelection = create<SelectionState>(() => ({ items: [], revealed: [] }));

export function selectItems(items: NetworkItem[]): void {
  useSelection.setState({ items });
}

/** Selects `items`, and pans the map if they are outside the viewport. */
export function revealItems(items: NetworkItem[]): void {
  useSelection.setState({ items, revealed: [...items] });
}

export function toggleSelected(item: NetworkItem): void {
  const { items } = useSelection.getState();
  const others = items.filter(({ kind, id }) => kind !== item.kind || id !== item.id);
  selectItems(others.length < items.length ? others : [...items, item]);
}

export function getSelectedIds(kind: NetworkItem["kind"], items = useSelection.getState().items): string[] {
  return items.filter((item) => item.kind === kind).map(({ id }) => id);
}

export function getSelectedRows(): Required<RowSelection> {
  return {
    nodes: getSelectedIds("node"),
    spans: getSelectedIds("span"),
    links: getSelectedIds("link"),
    riskGroups: getSelectedIds("riskGroup"),
    demands: getSelectedIds("demand").map(Number),
  };
}

function filterExistingItems(items: NetworkItem[], project: Project, before: Project): NetworkItem[] {
  const existingIds: Partial<Record<NetworkItem["kind"], Set<string>>> = {
    node: collectIds(project.nodes),
    span: collectIds(project.spans),
    link: collectIds(project.links),
    riskGroup: collectIds(project.riskGroups),
  };
  // Demands are identified by index, so an insertion or a deletion shifts the later ones.
  const hasSameIndex = (index: number): boolean =>
    project.demands.length === before.demands.length || project.demands[index] === before.demands[index];
  return items.filter(({ kind, id }) =>
    kind === "demand" ? hasSameIndex(Number(id)) : (existingIds[kind]?.has(id) ?? true),
  );
}

export function pruneSelection(project: Project, before: Project): void {
  const { items } = useSelection.getState();
  if (items.length === 0) return;
  const remaining = filterExistingItems(items, project, before);
  if (remaining.length < items.length) selectItems(remaining);
}
