import { getErrorMessage } from "../../../model/errors";
import { isLoadError, showRetryNotice } from "../../state/loadErrors";
import { notify } from "../../state/notices";
import { isAvailable, type Command } from "./command";

/** Runs `command` if it is available, and shows any error as a notice. */
export async function runCommand(command: Command): Promise<void> {
  try {
    if (isAvailable(command)) await command.run();
  } catch (error) {
    if (isLoadError(error)) showRetryNotice(`"${command.label.replace("…", "")}"`, () => runCommand(command));
    else notify(getErrorMessage(error), "error");
  }
}
