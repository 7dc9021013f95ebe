import { hasCatalogue, hasOptics, computeLinkGbps } from "../../model/catalogue";
import { sumBy } from "../../model/collections";
import { isInUse, listPricedEquipment, formatEquipmentLocation } from "../../model/equipmentList";
import type { Failure } from "../../model/failures";
import { createNames } from "../../model/names";
import { indexById } from "../../model/project";
import type { Project } from "../../model/schema";
import { listNextHopEntries } from "../../model/tablePaths";
import { listSwitchTables } from "../../routing/red/inspect/switchTables";
import type { RoutingStage, RoutingSweep } from "../../routing/network/results";
import type { LoadedLink } from "../../sox/results";
import { computeLBandCost, listLBandUpgrades } from "../../optics/lBand";
import { describeAssumptions } from "../../studies/assumptions/assumedInputs";
import { RESULT_SHEETS } from "../readers/tables/headers";
import { toSixDecimals } from "../../model/units";
import type { OutputCell, OutputTable } from "./table";

/** The loads of a project's results. Each part is missing when its result is. */
export interface Loads {
  /** With no failure, per matrix. */
  design?: { matrix?: string; links: LoadedLink[] }[];
  routing?: { matrix?: string; normal: RoutingStage; sweep: RoutingSweep }[];
}

/** If the costs depend on assumed values, a final "Note" column lists them in its first row. */
export function buildEquipmentTable(project: Project): OutputTable {
  const names = createNames(project);
  const caveats = [describeAssumptions(project, "design")].filter(Boolean);
  const includeIfOptical = <Cell>(...cells: Cell[]): Cell[] => (hasOptics(project) ? cells : []);
  const upgrades = project.design ? listLBandUpgrades(project, project.design) : [];
  const lBandRows = upgrades.map(({ span, pairCount }): OutputCell[] => {
    const [price, cost] = [1, pairCount].map((count) => computeLBandCost(project, [{ span, pairCount: count }]));
    const item = [names.span(span.id), span.id, "L-band amplifiers"];
    return [...item, pairCount, 0, pairCount, cost, undefined, price, ...caveats.map(() => undefined)];
  });
  return {
    name: RESULT_SHEETS.equipment,
    headings: [
      ...["Site", "Place", "Equipment", "Total", "Installed", "To buy", "Cost"],
      ...includeIfOptical("Transceiver", "Price each"),
      ...caveats.map(() => "Note"),
    ],
    rows: listPricedEquipment(project, project.design)
      .filter(isInUse)
      .map((line, row) => [
        formatEquipmentLocation(line, names),
        line.place,
        line.kind,
        line.total,
        line.installed,
        line.toBuy,
        toSixDecimals(line.cost),
        ...includeIfOptical<OutputCell>(line.transceiver || undefined, line.price),
        ...caveats.map((caveat) => (row === 0 ? caveat : undefined)),
      ])
      .concat(lBandRows),
  };
}

export function buildIpLinksTable(project: Project): OutputTable {
  const names = createNames(project);
  const spans = indexById(project.spans);
  const rows = (project.design?.scenarios ?? []).flatMap(({ failed, matrix, links }) => {
    const failure = [names.failure(failed), formatFailedIds(failed), matrix];
    return links.map((link) => {
      const { a, b, count, spans: route, regens } = link;
      const km = sumBy(route, (id) => spans.get(id)!.km);
      const mode = hasCatalogue(project) ? [link.transceiver, link.mode] : [];
      return [
        ...failure,
        a,
        b,
        count,
        computeLinkGbps(project, link),
        toSixDecimals(km),
        route.join("; "),
        regens.join("; "),
        ...mode,
      ];
    });
  });
  return {
    name: RESULT_SHEETS.ipLinks,
    headings: [
      "Failure",
      "Failed ids",
      "Matrix",
      "Router A",
      "Router B",
      "Wavelengths",
      "Capacity (Gbps)",
      "Length (km)",
      "Spans",
      "Regens",
      ...(hasCatalogue(project) ? ["Transceiver", "Mode"] : []),
    ],
    rows,
  };
}

