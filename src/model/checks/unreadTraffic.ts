import type { Project } from "../schema";
import type { ProjectProblem } from "./problem";

/** Data that an import omitted, and that could change the loads. */
export interface UnreadTraffic {
  /** The file, and its sheet or table. */
  source: string;
  what: string;
  /** Set for data that affects paths or failures, such as LSPs. Undefined for traffic. */
  kind?: "unsimulated";
}

export function listUnreadTraffic({ unreadTraffic }: Project): UnreadTraffic[] {
  const entries = (Array.isArray(unreadTraffic) ? unreadTraffic : []) as (Partial<UnreadTraffic> | null)[];
  return entries.filter((entry): entry is UnreadTraffic =>
    [entry?.source, entry?.what].every((text) => typeof text === "string"),
  );
}

export function withUnreadTraffic(project: Project, entries: UnreadTraffic[]): Project {
  const { unreadTraffic, ...rest } = project;
  if (entries.length > 0) return { ...rest, unreadTraffic: entries };
  return listUnreadTraffic(project).length > 0 ? rest : project;
}

export function withoutUnreadProblem(project: Project, { message }: ProjectProblem): Project {
  const problems = findUnreadTrafficProblems(project);
  return withUnreadTraffic(
    project,
    listUnreadTraffic(project).filter((_, index) => problems[index].message !== message),
  );
}

export function describeUnread({ what, kind }: UnreadTraffic): string {
  return `${kind === "unsimulated" ? "Not simulated" : "Traffic was not read"}: ${what}`;
}

/** One sentence per source and kind, for display beside loads. */
export function summarizeUnread(project: Project): string[] {
  const groups = Map.groupBy(listUnreadTraffic(project), ({ source, kind }) => JSON.stringify([source, kind]));
  return [...groups.values()].map((omissions) => {
    const what = omissions.map((omission) => omission.what).join("; ");
    return `${describeUnread({ ...omissions[0], what })}, in ${omissions[0].source}.`;
  });
}

/** These warnings persist until the file is imported again or the user dismisses them. */
export function findUnreadTrafficProblems(project: Project): ProjectProblem[] {
  return listUnreadTraffic(project).map((omission) => ({
    severity: "warning",
    affects: "both",
    kind: "unread traffic",
    message: `${describeUnread(omission)}, in ${omission.source}`,
    where: omission.source,
  }));
}
