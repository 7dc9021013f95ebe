import { listTransceivers } from "../../model/catalogue";
import { minBy } from "../../model/collections";
import { setCatalogue } from "../../model/edits/catalogue";
import { InputError } from "../../model/errors";
import type { Project, Transceiver } from "../../model/schema";
import { computeCostDifference, type Difference } from "./difference";
import type { CostSummary, Study, Trial, Variant } from "./study";

export interface TransceiverComparison {
  /** The full catalogue, then the catalogue without each transceiver, with the extra cost. */
  designs: (CostSummary & { label: string; without?: string; extra?: Difference })[];
}

function listUsableTransceivers(project: Project): Transceiver[] {
  return listTransceivers(project).filter(({ modes }) => modes.length > 0);
}

export function checkMultipleTransceivers(project: Project): string | undefined {
  return listUsableTransceivers(project).length > 1 ? undefined : "It needs a catalogue of two or more transceivers.";
}

/**
 * Designs without each transceiver and its installed equipment in turn. The full catalogue is last, since the cheapest
 * of those designs is its warm start.
 */
export function compareTransceivers(project: Project): Study<TransceiverComparison> {
  const unmetPrecondition = checkMultipleTransceivers(project);
  if (unmetPrecondition) throw new InputError(`There is nothing to leave out. ${unmetPrecondition}`);
  const transceivers = listUsableTransceivers(project);
  const createNextVariant = (trials: Trial[], index: number): Variant =>
    index < transceivers.length
      ? { label: `Without ${transceivers[index].id}`, project: setCatalogue(project, transceivers.toSpliced(index, 1)) }
      : { label: "The whole catalogue", project, warmStart: minBy(trials, ({ design }) => design.cost)?.design };
  const collectResults = (trials: Trial[]): TransceiverComparison => {
    const fullCatalogue = trials.find(({ index }) => index === transceivers.length);
    const reduced = trials
      .filter((trial) => trial !== fullCatalogue)
      .map(({ index, label, costSummary }) => ({
        label,
        ...costSummary,
        without: transceivers[index].id,
        extra: fullCatalogue && computeCostDifference(costSummary, fullCatalogue.costSummary),
      }));
    return {
      designs: fullCatalogue ? [{ label: fullCatalogue.label, ...fullCatalogue.costSummary }, ...reduced] : reduced,
    };
  };
  return { total: transceivers.length + 1, skipsInfeasible: true, createNextVariant, collectResults };
}
