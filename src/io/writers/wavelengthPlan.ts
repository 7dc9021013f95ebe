import { findLinkMode } from "../../model/catalogue";
import { InputError } from "../../model/errors";
import { createNames } from "../../model/names";
import type { IpLink, Project } from "../../model/schema";
import { getCentreThz } from "../../model/spectrum";
import { hasGridConflict, getLinkSlotCount } from "../../optics/spectrumUsage";
import { createSegmentLister } from "../../optics/transparentSegments";
import { toSixDecimals } from "../../model/units";
import { formatFailedIds } from "./resultTables";
import type { OutputCell, OutputTable } from "./table";

const HEADINGS = {
  scenario: ["Failure", "Failed ids", "Matrix"],
  wavelength: ["Wavelength", "Router A", "Router B", "Transceiver", "Mode", "Rate (Gbps)"],
  segment: ["Run", "From", "To", "Spans", "Length (km)", "Margin (dB)"],
  slots: ["First slot", "Slots", "From the band's edge (GHz)", "Width (GHz)", "Centre frequency (THz)"],
};

/** One row per transparent segment of each wavelength in each scenario. Wavelengths are numbered per scenario. */
export function buildWavelengthPlanTable(project: Project): OutputTable {
  const [names, describeSegments] = [createNames(project), createSegmentLister(project)];
  const { spectrum } = project.settings;
  const buildSlotCells = (link: IpLink, row: number, segment: number): OutputCell[] => {
    if (!spectrum) return [];
    const [first, count] = [link.slots![row][segment], getLinkSlotCount(project, link)];
    const offsetsGhz = [first, count].map((slots) => toSixDecimals(slots * spectrum.slotGhz));
    return [first, count, ...offsetsGhz, getCentreThz(spectrum, first, count)];
  };
  if (project.design && hasGridConflict(project, project.design))
    throw new InputError(
      "With widths rounded up to multiples of 12.5 GHz (ITU-T G.694.1), this design's wavelengths overlap or leave the band. Design it again",
    );
  const rows: OutputCell[][] = [];
  for (const { failed, matrix, links } of project.design?.scenarios ?? []) {
    const scenario = [names.failure(failed), formatFailedIds(failed), matrix];
    let number = 0;
    for (const link of links) {
      const segments = describeSegments(link);
      for (let row = 0; row < link.count && segments.length > 0; row++) {
        const wavelength = [++number, link.a, link.b, link.transceiver, link.mode, findLinkMode(project, link)!.gbps];
        for (const [index, { from, to, spans, km, marginDb }] of segments.entries()) {
          const segment = [
            index + 1,
            names.node(from),
            names.node(to),
            spans.join("; "),
            toSixDecimals(km),
            marginDb && Number(marginDb.toFixed(2)),
          ];
          rows.push([...scenario, ...wavelength, ...segment, ...buildSlotCells(link, row, index)]);
        }
      }
    }
  }
  const headings = [
    ...HEADINGS.scenario,
    ...HEADINGS.wavelength,
    ...HEADINGS.segment,
    ...(spectrum ? HEADINGS.slots : []),
  ];
  return { name: "Wavelength plan", headings, rows };
}
