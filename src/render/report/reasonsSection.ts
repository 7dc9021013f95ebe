import { listEquipmentLines } from "../../model/equipmentList";
import { createNames } from "../../model/names";
import type { Reason } from "../../studies/explain/results";
import { markup, type Content } from "../../text/markup";
import { createReasonDescriber } from "../../studies/explain/summary";
import type { ReportData } from "./reportData";

const HEADINGS = { tails: "Why these tails", regens: "Why these regens", fibres: "Why this fibre" };

/** Explains each purchase in the design, by location. */
export function renderPurchaseReasons(
  { project, reasons = [] }: ReportData,
  formatLength: (km: number) => string,
): Content {
  const [names, describe] = [createNames(project), createReasonDescriber(project, formatLength)];
  const bought = listEquipmentLines(project, project.design).filter(({ toBuy }) => toBuy > 0);
  const isBought = (reason: Reason): boolean =>
    bought.some(({ kind, site, place: location }) => kind === reason.kind && (site ?? location) === reason.place);
  const getLocationName = ({ kind, place: location }: Reason): string =>
    (kind === "fibres" ? names.span : names.node)(location);
  return Array.from(
    Map.groupBy(reasons.filter(isBought), ({ kind }) => kind),
    ([kind, group]) => {
      const rows = group
        .sort((one, other) => getLocationName(one).localeCompare(getLocationName(other), "en", { numeric: true }))
        .map((reason) => markup`<div><dt>${getLocationName(reason)}</dt><dd>${describe(reason)}</dd></div>\n`);
      return markup`<h3>${HEADINGS[kind]}</h3><dl class="reasons">${rows}</dl>`;
    },
  );
}
