import { useEffect, useState, type ReactNode } from "react";
import { explainEmptyResult } from "../../../text/emptyResult";
import type { ResultKind } from "../../../model/inputsHash";
import { formatNumber } from "../../../model/units";
import { describeWideGap } from "../../../text/wideGap";
import { CommandButton } from "../../shell/commands/CommandButton";
import { useProject, useProjectStore } from "../../state/project";
import { isRunning, useRuns, type SolveRun } from "../../state/runs";
import { getInputsHash, useDrawableResult, useResultStatuses, type ResultStatus } from "../../state/resultStatus";
import { RESULT_KIND_BY_MODE, useView } from "../../state/view";
import { useMoney } from "../../components/formatting";
import { RowList } from "../../components/panelLayout";
import { SolveChecklist } from "./SolveChecklist";
import { ConvergenceChart } from "./ConvergenceChart";
import { DesignMetrics } from "./DesignMetrics";
import { InputCaveats } from "./InputCaveats";
import { MethodPicker } from "../routing/MethodPicker";
import { RoutingMetrics } from "./RoutingMetrics";
import { ResultBadge } from "./ResultBadge";

const TERMINATION_LABELS: Record<NonNullable<SolveRun["ending"]>, string> = {
  optimal: "Proven optimal in",
  "within-gap": "Reached the target gap in",
  "time-limit": "Hit the time limit at",
  stopped: "Stopped after",
  finished: "Finished in",
  "too-full": "Found the spectrum too full in",
  failed: "Failed after",
};

/** The result summary at the top of the side panel. It is compact while a selection or failure is displayed. */
export function ResultSummary({ isCompact }: { isCompact: boolean }): ReactNode {
  const kind = RESULT_KIND_BY_MODE[useView((view) => view.mode)];
  const project = useProject();
  const resultStatus = useResultStatuses((resultStatuses) => resultStatuses[kind]);
  const latestRun = useRuns((runs) => runs[kind]);
  const run = latestRun?.inputsHash === getInputsHash(project, kind, latestRun?.method) ? latestRun : undefined;
  const isDue = useRuns(({ replan }) => replan.isScheduled === true && kind === "design");
  const isSolving = isRunning(run) || isDue;
  const hasResult = useDrawableResult(kind) !== undefined;
  const idleReason = hasResult && !isSolving && explainEmptyResult(project, kind);
  const isPrecomputed = useProjectStore(({ origin }) => origin.kind === "example") && kind === "design" && !latestRun;
  const advice = kind === "design" && run?.ending === "time-limit" && project.design && describeWideGap(project.design);
  const Metrics = kind === "design" ? DesignMetrics : RoutingMetrics;
  return (
    <section className="answer" aria-label="Result">
      <header>
        <h2>{kind === "design" ? "Design" : "Routing"}</h2>
        {kind === "routing" && <MethodPicker />}
        <ResultBadge kind={kind} isSolving={isSolving} />
      </header>
      {run?.error && (
        <p className="callout danger" role="alert">
          {run.error}
        </p>
      )}
      {idleReason && <p className="callout">{idleReason}.</p>}
      {(hasResult || isSolving) && (
        <Metrics run={run} isCompact={isCompact}>
          <InputCaveats kind={kind} isCompact={isCompact} />
          {run && !isCompact && (kind === "design" || run.method === "red") && (
            <ConvergenceChart run={run} quantity={kind === "design" ? "Cost" : "Delay cost"} />
          )}
          {!run && !isCompact && isPrecomputed && <p className="run-line">Solved and verified beforehand.</p>}
          {run && !idleReason && (isSolving || !isCompact) && <RunProgress run={run} />}
          {advice && !isCompact && <p className="callout warning">{advice}</p>}
        </Metrics>
      )}
      {!isSolving && !hasResult && <NoResult kind={kind} resultStatus={resultStatus} run={run} isCompact={isCompact} />}
    </section>
  );
}

function NoResult({
  kind,
  resultStatus,
  run,
  isCompact,
}: {
  kind: ResultKind;
  resultStatus: ResultStatus;
  run?: SolveRun;
  isCompact: boolean;
}): ReactNode {
  const money = useMoney();
  const { design } = useProject();
  const wasSlow = useRuns(({ replan }) => replan.wasSlow === true && kind === "design");
  if (resultStatus.status === "checking")
    return <p className="muted">The verifier is checking the saved {kind}. It appears once it has passed.</p>;
  if (resultStatus.status === "none") {
    return (
      <>
        {run?.ending === "stopped" && <p className="callout">Stopped before the first {kind} was found.</p>}
        <SolveChecklist kind={kind} isCompact={isCompact} />
      </>
    );
  }
  return (
    <>
      {resultStatus.status === "stale" ? (
        <p className="callout warning">
          The network has changed since this {kind} was found
          {kind === "design" && ` at a cost of ${money(design!.cost)}`}.
          {wasSlow && " That solve was slow, so it is not repeated unasked."}
        </p>
      ) : (
        <div className="callout danger">
          <p>
            This {kind} fails the verifier{kind === "design" && `. It costs ${money(design!.cost)}`}:
          </p>
          <RowList of={resultStatus.violations}>{(violation) => violation}</RowList>
        </div>
      )}
      <CommandButton command="solve">Solve again</CommandButton>
    </>
  );
}

function RunProgress({ run }: { run: SolveRun }): ReactNode {
  const [nowMs, setNowMs] = useState(() => performance.now());
  useEffect(() => {
    if (run.ending) return;
    const timer = setInterval(() => setNowMs(performance.now()), 500);
    return () => clearInterval(timer);
  }, [run.ending]);
  if (run.ending)
    return (
      <p className="run-line">{`${TERMINATION_LABELS[run.ending]} ${formatNumber(run.elapsedSeconds, run.elapsedSeconds < 1 ? 2 : 1)} s.`}</p>
    );
  return (
    <p className="run-line">
      <span>{run.activity}</span>
      {formatNumber(Math.max(0, nowMs - run.startedAtMs) / 1000)} s
    </p>
  );
}
