import { isAssumedValue } from "../assumedValues";
import { ASSUMED_FIBRE_KM_PRICE } from "../presets";
import type { Project } from "../schema";
import { createTransceiverProblem } from "./catalogue";
import { DESIGN_WARNING, type ProjectProblem } from "./problem";

/** A price ratio that no real price list reaches. */
const MAX_PRICE_RATIO = 100;

/** Assumed prices are relative to a tail price of 1, so they become negligible once the user enters real prices. */
export function* findNegligiblePrices({ settings }: Project): Generator<ProjectProblem> {
  const { transceivers = [], costs, spectrum } = settings;
  const stated = transceivers.length > 0 ? transceivers.filter((each) => !isAssumedValue(each, "tail")) : [costs];
  const minPlausiblePrice = Math.max(0, ...stated.map(({ tail }) => tail)) / MAX_PRICE_RATIO;
  const describeNegligible = (itemName: string, price: string): string =>
    `${itemName} still has the invented price of ${price}, which is next to nothing beside your prices`;
  for (const [row, transceiver] of transceivers.entries()) {
    for (const kind of ["tail", "regen"] as const) {
      if (!isAssumedValue(transceiver, kind) || transceiver[kind] >= minPlausiblePrice) continue;
      yield createTransceiverProblem(
        row,
        DESIGN_WARNING,
        describeNegligible(`A ${kind} of "${transceiver.id}"`, String(transceiver[kind])),
      );
    }
  }
  if (spectrum && isAssumedValue(costs, "fibreKm") && costs.fibreKm! / ASSUMED_FIBRE_KM_PRICE < minPlausiblePrice) {
    const message = describeNegligible("Another fibre pair", `${costs.fibreKm} per km`);
    yield { ...DESIGN_WARNING, message, where: "settings costs", home: "settings" };
  }
}
