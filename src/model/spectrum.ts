import { sumBy } from "./collections";
import { getCountAt, getRouterSite } from "./equipment";
import type { Equipment, IpLink, TransceiverMode, Project, Settings, Span } from "./schema";
import { roundFloatError } from "./units";

type Grid = NonNullable<Settings["spectrum"]>;

export const C_BAND_GHZ = 4800;

/** The step of the flexible grid. */
export const FLEX_SLOT_GHZ = 12.5;

/** The step of the flexible grid's centre frequencies (ITU-T G.694.1). */
const CENTRE_STEP_GHZ = 6.25;

const DEFAULT_START_THZ = 191.325;
const ANCHOR_THZ = 193.1;

/** Rounded up to a multiple of 12.5 GHz, unless the slots neither divide 6.25 GHz nor are a multiple of it. */
export function countModeSlots({ slotGhz }: Grid, { widthGhz }: TransceiverMode): number {
  const isFlexible = isMultiple(slotGhz, CENTRE_STEP_GHZ) || isMultiple(CENTRE_STEP_GHZ, slotGhz);
  const step = !isFlexible || isMultiple(slotGhz, FLEX_SLOT_GHZ) ? 1 : Math.max(2, Math.round(FLEX_SLOT_GHZ / slotGhz));
  return step * Math.max(1, Math.ceil(widthGhz / (step * slotGhz) - 1e-9));
}

export function getCentreThz({ slotGhz, startThz = DEFAULT_START_THZ }: Grid, first: number, count: number): number {
  return roundFloatError(startThz + ((first + count / 2) * slotGhz) / 1000);
}

/** Whether every slot edge, and so every centre frequency, lies on the flexible grid. */
export function isItuGrid({ slotGhz, startThz = DEFAULT_START_THZ }: Grid): boolean {
  return isMultiple(slotGhz, CENTRE_STEP_GHZ) && isMultiple(1000 * (startThz - ANCHOR_THZ), CENTRE_STEP_GHZ);
}

function isMultiple(value: number, step: number): boolean {
  return Math.abs(value / step - Math.round(value / step)) < 1e-6;
}

/** The number of slots in one fibre of the span. */
export function countSpanSlots(grid: Grid, { bandGhz = grid.bandGhz }: Span): number {
  return countBandSlots(grid, bandGhz);
}

export function countBandSlots({ slotGhz }: Grid, bandGhz: number): number {
  return Math.floor(bandGhz / slotGhz + 1e-9);
}

export function getInstalledFibres({ fibres = 1 }: Span): number {
  return fibres;
}

/** The span's installed fibre pairs, or the count in `design` if that is higher. */
export function getLitFibres(span: Span, design?: Equipment): number {
  return Math.max(getInstalledFibres(span), getCountAt(design?.fibres, span.id));
}

/** The total fibre pairs that `design` lights beyond the installed ones. */
export function countAddedFibres({ spans }: Project, design: Equipment): number {
  return sumBy(spans, (span) => getLitFibres(span, design) - getInstalledFibres(span));
}

/** Pairs can be added only if `costs.fibreKm` is set. */
export function getMaxFibres({ settings }: Project, span: Span): number {
  return Math.max(getInstalledFibres(span), settings.costs.fibreKm === undefined ? 0 : (span.maxFibres ?? Infinity));
}

export function computeFibrePrice({ settings }: Project, { km }: Span): number {
  return roundFloatError((settings.costs.fibreKm ?? 0) * km);
}

/** Splits a link's spans at its regens. Stops early at an unknown or non-adjacent span. */
export function splitTransparentSegments(spans: ReadonlyMap<string, Span>, link: IpLink): Span[][] {
  const segments: Span[][] = [[]];
  let at = getRouterSite(link.a);
  for (const id of link.spans) {
    const span = spans.get(id);
    if (!span || (span.a !== at && span.b !== at)) break;
    at = span.a === at ? span.b : span.a;
    segments.at(-1)!.push(span);
    if (at === link.regens[segments.length - 1]) segments.push([]);
  }
  return segments;
}
