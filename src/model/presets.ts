import { markAssumed } from "./assumedValues";
import type { TransceiverMode, Transceiver } from "./schema";
import { roundFloatError } from "./units";

const createMode = (gbps: number, gbaud: number, widthGhz: number, osnrDb: number): TransceiverMode => ({
  id: `${gbps}G`,
  gbps,
  widthGhz,
  gbaud,
  osnrDb,
});

/** Modes from the OpenROADM and OpenZR+ agreements, with widths rounded up to the grid. Prices are assumed. */
export const PRESETS = {
  openZr: { id: "OpenZR+", tail: 0.8, regen: 1.4, modes: [createMode(400, 60.1, 75, 24)] },
  pluggable: {
    id: "Pluggable",
    tail: 1,
    regen: 1.8,
    modes: [
      createMode(400, 63.1, 87.5, 24),
      createMode(300, 63.1, 87.5, 21),
      createMode(200, 63.1, 87.5, 16),
      createMode(100, 31.6, 50, 12),
    ],
  },
  embedded: {
    id: "Embedded",
    tail: 2.2,
    regen: 4,
    modes: [createMode(800, 131.3, 162.5, 25.1), createMode(600, 119, 150, 21.8), createMode(400, 118, 150, 17.2)],
  },
} satisfies Record<string, Transceiver>;

/** Relative to the tail price: 100 km of an additional fibre pair costs three tails. */
export const ASSUMED_FIBRE_KM_PRICE = 0.03;

/** Scales a preset's relative prices by `tailPrice`, and marks them as assumed. */
export function withAssumedPrices(transceiver: Transceiver, tailPrice: number): Transceiver {
  const [tail, regen] = [transceiver.tail, transceiver.regen].map((price) => roundFloatError(price * (tailPrice || 1)));
  return markAssumed({ ...transceiver, tail, regen }, "tail", "regen");
}
