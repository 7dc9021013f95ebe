import { shouldRetainPrevious, type Result } from "../../../api/verify/resultPrecedence";
import type { Project } from "../../../model/schema";
import type { ResultKind } from "../../../model/inputsHash";
import { describeObjective } from "../../../text/resultObjective";
import { showPersistentNotice, notify } from "../../state/notices";
import { subscribeOnce } from "../../state/once";
import { editProject, getProject, setResult, replaceResult, useProjectStore } from "../../state/project";
import { useRuns } from "../../state/runs";
import { getInputsHash, recordVerification, useResultStatuses, getResultStatus } from "../../state/resultStatus";
import type { SolveOutcome } from "./solvers";

type CandidateResult = Pick<SolveOutcome, "violations" | "unsurvived"> & { result: Result };

/** Delays the notice, so that a short solve shows none. */
const NOTICE_DELAY_MS = 1000;

/**
 * Decides which of one solve's results are stored in the open project. A result that does not beat the previous one is
 * never stored, so no save, export or reload contains it.
 */
export class IncumbentPolicy {
  private lastStored?: Result;
  private dismissNotice?: () => void;

  constructor(
    private readonly solvedProject: Project,
    private readonly kind: ResultKind,
    private readonly isReplan = false,
  ) {}

  /** Submits a verified intermediate result. */
  submitIncumbent(result: Result): void {
    const previous = this.getPreviousResult();
    if (previous && shouldRetainPrevious(previous, result)) return this.showPendingNotice(previous);
    this.close();
    this.storeResult({ result, violations: [] });
  }

  /** Whether an undo or an adopted result has replaced the result that this solve started from or last stored. */
  isSuperseded(): boolean {
    const result = getProject()[this.kind];
    return result !== undefined && result !== (this.lastStored ?? this.solvedProject[this.kind]);
  }

  /** Dismisses the notice about the running solve. */
  close(): void {
    this.dismissNotice?.();
    this.dismissNotice = undefined;
  }

  /** A result from a file may still be unverified, and only a valid one is retained. */
  waitUntilPreviousVerified(): Promise<void> {
    const isChecked = (): boolean => getResultStatus(getProject(), this.kind).status !== "checking";
    return new Promise((resolve) => (isChecked() ? resolve() : subscribeOnce(useResultStatuses, isChecked, resolve)));
  }

  /** Submits the solve's final result. Returns "previous" if the project retains its previous result instead. */
  finish({ result, ending, error, ...verification }: SolveOutcome): "previous" | "new" {
    const previous = this.getPreviousResult();
    const isAborted = ending === "stopped" || ending === "failed";
    const candidate = result && { ...verification, result };
    // A re-plan is automatic, so regardless of its termination status it replaces a current result only by beating it.
    const isWorse =
      previous && candidate && shouldRetainPrevious(previous, candidate.result, this.isReplan ? undefined : ending);
    if (previous && (!candidate || isWorse || (isAborted && candidate.violations.length > 0))) {
      if (error) notify(error, "error");
      const message = `${this.describePrevious(previous)} is kept, as the solve ended before beating it.`;
      if (candidate && ending === "time-limit") this.showAdoptNotice(message, candidate);
      else notify(message);
      return "previous";
    }
    if (candidate) this.storeResult(candidate);
    return "new";
  }

  /**
   * The project's previous result, if it is valid for the solved inputs. An edit may have changed those since, and may
   * be undone.
   */
  private getPreviousResult(): Result | undefined {
    const result = getProject()[this.kind];
    if (!result || result === this.lastStored) return undefined;
    const { status } = getResultStatus(this.solvedProject, this.kind, result);
    return status === "current" || status === "checking" ? result : undefined;
  }

  /** All the results of one solve share one undo step. */
  private storeResult(candidate: CandidateResult): void {
    const isFirst = this.lastStored === undefined;
    const results = this.recordCandidate(candidate);
    if (isFirst) replaceResult("Solve", this.kind, results[this.kind]);
    else setResult(results);
  }

  private recordCandidate({ result, violations, unsurvived }: CandidateResult): Pick<Project, ResultKind> {
    const { solvedProject, kind } = this;
    this.lastStored = result.inputsHash ? result : { ...result, inputsHash: getInputsHash(solvedProject, kind) };
    recordVerification({ ...solvedProject, [kind]: this.lastStored }, kind, violations, unsurvived);
    return { [kind]: this.lastStored };
  }

  private showPendingNotice(previous: Result): void {
    if (this.dismissNotice) return;
    const message = `${this.describePrevious(previous)} stays on the map until this solve beats it.`;
    const timer = setTimeout(
      () => (this.dismissNotice = showPersistentNotice({ message, tone: "info" })),
      NOTICE_DELAY_MS,
    );
    this.dismissNotice = () => clearTimeout(timer);
  }

  /**
   * Lets the user adopt a more expensive result, since the options may favour shorter paths, say. Any change dismisses
   * the prompt.
   */
  private showAdoptNotice(message: string, candidate: CandidateResult): void {
    const label = `Use the new ${this.kind} (${describeObjective(candidate.result, getProject().settings)})`;
    const run = (): boolean => editProject(label, (project) => ({ ...project, ...this.recordCandidate(candidate) }));
    const dismiss = showPersistentNotice({ message, tone: "info", actions: [{ label, run }] });
    const cleanUp = (): void => {
      dismiss();
      for (const unsubscribe of subscriptions) unsubscribe();
    };
    const subscriptions = [
      subscribeOnce(useProjectStore, () => true, cleanUp),
      subscribeOnce(useRuns, (runs) => !!runs[this.kind], cleanUp),
    ];
  }

  private describePrevious(previous: Result): string {
    return `The earlier ${this.kind} (${describeObjective(previous, getProject().settings)})`;
  }
}
