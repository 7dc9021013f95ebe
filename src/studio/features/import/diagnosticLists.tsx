import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import type { ImportProblem, ImportNote, ImportRemedy } from "../../../io/draft/outcome";
import { Button } from "../../components/Button";
import type { ChoiceProps } from "./choices";

export function IssueList({ problems, ...choice }: { problems: ImportProblem[] } & ChoiceProps): ReactNode {
  if (problems.length === 0) return null;
  return (
    <DiagnosticList title="Problems" count={problems.length}>
      {problems.map((issue, index) => (
        <li key={index} className={issue.severity}>
          {issue.severity === "error" ? (
            <CircleAlert size={15} aria-label="Error" />
          ) : (
            <TriangleAlert size={15} aria-label="Warning" />
          )}
          <DiagnosticText note={issue} />
          <FixButtons note={issue} {...choice} />
        </li>
      ))}
    </DiagnosticList>
  );
}

export function AssumptionList({ assumptions, ...choice }: { assumptions: ImportNote[] } & ChoiceProps): ReactNode {
  if (assumptions.length === 0) return null;
  return (
    <DiagnosticList title="Assumptions" count={assumptions.length}>
      {assumptions.map((note, index) => (
        <li key={index}>
          <Info size={15} aria-hidden />
          <DiagnosticText note={note} />
          {note.offers && <FixButtons note={note} {...choice} />}
        </li>
      ))}
    </DiagnosticList>
  );
}

function DiagnosticList({ title, count, children }: { title: string; count: number; children: ReactNode }): ReactNode {
  return (
    <section>
      <h3>
        {title} <span className="badge">{count}</span>
      </h3>
      <ul className="import-notes" aria-label={title} tabIndex={0}>
        {children}
      </ul>
    </section>
  );
}

function DiagnosticText({ note: { source, where, message } }: { note: ImportNote }): ReactNode {
  return (
    <p>
      {message} <span className="muted">{[source, where].filter(Boolean).join(", ")}</span>
    </p>
  );
}

/** A button for each fix that resolves `note`. */
function FixButtons({ note, choices, onChange }: { note: ImportNote } & ChoiceProps): ReactNode {
  const fixes = listFixes(note);
  if (fixes.length === 0) return null;
  const applyFix = ({ settings, rename }: ImportRemedy): void =>
    onChange({ ...settings, ...(rename && { renames: [...(choices.renames ?? []), rename] }) });
  return (
    <div className="import-offers">
      {fixes.map((fix) => (
        <Button key={fix.label} onClick={() => applyFix(fix)}>
          {fix.label}
        </Button>
      ))}
    </div>
  );
}

function listFixes({ offers: fixes, rename, option }: ImportNote): ImportRemedy[] {
  if (fixes) return fixes;
  if (rename) return [{ label: `Use ${rename.to}`, rename }];
  if (option === "addNodes") return [{ label: "Add unknown nodes", settings: { addNodes: true } }];
  if (option === "skipBadRows") return [{ label: "Skip bad rows", settings: { skipBadRows: true } }];
  if (option !== "decimal") return [];
  return (["point", "comma"] as const).map((decimal) => ({ label: `Decimal ${decimal}`, settings: { decimal } }));
}
