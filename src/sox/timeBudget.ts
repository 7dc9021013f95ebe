/** The fraction of run time for the equipment search. The remainder is for minimizing reconfiguration. */
export const SEARCH_TIME_FRACTION = 0.85;

/** With fixed links, only assembling the design remains after the search. */
export const FIXED_SEARCH_TIME_FRACTION = 0.96;

/** With `topClassSurvivesRerouting`, the fraction of run time for the initial run without that constraint. */
export const INITIAL_RUN_TIME_FRACTION = 0.6;
