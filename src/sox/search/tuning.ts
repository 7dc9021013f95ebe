// The search's constants, tuned together on networks of 9 to 100 nodes. Costs are fractions of the maximum resource
// price.

/** The fraction of a resource's price that is charged while it has spare capacity. */
export const UNCONGESTED_PRICE_FACTOR = 0.12;
/** The fraction of a link's price that load pays, which keeps flows off detours that would waste capacity. */
export const LOAD_WEIGHT = 0.7;
/** A move that costs this much is accepted about one time in three. */
export const TEMPERATURE = 0.004;
/** The cost of setting up a wavelength when surviving ones are available. */
export const SET_UP_COST = 0.5;

export const MOVES_PER_PRICE_ROUND = 10;
/**
 * Per round, an overloaded resource's price rises by `PRICE_RISE` times the square root of its overflow. An underused
 * one's falls by the fraction `PRICE_DECAY`.
 */
export const PRICE_RISE = 0.01;
export const PRICE_DECAY = 0.01;
export const MIN_PRICE = 0.03;
/**
 * Most plans become feasible once prices are about right, so price steps are larger for the first `firstMoves` moves.
 */
export const STEP_SCALE = {
  firstMoves: 100,
  singleMode: { initial: 8, later: 2 },
  withModes: { initial: 3, later: 1 },
};
/**
 * A plan of more than `wavelengths` takes more moves to respond to a price, so its step falls by this `power` of its
 * size.
 */
export const STEP_DAMPING = { wavelengths: 750, power: 1.3 };
/**
 * The weight of the bound's dual values in the initial prices. The remainder keeps resources with zero dual value from
 * being free.
 */
export const DUAL_PRICE_WEIGHT = 0.95;
/**
 * Prices rise this many times faster where overflow is expensive: a fibre costs many tails, and a backup router's tails
 * serve one failure.
 */
export const PRICE_RISE_FACTORS = { span: 2, withDeadRouter: 4 };
/**
 * With several modes, a plan that is still `minOverflow` wavelengths over capacity uses relaxed pricing between the
 * fractions `from` and `until` of its budget: these price factors, and prices that follow usage by `step`.
 */
export const RELAXED_PHASE = {
  minOverflow: 8,
  from: 0.12,
  until: 0.55,
  uncongestedFactor: 0.2,
  congestedFactor: 0.55,
  step: 0.012,
};

/** The probability that a move targets an overloaded resource, rather than an expensive one. */
export const OVERLOADED_RESOURCE_PROBABILITY = 0.8;
/** The probabilities that it only reroutes a lightpath, only moves one flow, or rips up a second wavelength. */
export const REROUTE_LIGHTPATH_PROBABILITY = 0.1;
export const SINGLE_FLOW_PROBABILITY = 0.1;
export const SECOND_RIP_UP_PROBABILITY = 0.3;
/**
 * With several modes: the probabilities of resizing a link, removing one more of its wavelengths, and shedding some of
 * its load.
 */
export const RESIZE_PROBABILITIES = { resize: 0.4, removeAnother: 0.5, shedLoad: 0.6 };
/** Of this many randomly sampled wavelengths, the most wasteful is ripped up. */
export const TOURNAMENT_SIZE = 6;

/**
 * In wavelengths of the mean rate. Small flows slow every move, so those below this are displaced along with their
 * commodity.
 */
export const SMALL_FLOW_THRESHOLD = 0.2;
/** The mean residual capacity, in the same unit, below which a link counts as full. */
export const MIN_RESIDUAL_CAPACITY = 0.1;
