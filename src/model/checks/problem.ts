export type TableName = "nodes" | "spans" | "links" | "demands" | "riskGroups" | "classes" | "candidateSpans";

export interface ProjectProblem {
  /** An error blocks the solver named by `affects`. A warning does not. */
  severity: "error" | "warning";
  affects: "design" | "routing" | "both";
  message: string;
  /** The location in the file, such as "spans row 3". */
  where: string;
  /** The row that causes the problem, if there is one. */
  subject?: { table: TableName; index: number };
  /** The editor to open when there is no `subject`. */
  home?: "catalogue" | "settings";
  /** Set by the plausibility checks. */
  kind?: "length" | "piece" | "lone span" | "lone node" | "unread traffic";
}

export type ProblemClassification = Pick<ProjectProblem, "severity" | "affects" | "kind">;

export const STRUCTURAL_ERROR: ProblemClassification = { severity: "error", affects: "both" };
export const DESIGN_WARNING: ProblemClassification = { severity: "warning", affects: "design" };

export function createRowProblem(
  table: TableName,
  index: number,
  classification: ProblemClassification,
  message: string,
): ProjectProblem {
  return { ...classification, message, where: `${table} row ${index + 1}`, subject: { table, index } };
}
