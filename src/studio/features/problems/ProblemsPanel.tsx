import { CircleCheck } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { withoutUnreadProblem } from "../../../model/checks/unreadTraffic";
import type { ProjectProblem, TableName } from "../../../model/problems";
import { runCommand } from "../../shell/commands/runCommand";
import { getCommand } from "../../shell/commands/registry";
import { useProblems } from "../../state/problems";
import { editProject, getProject } from "../../state/project";
import { revealItems, type NetworkItem } from "../../state/selection";
import { Button } from "../../components/Button";
import { focusPanel } from "../../shell/dock/focus";
import { createHyperlinkColumn } from "../../components/grid/resultColumns";
import type { Column } from "../../components/grid/table";
import { TableView } from "../../components/grid/TableView";
import type { PageName } from "../../shell/dock/pages";
import { showPage } from "../../shell/dock/tabs";

const TABLE_LOCATIONS: Record<TableName, { kind?: NetworkItem["kind"]; page: PageName }> = {
  nodes: { kind: "node", page: "nodes" },
  spans: { kind: "span", page: "spans" },
  links: { kind: "link", page: "links" },
  demands: { kind: "demand", page: "demands" },
  riskGroups: { kind: "riskGroup", page: "riskGroups" },
  classes: { page: "classes" },
  candidateSpans: { page: "candidates" },
};
const AFFECTS = { design: "Design", routing: "Traffic", both: "Design and Traffic" };

const COLUMNS: Column<ProjectProblem>[] = [
  {
    name: "Severity",
    width: 96,
    help: "An error stops a solve. A warning does not.",
    getValue: ({ severity }) => severity,
    renderCell: ({ severity }) =>
      severity === "error" ? (
        <span className="badge danger">Error</span>
      ) : (
        <span className="badge warning">Warning</span>
      ),
  },
  { name: "Problem", width: 760, getValue: ({ message }) => message },
  { name: "Affects", width: 140, getValue: ({ affects }) => AFFECTS[affects] },
  createHyperlinkColumn({ name: "Where", width: 190 }, ({ where }) => where, showCause),
];

export function ProblemsPanel(): ReactNode {
  const problems = useProblems();
  const table = useMemo(() => ({ noun: "problem", rows: problems, columns: COLUMNS }), [problems]);
  const [selectedProblem, setSelectedProblem] = useState<ProjectProblem>();
  const selected = useMemo(
    () => new Set(selectedProblem && problems.includes(selectedProblem) ? [problems.indexOf(selectedProblem)] : []),
    [problems, selectedProblem],
  );
  if (problems.length === 0) {
    return (
      <div className="empty-state">
        <CircleCheck size={22} color="var(--good)" aria-hidden />
        No problems found in the network or its traffic.
      </div>
    );
  }
  const selectProblem = ([index]: number[]): void => {
    setSelectedProblem(problems[index]);
    revealItems(index === undefined ? [] : listCauseItems(problems[index]));
  };
  return (
    <TableView label="Problems" table={table} selected={selected} onSelect={selectProblem} onOpen={showCause}>
      <Button variant="quiet" disabled={selected.size === 0} title="Enter" onClick={() => showCause(selectedProblem!)}>
        Go to the cause
      </Button>
      {selected.size > 0 && selectedProblem?.kind === "unread traffic" && (
        <Button
          variant="quiet"
          onClick={() => editProject("Dismiss warning", (project) => withoutUnreadProblem(project, selectedProblem))}
        >
          Dismiss this warning
        </Button>
      )}
    </TableView>
  );
}

function listCauseItems({ subject }: ProjectProblem): NetworkItem[] {
  const kind = subject && TABLE_LOCATIONS[subject.table].kind;
  if (!kind) return [];
  const id = subject.table === "demands" ? String(subject.index) : getProject()[subject.table]?.[subject.index]?.id;
  return id === undefined ? [] : [{ kind, id }];
}

function showCause(problem: ProjectProblem): void {
  revealItems(listCauseItems(problem));
  if (problem.subject) showPage(TABLE_LOCATIONS[problem.subject.table].page);
  else if (problem.kind === "unread traffic") showPage("demands");
  else if (problem.home === "settings") return void runCommand(getCommand("project-settings"));
  else showPage(problem.home === "catalogue" ? "catalogue" : "equipment");
  focusPanel();
}
