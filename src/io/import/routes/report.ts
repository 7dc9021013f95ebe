import { getNodeName } from "../../../model/project";
import { formatNumber } from "../../../model/units";
import type { Draft } from "../../draft/draft";
import { formatCount, formatTruncatedList } from "../../../text/phrases";
import { TWO_ROUTES } from "../oppositeEdges";
import type { SnappedGap } from "./polylineSnapper";
import { getSourceEdge, type RouteSection } from "./sections";
import type { Polyline } from "./polylines";

/** A wider gap between two lines may be real, and closing it could create a false ring. */
const SUSPICIOUS_GAP_KM = 0.25;

/** Calls `report` once per draft, with the source locations of that draft's `sections`. */
export function reportByDraft(
  sections: RouteSection[],
  report: (draft: Draft, sourceLocations: string[]) => void,
): void {
  for (const [draft, group] of Map.groupBy(sections, ({ ranges }) => ranges[0].polyline.draft))
    report(
      draft,
      group.map((section) => getSourceEdge(section).where),
    );
}

export function reportSnapping(polylines: Polyline[], gaps: SnappedGap[]): void {
  for (const [{ diagnostics }, splitLines] of Map.groupBy(
    polylines.filter(({ cutPoints }) => cutPoints.length > 2),
    ({ draft }) => draft,
  )) {
    const sourceLocations = [...new Set(splitLines.map(({ edge }) => edge.where))];
    diagnostics.assume(
      `Split ${formatCount(sourceLocations.length, "line")} at the sites and other lines along them: ${formatTruncatedList(sourceLocations)}`,
      "snapKm",
    );
  }
  const describeGap = ({ polyline, km, site }: SnappedGap): string =>
    `${formatNumber(1000 * km)} m from ${polyline.edge.where} to ${site ? getNodeName(site) : "another line"}`;
  for (const [{ diagnostics }, group] of Map.groupBy(
    gaps.toSorted((first, second) => second.km - first.km),
    ({ polyline }) => polyline.draft,
  )) {
    diagnostics.assume(
      `Closed ${formatCount(group.length, "gap")} in the drawing: ${formatTruncatedList(group.map(describeGap))}`,
      "snapKm",
    );
    const suspiciousGaps = group.filter(({ km, site }) => !site && km > SUSPICIOUS_GAP_KM);
    if (suspiciousGaps.length === 0) continue;
    diagnostics.warn(
      undefined,
      `Check that these lines do meet: ${formatTruncatedList(suspiciousGaps.map(describeGap))}`,
      {
        offers: [{ label: "Leave such gaps open", settings: { snapKm: SUSPICIOUS_GAP_KM } }],
      },
    );
  }
}

export function reportDuplicates(duplicates: [RouteSection, RouteSection][]): void {
  for (const [{ diagnostics }, group] of Map.groupBy(duplicates, ([{ ranges }]) => ranges[0].polyline.draft)) {
    const pairs = [
      ...new Set(group.map((pair) => pair.map((section) => getSourceEdge(section).where).join(" along "))),
    ];
    diagnostics.warn(
      undefined,
      `Lines on one course are read as one span, which does not protect itself: ${formatTruncatedList(pairs)}`,
      {
        option: "opposites",
        offers: [TWO_ROUTES],
      },
    );
  }
}
