import type { ReactNode } from "react";
import { formatFraction } from "../../../text/resultFigures";
import { formatNumber } from "../../../model/units";
import { LinkButton } from "../Button";
import { UtilizationBar } from "../ValueBar";
import type { Column } from "./table";

type ColumnOptions<Row> = Pick<Column<Row>, "name" | "width" | "help">;
type NumberAccessor<Row> = (row: Row) => number | undefined;

export function createResultColumn<Row>(
  options: ColumnOptions<Row>,
  accessor: NumberAccessor<Row>,
  decimals = 0,
): Column<Row> {
  return {
    ...options,
    isNumeric: true,
    getValue: accessor,
    renderCell: (row) => mapDefined(accessor(row), (number) => formatNumber(number, decimals)),
  };
}

/** The column's value is in percent, so that filter terms use the displayed unit. */
export function createPercentColumn<Row>(
  options: ColumnOptions<Row>,
  accessor: NumberAccessor<Row>,
  renderCell: (fraction: number) => ReactNode = formatFraction,
): Column<Row> {
  const getValue = (row: Row): number | undefined =>
    mapDefined(accessor(row), (fraction) => Number((100 * fraction).toFixed(4)));
  return { ...options, isNumeric: true, getValue, renderCell: (row) => mapDefined(accessor(row), renderCell) };
}

export function createUtilizationColumn<Row>(
  options: ColumnOptions<Row>,
  accessor: NumberAccessor<Row>,
  peak = 1,
): Column<Row> {
  return createPercentColumn(options, accessor, (utilization) => (
    <UtilizationBar utilization={utilization} peak={peak} />
  ));
}

/** Renders each cell as a link. It is not a tab stop: keyboard users have the table's `onOpen`. */
export function createHyperlinkColumn<Row>(
  options: ColumnOptions<Row>,
  accessor: (row: Row) => string | undefined,
  onClick: (row: Row) => void,
): Column<Row> {
  const renderCell = (row: Row): ReactNode =>
    accessor(row) && (
      <LinkButton tabIndex={-1} onClick={() => onClick(row)}>
        {accessor(row)}
      </LinkButton>
    );
  return { ...options, getValue: accessor, renderCell };
}

function mapDefined<Result>(number: number | undefined, transform: (number: number) => Result): Result | undefined {
  return number === undefined ? undefined : transform(number);
}