export function buildNextHopsTable(project: Project): OutputTable {
  const names = createNames(project);
  const rows = (project.design?.scenarios ?? []).flatMap(({ failed, matrix, nextHops = {} }) => {
    const failure = [names.failure(failed), formatFailedIds(failed), matrix];
    return listNextHopEntries(nextHops).map(({ at, destination, via, share: splitRatio }) => [
      ...failure,
      at,
      destination,
      via,
      toSixDecimals(splitRatio),
    ]);
  });
  return {
    name: "Next hops",
    headings: ["Failure", "Failed ids", "Matrix", "Site", "Destination", "Next hop", "Share"],
    rows,
  };
}

/** One row for each direction of each link. */
export function buildLoadsTable(project: Project, { design = [], routing }: Loads): OutputTable {
  const buildLoadCells = (gbps: number, capacityGbps: number): number[] =>
    [gbps, gbps / capacityGbps].map(toSixDecimals);
  const designRows = design.flatMap(({ matrix, links }) =>
    links.flatMap(({ a, b, capacityGbps, forwardGbps, reverseGbps }, index) =>
      (
        [
          [a, b, forwardGbps],
          [b, a, reverseGbps],
        ] as const
      ).map(([from, to, gbps]) => {
        const capacity = Number.isFinite(capacityGbps) ? capacityGbps : undefined;
        return ["design", matrix, index + 1, from, to, capacity, ...buildLoadCells(gbps, capacityGbps)];
      }),
    ),
  );
  const names = createNames(project);
  const routingRows = routing?.flatMap(({ matrix, normal: { links }, sweep }) =>
    links.flatMap((normal, index) => {
      const { id, a, b, gbps, reverseGbps = gbps } = project.links[index];
      return (
        [
          ["forward", a, b, gbps],
          ["reverse", b, a, reverseGbps],
        ] as const
      ).map(([direction, from, to, capacity]) => {
        const worst = sweep.worstCase[index][direction];
        const loads = [
          ...buildLoadCells(normal[`${direction}Gbps`], capacity),
          ...[worst.gbps, worst.utilization].map(toSixDecimals),
        ];
        return ["routing", matrix, id, from, to, capacity, ...loads, names.failure(worst.failed)];
      });
    }),
  );
  const worstHeadings = routing ? ["Worst load (Gbps)", "Worst utilization", "Worst failure"] : [];
  return {
    name: RESULT_SHEETS.loads,
    headings: [
      "Result",
      "Matrix",
      "Link",
      "From",
      "To",
      "Capacity (Gbps)",
      "Load (Gbps)",
      "Utilization",
      ...worstHeadings,
    ],
    rows: [...designRows, ...(routingRows ?? [])],
  };
}

/** The three kinds of rule in the dissertation's Figure 3.3. A split ratio of 0 marks a standby. */
export function buildForwardingTable(project: Project): OutputTable {
  const rows = listSwitchTables(project).flatMap(({ node, nextHops, tunnels, labels }): OutputCell[][] => [
    ...nextHops.map(({ destination, via, share: splitRatio }) => [
      node,
      "next hop",
      destination,
      via,
      undefined,
      undefined,
      toSixDecimals(splitRatio),
    ]),
    ...tunnels.map(({ via, label, link, share: splitRatio }) => [
      node,
      "tunnel",
      undefined,
      via,
      label,
      link,
      toSixDecimals(splitRatio),
    ]),
    ...labels.map(({ label, link }) => [node, "label", undefined, undefined, label, link, undefined]),
  ]);
  return {
    name: RESULT_SHEETS.forwarding,
    headings: ["Switch", "Rule", "Destination", "Next hop", "Label", "Out link", "Share"],
    rows,
  };
}

/** Lists ids, since parallel spans have the same display name. */
export function formatFailedIds({ spans = [], routers = [] }: Failure): string {
  return [...spans, ...routers].join("; ");
}
