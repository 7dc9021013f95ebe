import type { ReactNode } from "react";
import { writeCsv } from "../../../io/writers/csv";
import { buildAugmentsTable } from "../../../io/writers/routingTables";
import { isNoFailure } from "../../../model/failures";
import type { Project } from "../../../model/schema";
import { formatGbps } from "../../../model/units";
import { AUGMENT_OPTIONS } from "../../../studies/augment/options";
import type { AugmentPlan } from "../../../studies/augment/results";
import { withAugments } from "../../../studies/augment/withAugments";
import { summarizeAugments } from "../../../studies/augment/summary";
import { BOTTLENECK_LABELS, formatDueYear } from "../../../studies/augment/summary";
import { FailureLink, ItemLink } from "../../components/links";
import { notify } from "../../state/notices";
import { editProject } from "../../state/project";
import { useCurrentResult } from "../../state/resultStatus";
import { Button, LinkButton } from "../../components/Button";
import { downloadFile } from "../../components/download";
import { UtilizationBar } from "../../components/ValueBar";
import { StudyFrame } from "../../components/study/StudyFrame";
import { augmentStudy } from "./augmentStudy";

export function Augments(): ReactNode {
  const isRouted = useCurrentResult("routing") !== undefined;
  return (
    <StudyFrame
      study={augmentStudy}
      descriptors={AUGMENT_OPTIONS}
      startLabel="Find links to enlarge"
      description="Find the capacity that keeps every link within a ceiling, after rerouting in any one failure too. Options set the ceiling, the step and the growth of traffic."
      getUnmetPrecondition={() => (isRouted ? undefined : "It needs a current routing: solve in the Traffic view.")}
    >
      {(plan, context) => <AugmentTable plan={plan} {...context} />}
    </StudyFrame>
  );
}

function AugmentTable({
  plan,
  project,
  isStale,
}: {
  plan: AugmentPlan;
  project: Project;
  isStale: boolean;
}): ReactNode {
  const { augments, years } = plan;
  const summary = summarizeAugments(project, plan);
  if (augments.length === 0) return <p className="empty-state">{summary}</p>;
  const peak = Math.max(...augments.map(({ utilization }) => utilization));
  const saveCsv = (): void => downloadFile("-augments.csv", writeCsv(buildAugmentsTable(project, plan)), "text/csv");
  return (
    <>
      <div className="study-summary">
        <p>{summary}</p>
        <Button variant="quiet" onClick={saveCsv}>
          Export the list
        </Button>
        <Button variant="primary" disabled={isStale} onClick={() => applyAugments(plan, years)}>
          Enlarge these links
        </Button>
      </div>
      <table className="data-table" aria-label="Links to enlarge">
        <thead>
          <tr>
            <th>Link</th>
            {years > 0 && <th>Due</th>}
            <th className="numeric">Add</th>
            <th className="bar-column">Load without it</th>
            <th>Driven by</th>
            <th title="Whether the best of all routings would need this capacity too">Cure</th>
            {years > 0 && <td />}
          </tr>
        </thead>
        <tbody>
          {augments.map(({ link, member, year, addedGbps, utilization, failed, matrix, cure }, row) => (
            <tr key={row}>
              <th scope="row">
                <ItemLink kind="link" id={link} />
                {member && `, beside ${member}`}
              </th>
              {years > 0 && <td>{formatDueYear(year)}</td>}
              <td className="numeric">{formatGbps(addedGbps)}</td>
              <td>
                <UtilizationBar utilization={utilization} peak={peak} />
              </td>
              <td>
                {isNoFailure(failed) ? "Normal traffic" : <FailureLink failure={failed} matrix={matrix} />}
                {matrix && ` (${matrix})`}
              </td>
              <td>{BOTTLENECK_LABELS[cure]}</td>
              {years > 0 && (
                <td className="numeric">
                  {!isStale && augments[row + 1]?.year !== year && (
                    <LinkButton onClick={() => applyAugments(plan, year)}>Enlarge up to here</LinkButton>
                  )}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function applyAugments(plan: AugmentPlan, lastYear: number): void {
  if (editProject("Enlarge links", (project) => withAugments(project, plan, lastYear)))
    notify("The links are enlarged, and traffic keeps its routing. Undo takes that back.");
}
