import type { ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { describeSavingRange } from "../../../studies/whatIf/policySummary";
import { withRestoration } from "../../../model/edits/settings";
import { POLICY_HELP } from "../../../model/restoration";
import { computeSavingOverFixed } from "../../../studies/whatIf/difference";
import { sumCounts } from "../../../model/equipment";
import { getFailureKey, type Failure } from "../../../model/failures";
import { createNames } from "../../../model/names";
import type { Project } from "../../../model/schema";
import { formatNumber, formatPercent } from "../../../model/units";
import { formatBound } from "../../../text/bound";
import { ALGORITHMS } from "../../../sox/options";
import type { DesignOutcome } from "../../../sox/results";
import { setFailure } from "../../state/failure";
import { setMode } from "../../state/view";
import { LinkButton } from "../../components/Button";
import { useMoney } from "../../components/formatting";
import { ValueBar } from "../../components/ValueBar";
import { AdoptDesign } from "../../components/study/AdoptDesign";
import { StudyFrame } from "../../components/study/StudyFrame";
import {
  algorithmStudy,
  COMPARED_ALGORITHMS,
  COMPARISON_OPTIONS,
  type ComparedAlgorithm,
  type AlgorithmOutcomes,
} from "./algorithmStudy";

const TERMINATION_LABELS: Record<DesignOutcome["ending"], string> = {
  optimal: "Proven optimal",
  "within-gap": "Within the gap",
  "time-limit": "Time limit",
  stopped: "Stopped",
  finished: "Finished",
  "too-full": "Spectrum too full",
  failed: "Failed",
};
const HEADINGS = ["Saving over fixed", "Proven", "Tails", "Regens", "Lower bound", "Seconds"];

export function Algorithms(): ReactNode {
  return (
    <StudyFrame
      study={algorithmStudy}
      descriptors={COMPARISON_OPTIONS}
      startLabel="Compare algorithms"
      description="Design this network with each algorithm in turn, and see what moving IP links saves over the best design with fixed ones."
      getUnmetPrecondition={({ spans, demands }) =>
        spans.length === 0 || demands.length === 0 ? "It needs fibre and traffic." : undefined
      }
    >
      {(outcomes, { project, isStale }) => (
        <>
          <table className="data-table" aria-label="Algorithms compared">
            <thead>
              <tr>
                <th>Algorithm</th>
                <th className="bar-column">Cost</th>
                {HEADINGS.map((heading) => (
                  <th key={heading} className="numeric">
                    {heading}
                  </th>
                ))}
                <th colSpan={2}>Outcome</th>
              </tr>
            </thead>
            <tbody>
              {COMPARED_ALGORITHMS.map((algorithm) => (
                <tr key={algorithm}>
                  <th scope="row" title={algorithm === "fixed" ? POLICY_HELP.none : ALGORITHMS[algorithm]}>
                    {algorithm}
                  </th>
                  <OutcomeCells algorithm={algorithm} outcomes={outcomes} isStale={isStale} />
                </tr>
              ))}
            </tbody>
          </table>
          <UnsurvivedFailures project={project} failures={outcomes.legacy?.unsurvived ?? []} />
        </>
      )}
    </StudyFrame>
  );
}

function OutcomeCells({
  algorithm,
  outcomes,
  isStale,
}: {
  algorithm: ComparedAlgorithm;
  outcomes: AlgorithmOutcomes;
  isStale: boolean;
}): ReactNode {
  const money = useMoney();
  const outcome = outcomes[algorithm];
  if (!outcome?.design) {
    const reason =
      outcome &&
      (outcome.ending === "failed" ? outcome.error : `${TERMINATION_LABELS[outcome.ending]}, with no design`);
    return (
      <td colSpan={HEADINGS.length + 3} className="muted">
        {reason ?? "–"}
      </td>
    );
  }
  const { design, ending, error, elapsedSeconds, unsurvived } = outcome;
  const maxCost = Math.max(...Object.values(outcomes).map((other) => other.design?.cost ?? 0));
  const isFixed = algorithm === "fixed" || algorithm === "legacy";
  const fixed = algorithm === "fixed" ? undefined : outcomes.fixed?.design;
  const saving = fixed && computeSavingOverFixed(fixed, design);
  return (
    <>
      <td>
        <ValueBar fraction={design.cost / (maxCost || 1)} colour={isFixed ? "var(--text-muted)" : undefined}>
          {money(design.cost)}
        </ValueBar>
      </td>
      <td className="numeric">{saving ? <Saving share={saving.found} /> : "–"}</td>
      <td className="numeric">{saving && !isFixed ? describeSavingRange(saving) : "–"}</td>
      <td className="numeric">{formatNumber(sumCounts(design.tails))}</td>
      <td className="numeric">{formatNumber(sumCounts(design.regens))}</td>
      <td className="numeric">{typeof design.lowerBound === "number" ? formatBound(design.lowerBound, money) : "–"}</td>
      <td className="numeric">{elapsedSeconds.toFixed(1)}</td>
      <td title={error}>
        {unsurvived.length > 0 ? (
          <span className="lost">Loses traffic in {formatCount(unsurvived.length, "failure")}</span>
        ) : (
          TERMINATION_LABELS[ending]
        )}
      </td>
      <td className="numeric">
        {!isStale && unsurvived.length === 0 && (
          <AdoptDesign
            label={`Use the ${algorithm} design`}
            design={design}
            getInputs={algorithm === "fixed" ? (project) => withRestoration(project, "none") : undefined}
          />
        )}
      </td>
    </>
  );
}

function Saving({ share }: { share: number }): ReactNode {
  return share < 0 ? <span className="muted">{formatPercent(-share)} dearer</span> : <b>{formatPercent(share)}</b>;
}

function showOnDesign(failure: Failure): void {
  setMode("design");
  setFailure(failure);
}

function UnsurvivedFailures({ project, failures }: { project: Project; failures: Failure[] }): ReactNode {
  const names = createNames(project);
  return (
    <p className="study-note">
      <span className="muted">
        Fixed is the best design found whose IP links never move. Legacy keeps them on the shortest fibre paths too.
        {failures.length > 0 && " Its price buys less, since it does not survive: "}
      </span>
      {failures.map((failure, index) => (
        <span key={getFailureKey(failure)}>
          {index > 0 && ", "}
          <LinkButton onClick={() => showOnDesign(failure)}>{names.failure(failure)}</LinkButton>
        </span>
      ))}
    </p>
  );
}
