/** Validates a number field. Returns an error message, or undefined for a valid value. */
type NumberValidator = (value: number) => string | undefined;

export const validatePositive: NumberValidator = (value) => (value > 0 ? undefined : "Must be more than 0");

export const validateDecibels = createRangeValidator(-100, 100);

export function createRangeValidator(min: number, max = Infinity): NumberValidator {
  const errorMessage = max === Infinity ? `Must be ${min} or more` : `Must be from ${min} to ${max}`;
  return (value) => (value >= min && value <= max ? undefined : errorMessage);
}

export function createIntegerValidator(min: number, max?: number): NumberValidator {
  return (value) => (Number.isInteger(value) ? createRangeValidator(min, max)(value) : "Must be a whole number");
}
