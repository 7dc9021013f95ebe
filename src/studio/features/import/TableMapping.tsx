import type { ReactNode } from "react";
import { RECORD_KINDS, TABLE_KINDS, type TableKind } from "../../../io/draft/options";
import type { ImportedTableSummary } from "../../../io/draft/outcome";
import { FIELDS, OTHER_FIELDS } from "../../../io/records/fields";
import { formatCount } from "../../../text/phrases";
import type { ChoiceProps } from "./choices";

const KIND_LABELS: Record<TableKind, string> = {
  nodes: "Nodes",
  spans: "Fibre spans",
  links: "IP links",
  demands: "Demands",
  matrix: "Traffic matrix",
  loads: "Measured loads",
  ignore: "Leave out",
  settings: "Settings",
};

/** A table's first rows, with selectors for its kind and for each column's field. */
export function TableMapping({ table, choices, onChange }: { table: ImportedTableSummary } & ChoiceProps): ReactNode {
  const { source, kind, columns, sample, rows } = table;
  if (kind === "settings" || rows === 0) return null;
  const recordKind = kind && RECORD_KINDS[kind];
  const setKind = (newKind: TableKind): void =>
    onChange({ tables: [...(choices.tables ?? []), { table: source, kind: newKind }] });
  const setField = (heading: string, field: string): void => {
    const others = (choices.columns ?? []).filter(
      (column) => column.table !== source || column.field !== field || field === "ignore",
    );
    onChange({ columns: [...others, { table: source, heading, field }] });
  };
  return (
    <section className="import-table">
      <header>
        <h3>
          {source} <span className="muted">{formatCount(rows, "row")}</span>
        </h3>
        <select
          aria-label={`${source} holds`}
          value={kind ?? ""}
          onChange={({ target }) => setKind(target.value as TableKind)}
        >
          {!kind && <option value="">Choose what this holds</option>}
          {TABLE_KINDS.map((option) => (
            <option key={option} value={option}>
              {KIND_LABELS[option]}
            </option>
          ))}
        </select>
      </header>
      {kind !== "ignore" && (
        <div className="import-grid" role="group" aria-label={`First rows of ${source}`} tabIndex={0}>
          <table>
            <thead>
              <tr>
                {columns.map(({ heading, field }, index) => (
                  <th key={index}>
                    <span>{heading}</span>
                    {recordKind && (
                      <select
                        aria-label={`Read “${heading}” of ${source} as`}
                        className={field && "mapped"}
                        value={field ?? "ignore"}
                        onChange={({ target }) => setField(heading, target.value)}
                      >
                        <option value="ignore">Not used</option>
                        {FIELDS[recordKind]
                          .filter(({ name }) => name !== OTHER_FIELDS || name === field)
                          .map(({ name, label }) => (
                            <option key={name} value={name}>
                              {label}
                            </option>
                          ))}
                      </select>
                    )}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {sample.map((cells, row) => (
                <tr key={row}>
                  {columns.map(({ field }, index) => (
                    <td key={index} className={recordKind && !field ? "muted" : undefined}>
                      {cells[index]}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </section>
  );
}
