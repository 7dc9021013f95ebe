import { EQUIPMENT_KINDS } from "../../model/equipment";
import { listEquipmentLines, sumEquipmentLines } from "../../model/equipmentList";
import { listMatrices } from "../../model/project";
import { POLICY_HELP, POLICY_LABELS, getDesignPolicy } from "../../model/restoration";
import { METHOD_LABELS, getProjectMethod, getRedRouting } from "../../model/routing";
import type { Project, Routing } from "../../model/schema";
import { formatNumber, formatPercent } from "../../model/units";
import { findProblems } from "../../optics/problems";
import { METHOD_HELP } from "../../studies/routing/options";
import { getBigNodeIds } from "../../routing/network/network";
import { SELECTIONS } from "../../routing/red/options";
import { ALGORITHMS } from "../../sox/options";
import { markup, type Markup } from "../../text/markup";
import { toSentenceCase, formatCount } from "../../text/phrases";
import { MAX_ROWS } from "./tables";
import type { ReportData } from "./reportData";
import { listAssumedInputs, formatAssumedSubjects } from "../../studies/assumptions/assumedInputs";
import { describePlannedFailures } from "./summary/designSummary";
import { listOpticalAssumptions, type ReportAssumption } from "./opticalAssumptions";
import { describeSpectrumExcess } from "../../studies/design/equipmentSummary";
import { listFailureKinds } from "../../studies/failures/ranking";

export function renderAssumptions({ project, isLayered }: ReportData, formatLength: (km: number) => string): Markup {
  const assumptions = [
    ...listAssumedInputs(project, undefined, project.design).map((input): ReportAssumption => [
      toSentenceCase(formatAssumedSubjects([input])),
      input.statement,
    ]),
    ...(project.spans.length > 0 ? listDesignAssumptions(project, formatLength) : []),
    ...listTrafficAssumptions(project),
    ...(project.routing ? listRoutingAssumptions(project, project.routing, isLayered) : []),
  ];
  const problems = findProblems(project, formatLength).map(({ message }) => message);
  const overflowItem =
    problems.length > MAX_ROWS && markup`<li>And ${formatNumber(problems.length - MAX_ROWS)} more</li>`;
  return markup`<section class="together">
<h2>Assumptions</h2>
<dl class="assumptions">${assumptions.map(([subject, statement]) => statement && markup`<dt>${subject}</dt><dd>${statement}</dd>`)}</dl>
${problems.length > 0 && markup`<h3>Known problems</h3><ul>${problems.slice(0, MAX_ROWS).map((problem) => markup`<li>${problem}</li>`)}${overflowItem}</ul>`}
</section>`;
}

/** Appends the description of an option value, since the report's reader has not seen the options form. */
function describeChoice(choice: string, descriptions: Record<string, string>): string {
  return Object.hasOwn(descriptions, choice) ? `“${choice}”. ${descriptions[choice]}` : choice;
}

function listDesignAssumptions(project: Project, formatLength: (km: number) => string): ReportAssumption[] {
  const { settings, design } = project;
  const { maxUtilization = 1 } = settings;
  const planned = describePlannedFailures(project);
  const policy = getDesignPolicy(project);
  const lines = listEquipmentLines(project);
  const installedCounts = EQUIPMENT_KINDS.map((kind) => sumEquipmentLines(lines, "installed", kind));
  return [
    ...listOpticalAssumptions(project, formatLength),
    ["No spectrum limit", design && describeSpectrumExcess(project, design)],
    ["Failures planned for", planned ? `${planned.replace("any", "Any")}.` : "None."],
    ["After a failure", `${POLICY_LABELS[policy]}. ${POLICY_HELP[policy]}`],
    [
      "Headroom",
      maxUtilization < 1
        ? `No IP link is filled beyond ${formatPercent(maxUtilization)}.`
        : "None: an IP link may be filled completely.",
    ],
    [
      "Installed",
      installedCounts.some(Boolean) &&
        `${formatCount(installedCounts[0], "tail")}, ${formatCount(installedCounts[1], "regen")} and ${formatCount(installedCounts[2], "port")} are already paid for.`,
    ],
    ["Top class", settings.topClassSurvivesRerouting && "It survives on rerouting alone."],
    ["Design algorithm", design?.algorithm && describeChoice(design.algorithm, ALGORITHMS)],
  ];
}

function listTrafficAssumptions(project: Project): ReportAssumption[] {
  const { classes = [], demands } = project;
  const matrices = listMatrices(project);
  const boundedCount = demands.filter(({ maxLatencyMs }) => maxLatencyMs !== undefined).length;
  const classTargets = classes.map(({ id, survivingShare }) => `${id} keeps ${formatPercent(survivingShare)}`);
  return [
    ["Traffic", "Each demand runs one way, and may split over several paths."],
    ["Matrices", matrices[0] !== undefined && matrices.join(", ")],
    ["Classes", classes.length > 0 && `In a failure, ${classTargets.join(", ")}. Traffic with no class keeps all.`],
    ["Latency", boundedCount > 0 && `Limited for ${formatCount(boundedCount, "demand")}.`],
  ];
}

function listRoutingAssumptions(project: Project, { matrix }: Routing, isLayered = false): ReportAssumption[] {
  const [red, method] = [getRedRouting(project), getProjectMethod(project)];
  return [
    ["Routing method", `${METHOD_LABELS[method]}. ${METHOD_HELP[method]}`],
    ["Metrics", !red && "A link that states none counts 1."],
    [
      "Switches",
      red &&
        `${getBigNodeIds(project).size} of ${formatCount(project.nodes.length, "node")} make routing decisions. The others only forward.`,
    ],
    ["Failures tried", isLayered ? "Those that the design plans for." : `Any one ${listFailureKinds(project)}.`],
    [
      "Routed for",
      matrix ? `The matrix ${matrix}.` : listMatrices(project).length > 1 && "Each matrix alone. The worst counts.",
    ],
    ["Path selection", red?.selection && describeChoice(red.selection, SELECTIONS)],
  ];
}
