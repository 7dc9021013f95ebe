import { useMemo, type ReactNode } from "react";
import { listUsedClasses } from "../../../studies/failures/classDelivery";
import { formatFraction } from "../../../text/resultFigures";
import { FRACTION_TOLERANCE } from "../../../text/resultFigures";
import { useTimeline } from "../../state/results/timeline";
import { useProject } from "../../state/project";
import { Section } from "../../components/panelLayout";

/** Each class's delivered fraction at each stage, compared with its `survivingShare`. */
export function ClassDelivery(): ReactNode {
  const project = useProject();
  const classes = useMemo(() => listUsedClasses(project), [project]);
  const stages = useTimeline();
  if (classes.length === 0) return null;
  return (
    <Section title="Delivery by class">
      <table className="by-class">
        <thead>
          <tr>
            <th scope="col">Class</th>
            {stages.map(({ name, label }) => (
              <th key={name} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {classes.map(({ id, name, survivingShare }) => (
            <tr key={id ?? ""}>
              <th scope="row">
                {name} <small>owed {formatFraction(survivingShare)}</small>
              </th>
              {stages.map(({ name: stage, metrics: figures }) => {
                const deliveredFraction = figures?.getClassFraction(id);
                return (
                  <td
                    key={stage}
                    className={(deliveredFraction ?? 1) < survivingShare - FRACTION_TOLERANCE ? "bad" : undefined}
                  >
                    {deliveredFraction !== undefined ? formatFraction(deliveredFraction) : figures ? "–" : "…"}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}
