import { describeUnread, type UnreadTraffic } from "../../model/checks/unreadTraffic";
import { formatCount } from "../../text/phrases";
import type { ImportedTableSummary, ImportProblem, ImportNote } from "./outcome";

/** Per severity. More problems than this usually share one cause, which a full list would obscure. */
const MAX_PROBLEMS = 1000;

type Hints = Pick<ImportNote, "option" | "rename" | "offers">;

/** Collects the assumptions, warnings and errors of one import. */
export class ImportDiagnostics {
  readonly tables: ImportedTableSummary[] = [];
  readonly omissions: UnreadTraffic[] = [];
  hasErrors = false;
  private readonly assumptionsByKey = new Map<string, ImportNote>();
  private readonly problemsBySeverity = { error: [] as ImportProblem[], warning: [] as ImportProblem[] };
  private readonly omittedCounts = { error: 0, warning: 0 };

  constructor(readonly skipsBadRows: boolean) {}

  createScope(source?: string): DiagnosticsScope {
    return new DiagnosticsScope(this, source);
  }

  addAssumption(note: ImportNote): void {
    this.assumptionsByKey.set(`${note.source}\n${note.message}`, note);
  }

  dropAssumptions(source: string | undefined, option: ImportNote["option"]): void {
    for (const [key, note] of this.assumptionsByKey)
      if (note.source === source && note.option === option) this.assumptionsByKey.delete(key);
  }

  addProblem(problem: ImportProblem): void {
    const { severity } = problem;
    if (severity === "error") this.hasErrors = true;
    if (this.problemsBySeverity[severity].length < MAX_PROBLEMS) this.problemsBySeverity[severity].push(problem);
    else this.omittedCounts[severity]++;
  }

  get assumptions(): ImportNote[] {
    return [...this.assumptionsByKey.values()];
  }

  get problems(): ImportProblem[] {
    return (["error", "warning"] as const).flatMap((severity) => {
      const omittedCount = this.omittedCounts[severity];
      const rest =
        omittedCount > 0 ? [{ severity, message: `And ${formatCount(omittedCount, `more ${severity}`)}` }] : [];
      return [...this.problemsBySeverity[severity], ...rest];
    });
  }
}

/** Records diagnostics for one source. */
export class DiagnosticsScope {
  constructor(
    readonly collector: ImportDiagnostics,
    readonly source?: string,
  ) {}

  /** Duplicate messages are recorded once. */
  assume(message: string, option?: ImportNote["option"], offers?: ImportNote["offers"]): void {
    this.collector.addAssumption({ source: this.source, message, option, offers });
  }

  warn(where: string | undefined, message: string, hints?: Hints): void {
    this.collector.addProblem({ severity: "warning", source: this.source, where, message, ...hints });
  }

  /** Records traffic in the file that is not imported. The project stores the record for the Problems tab. */
  recordUnreadTraffic(description: string): void {
    this.recordOmission({ source: this.source ?? "", what: description });
  }

  /** Like `recordUnreadTraffic`, for features that affect routing or failures in the source tool, such as "3 LSPs". */
  recordUnsimulated(description: string): void {
    this.recordOmission({ source: this.source ?? "", what: description, kind: "unsimulated" });
  }

  private recordOmission(omission: UnreadTraffic): void {
    this.collector.omissions.push(omission);
    this.warn(undefined, describeUnread(omission));
  }

  /** Reports an error that `skipBadRows` cannot resolve. */
  reportError(where: string | undefined, message: string, hints?: Hints): void {
    this.collector.addProblem({ severity: "error", source: this.source, where, message, ...hints });
  }

  /** Reports a row that the caller omits: an error, or a warning with `skipBadRows`. */
  rejectRow(where: string, message: string, hints?: Hints): undefined {
    if (this.collector.skipsBadRows) this.warn(where, `Skipped: ${message}`, hints);
    else this.reportError(where, message, { option: "skipBadRows", ...hints });
  }
}
