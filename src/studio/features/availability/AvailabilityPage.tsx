import type { ReactNode } from "react";
import type { Project } from "../../../model/schema";
import { AVAILABILITY_OPTIONS } from "../../../studies/availability/options";
import type { Availability } from "../../../studies/availability/results";
import {
  buildAvailabilityTables,
  describeAvailability,
  describeRates,
  describeSearch,
  type AvailabilityRow,
} from "../../../studies/availability/summary";
import { formatCount } from "../../../text/phrases";
import { applyFailure } from "../../state/results/itemFailures";
import { openDialog } from "../../state/dialog";
import { isRunning, useRuns } from "../../state/runs";
import { revealItems } from "../../state/selection";
import { useDrawableResult } from "../../state/resultStatus";
import { RESULT_KIND_BY_MODE, useView } from "../../state/view";
import { Button, LinkButton } from "../../components/Button";
import { CellTable } from "../../components/study/CellTable";
import { StudyFrame } from "../../components/study/StudyFrame";
import { PanelToolbar } from "../../components/PanelToolbar";
import { availabilityStudies } from "./availabilityStudies";
import { RatesDialog } from "./RatesDialog";

const MAX_ROWS = 20;

export function AvailabilityPage(): ReactNode {
  const kind = useView(({ mode }) => RESULT_KIND_BY_MODE[mode]);
  const hasResult = useDrawableResult(kind) !== undefined;
  const isSolving = useRuns((runs) => isRunning(runs[kind]));
  return (
    <>
      <PanelToolbar>
        <Button variant="quiet" onClick={() => openDialog(<RatesDialog />)}>
          Failure rates…
        </Button>
      </PanelToolbar>
      <StudyFrame
        key={kind}
        study={availabilityStudies[kind]}
        descriptors={AVAILABILITY_OPTIONS}
        startLabel="Find the availability"
        description={`Find how much of its traffic the ${kind} delivers in the long run, when failures overlap${kind === "design" ? " and wavelengths take minutes to move" : ""}.`}
        getUnmetPrecondition={() => (hasResult && !isSolving ? undefined : `It needs a finished ${kind}.`)}
      >
        {(availability, { project, isStale }) => <AvailabilityResults {...{ availability, project, isStale }} />}
      </StudyFrame>
    </>
  );
}

function AvailabilityResults(props: { availability: Availability; project: Project; isStale: boolean }): ReactNode {
  const { availability, project, isStale } = props;
  const renderLink = ({ failed, demand }: AvailabilityRow, name: string): ReactNode => {
    if (isStale || (!failed && demand === undefined)) return name;
    const showRow = (): void => (failed ? applyFailure(failed) : revealItems([{ kind: "demand", id: String(demand) }]));
    return <LinkButton onClick={showRow}>{name}</LinkButton>;
  };
  return (
    <>
      <p className="study-note">
        <b>{describeAvailability(availability)}</b>
      </p>
      <div className="side-by-side">
        {buildAvailabilityTables(project, availability).map(({ title, noun, cells, rows }) => (
          <div key={title}>
            <CellTable
              label={title}
              cells={cells.slice(0, 1 + MAX_ROWS)}
              renderName={(row, name) => renderLink(rows[row], name)}
            />
            {rows.length > MAX_ROWS && (
              <p className="study-note muted">
                The worst {MAX_ROWS} of {formatCount(rows.length, noun)}.
              </p>
            )}
          </div>
        ))}
      </div>
      <p className="study-note muted">
        {describeSearch(availability)} {describeRates(availability, project)}
      </p>
    </>
  );
}
