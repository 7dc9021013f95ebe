import { createNames } from "../../model/names";
import { indexById } from "../../model/project";
import { getDesignPolicy } from "../../model/restoration";
import { isRed } from "../../model/routing";
import type { Project, Routing } from "../../model/schema";
import { formatGbps } from "../../model/units";
import { listSwitchTables } from "../../routing/red/inspect/switchTables";
import type { SwitchTables } from "../../routing/red/results";
import { describeChanges, getRecoveryLabel } from "../../studies/routing/summary";
import type { RoutingStage, RoutingSweep } from "../../routing/network/results";
import { markup, type Content, type Markup } from "../../text/markup";
import { formatCount } from "../../text/phrases";
import { formatStageHeading } from "../../text/stages";
import { createNumericColumn, renderTable, renderTopRows } from "./tables";
import { renderRoutingChanges } from "./changesSection";
import { getClassServedFraction } from "../../studies/failures/classDelivery";
import { renderAugments } from "./augmentSection";
import { formatFraction } from "../../text/resultFigures";
import type { ReportData } from "./reportData";
import { renderOverloads } from "./overloadSection";
import { renderProjectSvg } from "./projectSvg";
import { renderClassTable, renderLatencyTable } from "./serviceTables";
import { renderTimelines } from "./timelineSection";
import { renderResultSummary } from "./summarySection";
import {
  formatFailureName,
  createFailureDescriber,
  rankRoutingFailures,
  type RoutingFailure,
} from "../../studies/failures/ranking";

const RED_RECOVERY =
  "In local recovery, switches save what they can by themselves. Traffic that this strands waits for rerouting by the controller. Route, delivery and peak load hold after rerouting. Relief then takes traffic off overloaded links.";
const IGP_RECOVERY =
  "In local recovery, the routers beside a failure use their repair paths (TI-LFA). Traffic that this strands waits for rerouting, in which every router converges. Route, delivery and peak load hold after rerouting.";

export async function renderRoutingSection(reportData: ReportData, routing: Routing): Promise<Markup> {
  const { project, normalRouting, routingSweep } = reportData;
  const failures = routingSweep ? rankRoutingFailures(project, routingSweep) : [];
  return markup`<section>
<h2>Traffic: how to route</h2>
${project.design && renderResultSummary(reportData, "routing")}
<p>${reportData.isLayered && "Traffic runs on the design's own IP links, so a fibre cut takes down every wavelength that rides it, and its bundle shrinks. "}${describeMethod(project, routing)}</p>
${renderAugments(reportData)}
<figure>${await renderProjectSvg(reportData, "traffic")}</figure>
${
  normalRouting &&
  routingSweep &&
  markup`<h3>Worst failures</h3>
<p>${isRed(routing) ? RED_RECOVERY : IGP_RECOVERY} Delivered traffic has a route and also fits the links.${failures.some(({ matrix }) => matrix) && " Each figure is the worst over the matrices. The one named has the highest peak."}</p>
${renderFailureTable(project, failures)}
${renderTimelines(project, reportData.timelines)}
${renderOverloads(reportData)}
${renderClassTable<RoutingFailure>(project, failures, { Delivered: getClassServedFraction })}
${!reportData.isLayered && renderLatencyTable(project, routingSweep.latencies)}
${isRed(routing) ? renderSwitchLimitTable(project) : renderRoutingChanges(project, routing)}
<h3>Busiest links</h3>
<p>A load over 100% is traffic that is offered to a link and does not fit.${reportData.isLayered && getDesignPolicy(project) !== "none" && " The worst case lasts only until links move."}</p>
${renderLinkTable(project, normalRouting, routingSweep)}
<figure>${await renderProjectSvg(reportData, "traffic", "worst")}</figure>`
}
</section>`;
}

function describeMethod(project: Project, routing: Routing): string {
  if (isRed(routing))
    return `Unless it has limits of its own, a switch uses at most ${formatCount(routing.k1, "next hop")} for each destination, and ${formatCount(routing.k2, "tunnel")} to each next hop.`;
  return `Each router splits traffic evenly over its shortest paths, with ${describeChanges(project, routing)}.`;
}

function renderFailureTable(project: Project, failures: RoutingFailure[]): Markup {
  return renderTopRows<RoutingFailure>(
    [
      { heading: "Failure", cell: ({ name, matrix }) => formatFailureName(name, matrix) },
      { heading: "Kind", cell: ({ kind }) => kind },
      { heading: "Recovery", cell: ({ recovery }) => getRecoveryLabel(recovery) },
      createNumericColumn("Hit", (row) => formatGbps(row.hitGbps)),
      createNumericColumn("Stranded", (row) => formatGbps(row.strandedGbps)),
      createNumericColumn("Has a route", (row) => formatFraction(row.deliveredShare)),
      createNumericColumn("Delivered", (row) => formatFraction(row.servedShare)),
      createNumericColumn("Peak load", (row) => formatFraction(row.maxUtilization)),
      ...(failures.some(({ relieved }) => relieved)
        ? [
            createNumericColumn<RoutingFailure>(formatStageHeading("relieved"), (row) =>
              formatFraction(row.relieved!.maxUtilization),
            ),
          ]
        : []),
    ],
    failures,
    "failure",
  );
}

function renderLinkTable(project: Project, normal: RoutingStage, { worstCase }: RoutingSweep): Markup {
  const describeFailure = createFailureDescriber(project);
  const loads = indexById(normal.links);
  const rows = worstCase
    .map(({ id, forward, reverse }) => ({
      name: describeFailure({ links: [id] }).name,
      normal: Math.max(loads.get(id)!.forwardUtilization, loads.get(id)!.reverseUtilization),
      worst: forward.utilization >= reverse.utilization ? forward : reverse,
    }))
    .sort((a, b) => b.worst.utilization - a.worst.utilization);
  return renderTopRows<(typeof rows)[number]>(
    [
      { heading: "Link", cell: ({ name }) => name },
      {
        heading: "Its worst failure",
        cell: ({ worst }) => formatFailureName(describeFailure(worst.failed).name, worst.matrix),
      },
      createNumericColumn("Load", (row) => formatFraction(row.normal)),
      createNumericColumn("Worst case", ({ worst }) => formatFraction(worst.utilization)),
    ],
    rows,
    "link",
  );
}

function renderSwitchLimitTable(project: Project): Content {
  const limited = indexById(project.nodes.filter(({ k1, k2, maxRules }) => k1 ?? k2 ?? maxRules));
  if (limited.size === 0) return false;
  const names = createNames(project);
  const columns = [
    { heading: "Switch", cell: ({ node }: SwitchTables) => names.node(node) },
    createNumericColumn<SwitchTables>("Next hops", ({ big, k1Used, k1 }) => (big ? `${k1Used} of ${k1}` : "–")),
    createNumericColumn<SwitchTables>("Tunnels", ({ big, k2Used, k2 }) => (big ? `${k2Used} of ${k2}` : "–")),
    createNumericColumn<SwitchTables>("Rules", ({ rules, maxRules }) =>
      maxRules ? `${rules} of ${maxRules}` : String(rules),
    ),
  ];
  return markup`<h3>Switches with limits of their own</h3>${renderTable(
    columns,
    listSwitchTables(project).filter(({ node }) => limited.has(node)),
  )}`;
}
