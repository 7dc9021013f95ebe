import { useMemo } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { getOpenFamilyId, getOpenRecordId, saveNow } from "../../features/storage/autosave";
import { useProjectStore } from "../../state/project";
import { addRow } from "./cellEdits";
import type { Table } from "./table";

/** Typed text by field name, since a table's columns vary with the project. */
type DraftFields = Record<string, string>;

/** The text of a table's draft row. It is persisted across page changes and reloads. */
export interface RowDraft {
  /** By column index. */
  cells: string[];
  setCell(columnIndex: number, text: string): void;
  clear(): void;
  /** Adds the row and returns true. An invalid row is reported, and remains a draft. */
  commit(): boolean;
}

const useDrafts = create<{ drafts: Record<string, DraftFields | undefined> }>()(
  persist(() => ({ drafts: {} }), { name: "fenway.rowDrafts", version: 1 }),
);

function storeDraft(key: string, fields: DraftFields | undefined): void {
  try {
    useDrafts.setState(({ drafts }) => ({ drafts: { ...drafts, [key]: fields } }));
  } catch {
    // localStorage is full or blocked. The draft is still in memory.
  }
}

export function useRowDraft<Row>(label: string, table: Table<Row>): RowDraft {
  // The family changes only when another project opens.
  useProjectStore(({ origin }) => origin);
  const key = `${getOpenFamilyId()}/${label}`;
  const { columns } = table;
  const fields = useDrafts(({ drafts }) => drafts[key]);
  const cells = useMemo(() => toCells(columns, fields), [columns, fields]);
  // Reads the store and not `fields`: an editor can commit in the same event, before the next render.
  const getFields = (): DraftFields | undefined => useDrafts.getState().drafts[key];
  return {
    cells,
    setCell(columnIndex, text) {
      const { field } = columns[columnIndex];
      if (field === undefined) return;
      storeDraft(key, { ...getFields(), [field]: text.trim() });
      // An unedited example is not stored, and would have another family after a reload.
      if (getOpenRecordId() === undefined) void saveNow();
    },
    clear: () => storeDraft(key, undefined),
    commit() {
      const latestCells = toCells(columns, getFields());
      const isAdded = latestCells.some(Boolean) && addRow(table, latestCells);
      if (isAdded) storeDraft(key, undefined);
      return isAdded;
    },
  };
}

function toCells(columns: readonly { field?: string }[], fields: DraftFields = {}): string[] {
  return columns.map(({ field }) => (field && fields[field]) ?? "");
}
