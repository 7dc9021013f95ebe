import type { ReactNode } from "react";
import type { Mode } from "../../../render/map/scene";
import { compareFigures } from "../../../render/report/comparison";
import type { ReportData } from "../../../render/report/reportData";
import { listAssumedInputs, formatAssumedSubjects } from "../../../studies/assumptions/assumedInputs";
import { useLengthUnit } from "../../state/preferences";
import { RESULT_KIND_BY_MODE } from "../../state/view";

interface FigureComparisonProps {
  mode: Mode;
  name: string;
  before: ReportData;
  after: ReportData;
}

const STYLES = { same: "muted", better: "badge good", worse: "badge warning" };

export function FigureComparison({ mode, name, before, after }: FigureComparisonProps): ReactNode {
  const rows = compareFigures(mode, before, after, useLengthUnit().format);
  const caveats = [before, after].flatMap(({ project }, index) => {
    const inputs = listAssumedInputs(project, RESULT_KIND_BY_MODE[mode]);
    return inputs.length > 0
      ? `${index === 0 ? name : "The present plan"} rests on ${formatAssumedSubjects(inputs)}.`
      : [];
  });
  return (
    <table className="data-table" aria-label="Figures compared">
      {caveats.length > 0 && <caption className="made-up">{caveats.join(" ")}</caption>}
      <thead>
        <tr>
          <th>Figure</th>
          <th className="numeric">{name}</th>
          <th className="numeric">Now</th>
          <th className="numeric">Change</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.label}>
            <th scope="row">{row.label}</th>
            <td className="numeric">{row.before}</td>
            <td className="numeric">{row.after}</td>
            <td className="numeric">
              {row.change && <span className={row.trend ? STYLES[row.trend] : "badge"}>{row.change}</span>}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
