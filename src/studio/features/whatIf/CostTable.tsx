import type { ReactNode } from "react";
import type { Difference } from "../../../studies/whatIf/difference";
import type { CostSummary } from "../../../studies/whatIf/study";
import { describeBound, describeExposure, describeRange } from "../../../studies/whatIf/summary";
import { formatNumber } from "../../../model/units";
import { useMoney } from "../../components/formatting";

export function CostHeadings(): ReactNode {
  return (
    <>
      <th className="numeric">Cost</th>
      <th title="What the search has proven about the cheapest design">Bound</th>
      <th title="Traffic that no equipment could protect, and that is not paid for">At risk</th>
    </>
  );
}

export function CostCells({ costSummary }: { costSummary: CostSummary }): ReactNode {
  const money = useMoney();
  return (
    <>
      <td className="numeric">{money(costSummary.cost)}</td>
      <td className="muted">{describeBound(costSummary, money)}</td>
      <td className={costSummary.harmfulFailures > 0 ? undefined : "muted"}>{describeExposure(costSummary)}</td>
    </>
  );
}

export function CostTable({
  label,
  heading,
  rows,
}: {
  label: string;
  heading: string;
  rows: (CostSummary & { label: string; extra?: Difference })[];
}): ReactNode {
  const money = useMoney();
  const showsFibres = rows.some(({ addedFibres }) => addedFibres !== undefined);
  const showsExtra = rows.some(({ extra }) => extra);
  return (
    <table className="data-table" aria-label={label}>
      <thead>
        <tr>
          <th>{heading}</th>
          <th className="numeric">Tails</th>
          <th className="numeric">Regens</th>
          {showsFibres && <th className="numeric">More fibre pairs</th>}
          <CostHeadings />
          {showsExtra && (
            <>
              <th className="numeric">Costs more</th>
              <th title="Where the difference between the two cheapest designs lies">Proven</th>
            </>
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            <th scope="row">{row.label}</th>
            <td className="numeric">{formatNumber(row.tails)}</td>
            <td className="numeric">{formatNumber(row.regens)}</td>
            {showsFibres && <td className="numeric">{formatNumber(row.addedFibres ?? 0)}</td>}
            <CostCells costSummary={row} />
            {showsExtra && (
              <>
                <td className="numeric">{row.extra && <b>{money(row.extra.found)}</b>}</td>
                <td>{row.extra && describeRange(row.extra, money)}</td>
              </>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
