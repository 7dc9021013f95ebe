import { hasCatalogue } from "../../model/catalogue";
import { listPricedKinds, sumCounts } from "../../model/equipment";
import { createNames } from "../../model/names";
import type { Design, Equipment, Project } from "../../model/schema";
import { countAddedFibres, C_BAND_GHZ } from "../../model/spectrum";
import { formatGhz } from "../../model/units";
import { C_BAND_WAVELENGTHS, findCrowdedSpans } from "../../optics/spectrumUsage";
import { formatItemNoun, formatCount } from "../../text/phrases";

/** Such as "12 tails, 0 regens, 2 more fibre pairs". */
export function describeEquipmentTotals(project: Project, design: Equipment): string {
  const counts = listPricedKinds(project)
    .filter((kind) => kind !== "ports" || sumCounts(design.ports) > 0)
    .map((kind) => formatCount(sumCounts(design[kind]), formatItemNoun({ kind })));
  const fibres = countAddedFibres(project, design);
  return [...counts, ...(fibres > 0 ? [formatCount(fibres, "more fibre pair")] : [])].join(", ");
}

/** Describes the spans on which a design with no spectrum limit exceeds the C band, if any. */
export function describeSpectrumExcess(project: Project, { scenarios }: Design): string | undefined {
  const [fullest, ...others] = findCrowdedSpans(project, scenarios);
  if (!fullest) return undefined;
  const [required, capacity] = hasCatalogue(project)
    ? [
        `${fullest.wavelengths} wavelengths in ${formatGhz(fullest.ghz)}`,
        `${C_BAND_WAVELENGTHS}, in ${formatGhz(C_BAND_GHZ)}`,
      ]
    : [`${fullest.wavelengths} wavelengths`, C_BAND_WAVELENGTHS];
  const suffix =
    others.length > 0
      ? ` ${formatCount(others.length, "more span")} ${others.length === 1 ? "is" : "are"} too full as well.`
      : "";
  return `${createNames(project).span(fullest.span)} carries up to ${required}, but one fibre holds ${capacity}.${suffix}`;
}
