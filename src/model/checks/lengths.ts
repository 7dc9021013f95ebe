import { computeGreatCircleKm, isGeographic } from "../geo";
import { createNames } from "../names";
import { indexById } from "../project";
import type { Project, Span } from "../schema";
import { KM_PER_MILE } from "../units";
import { createRowProblem, type ProjectProblem } from "./problem";

/** Kilometres per unit, for the units that a length may have been entered in. */
export const LENGTH_UNITS = { miles: KM_PER_MILE, metres: 1e-3, feet: KM_PER_MILE / 5280 };

/** Coordinates are approximate, so a span may be this much shorter than the great-circle distance. */
const SHORTFALL = { fraction: 0.05, km: 1 };
/** Upper tolerances: tight against a drawn route, and loose against the great-circle distance. */
const EXCESS = { drawn: { times: 3, km: 1 }, straight: { times: 4, km: 50 } };

export interface ImplausibleLength {
  index: number;
  /** The reference that the length is compared with. */
  against: "drawn" | "straight";
  againstKm: number;
  /** The unit that would make the value plausible. */
  unit?: keyof typeof LENGTH_UNITS;
}

/** The spans whose stated lengths are impossible or implausible. */
export function findImplausibleLengths({ nodes, spans }: Project): ImplausibleLength[] {
  const nodesById = indexById(nodes);
  return spans.flatMap((span, index) => {
    if (span.estimated) return [];
    const [a, b] = [nodesById.get(span.a), nodesById.get(span.b)];
    const straightKm = a && b && isGeographic(a) && isGeographic(b) ? computeGreatCircleKm(a, b) : 0;
    const drawnKm = typeof span.drawnKm === "number" ? span.drawnKm : 0;
    const isShort = span.km < (1 - SHORTFALL.fraction) * straightKm - SHORTFALL.km;
    const against = !isShort && drawnKm > straightKm / 2 ? "drawn" : "straight";
    const againstKm = against === "drawn" ? drawnKm : straightKm;
    const { times, km } = EXCESS[against];
    const isLong = againstKm > 0 && span.km > Math.max(times * againstKm, againstKm + km);
    return isShort || isLong ? [{ index, against, againstKm, unit: inferLengthUnit(span, againstKm) }] : [];
  });
}

function inferLengthUnit({ km }: Span, againstKm: number): ImplausibleLength["unit"] {
  return (["miles", "feet", "metres"] as const).find((unit) => {
    // Miles get a tighter limit, or they would explain every span that is slightly short.
    const detour = (km * LENGTH_UNITS[unit]) / againstKm;
    return detour >= 0.9 && detour < (unit === "miles" ? 1.45 : 3);
  });
}

export function findLengthProblems(project: Project, formatLength: (km: number) => string): ProjectProblem[] {
  const names = createNames(project);
  return findImplausibleLengths(project).map(({ index, against, againstKm, unit }) => {
    const { id, km } = project.spans[index];
    const referenceName = against === "drawn" ? "line on the map" : "straight line";
    const relation = km < againstKm ? "shorter than" : `${Math.round(km / againstKm)} times`;
    const hint = unit ? `. It would fit if it was written in ${unit} and read as km` : "";
    const message = `Span ${names.span(id)} is ${formatLength(km)}, ${relation} its ${referenceName} of ${formatLength(againstKm)}${hint}`;
    return createRowProblem("spans", index, { severity: "warning", affects: "design", kind: "length" }, message);
  });
}
