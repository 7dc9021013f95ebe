/** A phase makes `iterations` steps, or fewer and larger ones if it would take more than `timeFraction` of the time left. */
export interface Phase {
  iterations: number;
  timeFraction: number;
  /** The penalty at its start and end, in multiples of the base penalty. */
  penalties: readonly [number, number];
}

/**
 * The tuning of the augmented Lagrangian method. Traffic and spectrum are in wavelengths of the reference mode, and costs
 * in tails of its transceiver: see `Layout`.
 */
export const LAGRANGIAN_PARAMETERS = {
  phases: {
    relaxation: { iterations: 200, timeFraction: 0.25, penalties: [1, 2.5] },
    fibres: { iterations: 100, timeFraction: 0.18, penalties: [2.5, 2.5] },
    rounding: { iterations: 200, timeFraction: 0.55, penalties: [2.5, 5] },
    /** Makes the counts fractional again, before another round. */
    restart: { iterations: 30, timeFraction: 0.1, penalties: [2, 2] },
    /** Under `broken`, these four replace `relaxation`. */
    unpinnedRelaxation: { iterations: 80, timeFraction: 0.13, penalties: [0.8, 1.7] },
    sharedRelaxation: { iterations: 130, timeFraction: 0.27, penalties: [1.7, 1.7] },
    normalRounding: { iterations: 80, timeFraction: 0.22, penalties: [1.7, 1.7] },
    pinnedRelaxation: { iterations: 30, timeFraction: 0.1, penalties: [1.7, 1.7] },
  } satisfies Record<string, Phase>,
  /** The integer search needs about the time of so many joint iterations, so the phases do not count that as left. */
  searchReserve: { iterations: 150, maxFraction: 0.5 },
  /** The fractions of the time left that each round may spend on descent, and on the bound until that has converged. */
  descentTimeFraction: 0.5,
  boundTimeFraction: { last: 0.7, other: 0.2 },
  /** The relaxation's prices give a useful bound only after so many iterations. */
  minBoundIterations: 60,
  /** The rounds in a row without a gain that end the method. */
  maxStalledRounds: 4,

  /** The base penalty. It falls as total traffic to the power `trafficExponent`, from `referenceTraffic` up. */
  penalty: 0.02,
  referenceTraffic: 500,
  trafficExponent: 0.6,
  /** The resource penalty over the arc penalty, and a span's penalty over that of equipment. */
  resourcePenaltyRatio: 0.75,
  spanPenaltyRatio: 0.3,
  /** A scenario's penalties scale with its largest multiplier to this power. */
  relaxationScaleExponent: 0.4,
  roundingScaleExponent: 0.6,
  /** A fraction of each resource's cost that every scenario pays, so that one with zero duals wastes nothing. */
  tieBreakCost: 0.0005,
  /** The iterations between two searches for paths, and between two for columns. */
  pathInterval: 3,
  columnInterval: 15,
  /** The capacity kept free on a lit arc, so that a feasible flow is reached in finitely many steps. */
  capacityMargin: 0.002,
  /** The spectrum kept free on each span for fragmentation. It grows where slot assignment fails. */
  spectrumReserve: 2,
  /** Slope scaling buys a fibre once this fraction of it is used. */
  fibreThreshold: 0.6,

  /** The ADMM penalty on a count's distance from its integer target, and the factor by which it grows in all. */
  roundingPenalty: 0.015,
  roundingPenaltyGrowth: 10,
  roundingDualStep: 0.08,
  /** A bundle's rounding penalty grows by this factor whenever an integer target changes. */
  flipGrowth: 1.03,
  /** During rounding, a fibre is bought where its summed multipliers exceed its cost by this factor. */
  fibrePurchaseRatio: 3.5,
  /** Fractional equipment is rounded down after adding this. */
  equipmentRounding: 0.7,

  /** The shared no-failure plans under `broken`. */
  normal: {
    /** Their penalty over a failure's, per failure. Every failure responds to a change, so longer steps would oscillate. */
    penaltyPerFailure: 1.5,
    /** They start from so many iterations in which they pay this fraction of their equipment's cost. */
    initialIterations: 300,
    initialCostFraction: 0.3,
    /** The weight of the newest reduced costs in their moving average. */
    costStep: 0.5,
    /** Their first rounding penalty over their penalty. */
    roundingPenaltyRatio: 0.17,
  },

  search: {
    /** The arc penalty rises by `arcPenaltyGrowth` over each cycle, which tends to end in a feasible flow. */
    arcPenalty: 2,
    arcPenaltyGrowth: 10,
    cycleLength: 120,
    /** The cycles that a block's first search may make after its time is up, if it has no plan. */
    overtimeCycles: 2,
    /** A block may use its share of the time, and this multiple of what one cycle leaves of it. */
    hardBlockShares: 8,
    resourcePenalty: 0.5,
    dualStep: 0.4,
    /** A multiplier is at most this fraction of the cost of more capacity, and at most `maxMultiplier`. */
    multiplierCap: 0.7,
    maxMultiplier: 5,
    /** The number of wavelengths that one more fibre is assumed to relieve. */
    fibreBenefit: 6,
    minRemovalGain: 0.005,
    minSwapGain: 0.003,
    /** The iterations without a cheaper excess after which the search ends, by the cost of the best excess. */
    stallIterations: { perCost: 70, min: 240, max: 800 },
    /**
     * Where a lightpath finds no slots, its spans above `minUtilization` reserve `reserveStep` more, and slots are assigned
     * again after `interval` iterations.
     */
    blocking: { minUtilization: 0.6, reserveStep: 0.5, interval: 4 },
  },
  /** The iteration limits for a block's first plan, and for the first attempt to remove an item. */
  fitIterations: 1440,
  descentIterations: 120,
  /** The rip-up moves for a block in which the search finds no feasible flow. */
  fallbackMoves: 1500,
  /** The failed removals in a row that end a round's descent. */
  descentStallLimit: 25,
};
