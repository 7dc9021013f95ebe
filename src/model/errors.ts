/** Invalid user input. The message names the file, the row and the cause, and is shown without a stack trace. */
export class InputError extends Error {
  override name = "InputError";
}

/** Tests the name, because an error that crossed a worker boundary has lost its class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}

export function getErrorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
