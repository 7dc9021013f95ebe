import type { ReactNode } from "react";
import { compareMethods } from "../../../api/routing/compareMethods";
import { METHOD_LABELS } from "../../../model/routing";
import type { Project, Routing } from "../../../model/schema";
import { formatNumber } from "../../../model/units";
import { createFailureDescriber } from "../../../studies/failures/ranking";
import { hasCurrentDesignLinks } from "../../../studies/multilayer/designLinks";
import {
  COMPARISON_OPTIONS,
  type ComparisonOptions,
  type MethodComparison,
} from "../../../studies/comparison/methodComparison";
import { METHOD_HELP } from "../../../studies/routing/options";
import type { Peaks } from "../../../studies/comparison/peakBounds";
import { showRouting } from "../solve/methods";
import { stopSolve } from "../solve/solve";
import { getStudyMatrix } from "../../../routing/network/flows";
import { pool } from "../../state/pool";
import { useCurrentResult } from "../../state/resultStatus";
import { setMode, useView } from "../../state/view";
import { LinkButton } from "../../components/Button";
import { UtilizationBar } from "../../components/ValueBar";
import { defineStudy, toJobControls } from "../../components/study/study";
import { checkLinksAndDemands, StudyFrame } from "../../components/study/StudyFrame";
import { TimeLimit } from "./TimeLimit";

const comparisonStudy = defineStudy<ComparisonOptions, MethodComparison>(
  "routing",
  (project, options, context) =>
    compareMethods(
      pool,
      project,
      { ...options, matrix: getStudyMatrix(project, useView.getState().matrix) },
      toJobControls(context),
    ),
  ["redInputs", "shortestPathInputs", "failureSet"],
);

export function Methods(): ReactNode {
  return (
    <StudyFrame
      study={comparisonStudy}
      descriptors={COMPARISON_OPTIONS}
      startLabel="Route by every method"
      description="Set today's shortest paths beside tuned metrics, segment routing, Red and the best that any routing could do, normally and in the worst failure."
      getUnmetPrecondition={checkLinksAndDemands}
    >
      {(comparison, context) => <Comparison {...comparison} {...context} />}
    </StudyFrame>
  );
}

function Comparison({
  methods,
  failed,
  bound,
  matrix,
  project,
  isStale,
}: MethodComparison & { project: Project; isStale: boolean }): ReactNode {
  const currentRouting = useCurrentResult("routing");
  const describeFailure = createFailureDescriber(project);
  const peak = Math.max(...methods.map(({ worstUtilization }) => worstUtilization));
  const renderPeakCells = ({ maxUtilization, worstUtilization, worstFailure }: Peaks): ReactNode => (
    <>
      <td>
        <UtilizationBar utilization={maxUtilization} peak={peak} />
      </td>
      <td>
        <UtilizationBar utilization={worstUtilization} peak={peak} />
      </td>
      <td>{describeFailure(worstFailure).name}</td>
    </>
  );
  return (
    <>
      <table className="data-table" aria-label="Methods compared">
        <thead>
          <tr>
            <th>Method</th>
            <th className="bar-column">Peak load</th>
            <th className="bar-column">In the worst failure</th>
            <th>Worst failure</th>
            <th className="numeric" title="Links with new metrics, or pairs with waypoints">
              Changes
            </th>
            <td />
          </tr>
        </thead>
        <tbody>
          {methods.map(({ method, changes, routing, ...peaks }) => (
            <tr key={method}>
              <th scope="row" title={METHOD_HELP[method]}>
                {METHOD_LABELS[method]} {peaks.timedOut && <TimeLimit />}
              </th>
              {renderPeakCells(peaks)}
              <td className="numeric">{changes === undefined ? "–" : formatNumber(changes)}</td>
              <td className="numeric">
                {!isStale &&
                  (routing === currentRouting ? (
                    <span className="muted">On the map</span>
                  ) : (
                    <LinkButton onClick={() => void adoptRouting(routing)}>Use this</LinkButton>
                  ))}
              </td>
            </tr>
          ))}
          <tr>
            <th scope="row" title="The multicommodity bound: no routing peaks lower, however freely it splits traffic">
              Bound on any routing{" "}
              {bound.timedOut && <TimeLimit title="The proof ran out of time, so the true bound may be higher" />}
            </th>
            {renderPeakCells(bound)}
            <td colSpan={2} />
          </tr>
        </tbody>
      </table>
      <p className="study-note muted">
        {matrix && `For the matrix “${matrix}”. `}
        {hasCurrentDesignLinks(project)
          ? "Failures are those of the design, before any optical restoration."
          : "Failures are of any one link, span, router or risk group, after rerouting and, for Red, after relief."}
      </p>
      {failed.map(({ method, error }) => (
        <p key={method} className="callout warning">
          {METHOD_LABELS[method]} is left out. {error}
        </p>
      ))}
    </>
  );
}

async function adoptRouting(routing: Routing): Promise<void> {
  await stopSolve("routing");
  setMode("traffic");
  if (routing.matrix !== undefined) useView.setState({ matrix: routing.matrix });
  showRouting(routing);
}
