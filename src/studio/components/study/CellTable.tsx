import type { ReactNode } from "react";

interface CellTableProps {
  label: string;
  /** The first row holds the headings. All columns but the first are numeric. */
  cells: string[][];
  /** Render a row's header cell, and an extra cell at its end. */
  renderName?(row: number, name: string): ReactNode;
  renderActions?(row: number): ReactNode;
}

/** Renders the text cells that the command line and the report also use. */
export function CellTable({ label, cells: [headings, ...rows], renderName, renderActions }: CellTableProps): ReactNode {
  return (
    <table className="data-table" aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading, column) => (
            <th key={heading} className={column > 0 ? "numeric" : undefined}>
              {heading}
            </th>
          ))}
          {renderActions && <td />}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...values], row) => (
          <tr key={row}>
            <th scope="row">{renderName?.(row, name) ?? name}</th>
            {values.map((value, column) => (
              <td key={column} className="numeric">
                {value}
              </td>
            ))}
            {renderActions && <td className="numeric">{renderActions(row)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
