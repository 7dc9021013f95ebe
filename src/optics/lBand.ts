import { listTransceivers } from "../model/catalogue";
import { sumBy } from "../model/collections";
import { markAssumed } from "../model/assumedValues";
import { ASSUMED_FIBRE_KM_PRICE } from "../model/presets";
import type { Design, Project, Settings, Span } from "../model/schema";
import { C_BAND_GHZ, countBandSlots, countSpanSlots } from "../model/spectrum";
import { toSixDecimals } from "../model/units";
import { partitionByFibre, groupChannelsBySpan } from "./spectrumUsage";

// Spectrum beyond a fibre's first 4,800 GHz is the L band, which needs separate amplifiers. The file format defines
// what `design.cost` includes, so their cost is reported separately.

/** Of the price of lighting another pair, which pays for the fibre as well as its amplifiers. */
const ASSUMED_PRICE_FRACTION = 2 / 3;

/** The fibre pairs of one span that need L-band amplifiers. */
export interface LBandUpgrade {
  span: Span;
  pairCount: number;
}

/** The project's prices, with `lBandKm` marked as assumed if the project states none. */
export function getCostsWithLBand(project: Project): Settings["costs"] & { lBandKm: number } {
  const { costs } = project.settings;
  if (costs.lBandKm !== undefined) return { ...costs, lBandKm: costs.lBandKm };
  const fibreKm = costs.fibreKm || ASSUMED_FIBRE_KM_PRICE * (listTransceivers(project)[0].tail || 1);
  return markAssumed({ ...costs, lBandKm: Number((ASSUMED_PRICE_FRACTION * fibreKm).toPrecision(2)) }, "lBandKm");
}

/** The spans that have slots beyond the C band. */
export function getLBandSpans({ spans, settings: { spectrum } }: Project): Span[] {
  return spectrum ? spans.filter((span) => countSpanSlots(spectrum, span) > countBandSlots(spectrum, C_BAND_GHZ)) : [];
}

/** The pairs that carry a wavelength beyond the C band in any scenario. */
export function listLBandUpgrades(project: Project, design: Design): LBandUpgrade[] {
  const upgrades = getLBandSpans(project).map((span) => ({ span, pairCount: 0 }));
  if (upgrades.length === 0) return [];
  const cBandSlots = countBandSlots(project.settings.spectrum!, C_BAND_GHZ);
  for (const { links } of design.scenarios) {
    const channels = groupChannelsBySpan(project, links);
    for (const upgrade of upgrades) {
      const inLBand = (channels.get(upgrade.span.id) ?? []).filter(
        ({ firstSlot, width }) => firstSlot + width > cBandSlots,
      );
      upgrade.pairCount = Math.max(upgrade.pairCount, partitionByFibre(inLBand).length);
    }
  }
  return upgrades.filter(({ pairCount }) => pairCount > 0);
}

export function computeLBandCost(project: Project, upgrades: readonly LBandUpgrade[]): number {
  const pairKm = sumBy(upgrades, ({ span, pairCount }) => span.km * pairCount);
  return toSixDecimals(pairKm * getCostsWithLBand(project).lBandKm);
}
