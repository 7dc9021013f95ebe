import { listModes, hasCatalogue, listTransceivers } from "../model/catalogue";
import { createTransceiverProblem } from "../model/checks/catalogue";
import { createRowProblem, type ProblemClassification } from "../model/checks/problem";
import { createNames } from "../model/names";
import { findNetworkProblems, type ProjectProblem } from "../model/problems";
import type { Project, Span } from "../model/schema";
import { isItuGrid } from "../model/spectrum";
import { formatDb, formatKm } from "../model/units";
import { canCross, getReachLimits, getSpanGsnrDb } from "./signal";

const WARNING: ProblemClassification = { severity: "warning", affects: "design" };

/** Validates `project` before solving. Errors come first, then the warnings that may be the cause of the others. */
export function findProblems(project: Project, formatLength = formatKm): ProjectProblem[] {
  const problems = findNetworkProblems(project, formatLength);
  const isPriority = ({ severity, kind }: ProjectProblem): boolean =>
    severity === "error" || kind === "length" || kind === "unread traffic";
  return [
    ...problems.filter(isPriority),
    ...findReachProblems(project, formatLength),
    ...findGridProblems(project),
    ...problems.filter((problem) => !isPriority(problem)),
  ];
}

export function isWithinAnyReach(project: Project, span: Span): boolean {
  return listModes(project).some((mode) => canCross(project, mode, [span]));
}

/** Completes the sentence "The span is ..." for a span that is beyond the reach of every mode. */
export function describeOutOfReach(project: Project, span: Span, formatLength = formatKm): string {
  const reachKm = Math.max(0, ...listModes(project).map((mode) => mode.reachKm ?? Infinity));
  const length = formatLength(span.km);
  if (span.km <= reachKm)
    return `${length} with a GSNR of ${formatDb(getSpanGsnrDb(project, span))}, which no mode crosses`;
  return `${length}, beyond the ${formatLength(reachKm)} reach${hasCatalogue(project) ? " of the farthest mode" : ""}`;
}

function findGridProblems({ settings: { spectrum } }: Project): ProjectProblem[] {
  if (!spectrum || isItuGrid(spectrum)) return [];
  const message = `With slots of ${spectrum.slotGhz} GHz from this band's edge, centre frequencies can miss the 6.25 GHz grid of ITU-T G.694.1`;
  return [{ ...WARNING, where: "settings spectrum", message }];
}

function* findReachProblems(project: Project, formatLength: (km: number) => string): Generator<ProjectProblem> {
  for (const [row, { id, modes }] of listTransceivers(project).entries()) {
    for (const mode of modes.filter((each) => getReachLimits(project, each).noise <= 0)) {
      const message = `Mode "${mode.id}" of "${id}" reaches nowhere: with the margin, it needs more OSNR than the terminals leave`;
      yield createTransceiverProblem(row, WARNING, message);
    }
  }
  const names = createNames(project);
  for (const [index, span] of project.spans.entries()) {
    if (isWithinAnyReach(project, span)) continue;
    yield createRowProblem(
      "spans",
      index,
      WARNING,
      `Span ${names.span(span.id)} is ${describeOutOfReach(project, span, formatLength)}`,
    );
  }
}
