export const EXIT_STATUS = {
  success: 0,
  /** A negative result, such as an invalid design. */
  negative: 1,
  badInput: 2,
  /** An internal error, such as a solver crash. */
  internalError: 3,
} as const;
