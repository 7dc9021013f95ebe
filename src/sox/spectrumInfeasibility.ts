import { createNames } from "../model/names";
import type { Design, Project } from "../model/schema";
import { getLitFibres, getMaxFibres } from "../model/spectrum";

/** Returns `project` without fibre limits, so that a design that exceeds them can be verified. */
export function withUnlimitedFibre(project: Project): Project {
  const { settings, spans } = project;
  const costs = { ...settings.costs, fibreKm: settings.costs.fibreKm ?? 0 };
  return { ...project, settings: { ...settings, costs }, spans: spans.map(({ maxFibres, ...span }) => span) };
}

/** If `design` exceeds any span's fibre limit, returns a message with those spans and their required fibre counts. */
export function describeSpectrumShortage(project: Project, design: Design, isProven: boolean): string | undefined {
  const names = createNames(project);
  const shortages = project.spans
    .filter((span) => getLitFibres(span, design) > getMaxFibres(project, span))
    .map(
      (span) => `${getLitFibres(span, design)} on ${names.span(span.id)} (it may have ${getMaxFibres(project, span)})`,
    );
  if (shortages.length === 0) return undefined;
  const summary = isProven ? "The spectrum cannot hold the traffic" : "No design was found that fits the spectrum";
  const remedy = project.settings.costs.fibreKm === undefined ? "Give fibre a price" : "Allow those spans more fibres";
  return `${summary}. These fibre pairs would be enough: ${shortages.join(", ")}. ${remedy}, or widen the band.`;
}
