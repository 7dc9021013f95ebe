import { createNames } from "../../model/names";
import { getRedRouting } from "../../model/routing";
import type { Project } from "../../model/schema";
import { markup, type Content, type Markup } from "../../text/markup";
import { createMoneyFormatter } from "../../text/money";
import { formatItemNoun, formatCount } from "../../text/phrases";
import type { AugmentProposal, ScenarioLoad } from "../../studies/multilayer/results";
import { createNumericColumn, renderTable, renderTopRows } from "./tables";
import { formatFraction } from "../../text/resultFigures";
import type { ReportData } from "./reportData";
import {
  describeFullSpans,
  describePurchase,
  listPurchases,
  rankOverloads,
} from "../../studies/multilayer/overloadSummary";
import { formatFailureName, createFailureDescriber } from "../../studies/failures/ranking";

/** Reports the overloads that switch limits cause after optical restoration, and the cost of removing them. */
export function renderOverloads({ project, isLayered, overloadSweep }: ReportData): Content {
  if (!isLayered || !getRedRouting(project)) return false;
  const heading = markup`<h3>Extra equipment for the switches' limits</h3>`;
  if (!overloadSweep && isWithinSwitchLimits(project))
    return markup`${heading}<p>None. After links move, the design's own tables carry what it owes, and these switches can hold them.</p>`;
  if (!overloadSweep || overloadSweep.stopped)
    return markup`${heading}<p>Not every failure was routed again after links move. The switches' limits may call for more equipment than the design lists.</p>`;
  const { scenarios, offer: proposal } = overloadSweep;
  const all = formatCount(scenarios.length, "scenario");
  if (!proposal) return markup`${heading}<p>None. After links move, no link overloads in any of the ${all}.</p>`;
  const overloading = rankOverloads(scenarios);
  return markup`${heading}
<p>Even after links move, a link overloads in ${overloading.length} of ${all}. To ${proposal.complete ? "end" : "ease"} that takes ${describePurchase(project, proposal) || "only spare equipment"}, at an extra cost of ${createMoneyFormatter(project.settings)(proposal.price)}. The design above does not include this.${scenarios.some(({ timedOut }) => timedOut) && " A search ran out of time, so less may do."} ${describeFullSpans(project, proposal)}</p>
${renderPurchaseTable(project, proposal)}
${renderScenarioTable(project, overloading)}`;
}

/** Whether the design's verified forwarding tables already satisfy all of Red's limits. */
function isWithinSwitchLimits(project: Project): boolean {
  const { design, nodes, links, demands } = project;
  const routing = getRedRouting(project);
  return (
    routing!.k1 >= (design!.k1 ?? Infinity) &&
    routing!.selection !== "stretch" &&
    links.some(({ memberLinks }) => memberLinks) &&
    nodes.every(({ routers, role, maxRules }) => maxRules === undefined && !(routers && role === "little")) &&
    demands.every(({ maxLatencyMs }) => maxLatencyMs === undefined)
  );
}

function renderPurchaseTable(project: Project, proposal: AugmentProposal): Content {
  const names = createNames(project);
  const lines = listPurchases(project, proposal);
  const namers = { tails: names.router, ports: names.router, regens: names.node, fibres: names.span };
  return (
    lines.length > 0 &&
    renderTable<(typeof lines)[number]>(
      [
        { heading: "Where", cell: ({ kind, place: location }) => namers[kind](location) },
        { heading: "Extra", cell: (line) => formatCount(line.count, formatItemNoun(line)) },
      ],
      lines,
    )
  );
}

function renderScenarioTable(project: Project, overloading: ScenarioLoad[]): Markup {
  const [names, describeFailure] = [createNames(project), createFailureDescriber(project)];
  return renderTopRows<ScenarioLoad>(
    [
      { heading: "Failure", cell: ({ failed, matrix }) => formatFailureName(describeFailure(failed).name, matrix) },
      { heading: "Busiest link", cell: ({ overloaded: [{ link }] }) => `${names.node(link.a)}–${names.node(link.b)}` },
      createNumericColumn("Peak load", (row) => formatFraction(row.maxUtilization)),
      createNumericColumn("With the extra", (row) => formatFraction(row.maxUtilizationAfter)),
    ],
    overloading,
    "scenario",
  );
}
